/** What import-time code makes of the functions, classes and variables that source defines. */

import type { Routine } from "../../model/objects.ts";
import { type Class, type Container, type Definition, isPrivateName } from "../../model/objects.ts";
import type { Docstring, Signature } from "../../model/outline.ts";
import { ClassObject } from "../../python/evaluate/classes.ts";
import { LazyNames } from "../../python/evaluate/lazy-names.ts";
import type { ModuleObject } from "../../python/evaluate/program.ts";
import { fail, is, type Value } from "../../python/evaluate/values.ts";
import { isDottedName } from "../../python/words.ts";
import { isVague } from "../live/signatures.ts";
import { lookup } from "../names/bindings.ts";
import { scopeOf } from "../names/modules.ts";
import { buildScope, END, type NameHistory, type Scope, type Step } from "../names/scope.ts";
import { definingStepOf, statementOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo, memo } from "../query/memo.ts";
import { recordedOnce } from "../query/reads.ts";
import { MAKES_ROUTINE } from "./clues.ts";
import { madeNamesOf } from "./module-names.ts";
import { type Outcome, outcomeFrom, statementsMaking, UNFOLLOWED } from "./outcomes.ts";
import { follow, isFollowable } from "./program.ts";
import { cluesOfValue, mayBeAltered, mayBeComputed } from "./triggers.ts";

export interface ClassOutcome {
  own: Outcome;
  /** The members that its decorators and hooks have read or assigned. */
  members: ReadonlyMap<string, Outcome>;
  /** Those of them that its body does not bind. */
  added: readonly string[];
  /** It may have more. */
  areNamesInDoubt: boolean;
}

/** The value of a member of a module or class, as it stands there. */
function valueIn(module: ModuleObject, owner: Container, name: string): Value | undefined {
  return (owner.kind === "module" ? module : classIn(module, owner)).names.entries.get(name);
}

function classIn(module: ModuleObject, cls: Class): ClassObject {
  const value = valueIn(module, cls.parent, cls.simpleName);
  return value instanceof ClassObject ? value : fail();
}

/** Whether its name ends up standing for it, and so following the name tells about it. */
function isBound(linker: Linker, object: Definition): boolean {
  const { parent, simpleName } = object;
  const isOwn = lookup(linker, scopeOf(linker, parent), simpleName)?.target === object;
  return isOwn && (parent.kind === "module" || isBound(linker, parent));
}

/** Undefined for a class that nothing alters. */
export const classOutcomeOf = cyclicMemo(
  (linker: Linker, cls: Class): ClassOutcome | undefined => {
    const isWritten = isFollowable(linker, cls.module) && definingStepOf(linker, cls).statement.kind === "class";
    if (!isWritten || !mayBeAltered(linker, cls) || !isBound(linker, cls)) return undefined;
    const found = follow(linker, cls.module, (module, { evaluator }): ClassOutcome => {
      const value = classIn(module, cls);
      const names = value.names.entries;
      value.catchUp();
      // A call made it, such as one of `namedtuple`.
      if (!(names instanceof LazyNames))
        return { own: outcomeFrom(evaluator, value), members: new Map(), added: [], areNamesInDoubt: false };
      names.followWildcards();
      const touched = names.namesSoFar().filter((name) => !/^__(?:doc|module|qualname|name)__$/.test(name));
      const members = new Map(touched.map((name) => [name, outcomeFrom(evaluator, names.get(name), value)]));
      const added = touched.filter((name) => !names.isWritten(name) && !name.startsWith("_"));
      const areNamesInDoubt = value.names.rest !== undefined || added.some((name) => is(names.get(name), "unknown"));
      return { own: outcomeFrom(evaluator, value), members, added, areNamesInDoubt };
    });
    return found ?? { own: UNFOLLOWED, members: new Map(), added: [], areNamesInDoubt: true };
  },
  () => undefined,
);

const outcomeOfName = cyclicMemo(
  (linker: Linker, history: NameHistory): Outcome | undefined => {
    const { owner, module } = history.scope;
    if (!isFollowable(linker, module) || !mayBeComputed(linker, history)) return undefined;
    const found = follow(linker, module, (subject, { evaluator }) => {
      const cls = owner.kind === "class" ? classIn(subject, owner) : undefined;
      return outcomeFrom(evaluator, valueIn(subject, owner, history.name), cls);
    });
    return found ?? UNFOLLOWED;
  },
  () => undefined,
);

