/** What a function's body holds, and whether it gives its caller anything. */
import { firstIndexWhere } from "../model/lists.ts";
import type { Routine } from "../model/objects.ts";
import { parseStatements, type Statement } from "../python/evaluate/syntax.ts";
import type { LogicalLine } from "../python/logical-lines.ts";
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
function statementsOf(sources: SourceTexts, routine: Routine): BodyStatement[] {
  const definition = definitionOf(sources, routine);
  if (definition === undefined) return [];
  const { text, lines, start, header } = definition;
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

/** `start` is the index of the `def` line. */
function definitionOf(
  sources: SourceTexts,
  { file, line, origin, isGenerated }: Routine,
): { text: string; lines: LogicalLine[]; start: number; header: LogicalLine } | undefined {
  if (file === undefined || origin !== undefined || isGenerated) return undefined;
  const [text, lines] = [sources.text(file), sources.logicalLines(file)];
  const start = firstIndexWhere(0, lines.length, (index) => (lines[index]?.lastLine ?? 0) >= line);
  const header = lines[start];
  return header && NESTED_SCOPE.test(text.slice(header.start, header.end)) ? { text, lines, start, header } : undefined;
}

/** Empty if the source is not at hand. Lines count from 1 at the `def`. */
export function parsedBodyOf(sources: SourceTexts, routine: Routine): Statement[] {
  const definition = definitionOf(sources, routine);
  if (definition === undefined) return [];
  const { text, lines, start, header } = definition;
  let last = start;
  while ((lines[last + 1]?.indent ?? 0) > header.indent) last++;
  const [statement] = parseStatements(text.slice(header.start, lines[last]?.end), routine.file ?? "");
  return statement?.kind === "def" ? statement.body() : [];
}

/** The blocks that a statement runs itself, and so not the body of a nested function or class. */
export function blocksIn(statement: Statement): Statement[][] {
  switch (statement.kind) {
    case "if":
    case "while":
    case "for":
      return [statement.body, statement.otherwise];
    case "try":
      return [statement.body, ...statement.handlers.map(({ body }) => body), statement.otherwise, statement.last];
    case "with":
    case "unsupported":
      return [statement.body];
    default:
      return [];
  }
}

export function allStatementsIn(block: readonly Statement[]): Statement[] {
  return block.flatMap((statement) => [statement, ...blocksIn(statement).flatMap(allStatementsIn)]);
}

/** Any other decorator may give the caller something that the body does not. */
const PASSES_RESULT = /^(?:\w+\.)?(?:staticmethod|classmethod|final|override|deprecated\w*)(?:\(|$)/;

/** Whether a call gives and raises just what the body does. */
export function isCalledDirectly({ decorators }: Routine): boolean {
  return decorators.every((text) => PASSES_RESULT.test(text));
}
