/** Which of the statements that bind a name is the one that counts. */

import { sortedBy } from "../../model/lists.ts";
import type { Target } from "../../model/objects.ts";
import type { FunctionStatement } from "../../model/outline.ts";
import { type Call, parseExpression } from "../../python/expression.ts";
import { isDottedName } from "../../python/words.ts";
import { definitionAt } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo } from "../query/memo.ts";
import { type Certainty, certaintyOf, runs } from "./conditions.ts";
import { importTarget } from "./imports.ts";
import { boundName, END, historyOf, type NameHistory, type Scope, type Step, stepsOf } from "./scope.ts";
import { starImportAt, starTarget } from "./stars.ts";

export interface Binding {
  name: string;
  step: Step;
  target: Target;
  /** `declared`: it has an annotation and no value. */
  certainty: Certainty | "declared";
}

/** What a name is bound to in this scope alone, once the steps before `before` have run. */
export function lookup(linker: Linker, scope: Scope, name: string, before = END): Binding | undefined {
  const history = possibleHistoryOf(linker, scope, name);
  return history && bindingOf(linker, history, before);
}

/** Undefined for a name that the scope certainly does not bind. */
export function possibleHistoryOf(linker: Linker, scope: Scope, name: string): NameHistory | undefined {
  return scope.stars.length === 0 ? scope.names.get(name) : historyOf(linker, scope, name);
}

function bindingOf(linker: Linker, history: NameHistory, before: number): Binding | undefined {
  const { scope, name } = history;
  const only = history.steps.length === 1 && scope.stars.length === 0 ? history.steps[0] : undefined;
  const target =
    only !== undefined && only.at < before && isPlainDefinition(only) ? definitionAt(linker, only) : undefined;
  if (only !== undefined && target !== undefined) return { name, step: only, target, certainty: "certain" };
  const last = Math.max(history.steps.at(-1)?.at ?? -1, scope.stars.at(-1)?.at ?? -1);
  return before > last ? finalBinding(linker, history) : choose(linker, history, before);
}

/** The common case, which needs no memo: it always runs, and making its object cannot lead back to it. */
function isPlainDefinition({ guard, statement }: Step): boolean {
  return (
    guard === undefined &&
    (statement.kind === "class" || (statement.kind === "def" && statement.decorators.length === 0))
  );
}

const finalBinding = cyclicMemo(
  (linker: Linker, history: NameHistory) => choose(linker, history, END),
  () => undefined,
);

/**
 * The last binding that runs wins, as in Python. But an uninformative one gives way to a definition of the same name: an
 * import that cannot be read, `None` for a missing feature, `f = wrap(f)`, or an alias or bare `def` that may not run.
 */
function choose(linker: Linker, { scope, name, steps }: NameHistory, before: number): Binding | undefined {
  // What a star import brings depends on `__all__`, so that name cannot depend on star imports.
  const all = name === "__all__" ? steps : inOrder(steps, scope.stars);
  const passedOver: { step: Step; certainty: Binding["certainty"] }[] = [];
  let uninformative: Binding | undefined;
  for (let index = all.length - 1; index >= 0; index--) {
    const step = all[index];
    if (step === undefined || step.at >= before) continue;
    const certainty = certaintyOf(linker, step);
    if (certainty === "never") continue;
    if (step.statement.kind === "delete") {
      if (certainty === "certain") break;
    } else if (!runs(certainty)) {
      passedOver.push({ step, certainty });
    } else if (isDeclaration(step)) {
      passedOver.push({ step, certainty: "declared" });
    } else {
      const target = targetOf(linker, step, name);
      if (target === undefined) continue;
      const binding = { name, step, target, certainty };
      if (isUninformative(binding)) uninformative ??= binding;
      else if (uninformative === undefined) return describedForChecker(linker, binding, steps) ?? binding;
      else if (isDefinition(target) || uninformative.certainty === "possible")
        return withCertaintyOf(binding, uninformative);
      else break;
    }
  }
  if (passedOver.length === 0) return uninformative;
  const fallbacks = passedOver.sort(
    (a, b) => FALLBACK_ORDER.indexOf(a.certainty) - FALLBACK_ORDER.indexOf(b.certainty),
  );
  let lastResort: Binding | undefined;
  for (const { step, certainty } of fallbacks) {
    const target = targetOf(linker, step, name);
    if (target === undefined) continue;
    const fallback = { name, step, target, certainty };
    if (uninformative === undefined ? !isUninformative(fallback) : isDefinition(target) && certainty !== "checker") {
      return uninformative === undefined ? fallback : withCertaintyOf(fallback, uninformative);
    }
    lastResort ??= fallback;
  }
  return uninformative ?? lastResort;
}

function inOrder(some: readonly Step[], others: readonly Step[]): readonly Step[] {
  if (some.length === 0 || others.length === 0) return some.length === 0 ? others : some;
  return [...some, ...others].sort((a, b) => a.at - b.at);
}

