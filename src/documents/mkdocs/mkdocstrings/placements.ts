/** Where objects are placed, and the rows of `objects.inv`: one for each heading, and one for each other name of its object. */
import { allOf } from "../../../link/names/exports.ts";
import { findModule, scopeOf, submodulesOf } from "../../../link/names/modules.ts";
import { END, importedName, imports } from "../../../link/names/scope.ts";
import { type ApiObject, firstPart, type Module, parentName } from "../../../model/objects.ts";
import type { NamedTarget } from "../../docs.ts";
import type { DocumentTarget } from "../../model.ts";
import { type Code, importedPath, type Member, memberAt } from "./members.ts";

export interface Placements extends Code {
  byObject: Map<ApiObject, DocumentTarget>;
  rows: Map<string, NamedTarget & { to: DocumentTarget }>;
  /** The names under which each object has been met so far. */
  aliases: Map<ApiObject, Set<string>>;
}

/** A heading that an inventory lists. */
export interface Heading {
  member: Member;
  /** For a parameter: `(name)`. */
  suffix: string;
  role: string;
  summary?: string;
}

/** Makes a package's objects known, and notes the names that its modules export or use for base classes. */
export function loadPackage(placements: Placements, name: string): void {
  const { linker, packages } = placements;
  const top = packages.has(name) ? undefined : findModule(linker, name);
  if (top === undefined) return;
  // A compiled half, such as `_ast` for `ast`, comes with its package.
  packages.add(name).add(`_${name}`);
  const visit = (module: Module, isBelowExports: boolean): void => {
    const scope = scopeOf(linker, module);
    const exported = allOf(linker, module)?.names;
    // mkdocstrings also meets a module's other imports, if it and each package above it have an `__all__`.
    const isFollowed = isBelowExports && exported !== undefined;
    for (const each of exported ?? []) noteName(placements, `${module.name}.${each}`);
    for (const { name, steps } of [...scope.names.values()]) {
      if (isFollowed && steps.some(imports)) noteName(placements, `${module.name}.${name}`);
      for (const { statement } of steps)
        for (const base of statement.kind === "class" ? statement.bases : [])
          noteName(placements, importedName({ scope, at: END }, base.replace(/\[.*/s, "")));
    }
    for (const submodule of submodulesOf(linker, module)) visit(submodule, isFollowed);
  };
  visit(top, true);
}

function noteName(placements: Placements, path: string): void {
  const member = placements.packages.has(firstPart(path)) ? memberAt(placements, path) : undefined;
  if (member !== undefined) noteMember(placements, member);
}

/** An import also makes known the name from which it imports. */
export function noteMember(placements: Placements, member: Member): void {
  const { name, path, object, parent, isImported, isInherited } = member;
  const names = placements.aliases.get(object) ?? new Set([object.name]);
  if (names.has(path)) return;
  placements.aliases.set(object, names.add(path));
  if (isInherited && parent !== undefined) names.add(`${parent.object.name}.${name}`);
  if (!isImported || parent?.object.kind !== "module") return;
  const step = scopeOf(placements.linker, parent.object).names.get(name)?.steps.findLast(imports);
  if (step !== undefined && parentName(importedPath(step)) !== "") noteName(placements, importedPath(step));
}

/** As in mkdocstrings, the last heading of a name has its row, and the first has the rows of its other names. */
export function addHeading(placements: Placements, page: string, { member, suffix, role, summary }: Heading): void {
  const { byObject, rows, aliases } = placements;
  const { object, path } = member;
  const to: DocumentTarget = { kind: "document", path: page, id: path + suffix };
  rows.set(path + suffix, { name: path + suffix, type: role, priority: 1, to, summary });
  for (const alias of aliases.get(object) ?? [object.name])
    if (!rows.has(alias + suffix)) rows.set(alias + suffix, { name: alias + suffix, type: role, priority: 2, to });
  const isBetter = !byObject.has(object) || (path === object.name && byObject.get(object)?.id !== path);
  if (suffix === "" && isBetter) byObject.set(object, to);
}
