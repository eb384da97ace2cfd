import { asWritten, isEndString, isSpace, unescaped } from "../../doctree/characters.ts";
import { element } from "../../doctree/node.ts";
import { isUnspaced } from "../../unspaced-scripts.ts";
import type { InlineRule } from "../dialect.ts";
import { withBackquotesOnly } from "./backquotes.ts";
import { emit, emitUnclosed, findEnd, isStartString, lineAt } from "./input.ts";
import { parseInline } from "./parse-inline.ts";

/** What follows the stars of `*args`, `**options`, `f(*rows)` or `*.py`, which are Python's and not markup. */
const STARRED_NAME =
  /\*\*?(?:\w{0,30}(?:args?|kw(?:ds?)?|opt(?:ion)?s|params|attrs)\b|\w{1,40}(?:[,)_[]|\.\w| [:(])|\P{L})/uy;
const BARE_ARGUMENTS = /\*\*?(?:args|kwargs|kwds?|kw)(?![\w*])/y;

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** `*emphasis*` and `**strong**` */
export const emphasis: InlineRule = {
  trigger: "*",
  read(input, at) {
    const { text } = input;
    const marker = text[at + 1] === "*" ? "**" : "*";
    const { length } = marker;
    if (!isStartString(input, at, length)) return false;
    if (input.scope.dialect.isForgiving && matchesAt(BARE_ARGUMENTS, text, at)) return false;
    const isEnd = (_: string, offset: number): boolean =>
      isEndString(text, offset, length) ||
      (input.scope.dialect.isForgiving && !isSpace(text[offset - 1]) && isUnspaced(text[offset + length]));
    const end = findEnd(input, marker, at + length, isEnd);
    if (end < 0)
      return emitUnclosed(input, at, length, at + length < text.length && !matchesAt(STARRED_NAME, text, at));
    const inner = text.slice(at + length, end);
    // reST has no nested markup, but people write it.
    const content =
      input.scope.dialect.isForgiving && inner.includes("`")
        ? parseInline(asWritten(inner), lineAt(input, at), withBackquotesOnly(input.scope)).children
        : [unescaped(inner)];
    return emit(input, at, end + length, element(length === 2 ? "strong" : "emphasis", content));
  },
};
