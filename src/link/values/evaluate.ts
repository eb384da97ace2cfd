/** Folds the expressions that decide conditions, `__all__` and `__doc__`. It runs nothing; the rest is unknown. */
import { lastPart, type Target } from "../../model/objects.ts";
import { dottedNameOf, type Expression, type Loop, parseExpression } from "../../python/expression.ts";
import { docAt } from "../docs/doc-assignments.ts";
import { scopeOf } from "../names/modules.ts";
import { attributeOf, resolveName, unaliased } from "../names/resolve.ts";
import { END, importedName, type Place, stepsOf } from "../names/scope.ts";
import type { Linker } from "../query/linker.ts";
import { call } from "./calls.ts";
import { binary, subscript, unary } from "./operators.ts";
import { runtimeValue } from "./runtime.ts";
import { variableValue } from "./variables.ts";

/** `undefined` is unknown; in a list it stands for any number of unknown items. Tuples and sets are lists. */
export type Value = undefined | null | boolean | number | string | Value[] | Map<Value, Value> | Target;

export interface Circumstances {
  /** As a type checker reads it, with `TYPE_CHECKING` true. */
  isChecker?: boolean;
  /** Loop variables. */
  locals?: ReadonlyMap<string, Value>;
}

/** Longer lists and strings are unknown, so that a few lines cannot fill the memory. */
export const MAX_LENGTH = 200_000;

export function isTarget(value: Value): value is Target {
  return typeof value === "object" && value !== null && "kind" in value;
}

export function truthOf(value: Value): boolean | undefined {
  if (Array.isArray(value))
    return value.some((item) => item !== undefined) ? true : value.length > 0 ? undefined : false;
  if (value instanceof Map) return value.size > 0 ? true : undefined;
  if (isTarget(value)) return value.kind === "external" || value.kind === "variable" ? undefined : true;
  return value === undefined ? undefined : Boolean(value);
}

/** What iterating over a value gives. */
export function itemsOf(value: Value): Value[] {
  if (value instanceof Map) return [...value.keys()];
  return Array.isArray(value) ? value : typeof value === "string" ? [...value] : [undefined];
}

export function evaluateText(linker: Linker, place: Place, text: string, circumstances?: Circumstances): Value {
  return evaluate(linker, place, parseExpression(text), circumstances);
}

export function evaluate(
  linker: Linker,
  place: Place,
  expression: Expression,
  circumstances: Circumstances = {},
): Value {
  const inner = (part: Expression): Value => evaluate(linker, place, part, circumstances);
  switch (expression.kind) {
    case "constant":
      return expression.value;
    case "name":
    case "attribute":
      return named(linker, place, expression, circumstances);
    case "template": {
      const parts = expression.parts.map((part, index) =>
        index % 2 === 0 ? part : inner(parseExpression(part.trim())),
      );
      return parts.every((part) => typeof part === "string" || typeof part === "number") ? parts.join("") : undefined;
    }
    case "list":
    case "tuple":
    case "set": {
      const items = expression.items.flatMap((item) =>
        item.kind === "unary" && item.operator === "*" ? itemsOf(inner(item.operand)) : [inner(item)],
      );
      return items.length > MAX_LENGTH ? undefined : items;
    }
    case "dict":
      return new Map(expression.entries.map(({ key, value }) => [key && inner(key), inner(value)]));
    case "comprehension":
      return iterations(linker, place, expression.loops, circumstances).map((locals) => {
        const { item } = expression;
        return (
          locals &&
          evaluate(linker, place, item.kind === "slice" && item.from ? item.from : item, { ...circumstances, locals })
        );
      });
    case "subscript":
      return subscript(inner(expression.of), expression.index, inner);
    case "unary":
      return unary(expression.operator, inner(expression.operand));
    case "binary":
      return binary(expression.operator, inner(expression.left), () => inner(expression.right));
    case "conditional": {
      const truth = truthOf(inner(expression.test));
      if (truth !== undefined) return inner(truth ? expression.chosen : expression.otherwise);
      // Between two lists or two classes, either is nearer the truth than nothing.
      const chosen = inner(expression.chosen);
      return Array.isArray(chosen) || isTarget(chosen) ? chosen : undefined;
    }
    case "call":
      return call(linker, place, expression, inner);
    default:
      return undefined;
  }
}

function named(linker: Linker, place: Place, expression: Expression, circumstances: Circumstances): Value {
  const dotted = dottedNameOf(expression);
  if (expression.kind === "name" && circumstances.locals?.has(expression.name))
    return circumstances.locals.get(expression.name);
  if (dotted !== undefined) {
    const imported = importedName(place, dotted);
    if (lastPart(imported) === "TYPE_CHECKING" || dotted === "MYPY") return circumstances.isChecker === true;
    const known = runtimeValue(linker.host.runtime, imported);
    if (known !== undefined) return known;
  }
  if (expression.kind === "name") return nameValue(linker, place, expression.name);
  if (expression.kind !== "attribute") return undefined;

  const { name } = expression;
  if (name === "__doc__") return docAt(linker, place, expression.of);
  const owner = evaluate(linker, place, expression.of, circumstances);
  if (!isTarget(owner)) return undefined;
  if (name === "__name__")
    return owner.kind === "module" ? owner.name : owner.kind === "variable" ? undefined : lastPart(owner.name);
  if (owner.kind === "module" && stepsOf(scopeOf(linker, owner), name).length > 0) {
    return variableValue(
      linker,
      owner === place.scope.owner ? place : { scope: scopeOf(linker, owner), at: END },
      name,
    );
  }
  return valueOfTarget(linker, attributeOf(linker, owner, name));
}

function nameValue(linker: Linker, place: Place, name: string): Value {
  const { module } = place.scope;
  // No module is ever run as the main program.
  if (name === "__name__") return module.name === "__main__" ? "" : module.name;
  if (name === "__doc__") return docAt(linker, place, undefined);
  return variableValue(linker, place, name) ?? valueOfTarget(linker, resolveName(linker, place, name));
}

function valueOfTarget(linker: Linker, target: Target | undefined): Value {
  if (target?.kind !== "variable") return target;
  const value = variableValue(linker, { scope: scopeOf(linker, target.parent), at: END }, target.simpleName);
  return value === undefined ? unaliased(linker, target) : value;
}

type Locals = ReadonlyMap<string, Value>;

/** The loop variables of each round that passes the tests; undefined for rounds that source cannot tell. */
export function iterations(
  linker: Linker,
  place: Place,
  loops: readonly Loop[],
  circumstances: Circumstances,
): (Locals | undefined)[] {
  let rounds: (Locals | undefined)[] = [circumstances.locals ?? new Map()];
  for (const { target, iterable, tests } of loops) {
    let budget = MAX_LENGTH;
    rounds = rounds.flatMap((outer) => {
      const items = outer === undefined ? [undefined] : itemsOf(evaluate(linker, place, iterable, { locals: outer }));
      budget -= items.length;
      if (budget < 0) return [undefined];
      return items.flatMap((item) => {
        if (item === undefined) return [undefined];
        const locals = new Map(outer);
        const targets = "items" in target ? target.items : undefined;
        if (targets === undefined) locals.set(target.text, item);
        else for (const [index, part] of targets.entries()) locals.set(part.text, itemsOf(item)[index]);
        return tests.some((test) => truthOf(evaluate(linker, place, test, { locals })) === false) ? [] : [locals];
      });
    });
  }
  return rounds;
}
