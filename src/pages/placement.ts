/** Which members a page describes in full, in every output that has a page for each module and class. */
import { basesOf } from "../link/classes/bases.ts";
import { homeOf } from "../link/names/public-names.ts";
import type { Linker } from "../link/query/linker.ts";
import { type ApiObject, type Class, type Container, firstPart, isContainer } from "../model/objects.ts";
import { isHiddenAsPrivate } from "./addresses.ts";
import type { Entry } from "./entry.ts";

/**
 * The private bases of its own project that a public class stands in for: what it gets from them has no other place
 * where users would look. Those behind a public base are that base's to show.
 */
export function absorbedBasesOf(linker: Linker, subject: Container): Set<Class> {
  const found = new Set<Class>(subject.kind === "class" && !isHiddenAsPrivate(linker, subject) ? [subject] : []);
  for (const cls of found) {
    for (const base of basesOf(linker, cls)) {
      const isPrivateKin =
        base.kind === "class" &&
        base.simpleName.startsWith("_") &&
        firstPart(base.name) === firstPart(subject.name) &&
        isHiddenAsPrivate(linker, base);
      if (isPrivateKin) found.add(base);
    }
  }
  return found;
}

/** Here, unless it has a page or a place of its own elsewhere. */
export function isDetailedHere(
  scope: { linker: Linker; shows(object: ApiObject): boolean },
  subject: Container,
  entry: Entry,
): entry is Entry & { target: ApiObject } {
  const { name, target, isAlias } = entry;
  if (isAlias || target.kind === "external" || target.kind === "module") return false;
  if (!scope.shows(target)) return true;
  if (isContainer(target)) return false;
  if (subject.kind === "class") return true;
  const home = homeOf(scope.linker, target);
  return home?.container === subject && home.name === name;
}
