/** The values of string literals, and docstrings made from them. */

import type { Docstring } from "../model/outline.ts";
import { characterNamed } from "./character-names.ts";
import { NEWLINE, SPACE } from "./characters.ts";
import { isBracketed, type Token, tokenize } from "./tokens.ts";

const ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|N\{[\w -]{1,100}\}|[\s\S])/g;
const SIMPLE_ESCAPES: Record<string, string> = {
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

export interface StringLiteral {
  /** In lower case. */
  prefix: string;
  /** Between the quotes, as written. */
  content: string;
}

export function stringLiteral(token: string): StringLiteral {
  const open = token.search(/['"]/);
  const quotes = token.length - open >= 6 && token[open + 1] === token[open] && token[open + 2] === token[open] ? 3 : 1;
  return { prefix: token.slice(0, open).toLowerCase(), content: token.slice(open + quotes, token.length - quotes) };
}

export function unescaped({ prefix, content }: StringLiteral): string {
  if (prefix.includes("r") || !content.includes("\\")) return content;
  return content.replace(ESCAPE, (sequence) => {
    const letter = sequence[1] ?? "";
    if (letter >= "0" && letter <= "7") return String.fromCharCode(Number.parseInt(sequence.slice(1), 8));
    if (sequence.length === 2) return SIMPLE_ESCAPES[letter] ?? sequence;
    if (letter === "N") return prefix.includes("b") ? sequence : (characterNamed(sequence.slice(3, -1)) ?? sequence);
    const code = Number.parseInt(sequence.slice(2), 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : sequence;
  });
}

/** An expression whose strings spell their line ends `\n`, so that it keeps its value when it is put on one line. */
export function withLineEndsEscaped(text: string): string {
  if (!text.includes("\n")) return text;
  let [result, done] = ["", 0];
  for (const { kind, start, end, text: token } of tokenize(text)) {
    if (kind !== "string" || !token.includes("\n")) continue;
    const [, prefix = "", quoted = ""] = /^(\w*)(.*)$/s.exec(token) ?? [];
    const cooked = /r/i.test(prefix)
      ? quoted.replace(/\\(['"])?/g, (_, quote) => `\\\\${quote ? `\\${quote}` : ""}`)
      : quoted;
    const escaped = cooked.replace(/\\.|\n/gs, (found) => (found === "\n" ? "\\n" : found === "\\\n" ? "" : found));
    result += text.slice(done, start) + prefix.replace(/r/i, "") + escaped;
    done = end;
  }
  return result + text.slice(done);
}

/** The docstring that a statement is, if it is nothing but constant text. `line` is that of its first token. */
export function docstringOf(statement: readonly Token[], line: number): Docstring | undefined {
  let tokens = statement;
  if (isBracketed(tokens, "(")) tokens = tokens.slice(1, -1);
  if (tokens.length === 0 || tokens.some((token) => token.kind !== "string")) return undefined;
  const literals = tokens.map((token) => stringLiteral(token.text));
  if (literals.some(({ prefix }) => /[bft]/.test(prefix))) return undefined;
  return literals[0] && literalDocstring(literals[0], line, literals.slice(1).map(unescaped).join(""));
}

const BLANK_LINE = /[ \t]*\\?\n/y;

/** `rest` is the value of the literals that follow this one. */
export function literalDocstring(literal: StringLiteral, line: number, rest = ""): Docstring {
  let firstLine = line;
  BLANK_LINE.lastIndex = 0;
  while (BLANK_LINE.test(literal.content)) firstLine++;
  return { text: cleandoc(unescaped(literal) + rest), line: firstLine, source: "docstring" };
}

/** As `inspect.cleandoc`: tabs expanded, the common margin removed, and empty lines cut from both ends. */
export function cleandoc(text: string): string {
  const spaced = text.includes("\t") ? expandTabs(text) : text;
  let margin = spaced.length;
  for (let end = spaced.indexOf("\n"); end >= 0; end = spaced.indexOf("\n", end + 1)) {
    const first = afterSpaces(spaced, end + 1);
    if (first < spaced.length && spaced.charCodeAt(first) !== NEWLINE) margin = Math.min(margin, first - end - 1);
  }
  const opened = spaced.slice(afterSpaces(spaced, 0));
  const dedented = margin === spaced.length ? opened : opened.replace(marginPattern(margin), "\n");
  let start = 0;
  let end = dedented.length;
  while (end > 0 && dedented.charCodeAt(end - 1) === NEWLINE) end--;
  while (start < end && dedented.charCodeAt(start) === NEWLINE) start++;
  return dedented.slice(start, end);
}

const USUAL_MARGINS: RegExp[] = [];

function marginPattern(margin: number): RegExp {
  const pattern = USUAL_MARGINS[margin] ?? new RegExp(`\\n {0,${margin}}`, "g");
  if (margin <= 100) USUAL_MARGINS[margin] = pattern;
  return pattern;
}

function afterSpaces(text: string, from: number): number {
  let at = from;
  while (at < text.length && text.charCodeAt(at) === SPACE) at++;
  return at;
}

function expandTabs(text: string): string {
  let column = 0;
  let result = "";
  for (const character of text) {
    const width = character === "\t" ? 8 - (column % 8) : 1;
    result += character === "\t" ? " ".repeat(width) : character;
    column = character === "\n" || character === "\r" ? 0 : column + width;
  }
  return result;
}
