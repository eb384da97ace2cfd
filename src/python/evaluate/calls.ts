/** Attributes, and calls of methods, library functions and unknown code. */
import { BUILTINS, runtimeValue } from "./builtins.ts";
import { CHANGES_ITS_OWNER, dictMethod, sequenceMethod } from "./collections.ts";
import type { Evaluator } from "./evaluator.ts";
import { libraryFunctionNamed, libraryValue } from "./library/index.ts";
import { setKey } from "./operators.ts";
import { STRING_METHODS } from "./strings.ts";
import {
  type Arguments,
  asString,
  type Dict,
  fail,
  is,
  isCollection,
  isObject,
  isSequence,
  type LibraryFunction,
  type PythonObject,
  Unknown,
  type Value,
} from "./values.ts";

export function external(evaluator: Evaluator, dotted: string): Value {
  const { host } = evaluator;
  const name = dotted.replace(/^builtins\./, "");
  return host.external?.(name) ?? runtimeValue(host.runtime, name) ?? libraryValue(name) ?? { kind: "external", name };
}

export function attributeOf(evaluator: Evaluator, owner: Value, name: string): Value {
  if (name === "__doc__" && evaluator.approximated.has(owner)) evaluator.isApproximating = true;
  if (name === "__doc__" && is(owner, "unknown") && owner.docstring !== undefined) return owner.docstring;
  if (is(owner, "external")) return external(evaluator, `${owner.name}.${name}`);
  if (is(owner, "object") && owner.getAttribute) return owner.getAttribute(name);
  let value: Value | undefined;
  if (is(owner, "object"))
    value = owner.names?.entries.has(name) ? owner.names.entries.get(name) : owner.attribute?.(name);
  else if (isSequence(owner)) value = owner.items[owner.fields?.indexOf(name) ?? -1];
  if (value !== undefined) return value;
  const isMethod =
    typeof owner === "string"
      ? STRING_METHODS.has(name)
      : isCollection(owner) && owner.kind !== "tuple" && CHANGES_ITS_OWNER.test(name);
  return isMethod ? methodOf(evaluator, owner, name) : fail(owner);
}

export function setAttribute(evaluator: Evaluator, owner: Value, name: Value, value: Value | undefined): void {
  if (name === "__doc__" && evaluator.isApproximating) evaluator.approximated.add(owner);
  if (name === "__doc__" && is(owner, "unknown")) owner.docstring = evaluator.changes.isUncertain ? undefined : value;
  if (is(owner, "object") && owner.setAttribute) owner.setAttribute(name, value);
  else setVariable(evaluator, (is(owner, "object") && owner.names) || fail(owner), name, value);
}

/** Undefined deletes it. */
export function setVariable(evaluator: Evaluator, names: Dict, name: Value, value: Value | undefined): void {
  if (value !== undefined) setKey(evaluator, names, name, value);
  else if (names.entries.has(asString(name))) evaluator.changes.setEntry(names, name, undefined);
  else fail();
}

/** Undefined if it is surely absent. */
export function optionalAttribute(evaluator: Evaluator, owner: Value, name: string): Value | undefined {
  return evaluator.unlessRaised("AttributeError", () => attributeOf(evaluator, owner, name));
}

/** A function that the evaluator supplies. */
export function nativeFunction(call: (given: Arguments) => Value): PythonObject {
  return { kind: "object", type: "method", call };
}

/** What `owner.name(…)` calls. */
export function methodOf(evaluator: Evaluator, owner: Value, name: string): Value {
  if (typeof owner === "string")
    return nativeFunction((given) => (STRING_METHODS.get(name) ?? fail())(owner, given, evaluator));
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
  if (method === undefined) return host.functions?.get(name) ?? BUILTINS.get(name) ?? libraryFunctionNamed(name);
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
  const call = known ? () => known(evaluator, given) : is(callee, "object") ? callee.call?.bind(callee) : undefined;
  try {
    if (call && given.rest && !(is(callee, "object") && callee.takesUnknownArguments)) fail(given.rest);
    return call ? call(given) : callUnfollowed(evaluator, callee, given);
  } catch (thrown) {
    if (!(thrown instanceof Unknown)) throw thrown;
    const values = [...given.positional, ...given.keywords.values(), given.rest ?? null];
    const cause = evaluator.unknown(thrown, evaluator.callText, values);
    // The call may have been half done; a function of the library may have called those that it was given.
    const mayCallBack = is(callee, "external")
      ? known && !libraryFunctionNamed(callee.name)
      : isObject(callee, "method");
    const called = is(callee, "unknown")
      ? evaluator.changes.reachable([callee])
      : [callee, ...(mayCallBack ? values : [])];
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
