/** What is kept out of the documentation: by `--exclude`, by pdoc's `@private`, and by pdoc3's `__pdoc__`. */

import type { Target } from "../../model/objects.ts";
import { type Container, firstPart, isWithin, type Module, moduleOf } from "../../model/objects.ts";
import { is } from "../../python/evaluate/values.ts";
import { moduleFact } from "../query/facts.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo, memo } from "../query/memo.ts";
import { evaluateText } from "../values/evaluate.ts";
import { certaintyOf, runs } from "./conditions.ts";
import { definedMembersOf, type Member, matchesAny, matchesPattern } from "./members.ts";
import { findModule, headOf, packageOf, scopeOf } from "./modules.ts";
import { stepsOf } from "./scope.ts";

/** Not as part of an address, in a code span, as a field, or as a decorator in an example. */
const PRIVATE_MARK = /(?<![^\s(])@private(?![\w`(:-]|\.\w|\s*\n[\s.>]*(?:@\w+[(.]|(?:def|async def|class) \w+[(:]))/;

export function hasPrivateMark(docstring: string | undefined): boolean {
  return docstring?.includes("@private") === true && PRIVATE_MARK.test(docstring);
}

/** The same map if nothing is hidden. */
export function withoutHidden(
  linker: Linker,
  container: Container,
  members: ReadonlyMap<string, Member>,
): ReadonlyMap<string, Member> {
  const isLeftOut = ({ name, object, target }: Member): boolean =>
    isHiddenMember(linker, container, name, object) ||
    (target !== object && isHiddenMember(linker, container, name, target));
  for (const member of members.values())
    if (isLeftOut(member)) return new Map([...members].filter(([, each]) => !isLeftOut(each)));
  return members;
}

/** A hidden definition is hidden under all its names. */
export function isHiddenMember(
  linker: Linker,
  container: Container,
  name: string,
  target: Target | undefined,
): boolean {
  if (isHiddenByName(linker, container, name)) return true;
  if (target === undefined || target.kind === "external" || target.kind === "module") return false;
  const isOtherName = target.parent !== container || target.simpleName !== name;
  return (
    hasPrivateMark(target.docstring?.text) || (isOtherName && isHiddenByName(linker, target.parent, target.simpleName))
  );
}

/** False is certain. */
export function hidesByName(linker: Linker, container: Container): boolean {
  return patternsFor(linker, moduleOf(container)).length > 0;
}

export function isHiddenByName(linker: Linker, container: Container, name: string): boolean {
  const patterns = patternsFor(linker, moduleOf(container));
  return patterns.length > 0 && matchesAny(patterns, `${container.name}.${name}`);
}

export function isHiddenModule(linker: Linker, module: Module): boolean {
  const outer = packageOf(linker, module);
  if (outer !== undefined && pdocNames(linker, outer).includes(module.name)) return true;
  return marksIn(linker, module).includes("@private") && hasPrivateMark(headOf(linker, module)?.docstring?.text);
}

/** Fast pre-check, which spares parsing the module: a mark that is not listed is certainly absent. */
const marksIn = moduleFact(
  "marks",
  memo(({ host }: Linker, { location: { source } }: Module) =>
    ["@private", "__pdoc__"].filter(
      (mark) => source !== undefined && (host.sourceText?.(source)?.includes(mark) ?? true),
    ),
  ),
);

const NONE: readonly string[] = [];

/** The patterns that may match what a module defines. */
const patternsFor = cyclicMemo(
  (linker: Linker, module: Module): readonly string[] => {
    const given = [...memberPatterns(linker, firstPart(module.name)), ...pdocNames(linker, module)];
    return given.length === 0 ? NONE : given.flatMap((pattern) => [pattern, ...whereDefined(linker, pattern)]);
  },
  () => NONE,
);

/** A pattern that matches a module leaves out only modules, so that `*.test_*` spares a method `test_connection`. */
const memberPatterns = memo((linker: Linker, top: string): readonly string[] => {
  const { excluded = NONE, roots } = linker.host;
  const tops = roots.length > 0 ? [...new Set(roots.map(firstPart))] : [top];
  return excluded.filter((pattern) => !matchesModule(linker, pattern, tops));
});

function matchesModule(linker: Linker, pattern: string, tops: readonly string[]): boolean {
  const [start = ""] = pattern.split("*");
  if (start === pattern) return findModule(linker, pattern) !== undefined;
  const matchesWithin = (name: string): boolean =>
    (name.startsWith(start) || start.startsWith(`${name}.`)) &&
    (matchesPattern(pattern, name) || linker.host.submodules(name).some((inner) => matchesWithin(`${name}.${inner}`)));
  return tops.some(matchesWithin);
}

/** For `pkg.Thing.method`, where `pkg` offers a `Thing` from `pkg._core`, gives `pkg._core.Thing.method`. */
function whereDefined(linker: Linker, pattern: string): string[] {
  const parts = pattern.split(".");
  let length = 0;
  while (length < parts.length && findModule(linker, parts.slice(0, length + 1).join(".")) !== undefined) length++;
  const module = findModule(linker, parts.slice(0, length).join("."));
  const [wanted, ...rest] = parts.slice(length);
  if (module === undefined || wanted === undefined) return [];
  return [...definedMembersOf(linker, module).values()].flatMap(({ name, target, isImported }) => {
    if (!isImported || target.kind === "external" || target.kind === "module" || !matchesPattern(wanted, name))
      return [];
    // What is public in another package stays there when only this name for it is hidden.
    const movesHere = isWithin(target.module.name, module.name) || /(?:^|\.)_/.test(target.module.name);
    return movesHere || rest.length > 0 ? [[target.name, ...rest].join(".")] : [];
  });
}

/** The full names that `__pdoc__` sets to `False` or `None`, in the module or a package around it. */
const pdocNames = cyclicMemo(
  (linker: Linker, module: Module): readonly string[] => {
    const outer = packageOf(linker, module);
    const inherited = outer === undefined ? NONE : pdocNames(linker, outer);
    if (!marksIn(linker, module).includes("__pdoc__")) return inherited;
    const keys = [...pdocEntries(linker, module)].filter(([, value]) => value === false || value === null);
    return [...inherited, ...keys.flatMap(([key]) => (typeof key === "string" ? [key, `${module.name}.${key}`] : []))];
  },
  () => NONE,
);

function pdocEntries(linker: Linker, module: Module): Map<unknown, unknown> {
  const scope = scopeOf(linker, module);
  const entries = new Map<unknown, unknown>();
  for (const step of [...stepsOf(scope, "__pdoc__"), ...scope.effects]) {
    const { statement } = step;
    let table: string | undefined;
    if (statement.kind === "expression") table = /^__pdoc__\.update(\(.*\))$/s.exec(statement.text)?.[1];
    if (statement.kind === "assign") {
      const key = /^__pdoc__\[(.*)\]$/s.exec(statement.target)?.[1];
      if (key !== undefined) table = `{${key}: ${statement.value}}`;
      if (statement.target === "__pdoc__") table = statement.value;
    }
    const value = table !== undefined && runs(certaintyOf(linker, step)) ? evaluateText(linker, step, table) : null;
    if (is(value, "dict")) for (const [key, item] of value.entries) entries.set(key, item);
  }
  return entries;
}
