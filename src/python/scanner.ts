import {
  BACKSLASH,
  COLON,
  DOT,
  DOUBLE_QUOTE,
  endOfLine,
  endOfName,
  HASH,
  isCloser,
  isDigit,
  isOpener,
  QUOTE,
  SPACE,
} from "./characters.ts";
import { endOfString, isStringPrefix, UNTERMINATED } from "./string-end.ts";

export type TokenKind = "name" | "number" | "string" | "operator" | "open" | "close" | "comment" | "end";

const NUMBER = /0[xXoObB]\w*|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][-+]?\d[\d_]*)?[jJlL]?/y;
const OPERATOR = /\.\.\.|->|<>|(?:\*\*|\/\/|<<|>>|[-+*/%&|^@<>=!:])=?|./sy;
const COMMA = 44;
const EQUALS = 61;

/** Steps through the tokens of any text without allocating. Line ends and continuations are white space. */
export class Scanner {
  start = 0;
  end: number;
  private readonly text: string;
  private readonly limit: number;

  constructor(text: string, from = 0, limit = text.length) {
    this.text = text;
    this.end = from;
    this.limit = limit;
  }

  next(): TokenKind {
    const { text, limit } = this;
    let at = this.end;
    let code = SPACE;
    for (; at < limit; at++) {
      code = text.charCodeAt(at);
      if (code > SPACE && code !== BACKSLASH) break;
    }
    this.start = at;
    if (at >= limit) return "end";
    if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(at + 1)))) return this.match(NUMBER, "number");
    const nameEnd = endOfName(text, at);
    if (nameEnd > at) {
      code = nameEnd < text.length ? text.charCodeAt(nameEnd) : SPACE;
      const isPrefix = (code === QUOTE || code === DOUBLE_QUOTE) && isStringPrefix(text.slice(at, nameEnd));
      if (!isPrefix) return this.upTo(nameEnd, "name");
      at = nameEnd;
    }
    if (code === QUOTE || code === DOUBLE_QUOTE) {
      const end = endOfString(text, at);
      return this.upTo(end === UNTERMINATED ? endOfLine(text, at) : end, "string");
    }
    if (isOpener(code)) return this.upTo(at + 1, "open");
    if (isCloser(code)) return this.upTo(at + 1, "close");
    if (code === HASH) return this.upTo(endOfLine(text, at), "comment");
    if (code === COMMA || (code === DOT && text.charCodeAt(at + 1) !== DOT)) return this.upTo(at + 1, "operator");
    if ((code === COLON || code === EQUALS) && text.charCodeAt(at + 1) !== EQUALS) return this.upTo(at + 1, "operator");
    return this.match(OPERATOR, "operator");
  }

  private match(pattern: RegExp, kind: TokenKind): TokenKind {
    pattern.lastIndex = this.start;
    pattern.test(this.text);
    return this.upTo(pattern.lastIndex, kind);
  }

  private upTo(end: number, kind: TokenKind): TokenKind {
    this.end = Math.min(end, this.limit);
    return kind;
  }
}
