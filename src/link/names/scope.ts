/**
 * A scope is the history of a module or class body: every statement with its position and the conditions that
 * guard it. Nothing is executed; a name is looked up backwards from the place that uses it.
 */

import { checkMemory } from "../../model/memory.ts";
import { type Container, type Definition, firstPart, type Module, parentName } from "../../model/objects.ts";
import type { Statement, TryStatement } from "../../model/outline.ts";
import { isName } from "../../python/words.ts";
import type { Linker } from "../query/linker.ts";
import type { Input, Reads } from "../query/reads.ts";

export interface Scope {
  owner: Container;
  module: Module;
  /** For a class: its own statement, where the names that it does not bind are found. */
  outer: Position | undefined;
  names: Map<string, NameHistory>;
  stars: Step[];
  /** Statements that bind no name: calls, and assignments to attributes and items. */
  effects: Step[];
  /** Stands for `stars` and `effects`. Each name is an input within it. Undefined if the scope is not tracked. */
  input: Input | undefined;
}

export interface NameHistory {
  id: number;
  scope: Scope;
  name: string;
  steps: Step[];
}

export interface Position {
  scope: Scope;
  /** Steps before this position have happened. */
  at: number;
}

export interface Step extends Position {
  statement: Statement;
  guard: Guard | undefined;
  /** The title of the `#{ … #}` group that it stands in. */
  group: string | undefined;
  /** What `definitionAt` has made of it. */
  definition?: Definition;
  /** What was read to make that. */
  reads?: Reads;
}

export type Guard = Position & { outer: Guard | undefined } & (
    | { kind: "if"; test: string; expected: boolean }
    | { kind: "for"; target: string; iterable: string }
    /** `part` is the index of a handler. `body` holds the steps that might raise. */
    | { kind: "try"; statement: TryStatement; body: Step[]; part: "body" | "else" | number }
  );

/** After every step. V8 keeps an integer this small unboxed, unlike infinity. */
export const END = 2 ** 30 - 1;

type Compound = Extract<Statement, { kind: "if" | "for" | "try" }>;

export function buildScope(linker: Linker, owner: Container, body: readonly Statement[], outer?: Position): Scope {
  const module = owner.kind === "module" ? owner : owner.module;
  const scope: Scope = { owner, module, outer, names: new Map(), stars: [], effects: [], input: undefined };
  let at = 0;
  let group: string | undefined;

  function add(statements: readonly Statement[], guard: Guard | undefined, tryBody: Step[] | undefined): void {
    for (const statement of statements) {
      if (statement.kind === "group") {
        group = statement.title;
        at++;
      } else if (statement.kind === "if" || statement.kind === "for" || statement.kind === "try") {
        addBlocks(statement, { scope, at: at++ }, guard, tryBody);
      } else {
        const step: Step = { scope, at: at++, statement, guard, group, definition: undefined, reads: undefined };
        tryBody?.push(step);
        record(linker, step);
      }
    }
  }

  function addBlocks(
    statement: Compound,
    position: Position,
    guard: Guard | undefined,
    tryBody: Step[] | undefined,
  ): void {
    if (statement.kind === "if") {
      let earlier = guard;
      for (const { test, body } of statement.branches) {
        const branch =
          test === undefined ? undefined : { kind: "if" as const, ...position, outer: earlier, test, expected: true };
        add(withoutAssignmentsBeforeRaise(body), branch ?? earlier, tryBody);
        if (branch !== undefined) earlier = { ...branch, expected: false };
      }
    } else if (statement.kind === "for") {
      const loop: Guard = {
        kind: "for",
        ...position,
        outer: guard,
        target: statement.target,
        iterable: statement.iterable,
      };
      const targets = statement.target.split(/[\s,()[\]*]+/).filter(isName);
      const bound = targets.map(
        (target): Statement => ({ kind: "assign", target, isUnpacked: true, line: 0, lastLine: 0 }),
      );
      add([...bound, ...statement.body], loop, undefined);
    } else {
      const attempt = { kind: "try" as const, ...position, outer: guard, statement, body: [], part: "body" as const };
      add(statement.body, attempt, attempt.body);
      for (const [part, handler] of statement.handlers.entries())
        add(withoutAssignmentsBeforeRaise(handler.body), { ...attempt, part }, tryBody);
      add(statement.otherwise, { ...attempt, part: "else" }, undefined);
    }
  }

  add(body, undefined, undefined);
  return scope;
}

