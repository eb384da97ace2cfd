/** Whether a function's body gives its caller anything. */
import { firstIndexWhere } from "../model/lists.ts";
import type { Routine } from "../model/objects.ts";
import { indexOf, split, type Token, tokenize } from "../python/tokens.ts";
import type { SourceTexts } from "./sources.ts";

/** `unknown`: the body is a placeholder, ends by raising, or is not at hand. */
export type BodyOutcome = "returns" | "yields" | "nothing" | "unknown";

const NESTED_SCOPE = /^(?:def|class|async[ \t]+def)[ \t]/;
const PLACEHOLDER = /^(?:pass|\.\.\.|return|return None|NotImplemented)$/;

export function outcomeOf(sources: SourceTexts, routine: Routine): BodyOutcome {
  const statements = statementsOf(sources, routine);
  const tokens = statements.flatMap((statement) => statement.tokens);
  if (tokens.some(({ text }) => text === "yield")) return "yields";
  if (statements.some((statement) => returnsValue(statement.tokens))) return "returns";
  const work = statements.filter(({ tokens }) => tokens.some(({ kind }) => kind !== "string"));
  const last = work.findLast(({ isOutermost }) => isOutermost)?.tokens[0]?.text;
  const isPlaceholder = work.every(({ tokens }) => PLACEHOLDER.test(tokens.map(({ text }) => text).join(" ")));
  return isPlaceholder || last === "raise" ? "unknown" : "nothing";
}

function returnsValue(tokens: readonly Token[]): boolean {
  const at = tokens.findIndex(({ text }) => text === "return");
  const value = at < 0 ? [] : tokens.slice(at + 1);
  return value.length > 1 || (value.length === 1 && value[0]?.text !== "None");
}

interface BodyStatement {
  tokens: Token[];
  isOutermost: boolean;
}

/** Without those of nested functions and classes. */
function statementsOf(sources: SourceTexts, { file, line, origin, isGenerated }: Routine): BodyStatement[] {
  if (file === undefined || origin !== undefined || isGenerated) return [];
  const [text, lines] = [sources.text(file), sources.logicalLines(file)];
  const start = firstIndexWhere(0, lines.length, (index) => (lines[index]?.lastLine ?? 0) >= line);
  const header = lines[start];
  if (header === undefined || !NESTED_SCOPE.test(text.slice(header.start, header.end))) return [];
  const statements: BodyStatement[] = [];
  const add = (tokens: readonly Token[], isOutermost: boolean): void => {
    for (const part of split(tokens, ";")) statements.push({ tokens: part, isOutermost });
  };
  const headerTokens = tokenize(text, header.start, header.end);
  add(headerTokens.slice(indexOf(headerTokens, ":") + 1), true);
  let nestedIndent = Number.POSITIVE_INFINITY;
  for (let index = start + 1, next = lines[index]; next && next.indent > header.indent; next = lines[++index]) {
    if (next.indent > nestedIndent) continue;
    const isNested = NESTED_SCOPE.test(text.slice(next.start, next.end));
    nestedIndent = isNested ? next.indent : Number.POSITIVE_INFINITY;
    const tokens = tokenize(text, next.start, next.end);
    add(isNested ? tokens.slice(0, 1) : tokens, next.indent === lines[start + 1]?.indent);
  }
  return statements;
}
