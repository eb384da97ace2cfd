/** The flat names of pages, for every output that has a file for each module and class. */

import { crc32 } from "node:zlib";
import { isHomeOf } from "../../link/names/documented.ts";
import { membersOf } from "../../link/names/members.ts";
import { packageOf, scopeOf } from "../../link/names/modules.ts";
import { homeOf } from "../../link/names/public-names.ts";
import { stepsOf } from "../../link/names/scope.ts";
import { containerFact, moduleTableFact } from "../../link/query/facts.ts";
import type { Linker } from "../../link/query/linker.ts";
import { memo } from "../../link/query/memo.ts";
import { addTo } from "../../model/lists.ts";
import type { Container, Module } from "../../model/objects.ts";
import { firstPart } from "../../model/objects.ts";

/** The front page, and the names that Windows keeps for devices whatever follows them. */
const RESERVED = /^(?:index|con|prn|aux|nul|com\d|lpt\d)$/i;
const MAX_STEM_BYTES = 200;

/**
 * A page's file name without its extension: its public name, with `-2`, `-3`… after a part that would clash with
 * a sibling on a disk that ignores case. It depends on siblings alone, so a server can tell it without a build.
 */
export const stemOf = memo((linker: Linker, container: Container): string => {
  const home = container.kind === "class" ? homeOf(linker, container) : undefined;
  const outer = container.kind === "module" ? packageOf(linker, container) : home?.container;
  const name = home?.name ?? container.simpleName;
  const taken = outer === undefined && RESERVED.test(name) ? 1 : 0;
  const position = taken + namesakesBefore(linker, outer, container, name);
  const stem =
    (outer === undefined ? "" : `${stemOf(linker, outer)}.`) + name + (position === 0 ? "" : `-${position + 1}`);
  return stem.length * 3 <= MAX_STEM_BYTES || Buffer.byteLength(stem) <= MAX_STEM_BYTES
    ? stem
    : `${[...stem].slice(0, 40).join("")}-${crc32(stem).toString(16)}`;
});

/** How many pages directly under `outer` come before it with the same name but for case: modules first, then classes. */
function namesakesBefore(linker: Linker, outer: Container | undefined, container: Container, name: string): number {
  const lower = name.toLowerCase();
  const modules = modulesSpelled(linker, outer, lower);
  if (container.kind === "module" || outer === undefined) return modules.filter((other) => other < name).length;
  // Spellings tell that there is no namesake without following any import.
  const scope = scopeOf(linker, outer);
  if (scope.stars.length === 0 && stepsOf(scope, name).length > 0 && !clashingNames(linker, outer).has(lower))
    return modules.length;
  const classes = [...membersOf(linker, outer).values()].filter(
    (member) =>
      member.name < name &&
      member.name.toLowerCase() === lower &&
      member.target.kind === "class" &&
      isHomeOf(linker, member, member.target),
  );
  return modules.length + classes.length;
}

function modulesSpelled(linker: Linker, outer: Container | undefined, lower: string): readonly string[] {
  if (outer === undefined) return byLowerCase(new Set(linker.host.roots.map(firstPart))).get(lower) ?? [];
  return (outer.kind === "module" && submodulesSpelled(linker, outer, lower)) || [];
}

const submodulesSpelled = moduleTableFact(
  "submodules",
  memo((linker: Linker, { name, location }: Module) =>
    byLowerCase(location.isPackage ? linker.host.submodules(name) : []),
  ),
);

/** In lower case, the names that a scope binds in more than one spelling. */
const clashingNames = containerFact(
  "clashing names",
  memo((linker: Linker, outer: Container): ReadonlySet<string> => {
    const [seen, clashing] = [new Set<string>(), new Set<string>()];
    for (const { name, steps } of scopeOf(linker, outer).names.values()) {
      const lower = name.toLowerCase();
      if (steps.length > 0) (seen.has(lower) ? clashing : seen).add(lower);
    }
    return clashing;
  }),
);

function byLowerCase(names: Iterable<string>): ReadonlyMap<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const name of names) addTo(groups, name.toLowerCase(), name);
  return groups;
}
