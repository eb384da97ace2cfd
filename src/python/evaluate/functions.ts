/** The functions that evaluated code defines. */
import type { Parameter } from "../../model/outline.ts";
import { parseExpression } from "../expression.ts";
import { type Evaluator, newScope, type Scope } from "./evaluator.ts";
import { evaluate } from "./expressions.ts";
import { type Arguments, dict, fail, type PythonObject, sequence, Unknown, type Value } from "./values.ts";

/** The `data` of a function. */
export interface FunctionDefinition {
  name: string;
  parameters: readonly Parameter[];
  docstring(): string | null;
  /** A generator or coroutine, whose body runs at times that are not known. */
  isDeferred: boolean;
  run(scope: Scope): Value;
}

export function defineFunction(evaluator: Evaluator, outer: Scope, definition: FunctionDefinition): PythonObject {
  const { name, parameters, docstring, isDeferred, run } = definition;
  const defaults = parameters.map((each) =>
    each.default === undefined ? undefined : evaluate(evaluator, outer, parseExpression(each.default)),
  );
  let activeCalls = 0;
  let isBlind = false;
  const runWith = (values: Value[]): Value => {
    const { position, isInClassBody, callText } = evaluator;
    activeCalls++;
    try {
      return run(
        newScope(
          "function",
          outer,
          parameters.map((each, index) => [each.name, values[index] ?? null]),
        ),
      );
    } finally {
      activeCalls--;
      Object.assign(evaluator, { position, isInClassBody, callText });
    }
  };
  const callBlindly = (cause: Unknown): void => {
    if (isBlind) return;
    isBlind = true;
    try {
      const argument = evaluator.unknown(
        cause,
        "",
        defaults.map((value) => value ?? null),
      );
      evaluator.changes.repeatedly(cause, () => runWith(parameters.map(() => argument)));
    } finally {
      isBlind = false;
    }
  };
  const call = (given: Arguments): Value => {
    // Recursion that an unknown test ends would branch for ever.
    const isTooDeep =
      activeCalls > 0 && (evaluator.changes.isUncertain || evaluator.depth > evaluator.budget.depth / 2);
    if (isTooDeep) throw new Unknown("calls itself too often");
    return isDeferred ? fail() : runWith(bind(parameters, defaults, given));
  };
  const { names } = newScope("function", undefined, [["__name__", name]]);
  const attribute = (wanted: string): Value | undefined => (wanted === "__doc__" ? docstring() : undefined);
  return { kind: "object", type: "function", names, attribute, call, callBlindly, data: definition };
}

function bind(parameters: readonly Parameter[], defaults: readonly (Value | undefined)[], given: Arguments): Value[] {
  const [positional, keywords] = [[...given.positional], new Map(given.keywords)];
  const values = parameters.map(({ name, kind }, index): Value => {
    if (kind === "var-positional") return sequence("tuple", positional.splice(0));
    if (kind === "var-keyword") {
      const extra = dict(keywords);
      keywords.clear();
      return extra;
    }
    const byName = kind === "positional-only" ? undefined : keywords.get(name);
    const byPosition = kind === "keyword-only" ? undefined : positional.shift();
    if (byName !== undefined) keywords.delete(name);
    const value = [byPosition, byName, defaults[index]].find((each) => each !== undefined);
    return value === undefined || (byName !== undefined && byPosition !== undefined) ? fail() : value;
  });
  return positional.length + keywords.size > 0 ? fail() : values;
}
