import { DOT, NEWLINE, SPACE } from "./characters.ts";
import { Scanner } from "./scanner.ts";
import { BUILTIN_FUNCTIONS, BUILTIN_TYPES, KEYWORDS } from "./words.ts";

export type SpanKind = "keyword" | "builtin" | "string" | "comment" | "number" | "decorator" | "definition" | "name";

/** `match x:`, `case 1:`, `type X = …` and `lazy import` are keywords only where they open such a statement. */
const SOFT_KEYWORD = /(?:match|case) +[^\s=.,:][^\n]*:[ \t]*(?:#|\n|$)|type +\w+ *[=[]|lazy +(?:import|from) /y;
const DECORATOR = /@[\w.]+/y;

const KINDS_OF_WORDS = new Map<string, SpanKind | "soft">([
  ...[...BUILTIN_FUNCTIONS, ...BUILTIN_TYPES].map((word) => [word, "builtin"] as const),
  ...["match", "case", "type", "lazy"].map((word) => [word, "soft"] as const),
  ...[...KEYWORDS].map((word) => [word, "keyword"] as const),
]);
const LONGEST_WORD = Math.max(...[...KINDS_OF_WORDS.keys()].map(({ length }) => length));

/** Visits the parts of any text that deserve a colour or a link, in order. It accepts broken code. */
export function forEachSpan(text: string, visit: (kind: SpanKind, start: number, end: number) => void): void {
  const scanner = new Scanner(text);
  let isAfterDot = false;
  let isNaming = false;
  let depth = 0;
  for (let kind = scanner.next(); kind !== "end"; kind = scanner.next()) {
    const { start, end } = scanner;
    let spanKind: SpanKind | undefined;
    if (kind === "name") {
      spanKind = isNaming ? "definition" : kindOfName(text, start, end, isAfterDot);
    } else if (kind === "open") {
      depth++;
    } else if (kind === "close") {
      depth = Math.max(0, depth - 1);
    } else if (kind !== "operator") {
      spanKind = kind;
    } else if (depth === 0 && text[start] === "@" && opensLine(text, start) && matchesAt(DECORATOR, text, start)) {
      scanner.end = DECORATOR.lastIndex;
      spanKind = "decorator";
    }
    if (spanKind !== undefined) visit(spanKind, start, scanner.end);
    isNaming = spanKind === "keyword" && (text.startsWith("def", start) || text.startsWith("class", start));
    isAfterDot = end === start + 1 && text.charCodeAt(start) === DOT;
  }
}

function kindOfName(text: string, start: number, end: number, isAfterDot: boolean): SpanKind {
  const kind = end - start > LONGEST_WORD ? undefined : KINDS_OF_WORDS.get(text.slice(start, end));
  if (kind === "keyword") return kind;
  if (kind === undefined || isAfterDot) return "name";
  if (kind !== "soft") return kind;
  if (opensLine(text, start) && matchesAt(SOFT_KEYWORD, text, start)) return "keyword";
  return BUILTIN_TYPES.has(text.slice(start, end)) ? "builtin" : "name";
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
