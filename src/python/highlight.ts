import { NEWLINE, SPACE } from "./characters.ts";
import { Scanner } from "./scanner.ts";
import { BUILTIN_FUNCTIONS, BUILTIN_TYPES, KEYWORDS } from "./words.ts";

export type SpanKind = "keyword" | "builtin" | "string" | "comment" | "number" | "decorator" | "definition" | "name";

/** `match x:`, `case 1:`, `type X = …` and `lazy import` are keywords only where they open such a statement. */
const SOFT_KEYWORD = /(?:match|case) +[^\s=.,:][^\n]*:[ \t]*(?:#|\n|$)|type +\w+ *[=[]|lazy +(?:import|from) /y;
const DECORATOR = /@[\w.]+/y;

/** Visits the parts of any text that deserve a colour or a link, in order. It accepts broken code. */
export function forEachSpan(text: string, visit: (kind: SpanKind, start: number, end: number) => void): void {
  const scanner = new Scanner(text);
  let previous = "";
  let depth = 0;
  for (let kind = scanner.next(); kind !== "end"; kind = scanner.next()) {
    const { start, end } = scanner;
    let word = "";
    if (kind === "name") {
      word = text.slice(start, end);
      visit(kindOfName(word, previous, text, start), start, end);
    } else if (kind === "open") {
      depth++;
    } else if (kind === "close") {
      depth = Math.max(0, depth - 1);
    } else if (kind !== "operator") {
      visit(kind, start, end);
    } else if (depth === 0 && text[start] === "@" && opensLine(text, start) && matchesAt(DECORATOR, text, start)) {
      scanner.end = DECORATOR.lastIndex;
      visit("decorator", start, scanner.end);
    } else if (end === start + 1 && text[start] === ".") {
      word = ".";
    }
    previous = word;
  }
}

function kindOfName(word: string, previous: string, text: string, start: number): SpanKind {
  if (previous === "def" || previous === "class") return "definition";
  if (KEYWORDS.has(word)) return "keyword";
  if (previous === ".") return "name";
  const maybeSoft = word === "match" || word === "case" || word === "type" || word === "lazy";
  if (maybeSoft && opensLine(text, start) && matchesAt(SOFT_KEYWORD, text, start)) return "keyword";
  return BUILTIN_FUNCTIONS.has(word) || BUILTIN_TYPES.has(word) ? "builtin" : "name";
}

function opensLine(text: string, at: number): boolean {
  let before = at - 1;
  while (before >= 0 && text.charCodeAt(before) <= SPACE && text.charCodeAt(before) !== NEWLINE) before--;
  return before < 0 || text.charCodeAt(before) === NEWLINE;
}

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}
