/** The value of a variable at a place: its last assignment, and what was done to it since. */
import { lastPart, type Variable } from "../../model/objects.ts";
import { newScope } from "../../python/evaluate/evaluator.ts";
import { comprehend } from "../../python/evaluate/expressions.ts";
import { withinBudget } from "../../python/evaluate/index.ts";
import { freeze, is, isCollection, isSequence, sequence, type Value } from "../../python/evaluate/values.ts";
import { type Loop, parseExpression } from "../../python/expression.ts";
import { lookup } from "../names/bindings.ts";
import { certaintyOf, runs } from "../names/conditions.ts";
import { scopeOf } from "../names/modules.ts";
import { resolveDotted } from "../names/resolve.ts";
import {
  END,
  type Guard,
  importedName,
  modulePosition,
  type Position,
  type Scope,
  type Step,
  stepsOf,
} from "../names/scope.ts";
import { statementOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo } from "../query/memo.ts";
import { evaluateText, evaluatorAt, listedIn, operate, UNKNOWN, valueOfTarget } from "./evaluate.ts";

export function variableValue(linker: Linker, position: Position, name: string): Value {
  const { scope, at } = position;
  const binding = lookup(linker, scope, name, at);
  if (binding === undefined) return scope.outer ? variableValue(linker, modulePosition(position), name) : UNKNOWN;
  const isList = name === "__all__";
  if (binding.target.kind !== "variable" && !isList) return valueOfTarget(linker, binding.target);
  // `x = list(x)` passes for a decorator when names are bound, but as a value it counts.
  const step =
    stepsOf(scope, name).findLast(
      (later) =>
        later.at > binding.step.at &&
        later.at < at &&
        later.statement.kind === "assign" &&
        certaintyOf(linker, later) === "certain",
    ) ?? binding.step;
  let value = assignedValue(linker, step);
  if (is(value, "unknown") && binding.target.kind === "variable" && binding.target.parent !== scope.owner) {
    value = importedValue(linker, binding.target);
  }
  for (const change of changesTo(linker, scope, name)) {
    if (change.at > step.at && change.at < at && runs(certaintyOf(linker, change)))
      value = changed(linker, change, value);
  }
  // An empty dictionary is there to be filled, in ways that an outline does not show.
  if (is(value, "dict") && value.entries.size === 0) return { ...value, rest: UNKNOWN };
  // A list that may or may not be assigned is still the best guess at its names; a flag is not.
  return binding.certainty === "certain" || isSequence(value) ? value : UNKNOWN;
}

const assignedValue = cyclicMemo(
  (linker: Linker, step: Step): Value => {
    const { statement } = step;
    return statement.kind === "assign" && statement.value !== undefined
      ? freeze(evaluateText(linker, step, statement.value))
      : UNKNOWN;
  },
  (): Value => UNKNOWN,
);

const importedValue = cyclicMemo(
  (linker: Linker, variable: Variable): Value =>
    variableValue(linker, { scope: scopeOf(linker, variable.parent), at: END }, variable.simpleName),
  (): Value => UNKNOWN,
);

function changesTo(linker: Linker, scope: Scope, name: string): Step[] {
  const changes = scope.effects.filter(({ statement }) =>
    statement.kind === "augment"
      ? statement.target === name
      : statement.kind === "expression" && statement.text.startsWith(`${name}.`),
  );
  if (name !== "__all__") return changes;
  const exported = [...scope.names.values()].flatMap(({ steps }) =>
    steps.filter((step) => hasExportDecorator(linker, step)),
  );
  return [...changes, ...exported].sort((a, b) => a.at - b.at);
}

/** `@export`, `@public` and the like: decorators that put what they decorate into `__all__`. */
function hasExportDecorator(linker: Linker, step: Step): boolean {
  if (step.statement.kind !== "def" && step.statement.kind !== "class") return false;
  return step.statement.decorators.some((text) => {
    if (importedName(step, text) === "public.public") return true;
    const isLocal = stepsOf(step.scope, text).at(-1)?.statement.kind === "def";
    const decorator =
      isLocal || /export|public|api|all/i.test(lastPart(text)) ? resolveDotted(linker, step, text) : undefined;
    const statement = decorator?.kind === "function" ? statementOf(linker, decorator) : undefined;
    return statement?.kind === "def" && statement.addsToAll === true;
  });
}

function changed(linker: Linker, step: Step, before: Value): Value {
  const { statement } = step;
  const plus = (list: Value, more: Value): Value =>
    operate(linker, step, "+", list, isCollection(more) ? more : sequence("list", [], UNKNOWN));
  if (statement.kind === "def" || statement.kind === "class") return plus(before, sequence("list", [statement.name]));
  const operands = operandsOf(linker, step);
  if (statement.kind === "augment") {
    const isKnown = isSequence(before) || certaintyOf(linker, step) === "certain";
    return isKnown
      ? operands.reduce((value, operand) => operate(linker, step, statement.operator, value, operand), before)
      : UNKNOWN;
  }
  if (is(before, "dict")) return { ...before, rest: UNKNOWN, hasCertainKeys: true };
  if (statement.kind !== "expression" || !(isSequence(before) || is(before, "unknown"))) return before;
  const method = /^\w+\.(\w+)/.exec(statement.text)?.[1] ?? "";
  if (["append", "add", "insert"].includes(method)) return plus(before, sequence("list", operands));
  if (["extend", "update"].includes(method)) return operands.reduce(plus, before);
  if (["remove", "discard"].includes(method) && isSequence(before))
    return { ...before, items: before.items.filter((item) => is(item, "unknown") || !operands.includes(item)) };
  return method === "clear" ? sequence("list", []) : before;
}

/** The value that a change brings, once for each round of the loops around it. */
const operandsOf = cyclicMemo(
  (linker: Linker, step: Step): Value[] => {
    const { statement } = step;
    const parsed = parseExpression(
      statement.kind === "augment" ? statement.value : statement.kind === "expression" ? statement.text : "",
    );
    const operand =
      statement.kind === "augment" ? parsed : parsed.kind === "call" ? parsed.positional.at(-1) : undefined;
    if (operand === undefined) return [];
    const evaluator = evaluatorAt(linker, step);
    return listedIn(
      freeze(
        withinBudget(evaluator, () => comprehend(evaluator, newScope("module"), operand, loopsAround(step.guard))),
      ),
    );
  },
  () => [UNKNOWN],
);

function loopsAround(guard: Guard | undefined): Loop[] {
  if (guard === undefined) return [];
  const loops = loopsAround(guard.outer);
  if (guard.kind === "for")
    loops.push({ target: parseExpression(guard.target), iterable: parseExpression(guard.iterable), tests: [] });
  if (guard.kind === "if")
    loops.at(-1)?.tests.push(parseExpression(guard.expected ? guard.test : `not (${guard.test})`));
  return loops;
}
