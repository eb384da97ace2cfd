/**
 * A quick look at the text of the functions that import-time code calls, which tells whether following them could
 * change anything that is documented. It keeps code that computes nothing from being followed.
 */

import { addTo } from "../../model/lists.ts";
import { firstPart, lastPart, type Module, parentName, type Target } from "../../model/objects.ts";
import { type FunctionStatement, flattened, type Statement } from "../../model/outline.ts";
import { isName } from "../../python/words.ts";
import { scopeOf } from "../names/modules.ts";
import { resolveDotted, unaliased } from "../names/resolve.ts";
import { absoluteName, END, importedName, type Position, stepsOf } from "../names/scope.ts";
import { definingStepOf } from "../objects/definitions.ts";
import type { InputChecksums } from "../query/checksums.ts";
import { addChecksum, checksumOf } from "../query/checksums.ts";
import { inputOf } from "../query/facts.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo, memo } from "../query/memo.ts";
import type { Input } from "../query/reads.ts";
import { inputNamed, recordRead, unrecorded } from "../query/reads.ts";
import { isSameProject, sourceTextOf } from "./program.ts";

/** A set of the bits below. */
export type Clues = number;

/** It may set a docstring or a signature. */
export const SETS_DOCS = 1;
/** It may give a class new members. */
export const SETS_MEMBERS = 2;
/** It may return a new function or property. */
export const MAKES_ROUTINE = 4;
/** It may return a function that takes other arguments than the one that it was given. */
export const REPLACES_ROUTINE = 8;

