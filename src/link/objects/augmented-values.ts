/** A variable's value as written, with what `+=` and its like add to it afterwards. */
import { addTo } from "../../model/lists.ts";
import { parseExpression } from "../../python/expression.ts";
import { indexOf, isBracketed, tokenize } from "../../python/tokens.ts";
import { END, type Scope, type Step, stepsOf } from "../names/scope.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";

/** What is added under a condition or in a loop is shown as `...`. */
export function augmentedValue(linker: Linker, step: Step, name: string, value: string): string {
  const changes = step.scope.effects.length === 0 ? undefined : augmentationsIn(linker, step.scope).get(name);
  if (changes === undefined) return value;
  const rebinding = stepsOf(step.scope, name).find(({ at }) => at > step.at)?.at ?? END;
  let text = value;
  let last: { operator: string; operand: string } | undefined;
  for (const { at, guard, statement } of changes) {
    if (statement.kind !== "augment" || at < step.at || (at > rebinding && guard !== undefined)) continue;
    const { operator } = statement;
    const operand = guard === undefined || guard === step.guard ? asOperand(statement.value) : "...";
    const continues = last?.operator === operator && operator !== "**";
    if (continues && operand === "..." && last?.operand === operand) continue;
    text = `${continues ? text : asOperand(text)} ${operator} ${operand}`;
    last = { operator, operand };
  }
  return text;
}

const augmentationsIn = memo((_linker: Linker, scope: Scope): ReadonlyMap<string, Step[]> => {
  const found = new Map<string, Step[]>();
  for (const step of scope.effects) if (step.statement.kind === "augment") addTo(found, step.statement.target, step);
  return found;
});

const BINDS_LOOSELY = new Set(["binary", "unary", "conditional", "lambda", "unknown"]);

function asOperand(text: string): string {
  const tokens = tokenize(text);
  const isLoose = indexOf(tokens, ",") >= 0 || BINDS_LOOSELY.has(parseExpression(text).kind);
  return isLoose && !isBracketed(tokens, "(") ? `(${text})` : text;
}
