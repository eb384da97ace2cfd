/** MyST's `{{ expression }}`, for one that is more than a name. */
import type { MarkdownOptions } from "../../../markup/markdown/options.ts";
import { fromPlainData } from "../../../python/evaluate/values.ts";
import type { SphinxProject } from "../project.ts";
import { environmentOf } from "./environment.ts";
import { Templates } from "./index.ts";

export function substitutionEvaluator(project: SphinxProject): MarkdownOptions["evaluate"] {
  const { myst_substitutions: settings } = project.settings;
  return (expression, texts) => {
    if (/^\w+$/.test(expression) && !Object.hasOwn(settings, expression)) return undefined;
    const own = Object.entries(texts).filter(([name, text]) => text !== String(settings[name]));
    const variables = [...Object.entries(settings), ...own].map(([name, value]) => [name, fromPlainData(value)]);
    const text = new Templates().renderText(`{{ ${expression} }}`, {
      ...Object.fromEntries(variables),
      env: environmentOf(project),
    });
    return typeof text === "string" ? text : { refusal: text.message };
  };
}
