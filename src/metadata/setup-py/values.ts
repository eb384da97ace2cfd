/** The values that a static reading of setup.py can hold. */
import type { Parameter } from "../../model/outline.ts";
import type { SourceLines } from "../../python/source-lines.ts";
import type { Token } from "../../python/tokens.ts";

/** Tuples and sets are lists, bytes are strings, and an `Extension` is the dictionary of its arguments. */
export type Value = null | boolean | number | string | Value[] | Map<string, Value> | Thing;

export type Thing =
  | { kind: "computed"; text: string }
  /** Something from outside the project, by its dotted name. */
  | { kind: "library"; name: string }
  | { kind: "module"; name: string; file: string }
  | { kind: "function"; parameters: Parameter[]; body: Block; scope: Scope }
  | { kind: "path"; path: string }
  | { kind: "file"; text: string }
  | { kind: "pattern"; source: string; flags: number }
  | { kind: "match"; groups: (string | null)[]; named: Map<string, Value> };

/** The lines under a header, or what follows its colon. */
export interface Block {
  source: SourceLines;
  header: number;
  inline: Token[];
  end: number;
}

export interface Scope {
  names: Map<string, Value>;
  parent?: Scope;
}

export interface Arguments {
  positional: Value[];
  keywords: Map<string, Value>;
}

/** Only running the code would tell. It is thrown often, so it is no `Error`, whose stack trace is slow. */
export class NotStatic {}

const MAX_LENGTH = 2 ** 22;
const MAX_DEPTH = 20;

/** Lists and dictionaries that code which could not be followed may have changed. */
const spoilt = new WeakSet<object>();

export function giveUp(): never {
  throw new NotStatic();
}

export function spoil(value: Value | undefined): void {
  if (Array.isArray(value) || value instanceof Map) spoilt.add(value);
}

export function isThing<Kind extends Thing["kind"]>(
  value: Value | undefined,
  kind: Kind,
): value is Thing & { kind: Kind } {
  return typeof value === "object" && value !== null && "kind" in value && value.kind === kind;
}

export function known(value: Value | undefined): Value {
  if (value === undefined || isThing(value, "computed")) giveUp();
  if (typeof value === "object" && value !== null && spoilt.has(value)) giveUp();
  // A few lines that double a value would otherwise fill the memory.
  return (typeof value === "string" || Array.isArray(value)) && value.length > MAX_LENGTH ? giveUp() : value;
}

export function joined(parts: readonly string[], separator = ""): string {
  const length = parts.reduce((sum, part) => sum + part.length + separator.length, 0);
  return length > MAX_LENGTH ? giveUp() : parts.join(separator);
}

export function asString(value: Value | undefined): string {
  return typeof value === "string" ? value : isThing(value, "path") ? value.path : giveUp();
}

export function asNumber(value: Value | undefined): number {
  return typeof value === "number" ? value : giveUp();
}

/** As `str()` writes it. */
export function printed(value: Value | undefined): string {
  return typeof value === "number" ? String(value) : asString(value);
}

export function itemsOf(given: Value | undefined): Value[] {
  const value = known(given);
  if (Array.isArray(value)) return [...value];
  if (value instanceof Map) return [...value.keys()];
  if (isThing(value, "file")) return value.text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  return typeof value === "string" ? [...value] : giveUp();
}

export function truthOf(given: Value): boolean {
  const value = known(given);
  if (isThing(value, "library")) giveUp();
  return Array.isArray(value) ? value.length > 0 : value instanceof Map ? value.size > 0 : Boolean(value);
}

/** As JSON would hold it. */
export function plain(top: Value): unknown {
  let room = MAX_LENGTH;
  const convert = (given: Value, depth: number): unknown => {
    const value = known(given);
    room -= typeof value === "string" ? value.length + 1 : 16;
    if (depth > MAX_DEPTH || room < 0) giveUp();
    if (Array.isArray(value)) return value.map((item) => convert(item, depth + 1));
    if (value instanceof Map)
      return Object.fromEntries([...value].map(([key, item]) => [key, convert(item, depth + 1)]));
    return typeof value === "object" && value !== null ? asString(value) : value;
  };
  return convert(top, 0);
}

/** An argument by its position or its name. */
export function argument({ positional, keywords }: Arguments, index: number, name = ""): Value | undefined {
  return index < positional.length ? positional[index] : keywords.get(name);
}
