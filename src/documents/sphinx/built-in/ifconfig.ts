/** `sphinx.ext.ifconfig`: content that depends on a Python expression over the settings. */
import { Evaluator, newScope } from "../../../python/evaluate/evaluator.ts";
import { evaluateExpression } from "../../../python/evaluate/index.ts";
import { fromPlainData, truthOf, type Value } from "../../../python/evaluate/values.ts";
import { parseExpression } from "../../../python/expression.ts";
import type { SphinxExtension } from "../extension.ts";
import { conditional } from "../standard/conditions.ts";

export const ifconfig: SphinxExtension = (project) => {
  const holds = (condition: string): boolean | undefined => {
    const settings = Object.entries({ builder: "html", ...project.settings, ...project.configuration.raw });
    const names = settings.map(([name, value]): [string, Value] => [name, fromPlainData(value)]);
    const evaluator = new Evaluator({ runtime: project.host.project.environment });
    return truthOf(evaluateExpression(evaluator, parseExpression(condition), newScope("module", undefined, names)));
  };
  return { directives: { ifconfig: conditional(project, holds) } };
};
