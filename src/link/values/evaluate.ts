/** The linker as the evaluator's host, for the expressions that decide conditions, bases, `__all__` and `__doc__`. */
import { lastPart, type Target } from "../../model/objects.ts";
import { runtimeValue } from "../../python/evaluate/builtins.ts";
import { callWith } from "../../python/evaluate/calls.ts";
import { type Budget, Evaluator, type Host } from "../../python/evaluate/evaluator.ts";
import { argumentsOf } from "../../python/evaluate/expressions.ts";
import { evaluateExpression, withinBudget } from "../../python/evaluate/index.ts";
import { binary } from "../../python/evaluate/operators.ts";
import { STRING_METHODS } from "../../python/evaluate/strings.ts";
import {
  type Dict,
  dict,
  is,
  isCollection,
  iterate,
  type PythonObject,
  Unknown,
  type Value,
} from "../../python/evaluate/values.ts";
import { type Call, dottedNameOf, type Expression, parseExpression } from "../../python/expression.ts";
import { docAt } from "../docs/doc-assignments.ts";
import { lookup, namespaceOf } from "../names/bindings.ts";
import { runs } from "../names/conditions.ts";
import { isOpenEnded } from "../names/imports.ts";
import { scopeOf } from "../names/modules.ts";
import { attributeOf, resolveName, unaliased } from "../names/resolve.ts";
import { END, importedName, modulePosition, type Position, stepsOf } from "../names/scope.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { variableValue } from "./variables.ts";

export const UNKNOWN = new Unknown();

const BUDGET: Budget = { steps: 1_000_000, depth: 400, size: 200_000 };

// Other calls are unknown at once: resolving their callees and arguments would read modules to no purpose.
const FOLLOWED_FUNCTION =
  /^(list|tuple|set|frozenset|sorted|dict|itertools\.chain|typing\.cast|textwrap\.dedent|inspect\.cleandoc|platform\.(system|python_version|python_implementation))$/;
const FOLLOWED_METHOD = /^(copy|union|keys|values|items)$/;

type Evaluate = (part: Expression) => Value;

export interface EvaluationOptions {
  /** As a type checker reads it, with `TYPE_CHECKING` true. */
  isChecker?: boolean;
}

export function evaluateText(linker: Linker, position: Position, text: string, options?: EvaluationOptions): Value {
  return evaluate(linker, position, parseExpression(text), options);
}

export function evaluate(
  linker: Linker,
  position: Position,
  expression: Expression,
  options?: EvaluationOptions,
): Value {
  return evaluateExpression(evaluatorAt(linker, position, options), expression);
}

export function operate(linker: Linker, position: Position, operator: string, left: Value, right: Value): Value {
  const evaluator = evaluatorAt(linker, position);
  return withinBudget(evaluator, () => binary(evaluator, operator, left, right));
}

export function evaluatorAt(linker: Linker, position: Position, options: EvaluationOptions = {}): Evaluator {
  const resolve: Host["resolve"] = (expression, inner) =>
    expression.kind === "call"
      ? called(linker, position, evaluator, expression, inner)
      : named(linker, position, expression, inner, options);
  const evaluator: Evaluator = new Evaluator({ runtime: linker.host.runtime, guesses: true, resolve }, BUDGET);
  return evaluator;
}

/** The items of a collection, and then an unknown one if there may be more. */
export function listedIn(value: Value): Value[] {
  const { items, rest } = isCollection(value) ? iterate(value) : { items: [], rest: UNKNOWN };
  return rest ? [...items, rest] : items;
}

export function targetOf(value: Value | undefined): Target | undefined {
  return is(value, "object") && value.type === "target" ? (value.data as Target) : undefined;
}

export const valueOfTarget = memo(
  (linker: Linker, target: Target): PythonObject => ({
    kind: "object",
    type: "target",
    data: target,
    isOpaque: target.kind === "external" || target.kind === "variable",
    attribute: (name) => memberValue(linker, target, name),
  }),
);

