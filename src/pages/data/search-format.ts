/** The files of the search index, as both the build and the browser know them. Each is a script, for `file://`. */

export const SEARCH_KINDS = [
  "module",
  "class",
  "exception",
  "interface",
  "function",
  "method",
  "property",
  "attribute",
  "variable",
  "type",
  "guide",
] as const;

export type SearchKind = (typeof SEARCH_KINDS)[number];

/** Every object, each container before its members. An object's number is its place in these lists. */
export interface NameIndex {
  /** Simple names, each after a digit of `CODES` that says how many characters it shares with the one before. */
  names: string;
  /** Two digits of `CODES` for each: its depth, and its kind × 4 + `PRIVATE` + `DESCRIBED`. */
  facts: string;
  /** Of the objects whose address does not follow from their names. */
  addresses: Record<number, string | undefined>;
  /** Of the classes with bases on the site: each base's number, less the class's own. */
  bases: Record<number, number[] | undefined>;
  /** For each file of summaries, and of text, the number of its first object. */
  summaryStarts: number[];
  textStarts: number[];
}

export const CODES = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
export const PRIVATE = 1;
export const DESCRIBED = 2;

/** The words of objects' docstrings, as one line each: the object's number within the file, a tab, the text. */
export type TextIndex = string;

export const NAMES_FILE = "search-names.js";
/** Summaries come in small files, so that only those of the results on show need loading. */
export const SUMMARIES_PER_FILE = 500;
export const summariesFile = (part: number): string => `search-summaries-${part}.js`;
export const OBJECTS_PER_TEXT_FILE = 4000;
export const isSearchFile = (name: string): boolean => /^search-(?:names|summaries-\d+|text-\d+)\.js$/.test(name);
export const textFile = (part: number): string => `search-text-${part}.js`;

/** The first four kinds have pages of their own. */
export function hasPage(kind: SearchKind | undefined): boolean {
  return kind === "module" || kind === "class" || kind === "exception" || kind === "interface";
}

const MAX_SUMMARY_LENGTH = 160;

export function searchSummary(text: string): string {
  const line = text.includes("\n") ? text.replaceAll("\n", " ") : text;
  return line.length > MAX_SUMMARY_LENGTH ? `${line.slice(0, MAX_SUMMARY_LENGTH)}...` : line;
}
