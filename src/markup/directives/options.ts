/** The kinds of value that a directive's options take. */

import type { OptionReader } from "../doctree/dialect.ts";
import { identifier } from "../doctree/names.ts";
import type { Attributes } from "../doctree/node.ts";

const MEASURE = /^(\d+(?:\.\d*)?|\.\d+) *(em|ex|ch|rem|vw|vh|vmin|vmax|cm|mm|Q|in|pc|pt|px|%|)$/;
const LAST_CODE_POINT = 0x10ffff;
// Classes and section prefixes are copied to many elements, so their size is limited.
const MOST_CLASSES = 32;
const LONGEST_AFFIX = 80;

export const anyText: OptionReader = (text) => text;
export const someText: OptionReader = (text) => text || undefined;
export const affix: OptionReader = (text) => (text.length <= LONGEST_AFFIX ? text : undefined);
export const flag: OptionReader = (text) => text === "" || undefined;
export const count: OptionReader = (text) => (/^\d{1,9}$/.test(text) ? Number(text) : undefined);
export const percentage: OptionReader = (text) => count(text.replace(/ ?%$/, ""));
export const lengthOrPercentage = (text: string) => MEASURE.exec(text)?.slice(1).join("");
export const length: OptionReader = (text) => (text.endsWith("%") ? undefined : lengthOrPercentage(text));

/** For a flag among options that are kept as text. MyST's authors write `true` or `false` after it. */
export function isSet(value: Attributes[string]): boolean {
  return value !== undefined && value !== "false";
}

export function classNames(text: string): string[] | undefined {
  const names = text.split(/\s+/).map(identifier);
  return names.includes("") || names.length > MOST_CLASSES ? undefined : names;
}

export function oneOf(...words: string[]): OptionReader {
  return (text) => words.find((word) => word === text.toLowerCase());
}

/** `0x41`, `U+41`, `&#x41;`, `65` and the like give that character, and any other word stands for itself. */
export function characterOrWord(word: string): string | undefined {
  const hex = /^(?:(?:0x|x|\\x|U\+?|\\u)([0-9a-f]+)|&#x([0-9a-f]+);)$/i.exec(word);
  if (hex === null && !/^\d+$/.test(word)) return word;
  const code = hex === null ? Number(word) : Number.parseInt(hex[1] ?? hex[2] ?? "", 16);
  return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : undefined;
}

export const character: OptionReader = (text) => {
  const value = text === "tab" ? "\t" : text === "space" ? " " : characterOrWord(text);
  return value?.length === 1 ? value : undefined;
};

export const COMMON_OPTIONS = { class: classNames, name: anyText };
