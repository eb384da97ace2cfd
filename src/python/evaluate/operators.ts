import { BUILTIN_TYPES } from "../words.ts";
import type { Evaluator } from "./evaluator.ts";
import { percentFormat } from "./formatting.ts";
import {
  asBoolean,
  asInteger,
  asKey,
  asString,
  type Dict,
  dict,
  fail,
  is,
  isCollection,
  isObject,
  isSequence,
  isSurelyIn,
  itemsOf,
  iterate,
  numberOf,
  objectWith,
  raise,
  type Sequence,
  sequence,
  special,
  type Unknown,
  unlessUnknown,
  type Value,
} from "./values.ts";

export function unary(operator: string, operand: Value): Value {
  if (operator === "not") return !asBoolean(operand);
  if (operator === "~") return -asInteger(operand) - 1;
  const sign = operator === "-" ? -1 : operator === "+" ? 1 : fail();
  return is(operand, "float") ? { kind: "float", value: sign * operand.value } : integer(sign * asInteger(operand));
}

export function binary(evaluator: Evaluator, operator: string, left: Value, right: Value): Value {
  switch (operator) {
    case "==":
    case "!=":
    case "<>":
      return isEqual(evaluator, left, right) === (operator === "==");
    case "is":
    case "is not":
      return isIdentical(left, right) === (operator === "is");
    case "in":
    case "not in":
      return contains(evaluator, right, left) === (operator === "in");
    case "<":
    case "<=":
    case ">":
    case ">=": {
      const order = compare(evaluator, left, right);
      return order === 0 ? operator.endsWith("=") : order < 0 === operator.startsWith("<");
    }
  }
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a !== undefined && b !== undefined) {
    const result = arithmetic(operator, a, b, is(left, "float") || is(right, "float"));
    return typeof left === "boolean" && typeof right === "boolean" && "&|^".includes(operator) ? result === 1 : result;
  }
  if (operator === "*")
    return a === undefined ? repeat(evaluator, left, asInteger(right)) : repeat(evaluator, right, asInteger(left));
  if (typeof left === "string" && operator === "/" && is(right, "object")) return right.operate?.("r/", left) ?? fail();
  if (typeof left === "string" && operator === "%") return percentFormat(evaluator, left, right);
  if (typeof left === "string" && operator === "+") return left + asString(right);
  if (is(left, "dict") && is(right, "dict") && operator === "|")
    return update(evaluator, dict(left.entries, left.rest), right);
  if (isSequence(left) || isSequence(right)) return combine(evaluator, operator, left, right);
  return (
    (is(left, "object") ? left.operate?.(operator, right) : undefined) ?? fail(is(right, "unknown") ? right : left)
  );
}

export function integer(value: number): number {
  // Adding zero turns JavaScript's -0 into 0.
  return Number.isSafeInteger(value) ? value + 0 : fail();
}

function arithmetic(operator: string, a: number, b: number, isFloat: boolean): Value {
  if (b === 0 && ["/", "//", "%"].includes(operator)) raise("ZeroDivisionError");
  if (isFloat || operator === "/") {
    const value = { "+": a + b, "-": a - b, "*": a * b, "/": a / b }[operator];
    return value !== undefined && Number.isFinite(value) ? { kind: "float", value } : fail();
  }
  if (["**", "<<", ">>"].includes(operator) && (b < 0 || b > 64)) fail();
  const [x, y] = [BigInt(a), BigInt(b)];
  const remainder = (): bigint => ((x % y) + y) % y;
  const operation = {
    "+": () => x + y,
    "-": () => x - y,
    "*": () => x * y,
    "//": () => (x - remainder()) / y,
    "%": remainder,
    "**": () => x ** y,
    "<<": () => x << y,
    ">>": () => x >> y,
    "&": () => x & y,
    "|": () => x | y,
    "^": () => x ^ y,
  }[operator];
  return integer(Number(operation?.()));
}

