/** The values of evaluated Python code. A `number` is an `int`; one too large to be exact is unknown. */
import type { Evaluator } from "./evaluator.ts";

export type Value = null | boolean | number | string | Compound;
type Compound = Float | Sequence | Dict | PythonObject | External | Unknown;

interface Float {
  kind: "float";
  value: number;
}

interface Mutable {
  /** Set if there may be more items than those listed, anywhere among them. */
  rest?: Unknown;
  /** Counts up with each new collection, which tells those that are older than a branch. */
  serial: number;
  /** A host shares it between evaluations, so it must not change. */
  isFrozen?: boolean;
}

/** A set keeps the order of insertion. An iterator is worked out when it is made, and can be read once. */
export interface Sequence extends Mutable {
  kind: "list" | "tuple" | "set" | "iterator";
  items: Value[];
  /** Of a named tuple. */
  fields?: readonly string[];
}

/** Where `rest` is set, a key whose value is unknown may also be absent. */
export interface Dict extends Mutable {
  kind: "dict";
  entries: Map<Value, Value>;
  /** None of its keys is in doubt: it holds variables, or a host guesses. */
  hasCertainKeys?: boolean;
  /** It holds variables whose statements are followed only when they are read. See `lazy-names.ts`. */
  isLazy?: boolean;
  /** Gives the value of an absent key, as `__missing__` does. */
  missing?(key: Value): Value;
}

/** A function, class or module, or anything that a host supplies. What it does not define is unknown. */
export interface PythonObject {
  kind: "object";
  type: string;
  /** Attributes that code may read and assign. */
  names?: Dict;
  attribute?(name: string): Value | undefined;
  /** Takes the place of `names` and `attribute` for reading. It raises `AttributeError` for what is surely absent. */
  getAttribute?(name: string): Value;
  /** Takes the place of `names` for assigning. Undefined deletes. */
  setAttribute?(name: Value, value: Value | undefined): void;
  /** What it gives as an attribute of a class, as `__get__` does. `instance` is null if it is read from the class. */
  bind?(instance: Value, cls: Value): Value;
  /** Calls a special method such as `__len__`. Undefined if it has none of that name. */
  special?(name: string, ...operands: Value[]): Value | undefined;
  call?(given: Arguments): Value;
  /** Accounts for any number of calls with unknown arguments. */
  callBlindly?(cause: Unknown): void;
  /** Hears that code which was not followed has been given it. */
  onEscape?(): void;
  takesUnknownArguments?: boolean;
  iterate?(): Value[];
  /** `operator` is a binary one, `r/` for a `/` with the object on its right, `[]`, or `format` with a specification. */
  operate?(operator: string, right: Value): Value | undefined;
  setItem?(key: Value, value: Value): void;
  /** What `str()` gives. */
  text?: string;
  /** It may stand for any value, so that its truth and equality are unknown. */
  isOpaque?: boolean;
  /** It may equal another object, by a rule that is not followed. */
  hasOwnEquality?: boolean;
  /** For whoever made it. */
  data?: unknown;
}

/** Something outside the evaluated code, by its dotted name: `len`, `os.path.join`. */
export interface External {
  kind: "external";
  name: string;
}

/** Only running the code would tell. Operations throw it, and the expression around them takes it as its value. */
export class Unknown {
  readonly kind = "unknown";
  /** Completes a sentence that begins with the code. */
  readonly cause: string;
  /** The code that was the first cause, and its place. */
  code = "";
  file = "";
  line = 0;
  /** The last expression that it made unknown. */
  expression = "";
  /** What it may be or contain: a change made through it may change these. */
  holds: readonly Value[] = [];
  /** Known for `unknown and False`. */
  truth: boolean | undefined;
  /** What was assigned to its `__doc__`. */
  docstring: Value | undefined;

  constructor(cause = "cannot be worked out without running it") {
    this.cause = cause;
  }
}

/** A Python exception that is certain to be raised. `type` is undefined if its class is not a built-in one. */
export class Raised {
  readonly type: string | undefined;

  constructor(type: string | undefined) {
    this.type = type;
  }
}

export interface Arguments {
  positional: Value[];
  keywords: Map<string, Value>;
  /** Set if a starred argument is not wholly known. Only a function with `takesUnknownArguments` is then called. */
  rest?: Unknown;
}

