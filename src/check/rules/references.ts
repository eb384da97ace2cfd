/** References that lead nowhere, each with the nearest name that would lead somewhere. */

import { mroOf } from "../../link/classes/mro.ts";
import { unresolvedReferences } from "../../link/docs/docstring-faults.ts";
import { membersOf } from "../../link/names/members.ts";
import { findModule, scopeOf, submodulesOf } from "../../link/names/modules.ts";
import { projectModules } from "../../link/names/project-modules.ts";
import { isPublic, publicNameOf } from "../../link/names/public-names.ts";
import { unaliased } from "../../link/names/resolve.ts";
import type { Linker } from "../../link/query/linker.ts";
import { memo } from "../../link/query/memo.ts";
import { objectsNamed } from "../../link/references/reference-index.ts";
import { containerAround, resolveReference } from "../../link/references/references.ts";
import { misspelledName, SpellingIndex } from "../../model/nearest.ts";
import {
  type ApiObject,
  type Container,
  firstPart,
  isWithin,
  lastPart,
  moduleOf,
  type Target,
} from "../../model/objects.ts";
import type { Rule, RuleContext } from "../finding.ts";

export const brokenReference: Rule = {
  codes: ["unresolved-reference", "ambiguous-reference"],
  find: (context, object) =>
    unresolvedReferences(context.linker, object)
      .filter(({ name }) => !isIntoMissingPackage(context, object, name))
      .map(({ name, fault }) => ({
        ...fault,
        subject: name,
        advice: fault.code === "unresolved-reference" ? () => adviceOn(context.linker, object, name) : undefined,
      })),
};

/** A package that is not installed here, such as an optional dependency, may well have the name. */
function isIntoMissingPackage({ linker, sources, external }: RuleContext, from: ApiObject, name: string): boolean {
  if (external.some((other) => isWithin(name, other))) return true;
  const isImported = (): boolean => sources.importedPackages(projectModules(linker)).has(firstPart(name));
  if (mayBeOtherPackage(linker, from, name)) return !linker.host.knowsInstalledModules || isImported();
  return beginsWithNamesake(linker, from, name) && isImported();
}

/** An adapter such as `pkg.extra.numpy` is named for the package that it serves. */
function beginsWithNamesake(linker: Linker, from: ApiObject, name: string): boolean {
  const first = name.includes(".") ? resolveReference(linker, from, { target: firstPart(name) }) : undefined;
  return first?.kind === "module" && first.name.endsWith(`.${firstPart(name)}`) && !findModule(linker, firstPart(name));
}

function mayBeOtherPackage(linker: Linker, from: ApiObject, name: string): boolean {
  return /^\w+\./.test(name) && !resolveReference(linker, from, { target: firstPart(name) });
}

function adviceOn(linker: Linker, from: ApiObject, name: string): string {
  const parts = name.replace(/^\.+/, "").split(".");
  const isForeign = /^[a-z][a-z\d_]*\./.test(name) && mayBeOtherPackage(linker, from, name);
  const nearest = respelled(linker, from, parts) ?? (isForeign ? undefined : elsewhere(linker, parts));
  if (nearest !== undefined) return `. Did you mean '${nearest}'?`;
  return isForeign ? `. If it is in a package that is not installed, add --external ${parts[0]}` : "";
}

/** The name with its first wrong part put right, if it then leads somewhere. */
function respelled(linker: Linker, from: ApiObject, parts: readonly string[]): string | undefined {
  const resolved = (path: readonly string[]): Target | undefined =>
    resolveReference(linker, from, { target: path.join(".") });
  const wrong = Math.max(
    0,
    parts.findIndex((_, index) => !resolved(parts.slice(0, index + 1))),
  );
  const among = (indexes: readonly SpellingIndex[]): string | undefined => {
    const word = parts[wrong] ?? "";
    const nearest = misspelledName(
      word,
      indexes.flatMap((index) => index.closestTo(word, 2)),
    );
    const path = nearest === undefined ? undefined : parts.with(wrong, nearest);
    return path && resolved(path) ? path.join(".") : undefined;
  };
  const owner = wrong === 0 ? undefined : resolved(parts.slice(0, wrong));
  if (owner !== undefined) return among(namesIn(linker, unaliased(linker, owner)));
  const parameters = from.kind === "function" ? from.signature.parameters.map(({ name }) => name) : [];
  return (
    among([
      new SpellingIndex(parameters),
      ...namesIn(linker, containerAround(from)),
      ...namesIn(linker, moduleOf(from)),
    ]) ?? (objectsNamed(linker, parts[0] ?? "").length > 0 ? undefined : among([projectNames(linker)]))
  );
}

/** The one object whose name ends as this does: it has moved, or is a member of another class. */
function elsewhere(linker: Linker, parts: readonly string[]): string | undefined {
  const named = objectsNamed(linker, parts.at(-1) ?? "");
  const inSameOwner = named.filter(
    (object) => object.kind !== "module" && lastPart(object.parent.name) === parts.at(-2),
  );
  const found = [inSameOwner, named.filter((object) => isPublic(linker, object)), named].find(
    (candidates) => candidates.length > 0,
  );
  return found?.length === 1 && found[0] ? publicNameOf(linker, found[0]) : undefined;
}

function namesIn(linker: Linker, owner: Target): SpellingIndex[] {
  const containers = owner.kind === "class" ? mroOf(linker, owner) : [owner];
  return containers.flatMap((each) => (each.kind === "class" || each.kind === "module" ? ownNames(linker, each) : []));
}

const ownNames = memo((linker: Linker, owner: Container): SpellingIndex => {
  if (owner.kind === "class") return new SpellingIndex(membersOf(linker, owner).keys());
  const bound = [...scopeOf(linker, owner).names.values()].filter(({ steps }) => steps.length > 0);
  return new SpellingIndex([
    ...membersOf(linker, owner).keys(),
    ...bound.map(({ name }) => name),
    ...submodulesOf(linker, owner).map(({ simpleName }) => simpleName),
  ]);
});

const projectNames = memo((linker: Linker) => new SpellingIndex(objectsNamed.keys(linker)));