function repeat(evaluator: Evaluator, value: Value, times: number): Value {
  const count = evaluator.checkSize(Math.max(times, 0));
  if (typeof value === "string") return value.repeat(evaluator.checkSize(value.length * count) && count);
  if (!is(value, "list") && !is(value, "tuple")) fail(value);
  const items = itemsOf(value);
  const length = evaluator.checkSize(items.length * count);
  return sequence(
    value.kind,
    Array.from({ length }, (_, index) => items[index % items.length] ?? null),
  );
}

/** `+` of lists and tuples, and the operators of sets. What is added to something unknown is still in the result. */
function combine(evaluator: Evaluator, operator: string, left: Value, right: Value): Sequence {
  const { guesses } = evaluator.host;
  const { kind } = isSequence(left) ? left : isSequence(right) ? right : fail();
  const fits = (side: Value): boolean => is(side, kind) || is(side, "unknown") || is(side, "external");
  const isAllowed = operator === "+" ? kind === "list" || kind === "tuple" : kind === "set";
  if (!guesses && !(isAllowed && fits(left) && fits(right))) fail();
  const [first, second] = [knownItems(evaluator, left), knownItems(evaluator, right)];
  const rest =
    first.rest && second.rest ? evaluator.unknown(first.rest, "", [second.rest]) : (first.rest ?? second.rest);
  if (operator === "+") return sequence(kind, first.items.concat(second.items), rest);
  if (operator === "|") return setOf(evaluator, first.items.concat(second.items), rest);
  if ((operator !== "-" && operator !== "&") || (second.rest && !guesses)) fail(second.rest);
  const other = sequence("set", second.items);
  const isKept = (item: Value): boolean =>
    is(item, "unknown") || contains(evaluator, other, item) === (operator === "&");
  return setOf(evaluator, first.items.filter(isKept), first.rest);
}

/** As `iterate`, but something unknown gives no items instead of failing. */
export function knownItems(evaluator: Evaluator, value: Value): { items: Value[]; rest?: Unknown } {
  const found = unlessUnknown(() => iterate(value)) ?? { items: [], rest: evaluator.unknown(value, "") };
  evaluator.spend(found.items.length / 64);
  return found;
}

export function setOf(evaluator: Evaluator, items: readonly Value[], rest?: Unknown): Sequence {
  const set = sequence("set", [], rest);
  const strings = new Set<Value>();
  for (const item of items) {
    if (typeof item === "string") {
      if (!strings.has(item)) set.items.push(item);
      strings.add(item);
    } else if (is(item, "unknown") || is(item, "external")) {
      set.rest = evaluator.unknown(item, "", [set.rest ?? null]);
    } else if (!contains(evaluator, sequence("set", set.items), item)) {
      set.items.push(item);
    }
  }
  return set;
}

/** `dict.update`, from a dictionary or from pairs. */
export function update(evaluator: Evaluator, target: Dict, given: Value): Dict {
  const source = asDict(given);
  const pairs = is(source, "dict") ? undefined : knownItems(evaluator, source);
  const rest = is(source, "dict") ? source.rest : pairs?.rest;
  if (rest) forgetEntries(evaluator, target, rest);
  for (const [key = null, value, extra] of is(source, "dict")
    ? [...source.entries]
    : (pairs?.items.map(itemsOf) ?? [])) {
    setKey(evaluator, target, key, value === undefined || extra !== undefined ? fail() : value);
  }
  return target;
}

/** The items of an instance that serves as a mapping. Any other value stays as it is. */
export function asDict(value: Value): Value {
  const keys = special(value, "keys");
  return keys === undefined ? value : dict(itemsOf(keys).map((key) => [asKey(key), subscript(value, key)]));
}

/** An unknown key may be any of those that are there. */
export function setKey(evaluator: Evaluator, target: Dict, key: Value, value: Value): void {
  if (unlessUnknown(() => asKey(key)) === undefined)
    forgetEntries(evaluator, target, evaluator.unknown(key, "", [value]));
  else evaluator.changes.setEntry(target, key, value);
}