export type LibraryFunction = (evaluator: Evaluator, given: Arguments) => Value;

let lastSerial = 0;

export function nextSerial(): number {
  return ++lastSerial;
}

export function sequence(kind: Sequence["kind"], items: Value[], rest?: Unknown): Sequence {
  return { kind, items, rest, serial: nextSerial() };
}

export function dict(entries: Iterable<readonly [Value, Value]> = [], rest?: Unknown): Dict {
  return { kind: "dict", entries: new Map(entries), rest, serial: nextSerial() };
}

/** An object that has nothing but these attributes and methods. */
export function objectWith(type: string, members: Record<string, Value | ((given: Arguments) => Value)>): PythonObject {
  const attribute = (name: string): Value | undefined => {
    const member = Object.hasOwn(members, name) ? members[name] : undefined;
    return typeof member === "function" ? { kind: "object", type: "method", call: member } : member;
  };
  return { kind: "object", type, attribute };
}

export function isObject(value: Value | undefined, type: string): value is PythonObject {
  return is(value, "object") && value.type === type;
}

/** The result of a special method, or undefined for a value that has none. */
export function special(value: Value | undefined, name: string, ...operands: Value[]): Value | undefined {
  return is(value, "object") ? value.special?.(name, ...operands) : undefined;
}

/** Bytes are kept as the text that they encode. */
export function bytes(text: string): PythonObject {
  return { ...objectWith("bytes", { decode: () => text }), data: text, isOpaque: true };
}

export function is<Kind extends Compound["kind"]>(
  value: Value | undefined,
  kind: Kind,
): value is Compound & { kind: Kind } {
  return typeof value === "object" && value?.kind === kind;
}

export function isSequence(value: Value | undefined): value is Sequence {
  return typeof value === "object" && value !== null && "items" in value;
}

export function isCollection(value: Value | undefined): value is Sequence | Dict {
  return isSequence(value) || is(value, "dict");
}

export function contentsOf(collection: Sequence | Dict): Value[] {
  return collection.kind === "dict" ? [...collection.entries.values()] : collection.items;
}

/** Throws the value if it is unknown, so that the first cause is the one reported. */
export function fail(value?: Value): never {
  if (is(value, "external")) throw new Unknown(`depends on '${value.name}', which is outside the project`);
  throw value instanceof Unknown ? value : new Unknown();
}

export function raise(type: string): never {
  throw new Raised(type);
}

/** Undefined if the work meets something unknown. */
export function unlessUnknown<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Unknown) return undefined;
    throw thrown;
  }
}

export function asString(value: Value | undefined): string {
  return typeof value === "string" ? value : fail(value);
}

export function asInteger(value: Value | undefined): number {
  return typeof value === "number" || typeof value === "boolean" ? Number(value) : fail(value);
}

export function numberOf(value: Value | undefined): number | undefined {
  return typeof value === "number" || typeof value === "boolean"
    ? Number(value)
    : is(value, "float")
      ? value.value
      : undefined;
}

/** Keys are those that a JavaScript map compares as Python does. */
export function asKey(value: Value | undefined): Value {
  const isPlain = typeof value === "string" || typeof value === "number" || value === null;
  const isItself = is(value, "object") && !value.isOpaque && value.text === undefined && !value.hasOwnEquality;
  return isPlain || isItself ? value : fail(value);
}

export function truthOf(value: Value): boolean | undefined {
  if (typeof value !== "object" || value === null) return Boolean(value);
  if (value.kind === "float") return value.value !== 0;
  if (value.kind === "unknown") return value.truth;
  if (value.kind === "object") return value.isOpaque ? undefined : !value.special || truthOfInstance(value);
  if (value.kind === "external" || value.kind === "iterator") return undefined;
  const size = value.kind === "dict" ? value.entries.size : value.items.length;
  return value.rest && (size === 0 || value.kind === "dict") ? undefined : size > 0;
}

function truthOfInstance(instance: PythonObject): boolean | undefined {
  return unlessUnknown(() => truthOf(special(instance, "__bool__") ?? special(instance, "__len__") ?? true));
}

export function asBoolean(value: Value): boolean {
  return truthOf(value) ?? fail(isCollection(value) ? value.rest : value);
}

