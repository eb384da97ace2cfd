/** The methods of lists, tuples, sets and dictionaries. */
import { callValue } from "./calls.ts";
import type { Evaluator } from "./evaluator.ts";
import { binary, compare, contains, isEqual, knownItems, setOf, subscript, update } from "./operators.ts";
import {
  type Arguments,
  argumentsFor,
  asBoolean,
  asInteger,
  asKey,
  type Dict,
  dict,
  fail,
  isSurelyIn,
  itemsOf,
  iterate,
  raise,
  type Sequence,
  sequence,
  type Value,
} from "./values.ts";

export const CHANGES_ITS_OWNER =
  /^(append|extend|insert|remove|sort|reverse|clear|\w*update|pop\w*|setdefault|add|discard|__\w+__)$/;

/** Adds all that is known of `more` to a list or a set. */
export function extend(evaluator: Evaluator, owner: Sequence, more: Value): null {
  const added = knownItems(evaluator, more);
  const all = owner.items.concat(added.items);
  evaluator.checkSize(all.length);
  const { items, rest } = owner.kind === "set" ? setOf(evaluator, all, added.rest) : { items: all, rest: added.rest };
  evaluator.changes.willChange(owner, true);
  owner.items = items;
  if (rest) owner.rest = evaluator.unknown(rest, "", [owner.rest ?? null]);
  return null;
}

export function sorted(
  evaluator: Evaluator,
  items: readonly Value[],
  key: Value = null,
  reverse: Value = false,
): Value[] {
  const sign = asBoolean(reverse) ? -1 : 1;
  const ranked = items.map((item) => ({ item, rank: key === null ? item : callValue(evaluator, key, [item]) }));
  return ranked.sort((a, b) => sign * compare(evaluator, a.rank, b.rank)).map(({ item }) => item);
}

export function sequenceMethod(evaluator: Evaluator, owner: Sequence, name: string, given: Arguments): Value {
  const only = (): Value => (given.positional.length === 1 ? (argumentsFor(given, "item")[0] ?? null) : fail());
  const indexOf = (wanted: Value): number => itemsOf(owner).findIndex((item) => isEqual(evaluator, item, wanted));
  const replaceItems = (items: Value[]): null => {
    evaluator.changes.willChange(owner, false);
    owner.items = items;
    return null;
  };
  switch (`${owner.kind}.${name}`) {
    case "list.append":
    case "set.add":
      return extend(evaluator, owner, sequence("list", [only()]));
    case "list.extend":
    case "set.update":
      return extend(evaluator, owner, only());
    case "list.insert": {
      const [index, item] = argumentsFor(given, "index item");
      // Among unknown items, only the start is a known place.
      if (item === undefined || (owner.rest && index !== 0 && owner.items.length > 0)) fail(owner.rest);
      evaluator.changes.willChange(owner, true);
      owner.items = owner.items.toSpliced(asInteger(index), 0, item);
      return null;
    }
    case "set.discard":
    case "set.remove":
      if (!contains(evaluator, owner, only())) return name === "remove" ? raise("KeyError") : null;
      return replaceItems(owner.items.toSpliced(indexOf(only()), 1));
    case "list.remove":
      return indexOf(only()) < 0 ? raise("ValueError") : replaceItems(owner.items.toSpliced(indexOf(only()), 1));
    case "list.pop": {
      const [index = -1] = argumentsFor(given, "index");
      const item = subscript(owner, index);
      replaceItems(owner.items.toSpliced(asInteger(index), 1));
      return item;
    }
    case "list.sort":
      return given.positional.length > 0
        ? fail()
        : replaceItems(sorted(evaluator, owner.items, ...argumentsFor(given, "key reverse")));
    case "list.index":
    case "tuple.index":
      return indexOf(only()) < 0 ? raise("ValueError") : indexOf(only());
    case "list.count":
    case "tuple.count":
      return itemsOf(owner).filter((item) => isEqual(evaluator, item, only())).length;
    case "set.issubset":
    case "set.issuperset":
    case "set.isdisjoint": {
      const other = setOf(evaluator, itemsOf(only()));
      const [some, all] = name === "issuperset" ? [other, owner] : [owner, other];
      return itemsOf(some).every((item) => contains(evaluator, all, item) !== (name === "isdisjoint"));
    }
    case "tuple._asdict":
      return dict((owner.fields ?? fail()).map((field, index) => [field, owner.items[index] ?? null]));
    case "tuple._replace": {
      const fields = given.positional.length === 0 && owner.fields ? owner.fields : fail();
      const changed = (field: string, index: number): Value =>
        (given.keywords.has(field) ? given.keywords.get(field) : owner.items[index]) ?? null;
      return { ...sequence("tuple", fields.map(changed)), fields };
    }
    case "set.union":
    case "set.difference":
    case "set.intersection": {
      const { items, rest } = knownItems(evaluator, only());
      return binary(
        evaluator,
        name === "union" ? "|" : name === "difference" ? "-" : "&",
        owner,
        setOf(evaluator, items, rest),
      );
    }
  }
  argumentsFor(given, "");
  if (name === "reverse" && owner.kind === "list") return replaceItems(owner.items.toReversed());
  if (name === "clear") return replaceItems([]);
  return name === "copy" && (owner.kind === "list" || owner.kind === "set")
    ? sequence(owner.kind, [...owner.items], owner.rest)
    : fail();
}

/** What `dict(…)` and `dict.update(…)` do with their arguments. */
export function updateFrom(evaluator: Evaluator, owner: Dict, { positional, keywords }: Arguments): Dict {
  if (positional.length > 1) fail();
  for (const source of [...positional, dict(keywords)]) update(evaluator, owner, source);
  return owner;
}

export function dictMethod(evaluator: Evaluator, owner: Dict, name: string, given: Arguments): Value {
  if (name === "update") {
    updateFrom(evaluator, owner, given);
    return null;
  }
  if (name === "get" || name === "pop" || name === "setdefault") {
    const [written, fallback] = argumentsFor(given, "key default");
    const key = asKey(written);
    const isPresent = isSurelyIn(owner, key) || (owner.rest ? fail(owner.entries.get(key) ?? owner.rest) : false);
    if (!isPresent && name === "pop" && fallback === undefined) raise("KeyError");
    const value = (isPresent ? owner.entries.get(key) : fallback) ?? null;
    if (name !== "get") evaluator.changes.setEntry(owner, key, name === "pop" ? undefined : value);
    return value;
  }
  argumentsFor(given, "");
  if (name === "copy") return { ...dict(owner.entries, owner.rest), missing: owner.missing };
  if (!["keys", "values", "items"].includes(name)) fail();
  const items = iterate(owner).items.map((key) => {
    const value = owner.entries.get(key) ?? null;
    return name === "keys" ? key : name === "values" ? value : sequence("tuple", [key, value]);
  });
  return sequence("iterator", items, owner.rest && evaluator.unknown(owner, ""));
}
