import { info } from "../../doctree/messages.ts";
import { element } from "../../doctree/node.ts";
import { parseInto } from "../../doctree/parse.ts";
import type { Numbering } from "../../tree.ts";
import type { BlockInput, BlockRule } from "../dialect.ts";
import { add, expectBlankAfter, isLoneMarker, nextFlush, takeAligned } from "./input.ts";

const ENUMERATOR = /^(?:\((\d+|[a-zA-Z#]|[ivxlcdm]+|[IVXLCDM]+)\)|(\d+|[a-zA-Z#]|[ivxlcdm]+|[IVXLCDM]+)([.)]))(?: +|$)/;
const ROMAN = /^m{0,4}(?:cm|cd|d?c{0,3})(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})$/;
const ROMAN_DIGITS: Record<string, number> = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };

interface Enumerator {
  prefix: string;
  suffix: string;
  /** Undefined for `#`, which fits any list. */
  count: { style: Numbering; value: number } | undefined;
  length: number;
}

export const enumeratedList: BlockRule = {
  marker: ENUMERATOR,
  read(input, first) {
    let item = enumeratorOf(first.text);
    if (item === undefined || !startsItem(input, item) || isLoneMarker(input, item.length)) return false;
    const { style, value: start } = item.count ?? { style: "arabic", value: 1 };
    const list = element("enumerated_list", [], { enumtype: style, prefix: item.prefix, suffix: item.suffix });
    add(input, list);
    if (start !== 1) {
      list.attributes.start = start;
      add(input, info(first.number));
    }
    for (let line = nextFlush(input); line !== undefined && item !== undefined; ) {
      list.children.push(parseInto(element("list_item"), takeAligned(input, line, item.length), input));
      line = nextFlush(input);
      const next: Enumerator | undefined = line && enumeratorOf(line.text, style);
      item = next !== undefined && follows(next, item) && startsItem(input, next) ? next : undefined;
    }
    return expectBlankAfter(input, "list");
  },
};

/** `A. Einstein was…` starts a list only if the line below is not more of the same sentence. */
function startsItem(input: BlockInput, item: Enumerator): boolean {
  const below = nextFlush(input, 1);
  if (below === undefined) return true;
  const next = enumeratorOf(below.text, item.count?.style);
  return next !== undefined && below.text[next.length - 1] === " " && follows(next, item);
}

function follows(next: Enumerator, previous: Enumerator): boolean {
  if (next.prefix !== previous.prefix || next.suffix !== previous.suffix) return false;
  if (next.count === undefined) return true;
  return next.count.style === previous.count?.style && next.count.value === previous.count.value + 1;
}

function enumeratorOf(text: string, expected?: Numbering): Enumerator | undefined {
  const match = ENUMERATOR.exec(text);
  if (match === null) return undefined;
  const label = match[1] ?? match[2] ?? "";
  const count = label === "#" ? undefined : countOf(label, expected);
  if (count === undefined && label !== "#") return undefined;
  return { prefix: match[1] === undefined ? "" : "(", suffix: match[3] ?? ")", count, length: match[0].length };
}

/** A single letter is a letter, except for `i`, and within a list of Roman numerals. */
function countOf(label: string, expected: Numbering | undefined): Enumerator["count"] {
  if (/^\d/.test(label)) return Number.isSafeInteger(+label) ? { style: "arabic", value: Number(label) } : undefined;
  const lower = label.toLowerCase();
  const size = label === lower ? "lower" : "upper";
  const prefersRoman = expected === `${size}roman` || (lower === "i" && expected !== `${size}alpha`);
  if (label.length === 1 && !(prefersRoman && ROMAN.test(lower))) {
    return { style: `${size}alpha`, value: lower.charCodeAt(0) - 96 };
  }
  if (!ROMAN.test(lower)) return undefined;
  const digits = [...lower].map((digit) => ROMAN_DIGITS[digit] ?? 0);
  const value = digits.reduce((sum, digit, at) => sum + (digit < (digits[at + 1] ?? 0) ? -digit : digit), 0);
  return { style: `${size}roman`, value };
}