/** What iterating gives, as far as it is known. */
export function iterate(value: Value | undefined): { items: Value[]; rest?: Unknown } {
  if (typeof value === "string") return { items: [...value] };
  if (is(value, "dict"))
    return { items: [...value.entries.keys()].filter((key) => isSurelyIn(value, key)), rest: value.rest };
  if (is(value, "object") && value.iterate) return { items: value.iterate() };
  if (!isSequence(value)) {
    const iterator = special(value, "__iter__");
    // One with a `__next__` of its own is not followed.
    return iterator === undefined || isObject(iterator, "instance") ? fail(value) : iterate(iterator);
  }
  const { items, rest } = value;
  if (value.kind === "iterator" && !value.isFrozen) {
    value.items = [];
    value.rest = Object.assign(new Unknown("was read before"), { holds: items });
  }
  return { items: [...items], rest };
}

export function isSurelyIn({ entries, rest, hasCertainKeys }: Dict, key: Value): boolean {
  return entries.has(key) && (!rest || hasCertainKeys === true || !is(entries.get(key), "unknown"));
}

/** All that iterating gives. */
export function itemsOf(value: Value | undefined): Value[] {
  const { items, rest } = iterate(value);
  return rest ? fail(rest) : items;
}

/** The arguments in the order of `names`, which are separated by spaces. More than those is unknown. */
export function argumentsFor({ positional, keywords }: Arguments, names: string): (Value | undefined)[] {
  const wanted = names === "" ? [] : names.split(" ");
  if (
    positional.length > wanted.length ||
    [...keywords.keys()].some((name) => wanted.indexOf(name) < positional.length)
  )
    fail();
  return wanted.map((name, index) => (index < positional.length ? positional[index] : keywords.get(name)));
}

/** A function of one argument. */
export function unaryFunction(work: (value: Value, evaluator: Evaluator) => Value): LibraryFunction {
  return (evaluator, given) => {
    const [value] = argumentsFor(given, "value");
    return value === undefined ? fail() : work(value, evaluator);
  };
}

export function freeze(value: Value): Value {
  const pending = [value];
  for (const each of pending) {
    if (!isCollection(each) || each.isFrozen) continue;
    each.isFrozen = true;
    for (const item of contentsOf(each)) if (isCollection(item)) pending.push(item);
  }
  return value;
}

export type PlainData = null | boolean | number | string | PlainData[] | { [key: string]: PlainData };

export function fromPlainData(data: unknown): Value {
  if (Array.isArray(data)) return sequence("list", data.map(fromPlainData));
  if (typeof data === "number") return Number.isSafeInteger(data) ? data : { kind: "float", value: data };
  if (typeof data === "string" || typeof data === "boolean") return data;
  return data ? dict(Object.entries(data).map(([key, item]) => [key, fromPlainData(item)])) : null;
}

const MAX_PLAIN_SIZE = 2 ** 22;
const MAX_PLAIN_DEPTH = 20;

/** As JSON would hold it. A part that has no such form is told to `onUnknown`, and left out. */
export function plainData(top: Value, onUnknown: (part: Value) => void): PlainData | undefined {
  let room = MAX_PLAIN_SIZE;
  const convert = (value: Value, depth: number): PlainData | undefined => {
    room -= typeof value === "string" ? value.length + 1 : 16;
    if (depth > MAX_PLAIN_DEPTH || room < 0) fail();
    if (typeof value !== "object" || value === null) return value;
    if (value.kind === "float") return value.value;
    if (is(value, "object") && value.text !== undefined) return value.text;
    if (is(value, "object") && value.type === "bytes") return String(value.data);
    if (!isCollection(value) || value.rest) onUnknown(isCollection(value) ? (value.rest ?? value) : value);
    if (isSequence(value))
      return value.items.map((item) => convert(item, depth + 1)).filter((item) => item !== undefined);
    if (value.kind !== "dict") return undefined;
    const entries = [...value.entries].map(([key, item]) => [convert(key, depth + 1), convert(item, depth + 1)]);
    return Object.fromEntries(entries.filter((entry) => !entry.includes(undefined)));
  };
  const data = unlessUnknown(() => convert(top, 0));
  if (data === undefined && isCollection(top)) onUnknown(new Unknown("is too large"));
  return data;
}
