/** `copy`, `defaultdict`, and some of `itertools` and `operator`. */
import { attributeOf, callValue, nativeFunction } from "../calls.ts";
import { updateFrom } from "../collections.ts";
import type { Evaluator } from "../evaluator.ts";
import { setKey, subscript } from "../operators.ts";
import {
  asString,
  dict,
  fail,
  is,
  isCollection,
  isObject,
  itemsOf,
  type LibraryFunction,
  raise,
  sequence,
  unaryFunction,
  type Value,
} from "../values.ts";

function copied(value: Value, copyPart: (part: Value) => Value): Value {
  if (!isCollection(value)) {
    const isShared = !is(value, "object") || isObject(value, "function") || isObject(value, "class");
    return isShared && !is(value, "unknown") && !is(value, "external") ? value : fail(value);
  }
  if (value.rest || value.kind === "iterator" || (value.kind === "dict" && value.missing)) fail(value.rest);
  if (value.kind === "dict") return dict([...value.entries].map(([key, item]) => [key, copyPart(item)]));
  return Object.assign(sequence(value.kind, value.items.map(copyPart)), value.fields && { fields: value.fields });
}

function deepCopy(value: Value, evaluator: Evaluator, copies = new Map<Value, Value>()): Value {
  const copy = copies.get(value) ?? copied(value, (part) => evaluator.nested(() => deepCopy(part, evaluator, copies)));
  copies.set(value, copy);
  return copy;
}

export function containerFunctions(): Record<string, LibraryFunction> {
  return {
    "copy.copy": unaryFunction((value) => copied(value, (part) => part)),
    "copy.deepcopy": unaryFunction(deepCopy),
    "collections.defaultdict"(evaluator, { positional: [factory = null, ...positional], keywords }) {
      const made = updateFrom(evaluator, dict(), { positional, keywords });
      made.missing = (key) => {
        const value = callValue(evaluator, factory ?? raise("KeyError"), []);
        setKey(evaluator, made, key, value);
        return value;
      };
      return made;
    },
    "dict.fromkeys"(evaluator, { positional: [keys, value = null] }) {
      const made = dict();
      for (const key of itemsOf(keys)) setKey(evaluator, made, key, value);
      return made;
    },
    "itertools.chain.from_iterable": unaryFunction((parts, evaluator) => {
      let all: Value[] = [];
      for (const part of itemsOf(parts)) {
        all = all.concat(itemsOf(part));
        evaluator.spend(evaluator.checkSize(all.length) / 64);
      }
      return sequence("iterator", all);
    }),
    "operator.itemgetter": unaryFunction((key) =>
      nativeFunction(({ positional: [owner = null] }) => subscript(owner, key)),
    ),
    "operator.attrgetter": unaryFunction((path, evaluator) =>
      nativeFunction(({ positional: [first = null] }) =>
        asString(path)
          .split(".")
          .reduce<Value>((owner, name) => attributeOf(evaluator, owner, name), first),
      ),
    ),
  };
}