const SIGNS: [Clues, RegExp][] = [
  [
    SETS_DOCS,
    /\.__(?:doc|signature)__ *[+%]?=(?!=)|\bdef __(?:doc|signature)__\(|["']__doc__["'][,\]]|\bproperty\(.*\bdoc\b/,
  ],
  [
    SETS_MEMBERS,
    /\bsetattr\(|\b(?:cls|klass|class_)\.[a-z]\w* = (?:property|classmethod|staticmethod|lambda|_?[a-z]\w*$)/m,
  ],
  [MAKES_ROUTINE, /\bproperty\(|\n\s+(?:async )?def |\breturn lambda\b/],
];
const CALLEE = /(?<![\w.])([A-Za-z_][\w.]*)\(/g;
/** How many calls away from the one in question a function is still looked at. */
const MAX_HOPS = 3;

export function cluesInText(code: string): Clues {
  return SIGNS.reduce((clues, [clue, sign]) => (sign.test(code) ? clues | clue : clues), 0);
}

export function calleesIn(code: string): string[] {
  return [...new Set(Array.from(code.matchAll(CALLEE), ([, callee = ""]) => callee))];
}

/** Of calling what a dotted name stands for. */
export function cluesOfCallee(linker: Linker, position: Position, dotted: string, hops = MAX_HOPS): Clues {
  if (!mayBeOwn(linker, position, dotted)) return 0;
  const found = resolveDotted(linker, position, dotted);
  if (found !== undefined) return cluesOfTarget(linker, position.scope.module, unaliased(linker, found), hops);
  // A method of an instance
  const owner = dotted.includes(".") ? resolveDotted(linker, position, parentName(dotted)) : undefined;
  const isOwn = owner?.kind === "variable" && isSameProject(position.scope.module, owner.module);
  return isOwn ? cluesOfName(linker, owner.module, lastPart(dotted), hops) : 0;
}

/** Decided without reading another module. */
function mayBeOwn(linker: Linker, position: Position, dotted: string): boolean {
  const { module, stars } = position.scope.outer?.scope ?? position.scope;
  const home = firstPart(absoluteName(module, importedName(position, dotted)));
  if (home === "builtins") return stars.length > 0;
  return home === firstPart(module.name) || linker.host.locate(home)?.origin === "local";
}

function cluesOfTarget(linker: Linker, asker: Module, target: Target, hops: number): Clues {
  if (target.kind === "external" || target.kind === "module" || !isSameProject(asker, target.module)) return 0;
  if (target.kind === "class") return cluesOfName(linker, target.module, target.simpleName, hops) & ~MAKES_ROUTINE;
  const step = definingStepOf(linker, target);
  if (step.statement.kind !== "assign") return cluesOfName(linker, target.module, target.simpleName, hops);
  // `decorate = make_decorator(…)`, or `partial(decorate, …)`
  const names =
    hops > 0 ? (/^(?:[\w.]*partial\(\s*)?([\w.]+)[(,]/.exec(step.statement.value ?? "")?.slice(1) ?? []) : [];
  return union(names, (name) => cluesOfCallee(linker, step, name, hops - 1));
}

/** Of all the functions and methods of that name in a module. A class stands for the methods that make, call and describe an instance. */
export function cluesOfName(linker: Linker, module: Module, name: string, hops = MAX_HOPS): Clues {
  const scope = inputOf(linker, module);
  if (scope !== undefined) recordRead(codeInput(scope, name));
  const functions = unrecorded(() => functionsIn(linker, module)).get(name) ?? [];
  return union(functions, (each) => cluesOfFunction(linker, each[hops]));
}

/** The text of the functions that `cluesOfName` looks at. */
function codeInput(scope: Input, name: string): Input {
  return inputNamed(name, inputNamed("#code", scope));
}

/** `scope` is the module's input. */
export function addCodeChecksums(linker: Linker, module: Module, scope: Input, checksums: InputChecksums): void {
  const text = sourceTextOf(linker, module) ?? "";
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  forEachFunction(linker, module, ({ line, lastLine }, names) => {
    const checksum = checksumOf(text.slice(starts[line - 1], starts[lastLine]));
    for (const name of names) addChecksum(checksums, codeInput(scope, name), checksum);
  });
}

export function cluesOfMethod(linker: Linker, module: Module, cls: string, name: string): Clues {
  return cluesOfName(linker, module, `${cls}.${name}`);
}

/** A function, as seen from a number of calls away. */
interface Inquiry {
  module: Module;
  statement: FunctionStatement;
  hops: number;
}

const cluesOfFunction = cyclicMemo(
  (linker: Linker, inquiry: Inquiry | undefined): Clues => {
    if (inquiry === undefined) return 0;
    const { module, statement, hops } = inquiry;
    const code = unrecorded(() => codeOf(linker, module, statement));
    const own = cluesInText(code) | (replacesSignature(code) ? REPLACES_ROUTINE : 0);
    if (hops === 0 || own & SETS_DOCS) return own;
    const position = { scope: scopeOf(linker, module), at: END };
    const ofCallee = (callee: string): Clues => {
      const isImported = stepsOf(position.scope, firstPart(callee)).some(({ statement }) =>
        /from|import/.test(statement.kind),
      );
      if (!isImported) return cluesOfName(linker, module, lastPart(callee), hops - 1);
      // Reading every module that a wrapper calls into would slow a look-up down.
      return /doc|deprec|sign|decor|wrap/i.test(callee) ? cluesOfCallee(linker, position, callee, hops - 1) : 0;
    };
    const returned = /\breturn ([\w.]+)\(/.exec(code)?.[1];
    const inherited = (callee: string): Clues =>
      ofCallee(callee) & (SETS_DOCS | SETS_MEMBERS | (callee === returned ? MAKES_ROUTINE : 0));
    return own | union(calleesIn(code.slice(code.indexOf("(") + 1)), inherited);
  },
  () => 0,
);

/** It returns an inner function that has named parameters, and does not say that it wraps another. */
function replacesSignature(code: string): boolean {
  const [, indent, inner] = /\n( +)(?:async )?def (\w+)\([^*)]*\)/.exec(code) ?? [];
  const argument = /\(\s*(\w+)/.exec(code)?.[1];
  const callsArgument = argument !== undefined && calleesIn(code).includes(argument);
  return callsArgument && !/wraps|update_wrapper/.test(code) && code.includes(`\n${indent}return ${inner}`);
}

export function codeOf(linker: Linker, module: Module, { line, lastLine }: FunctionStatement): string {
  return linesOf(linker, module)
    .slice(line - 1, lastLine)
    .join("\n");
}

const linesOf = memo((linker: Linker, module: Module) => (sourceTextOf(linker, module) ?? "").split("\n"));

/** Each function has an inquiry for each number of hops. */
const functionsIn = memo((linker: Linker, module: Module): ReadonlyMap<string, Inquiry[][]> => {
  const found = new Map<string, Inquiry[][]>();
  forEachFunction(linker, module, (statement, names) => {
    const inquiries = Array.from({ length: MAX_HOPS + 1 }, (_, hops) => ({ module, statement, hops }));
    for (const name of names) addTo(found, name, inquiries);
  });
  return found;
});

/** A function goes by its name, and a method also by `Class.name`. One that makes an instance goes by its class's name. */
function forEachFunction(
  linker: Linker,
  { location: { source } }: Module,
  visit: (statement: FunctionStatement, names: string[]) => void,
): void {
  const walk = (body: readonly Statement[], cls?: string): void => {
    for (const statement of flattened(body)) {
      if (statement.kind === "class") walk(statement.body, statement.name);
      if (statement.kind !== "def") continue;
      const isMaker = /^__(?:init|new|call|doc|signature)__$/.test(statement.name);
      const names = !isMaker && isName(statement.name) ? [statement.name] : [];
      if (cls !== undefined) names.push(`${cls}.${statement.name}`);
      if (cls !== undefined && isMaker) names.push(cls);
      visit(statement, names);
    }
  };
  walk((source === undefined ? undefined : linker.host.outline(source))?.body ?? []);
}

export function union<Item>(items: Iterable<Item>, cluesOf: (item: Item) => Clues): Clues {
  let clues = 0;
  for (const item of items) clues |= cluesOf(item);
  return clues;
}