/** Where a call makes a method at run time, a `def` under `TYPE_CHECKING` tells what it is. */
function describedForChecker(linker: Linker, binding: Binding, steps: readonly Step[]): Binding | undefined {
  const { name, step, target, certainty } = binding;
  if (step.guard === undefined || target.kind !== "variable" || !target.value?.endsWith(")")) return undefined;
  if (target.docstring !== undefined && target.docstring.source !== "comment") return undefined;
  const declared = steps.findLast(
    (other) => other.statement.kind === "def" && certaintyOf(linker, other) === "checker",
  );
  const described = declared && definitionAt(linker, declared);
  return declared && described && { name, step: declared, target: described, certainty };
}

const FALLBACK_ORDER: readonly Binding["certainty"][] = ["declared", "fallback", "checker"];

function withCertaintyOf({ name, step, target }: Binding, { certainty }: Binding): Binding {
  return { name, step, target, certainty };
}

function targetOf(linker: Linker, step: Step, name: string): Target | undefined {
  const { statement } = step;
  if (boundName(statement) !== name) return starTarget(linker, step, name);
  const isImport = statement.kind === "import" || statement.kind === "from";
  return isImport ? importTarget(linker, step, statement) : definitionAt(linker, step);
}

function isDeclaration({ statement }: Step): boolean {
  return (
    statement.kind === "assign" &&
    statement.value === undefined &&
    !statement.isUnpacked &&
    statement.origin === undefined
  );
}

function isDefinition(target: Target): boolean {
  return target.kind !== "external" && target.kind !== "variable";
}

function isUninformative({ name, step, target, certainty }: Binding): boolean {
  if (target.kind === "external") return true;
  // A package that seems to pass on the built-in `bool` has put its own in that place, if it declares one.
  if (step.statement.kind === "from") return target.kind === "class" && target.module.name === "builtins";
  if (step.statement.kind === "def")
    return (
      (target.kind === "function" && extendsNamesake(step, step.statement)) ||
      (certainty === "possible" && mayReplaceDocumented(step, name))
    );
  if (step.statement.kind !== "assign") return false;
  const { value = "" } = step.statement;
  if (value === "None") return step.guard !== undefined;
  return value === name || (certainty === "possible" && isDottedName(value)) || wrapperOf(step, name) !== undefined;
}

/** `@covers.expression` above `def covers` adds a part to what the name already holds. */
function extendsNamesake({ scope }: Step, { name, decorators, docstring }: FunctionStatement): boolean {
  if (docstring?.source === "docstring" || !decorators.some((text) => text.startsWith(`${name}.`))) return false;
  return stepsOf(scope, name)[0]?.statement.kind === "def";
}

/** A bare `def` under a switch, such as one for tracing, after a documented one that always runs. */
function mayReplaceDocumented(step: Step, name: string): boolean {
  const isDocumented = ({ statement }: Step): boolean =>
    statement.kind === "def" && statement.docstring?.source === "docstring";
  const [first] = stepsOf(step.scope, name);
  const isBare = step.statement.kind === "def" && step.statement.decorators.length === 0 && !isDocumented(step);
  return isBare && first !== undefined && first.guard === undefined && isDocumented(first);
}

/** The `wrap` of `name = wrap(name)`, which is how decorators were written before there was a syntax. */
export function wrapperOf({ statement }: Step, name: string): string | undefined {
  if (statement.kind !== "assign" || !statement.value?.endsWith(")") || !statement.value.includes(name))
    return undefined;
  const call = parseExpression(statement.value);
  return call.kind === "call" && isGiven(call, name) ? call.callee.text : undefined;
}

/** Directly, or through further wrappers, as in `outer(inner(name))`. */
function isGiven({ positional }: Call, name: string): boolean {
  const [first] = positional;
  return positional.some(({ text }) => text === name) || (first?.kind === "call" && isGiven(first, name));
}

/** Every name that a scope binds, in source order. */
export function bindingsIn(linker: Linker, scope: Scope): Binding[] {
  const histories: NameHistory[] = [];
  for (const history of scope.names.values()) if (history.steps.length > 0) histories.push(history);
  for (const name of starredNames(linker, scope.stars))
    if (stepsOf(scope, name).length === 0) histories.push(historyOf(linker, scope, name));
  const bound: Binding[] = [];
  for (const history of histories) {
    const binding = bindingOf(linker, history, END);
    if (binding !== undefined) bound.push(binding);
  }
  return sortedBy(bound, ({ step }) => step.at);
}

/** The names that these star imports may bind, in order. */
export function starredNames(linker: Linker, stars: readonly Step[]): Set<string> {
  const names = new Set<string>();
  for (const star of stars) {
    const imported = certaintyOf(linker, star) === "never" ? undefined : starImportAt(linker, star);
    for (const name of imported?.names ?? []) names.add(name);
  }
  return names;
}

export const namespaceOf = cyclicMemo(
  (linker: Linker, scope: Scope): ReadonlyMap<string, Binding> =>
    new Map(bindingsIn(linker, scope).map((binding) => [binding.name, binding])),
  () => new Map(),
);
