/** Splits a Jinja template into text and tags, and each tag into tokens. */

export class TemplateError extends Error {
  line: number;
  /** Undefined for a template that was given as text. */
  file: string | undefined;

  constructor(message: string, line = 0) {
    super(message);
    this.line = line;
  }
}

export interface Token {
  kind: "name" | "number" | "string" | "operator";
  /** A string keeps its quotes. */
  text: string;
}

export type Piece = { kind: "text"; text: string } | { kind: "output" | "statement"; tokens: Token[]; line: number };

export interface WhitespaceOptions {
  /** Drops the line end after a statement. */
  trimBlocks?: boolean;
  /** Drops the indentation before a statement. */
  lstripBlocks?: boolean;
}

const TOKEN =
  /([\p{L}_][\p{L}\p{N}_]*)|(\d+(?:\.\d+)?)|("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|\*\*|\/\/|[=!<>]=|[-+*/%~<>=.,:|()[\]{}]/suy;
const CLOSERS: Record<string, string> = { "{": "}}", "%": "%}", "#": "#}" };

export function splitTemplate(written: string, options: WhitespaceOptions): Piece[] {
  const source = written.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const pieces: Piece[] = [];
  let at = 0;
  let line = 1;
  let opener = /\{([{%#])([-+]?)/g;
  const anyOpener = opener;
  const advance = (to: number): void => {
    for (; at < to; at++) if (source[at] === "\n") line++;
  };
  while (at < source.length) {
    opener.lastIndex = at;
    const open = opener.exec(source);
    let text = source.slice(at, open?.index);
    if (open === null) return [...pieces, { kind: "text", text }];
    const [whole, mark = "", sign] = open;
    const lastRow = text.lastIndexOf("\n") + 1;
    const startsRow = (lastRow > 0 || at === 0 || source[at - 1] === "\n") && text.slice(lastRow).trim() === "";
    if (sign === "-") text = text.trimEnd();
    else if (options.lstripBlocks && mark !== "{" && sign === "" && startsRow) text = text.slice(0, lastRow);
    if (text !== "") pieces.push({ kind: "text", text });
    advance(open.index + whole.length);

    const { tokens, end } = mark === "#" ? comment(source, at, line) : tag(source, at, CLOSERS[mark] ?? "", line);
    const keyword = mark === "%" ? tokens[0]?.text : undefined;
    opener = keyword === "raw" ? /\{(%)([-+]?)(?=\s*endraw\b)/g : anyOpener;
    if (mark !== "#" && keyword !== "raw" && keyword !== "endraw")
      pieces.push({ kind: mark === "{" ? "output" : "statement", tokens, line });
    const closingSign = source[end - 3];
    advance(end);
    if (closingSign === "-") while (/\s/.test(source[at] ?? "")) advance(at + 1);
    else if (options.trimBlocks && mark !== "{" && closingSign !== "+" && source[at] === "\n") advance(at + 1);
  }
  return pieces;
}

function comment(source: string, start: number, line: number): { tokens: Token[]; end: number } {
  const close = source.indexOf("#}", start);
  if (close < 0) throw new TemplateError("a comment is not closed with '#}'", line);
  return { tokens: [], end: close + 2 };
}

function tag(source: string, start: number, closer: string, line: number): { tokens: Token[]; end: number } {
  const tokens: Token[] = [];
  let openBraces = 0;
  for (let at = start; at < source.length; ) {
    const character = source[at] ?? "";
    const closeAt = character === "-" || character === "+" ? at + 1 : at;
    if (openBraces === 0 && source.startsWith(closer, closeAt)) return { tokens, end: closeAt + 2 };
    if (/\s/.test(character)) {
      at++;
      continue;
    }
    TOKEN.lastIndex = at;
    const [text, name, number, string] = TOKEN.exec(source) ?? [];
    if (text === undefined) throw new TemplateError(`unexpected '${character}'`, line);
    if (text === "{" || text === "}") openBraces += text === "{" ? 1 : -1;
    tokens.push({ kind: name ? "name" : number ? "number" : string ? "string" : "operator", text });
    at += text.length;
  }
  throw new TemplateError(`a tag is not closed with '${closer}'`, line);
}
