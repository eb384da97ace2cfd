/** Finds where a string literal ends, f-strings and t-strings with their nested code included. */
import {
  BACKSLASH,
  CLOSE_BRACE,
  COLON,
  DOUBLE_QUOTE,
  endOfLine,
  HASH,
  isCloser,
  isNameCharacter,
  isOpener,
  NEWLINE,
  OPEN_BRACE,
  QUOTE,
} from "./characters.ts";

export const UNTERMINATED = -1;

/** CPython's own limit on nested f-strings. */
const MAX_DEPTH = 150;
const PREFIX = /^(?:[rbuft]|r[bft]|[bftu]r)$/i;

export function isStringPrefix(word: string): boolean {
  return word.length <= 2 && PREFIX.test(word);
}

export function isTripleQuote(text: string, at: number): boolean {
  const quote = text.charCodeAt(at);
  return text.charCodeAt(at + 1) === quote && text.charCodeAt(at + 2) === quote;
}

/** The offset after the string whose opening quote is at `at`, or UNTERMINATED. */
export function endOfString(text: string, at: number): number {
  const end = isInterpolated(text, at) ? endOfInterpolated(text, at, 0) : UNTERMINATED;
  // An f-string with a broken field still ends at its quote.
  return end === UNTERMINATED ? endOfPlain(text, at) : end;
}

function isInterpolated(text: string, quoteAt: number): boolean {
  let start = quoteAt;
  while (start > 0 && quoteAt - start < 3 && isNameCharacter(text.charCodeAt(start - 1))) start--;
  if (start === quoteAt) return false;
  const prefix = text.slice(start, quoteAt);
  return isStringPrefix(prefix) && /[ft]/i.test(prefix);
}

function endOfPlain(text: string, at: number): number {
  if (isTripleQuote(text, at)) {
    const quotes = text.slice(at, at + 3);
    for (let end = text.indexOf(quotes, at + 3); end >= 0; end = text.indexOf(quotes, end + 1)) {
      let backslashes = 0;
      while (text.charCodeAt(end - 1 - backslashes) === BACKSLASH) backslashes++;
      if (backslashes % 2 === 0) return end + 3;
    }
    return UNTERMINATED;
  }
  const quote = text.charCodeAt(at);
  for (let i = at + 1; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === quote) return i + 1;
    if (code === NEWLINE) break;
    if (code === BACKSLASH) i++;
  }
  return UNTERMINATED;
}

function endOfInterpolated(text: string, at: number, depth: number): number {
  const quote = text.charCodeAt(at);
  const isTriple = isTripleQuote(text, at);
  let i = at + (isTriple ? 3 : 1);
  while (i !== UNTERMINATED && i < text.length) {
    const code = text.charCodeAt(i);
    const next = text.charCodeAt(i + 1);
    if (code === quote && !isTriple) return i + 1;
    if (code === quote && isTripleQuote(text, i)) return i + 3;
    if (code === NEWLINE && !isTriple) break;
    if (code === BACKSLASH) i += next === OPEN_BRACE ? 1 : 2;
    else if (code !== OPEN_BRACE) i++;
    else i = next === OPEN_BRACE ? i + 2 : endOfField(text, i + 1, depth + 1);
  }
  return UNTERMINATED;
}

/** From just inside a field's `{` to just after its `}`. */
function endOfField(text: string, from: number, depth: number): number {
  if (depth > MAX_DEPTH) return UNTERMINATED;
  let brackets = 0;
  let i = from;
  while (i !== UNTERMINATED && i < text.length) {
    const code = text.charCodeAt(i);
    if (code === QUOTE || code === DOUBLE_QUOTE) {
      i = isInterpolated(text, i) ? endOfInterpolated(text, i, depth) : endOfPlain(text, i);
    } else if (code === HASH) {
      i = endOfLine(text, i);
    } else if (brackets === 0 && code === CLOSE_BRACE) {
      return i + 1;
    } else if (brackets === 0 && code === COLON) {
      return endOfFormat(text, i + 1, depth);
    } else {
      if (isOpener(code)) brackets++;
      else if (isCloser(code) && --brackets < 0) break;
      i++;
    }
  }
  return UNTERMINATED;
}

/** In a format, quotes and `#` are plain text, and only braces count. */
function endOfFormat(text: string, from: number, depth: number): number {
  let i = from;
  while (i !== UNTERMINATED && i < text.length) {
    const code = text.charCodeAt(i);
    if (code === CLOSE_BRACE) return i + 1;
    i = code === OPEN_BRACE ? endOfField(text, i + 1, depth + 1) : i + 1;
  }
  return UNTERMINATED;
}