function forgetEntries(evaluator: Evaluator, target: Dict, cause: Unknown): void {
  if (evaluator.host.guesses && !target.isFrozen) Object.assign(target, { rest: cause, hasCertainKeys: true });
  else evaluator.changes.forget(target, cause);
}

function checkDecidable(value: Value): void {
  if (is(value, "unknown") || is(value, "external") || (is(value, "object") && value.isOpaque)) fail(value);
}

/** Whether a name from outside the code stands for this value. Undefined if that cannot be told. */
function isNamedBy(left: Value, right: Value): boolean | undefined {
  const [name, value] = is(left, "external") ? [left.name, right] : is(right, "external") ? [right.name, left] : [];
  if (name === undefined) return undefined;
  const isBuiltInType = BUILTIN_TYPES.has(name);
  if (is(value, "external"))
    return name === value.name || (isBuiltInType && BUILTIN_TYPES.has(value.name) ? false : undefined);
  const isMadeHere = is(value, "object") && ["class", "function", "sentinel"].includes(value.type);
  return isMadeHere || (isBuiltInType && typeof value !== "object") || (isBuiltInType && value === null)
    ? false
    : undefined;
}

function isIdentical(left: Value, right: Value): boolean {
  const isNamed = isNamedBy(left, right);
  if (isNamed !== undefined) return isNamed;
  // Code that tests a string with `is` uses it as a marker, of which there is one.
  if (typeof left === "string" && typeof right === "string") return left === right;
  if (typeof left === "number" && typeof right === "number" && left >= -5 && left <= 256) return left === right;
  checkDecidable(left);
  checkDecidable(right);
  const isSingleton = (value: Value): boolean => value === null || typeof value === "boolean";
  const hasIdentity = (value: Value): boolean => is(value, "list") || is(value, "dict") || is(value, "object");
  const isDecided =
    typeof left !== typeof right || [left, right].some((each) => isSingleton(each) || hasIdentity(each));
  return isDecided ? left === right : fail();
}

export function isEqual(evaluator: Evaluator, left: Value, right: Value): boolean {
  evaluator.spend(typeof left === "string" ? (1 + left.length / 16) / 64 : 1 / 8);
  const isNamed = isNamedBy(left, right);
  if (isNamed !== undefined) return isNamed;
  if (left !== right && [left, right].some((each) => is(each, "object") && each.hasOwnEquality)) fail();
  checkDecidable(left);
  checkDecidable(right);
  if (numberOf(left) !== undefined) return numberOf(left) === numberOf(right);
  if (is(left, "object") && is(right, "object") && left.text !== undefined)
    return left.type === right.type && left.text === right.text;
  if (is(left, "iterator") || is(right, "iterator")) fail();
  if (!isCollection(left) || !isCollection(right) || left.kind !== right.kind) return left === right;
  if (left.rest || right.rest) fail(left.rest ?? right.rest);
  const same = (a: Value, b: Value | undefined): boolean => b !== undefined && isEqual(evaluator, a, b);
  return evaluator.nested(() => {
    if (left.kind === "dict" || right.kind === "dict") {
      const [a, b] = [(left as Dict).entries, (right as Dict).entries];
      return a.size === b.size && [...a].every(([key, value]) => same(value, b.get(key)));
    }
    const isShared = (item: Value, index: number): boolean =>
      left.kind === "set" ? contains(evaluator, right, item) : same(item, right.items[index]);
    return left.items.length === right.items.length && left.items.every(isShared);
  });
}

function checkHashable(evaluator: Evaluator, value: Value): void {
  if (is(value, "tuple")) for (const item of value.items) evaluator.nested(() => checkHashable(evaluator, item));
  else if (isCollection(value) || is(value, "unknown")) fail(value);
}

