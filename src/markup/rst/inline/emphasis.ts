import type { InlineRule } from "../dialect.ts";
import { ESCAPE } from "../lines.ts";
import { element } from "../node.ts";
import { isSpace, mayFollowEnd, unescaped } from "./characters.ts";
import { emit, emitUnclosed, findEnd, isStartString } from "./input.ts";

/** What follows the stars of `*args`, `**options`, `f(*rows)` or `*.py`, which are Python's and not markup. */
const STARRED_NAME = /\*\*?(?:\w{0,30}(?:args?|kw(?:ds?)?|opt(?:ion)?s|params|attrs)\b|\w{1,40}[,)_]|[^\p{L}*])/uy;
const BARE_ARGUMENTS = /\*\*?(?:args|kwargs|kwds?|kw)(?![\w*])/y;

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** Whether the `length` characters at `at` can end markup whose content may not end in space or an escape. */
export function isEndString(text: string, at: number, length: number): boolean {
  return !isSpace(text[at - 1]) && text[at - 1] !== ESCAPE && mayFollowEnd(text[at + length]);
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
    const end = findEnd(input, marker, at + length, (_, offset) => isEndString(text, offset, length));
    if (end < 0)
      return emitUnclosed(input, at, length, at + length < text.length && !matchesAt(STARRED_NAME, text, at));
    const content = unescaped(text.slice(at + length, end));
    return emit(input, at, end + length, element(length === 2 ? "strong" : "emphasis", [content]));
  },
};
