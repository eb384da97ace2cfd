/** Which definitions import-time code may make or change, and so are worth following. */
import { addTo } from "../../model/lists.ts";
import type { Class } from "../../model/objects.ts";
import { basesOf } from "../classes/bases.ts";
import { mroOf } from "../classes/mro.ts";
import { scopeOf } from "../names/modules.ts";
import { resolveDotted, unaliased } from "../names/resolve.ts";
import { type NameHistory, type Scope, type Step, stepsOf } from "../names/scope.ts";
import { definingStepOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo, memo } from "../query/memo.ts";
import {
  type Clues,
  calleesIn,
  cluesOfCallee,
  cluesOfMethod,
  MAKES_ROUTINE,
  REPLACES_ROUTINE,
  SETS_DOCS,
  SETS_MEMBERS,
  union,
} from "./clues.ts";
import { isSameProject } from "./program.ts";

/** Of a function, property or variable. */
export function mayBeComputed(linker: Linker, { scope, name, steps }: NameHistory): boolean {
  const ofStep = (step: Step): Clues =>
    step.statement.kind === "assign"
      ? cluesOfValue(linker, step) & (SETS_DOCS | MAKES_ROUTINE)
      : cluesOfDecorators(linker, step) & (SETS_DOCS | REPLACES_ROUTINE);
  return (union(steps, ofStep) | (cluesOfEffectsOn(linker, scope, name) & SETS_DOCS)) !== 0;
}

/** Whether anything may change its docstring or members once its body has run. */
export function mayBeAltered(linker: Linker, cls: Class): boolean {
  const step = definingStepOf(linker, cls);
  const scope = scopeOf(linker, cls);
  const clues =
    cluesOfDecorators(linker, step) |
    cluesOfEffectsOn(linker, step.scope, cls.simpleName) |
    cluesOfEffectsOn(linker, scope, "locals") |
    cluesOfEffectsOn(linker, scope, "vars") |
    inheritedClues(linker, cls);
  return (clues & (SETS_DOCS | SETS_MEMBERS)) !== 0 || stepsOf(scope, "__doc__").length > 0;
}

function cluesOfDecorators(linker: Linker, step: Step): Clues {
  const decorators = "decorators" in step.statement ? step.statement.decorators : [];
  return union(decorators, (text) => cluesOfCallee(linker, step, /^[\w.]*/.exec(text)?.[0] ?? ""));
}

/** Of `name = make(…)`, `name = decorator(…)(function)` and `name = property(make(…))`. */
export function cluesOfValue(linker: Linker, step: Step): Clues {
  const { statement } = step;
  const callees =
    statement.kind === "assign" ? /^(?:(?:property|\w+method)\(\s*)?([\w.]+)\(/.exec(statement.value ?? "") : null;
  return union(callees?.slice(1) ?? [], (callee) => cluesOfCallee(linker, step, callee));
}

/** Of the statements of a scope that bind no name and mention this one. */
function cluesOfEffectsOn(linker: Linker, scope: Scope, name: string): Clues {
  if (scope.effects.length === 0) return 0;
  return union(effectsByWord(linker, scope).get(name) ?? [], (step) => {
    const text = textOf(step);
    if (/\.__(?:doc|signature)__$|^setattr\(.*["']__doc__/.test(text)) return SETS_DOCS;
    if (/^(?:setattr|locals|vars)\(/.test(text)) return SETS_MEMBERS;
    if (step.statement.kind === "expression")
      return union(calleesIn(text).slice(0, 2), (callee) => cluesOfCallee(linker, step, callee));
    const isAttached = step.statement.kind === "assign" && /^\w+\.[A-Za-z]\w*$/.test(text);
    return isAttached && mayBeRoutine(linker, step) ? SETS_MEMBERS : 0;
  });
}

function mayBeRoutine(linker: Linker, step: Step): boolean {
  const value = step.statement.kind === "assign" ? (step.statement.value ?? "") : "";
  if (/^(?:lambda\b|(?:property|classmethod|staticmethod)\()/.test(value)) return true;
  if (!/^[A-Za-z_][\w.]*$/.test(value)) return (cluesOfValue(linker, step) & MAKES_ROUTINE) !== 0;
  const found = resolveDotted(linker, step, value);
  return /function|property/.test((found && unaliased(linker, found))?.kind ?? "");
}

function textOf({ statement }: Step): string {
  return statement.kind === "expression" ? statement.text : "target" in statement ? statement.target : "";
}

/** By each word in the statement, and in what the loops around it run over. */
const effectsByWord = memo((_linker: Linker, scope: Scope): ReadonlyMap<string, Step[]> => {
  const found = new Map<string, Step[]>();
  for (const step of scope.effects) {
    let text = textOf(step).slice(0, MAX_SCANNED);
    for (let guard = step.guard; guard !== undefined; guard = guard.outer)
      if (guard.kind === "for") text += ` ${guard.iterable}`;
    for (const word of new Set(text.match(/(?<![\w.])[A-Za-z_]\w*/g))) addTo(found, word, step);
  }
  return found;
});

/** What is passed on stands early in a call. The rest is mostly the text of docs. */
const MAX_SCANNED = 500;

/** Of the hooks that its bases and its metaclass run on it. */
function inheritedClues(linker: Linker, cls: Class): Clues {
  const ofBase = (base: ReturnType<typeof basesOf>[number]): Clues =>
    base.kind === "class" && isSameProject(cls.module, base.module) ? cluesForSubclasses(linker, base) : 0;
  return cluesOfMetaclass(linker, cls) | union(basesOf(linker, cls), ofBase);
}

const cluesForSubclasses = cyclicMemo(
  (linker: Linker, cls: Class): Clues => cluesOfHook(linker, cls, "__init_subclass__") | inheritedClues(linker, cls),
  () => 0,
);

function cluesOfMetaclass(linker: Linker, cls: Class): Clues {
  const named = cls.keywords.find(({ name }) => name === "metaclass")?.value;
  const found = named === undefined ? undefined : resolveDotted(linker, definingStepOf(linker, cls), named);
  const metaclass = found && unaliased(linker, found);
  if (metaclass?.kind !== "class" || !isSameProject(cls.module, metaclass.module)) return 0;
  return union(mroOf(linker, metaclass), (each) => (each.kind === "class" ? cluesOfHook(linker, each, "__init__") : 0));
}

function cluesOfHook(linker: Linker, cls: Class, name: string): Clues {
  return stepsOf(scopeOf(linker, cls), name).length === 0 ? 0 : cluesOfMethod(linker, cls.module, cls.simpleName, name);
}