/** Undefined for an object that no import-time code makes or changes, as far as can be seen. */
export function outcomeOf(linker: Linker, object: Definition): Outcome | undefined {
  if (object.kind === "class") return classOutcomeOf(linker, object)?.own;
  if (object.kind === "type-alias" || (object.kind === "variable" && object.isOnInstance)) return undefined;
  const { parent, simpleName } = object;
  const shared =
    parent.kind === "class"
      ? classOutcomeOf(linker, parent)?.members.get(simpleName)
      : madeNamesOf(linker, parent)?.outcomes.get(simpleName);
  if (shared !== undefined) return shared;
  const scope = scopeOf(linker, parent);
  const history = scope.names.get(simpleName);
  const isPlain = history?.steps.length === 1 && isBareDefinition(history.steps[0]) && scope.effects.length === 0;
  const outcome = history === undefined || isPlain ? undefined : outcomeOfName(linker, history);
  return outcome && isBound(linker, object) ? outcome : undefined;
}

function isBareDefinition(step: Step | undefined): boolean {
  return step?.statement.kind === "def" && step.statement.decorators.length === 0;
}

/** The docstring that import-time code leaves on an object that source gives `written`. */
export function computedDocstring(
  linker: Linker,
  object: Definition,
  written: Docstring | undefined,
): Docstring | undefined {
  const { docstring: text, isDocLiteral } = outcomeOf(linker, object) ?? UNFOLLOWED;
  if (text === undefined) return written;
  const statement = statementOf(linker, object);
  const isDescribed = written !== undefined && written.source !== "comment";
  if (
    statement.kind === "assign" &&
    (isDottedName(statement.value ?? "") || (isDescribed && written.source !== "assignment"))
  )
    return written;
  if (isDocLiteral && statement.kind === "def" && statement.line > 0) return written;
  if (text.trim() === "" || (isDescribed && wordsOf(written.text) === wordsOf(text))) return written;
  return { text, line: written?.line ?? object.line, source: "assignment" };
}

function wordsOf(text: string): string {
  return text.trim().replace(/\s+/g, " ");
}

/** Gives a decorated function the signature that its decorators leave. They are followed when it is first read. */
export function withComputedSignature(linker: Linker, routine: Routine): Routine {
  const written = routine.signature;
  return Object.assign(routine, { signature: recordedOnce(() => computedSignature(linker, routine, written)) });
}

function computedSignature(linker: Linker, routine: Definition, written: Signature): Signature {
  const outcome = outcomeOf(linker, routine);
  const signature = outcome?.kind === "function" ? outcome.signature : undefined;
  const outlineOf = ({ parameters }: Signature): string => parameters.map(({ name, kind }) => `${name} ${kind}`).join();
  // A wrapper that takes anything says less than the function that it wraps.
  if (signature === undefined || isVague(signature) || outlineOf(signature) === outlineOf(written)) return written;
  const parameters = signature.parameters.map((each) => {
    const annotation = written.parameters.find(({ name }) => name === each.name)?.annotation ?? each.annotation;
    return { ...each, annotation };
  });
  return { ...signature, parameters };
}

/** The function or property that a factory returns to the last assignment of a name. */
export function routineAssignedAt(linker: Linker, step: Step, name: string): Outcome | undefined {
  const history = step.scope.names.get(name);
  const isLast = history?.steps.every(({ at, statement }) => at <= step.at && statement.kind !== "def");
  if (history === undefined || !isLast || !isFollowable(linker, step.scope.module)) return undefined;
  const outcome = cluesOfValue(linker, step) & MAKES_ROUTINE ? outcomeOfName(linker, history) : undefined;
  const isRoutine = outcome?.kind === "function" || (outcome?.kind === "property" && step.scope.owner.kind === "class");
  return isRoutine ? outcome : undefined;
}

/** The functions and properties that a class gets after its body has run, as if they stood in a second body. */
export function addedScopeOf(linker: Linker, cls: Class): Scope | undefined {
  const outcome = classOutcomeOf(linker, cls);
  return outcome === undefined || outcome.added.length === 0 ? undefined : addedScope(linker, cls);
}

const addedScope = memo((linker: Linker, cls: Class): Scope => {
  const outcome = classOutcomeOf(linker, cls);
  const added = outcome?.added.filter((name) => !isPrivateName(name)) ?? [];
  const body = added.flatMap((name) => statementsMaking(name, outcome?.members.get(name) ?? UNFOLLOWED));
  return buildScope(linker, cls, body, { scope: definingStepOf(linker, cls).scope, at: END });
});