export function contains(evaluator: Evaluator, container: Value, item: Value): boolean {
  if (typeof container === "string") return container.includes(asString(item));
  if (is(container, "dict"))
    return isSurelyIn(container, asKey(item)) || (container.rest ? fail(container.rest) : false);
  const answer = special(container, "__contains__", item);
  if (answer !== undefined) return asBoolean(answer);
  if (is(container, "set")) checkHashable(evaluator, item);
  const { items, rest } = iterate(container);
  if (typeof item === "string" && items.includes(item)) return true;
  const matches = items.map((each) => unlessUnknown(() => isEqual(evaluator, each, item)));
  if (matches.includes(true)) return true;
  return rest || matches.includes(undefined)
    ? fail(rest ?? [item, ...items].find((each) => is(each, "unknown")))
    : false;
}

export function compare(evaluator: Evaluator, left: Value, right: Value): number {
  evaluator.spend(1 / 16);
  const number = numberOf(left);
  if (number !== undefined) return number - (numberOf(right) ?? fail(right));
  if (typeof left === "string") return left < asString(right) ? -1 : Number(left !== right);
  // Paths are ordered by their parts.
  if (is(left, "object") && is(right, "object") && left.type === "path" && right.type === "path")
    return compare(evaluator, left.attribute?.("parts") ?? fail(), right.attribute?.("parts") ?? fail());
  if (!is(left, "list") && !is(left, "tuple")) fail(left);
  const [a, b] = [itemsOf(left), is(right, left.kind) ? itemsOf(right) : fail(right)];
  const index = a.findIndex((item, at) => at < b.length && !isEqual(evaluator, item, b[at] ?? null));
  return index < 0
    ? a.length - b.length
    : evaluator.nested(() => compare(evaluator, a[index] ?? null, b[index] ?? null));
}

/** A string is indexed by code points, which are its UTF-16 units unless it has surrogates. */
export function indexable(value: Value | undefined): string | readonly Value[] {
  if (typeof value === "string") return /[\ud800-\udfff]/.test(value) ? [...value] : value;
  return (is(value, "list") || is(value, "tuple")) && !value.rest
    ? value.items
    : fail(isCollection(value) ? value.rest : value);
}

export function subscript(container: Value, index: Value): Value {
  if (is(container, "object")) {
    const item = container.special ? container.special("__getitem__", index) : container.operate?.("[]", index);
    return item === undefined ? fail() : item;
  }
  if (isObject(index, "slice")) return slice(container, ...(index.data as [Value, Value, Value]));
  const item = is(container, "dict") ? container.entries.get(asKey(index)) : indexable(container).at(asInteger(index));
  if (item !== undefined) return is(item, "unknown") && is(container, "dict") && container.rest ? fail(item) : item;
  if (!is(container, "dict")) raise("IndexError");
  return container.rest ? fail(container.rest) : container.missing ? container.missing(index) : raise("KeyError");
}

/** What `__getitem__` is given for `[from:to:by]`. */
export function sliceObject(from: Value, to: Value, by: Value): Value {
  return { ...objectWith("slice", { start: from, stop: to, step: by }), data: [from, to, by], hasOwnEquality: true };
}

export function slice(container: Value, from: Value, to: Value, by: Value): Value {
  const items = indexable(container);
  const step = by === null ? 1 : asInteger(by) || fail();
  const [lowest, highest] = step > 0 ? [0, items.length] : [-1, items.length - 1];
  const bound = (value: Value, fallback: number): number => {
    const index = value === null ? undefined : asInteger(value);
    return index === undefined
      ? fallback
      : Math.min(Math.max(index < 0 ? index + items.length : index, lowest), highest);
  };
  const [start, stop] = [bound(from, step > 0 ? lowest : highest), bound(to, step > 0 ? highest : lowest)];
  if (typeof items === "string" && step === 1) return items.slice(start, stop);
  const taken = Array.from(
    { length: Math.ceil((stop - start) / step) },
    (_, index) => items[start + index * step] ?? null,
  );
  return isSequence(container) ? sequence(container.kind, taken) : taken.join("");
}
