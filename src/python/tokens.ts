import { checkMemory } from "../model/memory.ts";
import { Scanner, type TokenKind } from "./scanner.ts";

export interface Token {
  kind: TokenKind;
  text: string;
  start: number;
  end: number;
  /** The distance to the next token at the same depth: for an opening bracket, to just past its closer; else 1. */
  span: number;
}

/** Source that cannot be Python. It is caught at the statement, which alone is lost. */
export class SyntaxFault extends Error {}

/** The tokens of a stretch of text, without comments. */
export function tokenize(text: string, from = 0, to = text.length): Token[] {
  const scanner = new Scanner(text, from, to);
  const tokens: Token[] = [];
  const openers: number[] = [];
  for (let kind = scanner.next(); kind !== "end"; kind = scanner.next()) {
    if (kind === "comment") continue;
    if (kind === "open") openers.push(tokens.length);
    if (kind === "close") {
      const index = openers.pop() ?? tokens.length;
      const opener = tokens[index];
      if (opener !== undefined) opener.span = tokens.length - index + 1;
    }
    checkMemory();
    const { start, end } = scanner;
    tokens.push({ kind, text: text.slice(start, end), start, end, span: 1 });
  }
  return tokens;
}

/** The index of the first `word` that stands outside brackets and outside a lambda's parameters, or -1. */
export function indexOf(tokens: readonly Token[], word: string, from = 0): number {
  let lambdas = 0;
  for (let i = from, token = tokens[i]; token !== undefined; i += token.span, token = tokens[i]) {
    if (lambdas === 0 && token.text === word) return i;
    if (token.text === "lambda") lambdas++;
    else if (lambdas > 0 && token.text === ":") lambdas--;
  }
  return -1;
}

/** The parts between separators. A separator at the very end opens no part. */
export function split(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [];
  for (let from = 0; from < tokens.length; ) {
    const found = indexOf(tokens, separator, from);
    const end = found < 0 ? tokens.length : found;
    parts.push(tokens.slice(from, end));
    from = end + 1;
  }
  return parts;
}

/** What the bracket at `index` holds. */
export function inside(tokens: readonly Token[], index: number): Token[] {
  return tokens.slice(index + 1, index + (tokens[index]?.span ?? 0) - 1);
}

/** Whether the tokens are one pair of brackets and its content. */
export function isBracketed(tokens: readonly Token[], opener: string): boolean {
  return tokens[0]?.text === opener && tokens[0].span === tokens.length;
}

/** The tokens as written, but on one line and without comments. */
export function oneLine(text: string, tokens: readonly Token[]): string {
  const written = asWritten(text, tokens);
  if (!written.includes("\n")) return written;
  let result = "";
  let previous: Token | undefined;
  const hasComma: boolean[] = [];
  for (const [index, token] of tokens.entries()) {
    const next = tokens[index + 1];
    // The last comma before a line break is layout, unless it is what makes a tuple of one.
    if (token.text === "," && next?.kind === "close" && text.slice(token.end, next.start).includes("\n")) {
      if (hasComma.at(-1) || next.text === "}") continue;
    }
    if (token.kind === "open") hasComma.push(isCallOrList(token, previous));
    else if (token.kind === "close") hasComma.pop();
    else if (token.text === "," && hasComma.length > 0) hasComma[hasComma.length - 1] = true;
    const gap = previous === undefined ? "" : text.slice(previous.end, token.start);
    const isTight = previous?.kind === "open" || token.kind === "close" || token.text === ".";
    result += (gap.includes("\n") ? (isTight ? "" : " ") : gap) + token.text;
    previous = token;
  }
  return result;
}

function isCallOrList(opener: Token, previous: Token | undefined): boolean {
  const followsOperand = previous?.end === opener.start && (previous.kind === "name" || previous.kind === "close");
  return followsOperand ? opener.text === "(" : opener.text === "[";
}

export function asWritten(text: string, tokens: readonly Token[]): string {
  return text.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0);
}

/** Python compares identifiers in NFKC form. */
export function identifier(word: string): string {
  for (let i = 0; i < word.length; i++) if (word.charCodeAt(i) > 127) return word.normalize("NFKC");
  return word;
}

/** The dotted name that the tokens spell, if they do. */
export function dottedName(tokens: readonly Token[]): string | undefined {
  if (tokens.length === 1) return tokens[0]?.kind === "name" ? identifier(tokens[0].text) : undefined;
  if (tokens.length % 2 === 0) return undefined;
  let name = "";
  let isAfterName = false;
  for (const { kind, text } of tokens) {
    if (isAfterName ? text !== "." : kind !== "name") return undefined;
    name += kind === "name" ? identifier(text) : text;
    isAfterName = !isAfterName;
  }
  return name;
}
