/** The ways into the evaluator. See `evaluator.ts` for what its answers mean. */
import type { Expression } from "../expression.ts";
import { type Evaluator, newScope, OutOfBudget, type Scope } from "./evaluator.ts";
import { evaluate, reasonOf } from "./expressions.ts";
import { runSource } from "./statements.ts";
import { Unknown, type Value } from "./values.ts";

export function evaluateExpression(evaluator: Evaluator, expression: Expression, scope = newScope("module")): Value {
  return withinBudget(evaluator, () => evaluate(evaluator, scope, expression));
}

/** The work's result, or an `Unknown` if it fails or uses up the budget. */
export function withinBudget<Result>(evaluator: Evaluator, work: () => Result): Result | Unknown {
  try {
    return work();
  } catch (thrown) {
    return evaluator.unknown(
      thrown instanceof OutOfBudget ? new Unknown("takes too long to follow") : reasonOf(evaluator, thrown),
      "the code",
    );
  }
}

/**
 * Leaves a module's variables in `scope`, with at most a `share` of the steps that are left. If it cannot be followed to
 * its end, all of them are unknown, and the cause is returned.
 */
export function runModule(
  evaluator: Evaluator,
  scope: Scope,
  text: string,
  file: string,
  share = 1,
): Unknown | undefined {
  // An import is taken to succeed, so it has no bearing on a `try` around it.
  const { position, unknowns, tryDepth, isInClassBody, callText } = evaluator;
  const reserve = evaluator.stepsLeft * (1 - share);
  Object.assign(evaluator, { tryDepth: 0, stepsLeft: evaluator.stepsLeft - reserve });
  const cause = withinBudget(evaluator, () => runSource(evaluator, scope, text, file));
  Object.assign(evaluator, {
    position,
    unknowns,
    tryDepth,
    isInClassBody,
    callText,
    stepsLeft: evaluator.stepsLeft + reserve,
  });
  if (!(cause instanceof Unknown)) return undefined;
  for (const name of scope.names.entries.keys()) scope.names.entries.set(name, cause);
  scope.names.rest = cause;
  return cause;
}