/** A block that ends in `raise` leaves no variable behind, such as the `msg` of `raise ImportError(msg)`. */
function withoutAssignmentsBeforeRaise(block: readonly Statement[]): readonly Statement[] {
  return block.at(-1)?.kind === "raise" ? block.filter(({ kind }) => kind !== "assign") : block;
}

function record(linker: Linker, step: Step): void {
  const { scope, statement } = step;
  checkMemory();
  const name = boundName(statement);
  if (name === "*" && statement.kind === "from") scope.stars.push(step);
  else if (name !== undefined) addStep(historyOf(linker, scope, name), step);
  else if (statement.kind === "assign" && statement.target === "sys.modules[__name__]") scope.stars.push(step);
  else scope.effects.push(step);
}

/** Most names are bound once, and an array that is pushed to makes room for sixteen more. */
function addStep(history: NameHistory, step: Step): void {
  if (history.steps.length === 0) history.steps = [step];
  else history.steps.push(step);
}

/** A copy of a scope with only these of its star imports, and only the steps before a position. */
export function narrowedScope(linker: Linker, whole: Scope, stars: Step[], before: number): Scope {
  const scope: Scope = { ...whole, names: new Map(), stars, input: undefined };
  for (const { name, steps } of whole.names.values())
    for (const step of steps) if (step.at < before) addStep(historyOf(linker, scope, name), step);
  return scope;
}

export function boundName(statement: Statement): string | undefined {
  switch (statement.kind) {
    case "def":
    case "class":
    case "type":
      return statement.name;
    case "import":
      return statement.alias ?? firstPart(statement.module);
    case "from":
      return statement.alias ?? statement.name;
    case "assign":
      return statement.isKey || isName(statement.target) ? statement.target : undefined;
    case "delete":
      return isName(statement.name) ? statement.name : undefined;
    default:
      return undefined;
  }
}

/** Also for a name that only a star import might bind, which then has no steps. */
export function historyOf(linker: Linker, scope: Scope, name: string): NameHistory {
  let history = scope.names.get(name);
  if (history === undefined) {
    history = { id: linker.nameIds.forMember(), scope, name, steps: [] };
    scope.names.set(name, history);
  }
  return history;
}

export function stepsOf(scope: Scope, name: string): readonly Step[] {
  return scope.names.get(name)?.steps ?? NO_STEPS;
}

export const NO_STEPS: readonly Step[] = [];

export function isInLoop(step: Step): boolean {
  for (let guard = step.guard; guard !== undefined; guard = guard.outer) if (guard.kind === "for") return true;
  return false;
}

/** The place in the module at which code in a class body runs. */
export function modulePosition(position: Position): Position {
  return position.scope.outer === undefined ? position : modulePosition(position.scope.outer);
}

/** The absolute name of a module that `importer` names, perhaps with leading dots. */
export function absoluteName(importer: Module, name: string): string {
  if (!name.startsWith(".")) return name;
  const relative = name.replace(/^\.+/, "");
  let dots = name.length - relative.length;
  let base = importer.name;
  for (dots -= importer.location.isPackage ? 1 : 0; dots > 0; dots--) base = parentName(base);
  return base === "" || relative === "" ? base + relative : `${base}.${relative}`;
}

/**
 * What a dotted name stands for by this file's own imports, such as `typing.overload` for `t.overload`.
 * It reads no other file and weighs no condition, which is enough to recognise well-known names.
 */
export function importedName(position: Position, dotted: string): string {
  const first = firstPart(dotted);
  const rest = dotted.slice(first.length);
  let step: Step | undefined;
  for (const other of stepsOf(position.scope, first))
    if (other.at < position.at && other.statement.kind !== "delete" && (imports(other) || !(step && imports(step))))
      step = other;
  if (step === undefined)
    return position.scope.outer ? importedName(modulePosition(position), dotted) : `builtins.${dotted}`;
  const { statement, scope } = step;
  if (statement.kind === "import") return statement.alias === undefined ? dotted : statement.module + rest;
  if (statement.kind === "from") return `${absoluteName(scope.module, statement.module)}.${statement.name}${rest}`;
  return `${scope.owner.name}.${dotted}`;
}

export function imports({ statement }: Step): boolean {
  return statement.kind === "import" || statement.kind === "from";
}
