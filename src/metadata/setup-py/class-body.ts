/** A class body runs where it stands, but most of what it holds cannot reach the script's values. */
import type { SourceLines } from "../../python/source-lines.ts";
import { split, type Token } from "../../python/tokens.ts";
import { lookUp } from "./expressions.ts";
import { isThing, type Scope } from "./values.ts";

const REACHES_ANYTHING = /^(global|nonlocal|globals|exec|eval|setup)$/;
const HAS_NO_TARGET = /^(@|if|elif|else|try|except|finally|pass|\.\.\.)$/;

/** Whether the code names a list, dictionary, function or module of the script's own. */
export function reachesScript(scope: Scope, tokens: readonly Token[]): boolean {
  return tokens.some(({ text }, index) => {
    if (tokens[index - 1]?.text === ".") return false;
    const value = lookUp(scope, text);
    const isCode = isThing(value, "function") || isThing(value, "module");
    return isCode || Array.isArray(value) || value instanceof Map || REACHES_ANYTHING.test(text);
  });
}

/** The names that the statement on these lines may bind, if it does no more than that. A method's body does not run. */
export function attributesDefinedBy(
  scope: Scope,
  source: SourceLines,
  start: number,
  end: number,
): string[] | undefined {
  const names: string[] = [];
  for (let index = start, line = source.lines[index]; line && index < end; line = source.lines[index]) {
    const tokens = source.tokens(line);
    const isMethod = /^(async|def)$/.test(tokens[0]?.text ?? "");
    if (!isMethod && !onlyBinds(scope, tokens)) return undefined;
    names.push(...(isMethod ? tokens.slice(1, 2) : targetsIn(tokens)).map(({ text }) => text));
    index = isMethod ? source.endOfBlock(index) : index + 1;
  }
  return names;
}

export function onlyBinds(scope: Scope, line: readonly Token[]): boolean {
  const isPlain = targetsIn(line).length > 0 || HAS_NO_TARGET.test(line[0]?.text ?? "") || line[1]?.text === ":";
  return isPlain && !reachesScript(scope, line);
}

function targetsIn(line: readonly Token[]): Token[] {
  return line[1]?.text === "+=" ? line.slice(0, 1) : split(line, "=").slice(0, -1).flat();
}
