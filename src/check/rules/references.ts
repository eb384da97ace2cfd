/** References that lead nowhere, each with the nearest name that would lead somewhere. */
import { unresolvedReferences } from "../../link/docstring-faults.ts";
import type { Linker } from "../../link/linker.ts";
import { membersOf, projectModules } from "../../link/members.ts";
import { findModule, scopeOf, submodulesOf } from "../../link/modules.ts";
import { mroOf } from "../../link/mro.ts";
import { unaliased } from "../../link/names.ts";
import { isPublic, publicNameOf } from "../../link/public-names.ts";
import { objectsByName } from "../../link/reference-index.ts";
import { containerAround, resolveReference } from "../../link/references.ts";
import { editDistance, nearestName } from "../../model/nearest.ts";
import { type ApiObject, firstPart, lastPart, moduleOf, type Target } from "../../model/objects.ts";
import type { Context, Rule } from "../finding.ts";

export const brokenReference: Rule = {
  codes: ["unresolved-reference", "ambiguous-reference"],
  find(context, object) {
    const { linker } = context;
    return unresolvedReferences(linker, object)
      .filter(({ name }) => !isImportedOutOfSight(context, object, name))
      .map(({ name, fault }) => ({
        ...fault,
        subject: name,
        advice() {
          const nearest = fault.code === "unresolved-reference" ? nearestReference(linker, object, name) : undefined;
          return nearest === undefined ? "" : `. Did you mean '${nearest}'?`;
        },
      }));
  },
};

/** A package that is not installed here, such as an optional dependency, may well have the name. */
function isImportedOutOfSight({ linker, sources }: Context, from: ApiObject, name: string): boolean {
  const first = firstPart(name);
  if (first === name || findModule(linker, first) !== undefined) return false;
  if (!linker.host.knowsInstalledModules)
    return /^[a-z]/.test(first) && !resolveReference(linker, from, { target: first });
  return sources.importedPackages(projectModules(linker, undefined)).has(first);
}

function nearestReference(linker: Linker, from: ApiObject, written: string): string | undefined {
  const parts = written.replace(/^\.+/, "").split(".");
  const resolved = (path: readonly string[]): Target | undefined =>
    resolveReference(linker, from, { target: path.join(".") });
  const wrong = Math.max(
    0,
    parts.findIndex((_, index) => !resolved(parts.slice(0, index + 1))),
  );
  const respelled = (names: Iterable<string>): string | undefined => {
    const word = parts[wrong] ?? "";
    const nearest = nearestName(word, names);
    // Among thousands of names, a loose likeness is chance.
    const isSlip = nearest !== undefined && editDistance(word, nearest) <= Math.min(2, (word.length + 1) / 4);
    const path = isSlip ? parts.with(wrong, nearest) : undefined;
    return path && resolved(path) ? path.join(".") : undefined;
  };
  const owner = wrong === 0 ? undefined : resolved(parts.slice(0, wrong));
  const parameters = from.kind === "function" ? from.signature.parameters.map(({ name }) => name) : [];
  const inScope = owner
    ? namesIn(linker, unaliased(linker, owner))
    : [...parameters, ...namesIn(linker, containerAround(from)), ...namesIn(linker, moduleOf(from))];
  return (
    respelled(inScope) ??
    elsewhere(linker, parts) ??
    (owner ? undefined : respelled(objectsByName(linker, undefined).keys()))
  );
}

/** The one object whose name ends as this does: it has moved, or is a member of another class. */
function elsewhere(linker: Linker, parts: readonly string[]): string | undefined {
  const named = objectsByName(linker, undefined).get(parts.at(-1) ?? "") ?? [];
  const inSameOwner = named.filter(
    (object) => object.kind !== "module" && lastPart(object.parent.name) === parts.at(-2),
  );
  const found = [inSameOwner, named.filter((object) => isPublic(linker, object)), named].find(
    (candidates) => candidates.length > 0,
  );
  return found?.length === 1 && found[0] ? publicNameOf(linker, found[0]) : undefined;
}

function namesIn(linker: Linker, owner: Target): string[] {
  if (owner.kind === "class")
    return mroOf(linker, owner).flatMap((cls) => (cls.kind === "class" ? [...membersOf(linker, cls).keys()] : []));
  if (owner.kind !== "module") return [];
  const bound = [...scopeOf(linker, owner).names.values()].filter(({ steps }) => steps.length > 0);
  return [
    ...membersOf(linker, owner).keys(),
    ...bound.map(({ name }) => name),
    ...submodulesOf(linker, owner).map(({ simpleName }) => simpleName),
  ];
}
