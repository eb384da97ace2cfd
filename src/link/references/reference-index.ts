/** The project's objects by their short names, for references that no scope explains. */

import {
  type ApiObject,
  type Container,
  isContainer,
  type Module,
  moduleOf,
  type Target,
} from "../../model/objects.ts";
import { objectsIn } from "../classes/hierarchy.ts";
import { membersOf } from "../names/members.ts";
import { scopeOf } from "../names/modules.ts";
import { isPublic, ownPartOf, publicNameOf } from "../names/public-names.ts";
import { absoluteName } from "../names/scope.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { projectIndex } from "../query/project-index.ts";

/** By the last part of their public names. */
export const objectsNamed = projectIndex<ApiObject>("objects", (linker, module, add) => {
  for (const object of objectsIn(linker, module)) add(shortNameOf(linker, object), object);
});

/** Without the methods and attributes of classes, which are most objects and are seldom looked for. */
export const outerObjectsNamed = projectIndex<ApiObject>("outer objects", (linker, module, add) => {
  for (const object of objectsIn(linker, module))
    if (isContainer(object) || object.parent.kind === "module") add(shortNameOf(linker, object), object);
});

function shortNameOf(linker: Linker, object: ApiObject): string {
  return object.kind === "module" || object.parent.kind === "class" ? object.simpleName : ownPartOf(linker, object);
}

/** What modules offer under a name of their own choosing, or from another package. */
export const reexportsNamed = projectIndex<Target>("imports", (linker, module, add) => {
  for (const { name, object, isImported } of membersOf(linker, module).values()) {
    // A name in `__all__` that nothing binds stands for itself.
    if (isImported && object.name !== `${module.name}.${name}`) add(name, object);
  }
});

/** Public before private, then what is in a module that the writer imports, then the nearest. Ties all stay. */
export function likeliest(linker: Linker, writer: Container, candidates: Target[]): Target[] {
  if (candidates.length < 2) return candidates;
  const here = writer.name.split(".");
  const imported = importedModules(linker, moduleOf(writer));
  const scores = candidates.map((target) => {
    const shared = target.name.split(".").findIndex((part, index) => part !== here[index]);
    if (target.kind === "external") return shared;
    return (isPublic(linker, target) ? 1000 : 0) + (imported.has(moduleOf(target).name) ? 100 : 0) + shared;
  });
  const best = scores.reduce((most, score) => Math.max(most, score));
  const byPublicName = new Map<string, Target>();
  for (const [index, target] of candidates.entries())
    if (scores[index] === best) byPublicName.set(publicNameOf(linker, target), target);
  return [...byPublicName.values()];
}

/** Of those that have a module of this short name above them, if any do, the ones with the shortest public name. */
export function shallowestWithin(linker: Linker, candidates: Target[], module: string): Target[] {
  if (candidates.length < 2) return candidates;
  const inside = candidates.filter(({ name }) => name.includes(`.${module}.`));
  const pool = inside.length > 0 ? inside : candidates;
  const depths = pool.map((target) => publicNameOf(linker, target).split(".").length);
  const least = depths.reduce((a, b) => Math.min(a, b));
  return pool.filter((_, index) => depths[index] === least);
}

/** Itself, and whatever its import statements name that might be a module. */
const importedModules = memo((linker: Linker, module: Module): ReadonlySet<string> => {
  const names = new Set([module.name]);
  for (const { steps } of scopeOf(linker, module).names.values()) {
    for (const { statement } of steps) {
      if (statement.kind !== "import" && statement.kind !== "from") continue;
      const source = absoluteName(module, statement.module);
      names.add(source);
      if (statement.kind === "from") names.add(`${source}.${statement.name}`);
    }
  }
  return names;
});
