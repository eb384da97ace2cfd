/** Assigns to, or deletes, the target of a statement or a loop. */

import type { Expression } from "../expression.ts";
import { setAttribute } from "./calls.ts";
import type { Evaluator, Scope } from "./evaluator.ts";
import { evaluate, reasonOf } from "./expressions.ts";
import { setKey, subscript } from "./operators.ts";
import {
  asInteger,
  fail,
  is,
  isCollection,
  isObject,
  itemsOf,
  sequence,
  special,
  unlessUnknown,
  type Value,
} from "./values.ts";

/** Binds a name, a tuple of targets, an item or an attribute. Undefined deletes it. */
export function assign(evaluator: Evaluator, scope: Scope, target: Expression, value: Value | undefined): void {
  const { changes } = evaluator;
  evaluator.spend(1);
  if (target.kind === "name") {
    changes.setEntry((scope.declared?.get(target.name) ?? scope).names, target.name, value);
  } else if (target.kind === "tuple" || target.kind === "list") {
    const parts = value === undefined ? [] : unlessUnknown(() => unpack(target.items, value));
    const unknown = parts ? undefined : evaluator.unknown(value, target.text);
    for (const [index, part] of target.items.entries())
      assign(evaluator, scope, part.kind === "unary" ? part.operand : part, unknown ?? parts?.[index]);
  } else {
    const owner = "of" in target ? evaluate(evaluator, scope, target.of) : null;
    try {
      if (target.kind === "attribute") setAttribute(evaluator, owner, target.name, value);
      else if (target.kind === "subscript" && target.index.kind === "slice") {
        const [from, to] = [target.index.from, target.index.to].map(
          (end) => end && asInteger(evaluate(evaluator, scope, end)),
        );
        setSlice(evaluator, owner, from, to, value);
      } else
        setItem(
          evaluator,
          owner,
          target.kind === "subscript" ? evaluate(evaluator, scope, target.index) : fail(),
          value,
        );
    } catch (thrown) {
      const cause = evaluator.unknown(reasonOf(evaluator, thrown), target.text, [value ?? null]);
      evaluator.noteUnfollowed(target.text);
      if (isCollection(owner)) changes.forget(owner, cause);
      else if (target.kind === "subscript") changes.escape([owner], cause);
    }
  }
}

function unpack(targets: readonly Expression[], value: Value): Value[] {
  const items = itemsOf(value);
  const star = targets.findIndex(({ kind }) => kind === "unary");
  const extra = items.length - targets.length + 1;
  if (star < 0 ? extra !== 1 : extra < 0) fail();
  return star < 0 ? items : items.toSpliced(star, extra, sequence("list", items.slice(star, star + extra)));
}

/** Only without a step. With no `value`, the slice is deleted. */
function setSlice(
  evaluator: Evaluator,
  owner: Value,
  from: number | undefined,
  to: number | undefined,
  value: Value | undefined,
): void {
  if (!is(owner, "list") || owner.rest) fail(is(owner, "list") ? owner.rest : owner);
  const added = value === undefined ? [] : itemsOf(value);
  const before = owner.items.slice(0, from ?? 0);
  const end = Math.max(before.length, owner.items.slice(0, to).length);
  const all = before.concat(added, owner.items.slice(end));
  evaluator.checkSize(all.length);
  evaluator.spend(all.length);
  evaluator.changes.willChange(owner, false);
  owner.items = all;
}

export function setItem(evaluator: Evaluator, owner: Value, key: Value, value: Value | undefined): void {
  if (is(owner, "object") && owner.setItem && value !== undefined) {
    owner.setItem(key, value);
    return;
  }
  if (isObject(owner, "instance")) {
    const result = value === undefined ? special(owner, "__delitem__", key) : special(owner, "__setitem__", key, value);
    if (result === undefined) fail();
    return;
  }
  if (value === undefined || !is(owner, "dict"))
    subscript(is(owner, "dict") || is(owner, "list") ? owner : fail(owner), key);
  if (is(owner, "dict")) {
    if (value === undefined) evaluator.changes.setEntry(owner, key, undefined);
    else setKey(evaluator, owner, key, value);
  } else if (is(owner, "list")) {
    evaluator.changes.willChange(owner, false);
    owner.items.splice(asInteger(key), 1, ...(value === undefined ? [] : [value]));
  }
}
