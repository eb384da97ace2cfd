/** What the index holds of each object: one line of text, which a byte search can find without parsing the rest. */
import type { ApiObject } from "../model/objects.ts";

export type SearchKind = ApiObject["kind"] | "method";

export const SEARCH_KINDS: readonly SearchKind[] = [
  "module",
  "class",
  "function",
  "method",
  "property",
  "variable",
  "type-alias",
];

export interface SearchRecord {
  /** A name by which it can be looked up. */
  name: string;
  /** Where it is defined, which is the same for all its names. */
  definedAs: string;
  kind: SearchKind;
  isPublic: boolean;
  /** What follows the name: `(a, b=1) -> int`, `: int`, or nothing. */
  signature: string;
  summary: string;
  /** The distinct words of its signature and docstring in lower case, each after a space. */
  words: string;
}

const WORD = /[\p{L}\p{N}]+/gu;

export function wordsIn(text: string): string[] {
  return text.toLowerCase().match(WORD) ?? [];
}

export function distinctWords(text: string): string {
  return ` ${[...new Set(wordsIn(text))].join(" ")}`;
}

export function recordToLine({ name, definedAs, kind, isPublic, signature, summary, words }: SearchRecord): string {
  const lowered = name.toLowerCase();
  const fields = [name, definedAs === name ? "" : definedAs, kind, isPublic ? "" : "_", signature, summary, words];
  return `${[...fields, lowered === name ? "" : lowered].map((field) => field.replace(/[\t\n]\s*/g, " ")).join("\t")}\n`;
}

/** The records whose name or words hold every one of these lower-case texts. The first should be the rarest. */
export function recordsHolding(lines: Buffer, texts: readonly string[]): SearchRecord[] {
  const [first = "", ...others] = texts;
  const needle = Buffer.from(first);
  const records: SearchRecord[] = [];
  for (let at = lines.indexOf(needle); at >= 0 && at < lines.length; ) {
    const end = lines.indexOf(10, at + 1);
    if (end < 0) break;
    const line = lines.toString("utf8", lines.lastIndexOf(10, at) + 1, end);
    if (others.every((text) => line.includes(text))) records.push(recordOfLine(line));
    at = lines.indexOf(needle, end + 1);
  }
  return records;
}

function recordOfLine(line: string): SearchRecord {
  const [name = "", definedAs, kind, privacy, signature = "", summary = "", words = ""] = line.split("\t");
  return {
    name,
    definedAs: definedAs || name,
    kind: kind as SearchKind,
    isPublic: !privacy,
    signature,
    summary,
    words,
  };
}
