/** How templates see the values of the Python evaluator. */
import { methodOf } from "../../../python/evaluate/calls.ts";
import type { Evaluator } from "../../../python/evaluate/evaluator.ts";
import { str } from "../../../python/evaluate/formatting.ts";
import { indexable } from "../../../python/evaluate/operators.ts";
import {
  type Arguments,
  freeze,
  is,
  isSequence,
  type PythonObject,
  sequence,
  type Value,
} from "../../../python/evaluate/values.ts";

/** What a missing name gives. Like an empty tuple it is false and has no items, but its text is empty. */
export const UNDEFINED: Value = freeze(sequence("tuple", []));

export function templateText(evaluator: Evaluator, value: Value): string {
  return value === UNDEFINED ? "" : str(evaluator, value);
}

export function listOf(items: readonly Value[]): Value {
  return sequence("list", [...items]);
}

export function callable(call: (given: Arguments) => Value): PythonObject {
  return { kind: "object", type: "function", call };
}

/** Both `owner.key` and `owner[key]`. */
export function memberOf(owner: Value, key: Value): Value {
  let found: Value | undefined;
  if (is(owner, "dict")) found = owner.entries.get(key);
  else if (is(owner, "object") && typeof key === "string")
    found = owner.names ? owner.names.entries.get(key) : owner.attribute?.(key);
  else if (typeof key === "number" && (typeof owner === "string" || isSequence(owner)))
    found = indexable(owner).at(key);
  return found === undefined ? UNDEFINED : found;
}

/** What `owner.key(…)` calls. */
export function calleeOf(evaluator: Evaluator, owner: Value, key: Value): Value {
  const member = memberOf(owner, key);
  return is(member, "object") || is(owner, "object") || owner === UNDEFINED || typeof key !== "string"
    ? member
    : methodOf(evaluator, owner, key);
}