function named(
  linker: Linker,
  position: Position,
  expression: Expression,
  inner: Evaluate,
  { isChecker = false }: EvaluationOptions,
): Value | undefined {
  const dotted = dottedNameOf(expression);
  if (dotted !== undefined) {
    const imported = importedName(position, dotted);
    if (lastPart(imported) === "TYPE_CHECKING" || dotted === "MYPY") return isChecker;
    const known = runtimeValue(linker.host.runtime, imported);
    if (known !== undefined) return known;
  }
  if (expression.kind === "name") return nameValue(linker, position, expression.name);
  if (expression.kind !== "attribute") return undefined;
  if (expression.name === "__doc__") return docAt(linker, position, expression.of) ?? UNKNOWN;
  const owner = inner(expression.of);
  const target = targetOf(owner);
  if (target) return memberValue(linker, target, expression.name, position);
  return is(owner, "tuple") ? (owner.items[owner.fields?.indexOf(expression.name) ?? -1] ?? UNKNOWN) : UNKNOWN;
}

function nameValue(linker: Linker, position: Position, name: string): Value {
  const { module } = position.scope;
  // No module is ever run as the main program.
  if (name === "__name__") return module.name === "__main__" ? "" : module.name;
  if (name === "__doc__") return docAt(linker, position, undefined) ?? UNKNOWN;
  const value = variableValue(linker, position, name);
  return value === null || is(value, "unknown") ? heldBy(linker, resolveName(linker, position, name)) : value;
}

function memberValue(linker: Linker, owner: Target, name: string, position?: Position): Value {
  if (name === "__name__")
    return owner.kind === "module" ? owner.name : owner.kind === "variable" ? UNKNOWN : lastPart(owner.name);
  if (owner.kind !== "module" || stepsOf(scopeOf(linker, owner), name).length === 0)
    return heldBy(linker, attributeOf(linker, owner, name));
  return variableValue(
    linker,
    owner === position?.scope.owner ? position : { scope: scopeOf(linker, owner), at: END },
    name,
  );
}

function heldBy(linker: Linker, target: Target | undefined): Value {
  if (target?.kind !== "variable") return target ? valueOfTarget(linker, target) : UNKNOWN;
  const value = variableValue(linker, { scope: scopeOf(linker, target.parent), at: END }, target.simpleName);
  return is(value, "unknown") ? valueOfTarget(linker, unaliased(linker, target)) : value;
}

function called(
  linker: Linker,
  position: Position,
  evaluator: Evaluator,
  call: Call,
  inner: Evaluate,
): Value | undefined {
  const {
    callee,
    positional: [first, second],
  } = call;
  const dotted = dottedNameOf(callee);
  const name = dotted === undefined ? "" : importedName(position, dotted).replace(/^builtins\./, "");
  if (FOLLOWED_FUNCTION.test(name))
    return callWith(evaluator, { kind: "external", name }, argumentsOf(evaluator, call, inner));
  const subject = (): Target | undefined => targetOf(first && inner(first));
  if (["dir", "globals", "locals", "vars"].includes(name)) {
    if (first === undefined) return namespaceAt(linker, modulePosition(position));
    const owner = subject();
    return owner?.kind === "module" ? namespaceAt(linker, { scope: scopeOf(linker, owner), at: END }) : UNKNOWN;
  }
  if (name === "hasattr") {
    const [owner, attribute] = [subject(), second && inner(second)];
    if (owner?.kind !== "module" || typeof attribute !== "string") return UNKNOWN;
    const binding = lookup(linker, scopeOf(linker, owner), attribute);
    if (binding !== undefined) return binding.certainty === "certain" || UNKNOWN;
    return owner.location.isPackage || attribute.startsWith("__") || isOpenEnded(linker, owner) ? UNKNOWN : false;
  }
  if (name === "isinstance" && second?.text.endsWith("ModuleType")) {
    const kind = subject()?.kind;
    return kind === undefined || kind === "external" ? UNKNOWN : kind === "module";
  }
  const isFollowed =
    callee.kind === "attribute" && (STRING_METHODS.has(callee.name) || FOLLOWED_METHOD.test(callee.name));
  return isFollowed ? undefined : UNKNOWN;
}

function namespaceAt(linker: Linker, { scope, at }: Position): Dict {
  const names = dict([], isOpenEnded(linker, scope.module) ? UNKNOWN : undefined);
  for (const [name, { step, target, certainty }] of namespaceOf(linker, scope)) {
    if (step.at < at && certainty !== "declared" && runs(certainty))
      names.entries.set(name, valueOfTarget(linker, target));
  }
  return names;
}
