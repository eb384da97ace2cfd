/** `functools`, and the decorators of the standard library that leave a docstring and a signature as they are. */
import { callWith, nativeFunction, optionalAttribute, setAttribute } from "../calls.ts";
import { property } from "../descriptors.ts";
import { type Evaluator, newScope } from "../evaluator.ts";
import { FunctionObject } from "../functions.ts";
import {
  type Arguments,
  argumentsFor,
  asString,
  dict,
  fail,
  is,
  isObject,
  itemsOf,
  type LibraryFunction,
  raise,
  sequence,
  Unknown,
  unaryFunction,
  unlessUnknown,
  type Value,
} from "../values.ts";

const COPIED = ["__module__", "__name__", "__qualname__", "__doc__"];

function updateWrapper(evaluator: Evaluator, wrapper: Value, given: Arguments): Value {
  const [wrapped = null, assigned, updated] = argumentsFor(given, "wrapped assigned updated");
  const copied = assigned === undefined ? COPIED : itemsOf(assigned).map(asString);
  const read = (name: string): Value | undefined => {
    try {
      return optionalAttribute(evaluator, wrapped, name);
    } catch (thrown) {
      if (thrown instanceof Unknown) return evaluator.unknown(thrown, evaluator.callText);
      throw thrown;
    }
  };
  const copies = new Map<Value, Value | undefined>(copied.map((name) => [name, read(name)]));
  if (wrapped instanceof FunctionObject && (updated === undefined || itemsOf(updated).length > 0))
    for (const [name, value] of wrapped.names.entries) if (!COPIED.includes(asString(name))) copies.set(name, value);
  copies.set("__wrapped__", wrapped);
  for (const [name, value] of copies) {
    if (value === undefined) continue;
    if (is(wrapper, "unknown")) unlessUnknown(() => setAttribute(evaluator, wrapper, name, value));
    else setAttribute(evaluator, wrapper, name, value);
  }
  return wrapper;
}

function partial(evaluator: Evaluator, { positional: [callee = null, ...first], keywords }: Arguments): Value {
  const own = { func: callee, args: sequence("tuple", first), keywords: dict(keywords) };
  const { names } = newScope("function", undefined, Object.entries(own));
  const getAttribute = (name: string): Value => {
    const value = names.entries.get(name);
    return value !== undefined ? value : /^__(?!name|qualname|wrapped)/.test(name) ? fail() : raise("AttributeError");
  };
  const call = (given: Arguments): Value =>
    callWith(evaluator, callee, {
      positional: [...first, ...given.positional],
      keywords: new Map([...keywords, ...given.keywords]),
    });
  return { kind: "object", type: "partial", names, getAttribute, call };
}

/** A new function that has the docstring and signature of the one it is given. Calling it gives what `call` does. */
function wrapperOf(evaluator: Evaluator, wrapped: Value, call: (given: Arguments) => Value): Value {
  if (!(wrapped instanceof FunctionObject)) fail(wrapped);
  const wrapper = new FunctionObject(evaluator, wrapped.outer, wrapped.definition);
  wrapper.call = call;
  return updateWrapper(evaluator, wrapper, { positional: [wrapped], keywords: new Map() });
}

/** Only a result that cannot change is the same whether or not it was remembered. */
function cached(wrapped: Value, evaluator: Evaluator): Value {
  return wrapperOf(evaluator, wrapped, (given) => {
    const result = callWith(evaluator, wrapped, given);
    return typeof result !== "object" || result === null || is(result, "tuple") || isObject(result, "pattern")
      ? result
      : fail();
  });
}

export function decoratorFunctions(): Record<string, LibraryFunction> {
  const same = unaryFunction((value) => value);
  const uncalled = unaryFunction((wrapped, evaluator) => wrapperOf(evaluator, wrapped, () => fail()));
  return {
    "functools.partial": partial,
    "functools.wraps": (evaluator, given) =>
      nativeFunction(({ positional: [wrapper = null] }) => updateWrapper(evaluator, wrapper, given)),
    "functools.update_wrapper"(evaluator, { positional, keywords }) {
      const others = new Map([...keywords].filter(([name]) => name !== "wrapper"));
      const wrapper = positional[0] ?? keywords.get("wrapper") ?? null;
      return updateWrapper(evaluator, wrapper, { positional: positional.slice(1), keywords: others });
    },
    "functools.cache": unaryFunction(cached),
    "functools.lru_cache": (evaluator, { positional: [first = null] }) =>
      is(first, "object")
        ? cached(first, evaluator)
        : nativeFunction(({ positional: [wrapped = null] }) => cached(wrapped, evaluator)),
    "functools.cached_property": unaryFunction((fget, evaluator) => {
      const made = property(evaluator, { fget, fset: null, fdel: null });
      return { ...made, special: undefined, bind: (instance) => (instance === null ? made : fail()) };
    }),
    "contextlib.contextmanager": uncalled,
    "contextlib.asynccontextmanager": uncalled,
    "abc.abstractmethod": same,
    "typing.final": same,
    "typing.override": same,
    "typing.no_type_check": same,
    "typing.runtime_checkable": same,
    "warnings.warn": () => null,
  };
}
