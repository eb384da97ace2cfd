/** Attributes, and calls of methods, library functions and unknown code. */
import { BUILTINS, runtimeValue } from "./builtins.ts";
import { CHANGES_ITS_OWNER, dictMethod, sequenceMethod } from "./collections.ts";
import type { Evaluator } from "./evaluator.ts";
import { setKey } from "./operators.ts";
import { STRING_METHODS } from "./strings.ts";
import {
  type Arguments,
  fail,
  is,
  isCollection,
  isSequence,
  type LibraryFunction,
  Unknown,
  type Value,
} from "./values.ts";

export function external(evaluator: Evaluator, dotted: string): Value {
  const { host } = evaluator;
  const name = dotted.replace(/^builtins\./, "");
  return host.external?.(name) ?? runtimeValue(host.runtime, name) ?? { kind: "external", name };
}

export function attributeOf(evaluator: Evaluator, owner: Value, name: string): Value {
  if (is(owner, "external")) return external(evaluator, `${owner.name}.${name}`);
  let value: Value | undefined;
  if (is(owner, "object"))
    value = owner.names?.entries.has(name) ? owner.names.entries.get(name) : owner.attribute?.(name);
  else if (isSequence(owner)) value = owner.items[owner.fields?.indexOf(name) ?? -1];
  if (value !== undefined) return value;
  const isMethod =
    typeof owner === "string" ? STRING_METHODS.has(name) : isCollection(owner) && CHANGES_ITS_OWNER.test(name);
  return isMethod ? methodOf(evaluator, owner, name) : fail(owner);
}

export function setAttribute(evaluator: Evaluator, owner: Value, name: Value, value: Value): void {
  setKey(evaluator, (is(owner, "object") && owner.names) || fail(owner), name, value);
}

/** What `owner.name(…)` calls. */
export function methodOf(evaluator: Evaluator, owner: Value, name: string): Value {
  const method = (call: (given: Arguments) => Value): Value => ({ kind: "object", type: "method", call });
  if (typeof owner === "string")
    return method((given) => (STRING_METHODS.get(name) ?? fail())(owner, given, evaluator));
  const callBlindly = (cause: Unknown): void => {
    if (!CHANGES_ITS_OWNER.test(name)) return;
    if (isCollection(owner)) evaluator.changes.forget(owner, cause);
    else evaluator.changes.escape([owner], cause);
  };
  if (!isCollection(owner) && !is(owner, "unknown")) return attributeOf(evaluator, owner, name);
  const call = (given: Arguments): Value => {
    if (is(owner, "unknown")) return callUnfollowed(evaluator, owner, given);
    return owner.kind === "dict"
      ? dictMethod(evaluator, owner, name, given)
      : sequenceMethod(evaluator, owner, name, given);
  };
  return { kind: "object", type: "method", call, callBlindly };
}

function libraryFunction({ host }: Evaluator, name: string): LibraryFunction | undefined {
  const method = name.startsWith("str.") ? STRING_METHODS.get(name.slice("str.".length)) : undefined;
  if (method === undefined) return host.functions?.get(name) ?? BUILTINS.get(name);
  return (evaluator, { positional: [text, ...positional], keywords }) =>
    typeof text === "string" ? method(text, { positional, keywords }, evaluator) : fail(text);
}

/** For a function that calls back, such as `map`. */
export function callValue(evaluator: Evaluator, callee: Value, positional: Value[]): Value {
  const result = evaluator.nested(() => callWith(evaluator, callee, { positional, keywords: new Map() }));
  for (const value of [...positional, result]) evaluator.spendOn(value);
  return result;
}

export function callWith(evaluator: Evaluator, callee: Value, given: Arguments): Value {
  const known = is(callee, "external") ? libraryFunction(evaluator, callee.name) : undefined;
  const call = known ? () => known(evaluator, given) : is(callee, "object") ? callee.call : undefined;
  try {
    if (call && given.rest && !(is(callee, "object") && callee.takesUnknownArguments)) fail(given.rest);
    return call ? call(given) : callUnfollowed(evaluator, callee, given);
  } catch (thrown) {
    if (!(thrown instanceof Unknown)) throw thrown;
    const values = [...given.positional, ...given.keywords.values(), given.rest ?? null];
    const cause = evaluator.unknown(thrown, evaluator.callText, values);
    // The call may have been half done; a function of the library may have called those that it was given.
    const called = is(callee, "unknown") ? evaluator.changes.reachable([callee]) : [callee, ...(call ? values : [])];
    for (const each of called) if (is(each, "object")) each.callBlindly?.(cause);
    throw cause;
  }
}

function callUnfollowed(evaluator: Evaluator, callee: Value, { positional, keywords, rest }: Arguments): never {
  const reason = is(callee, "external") ? new Unknown("calls code that is outside the project") : callee;
  const cause = evaluator.unknown(reason, evaluator.callText);
  evaluator.changes.escape([...positional, ...keywords.values(), rest ?? null], cause);
  throw cause;
}
