/** How a class and its members relate to other classes. */
import {
  declaredInterfacesOf,
  implementedMember,
  implementersOf,
  overridersOf,
  subclassesOf,
} from "../../link/hierarchy.ts";
import type { Linker } from "../../link/linker.ts";
import { inheritedMember, type Member, SAYS_NOTHING_NEW } from "../../link/members.ts";
import { mroOf } from "../../link/mro.ts";
import type { Class, Target } from "../../model/objects.ts";
import type { Entry } from "../pages/entry.ts";

export interface Relation {
  label: string;
  targets: readonly Target[];
}

export function classRelations(linker: Linker, cls: Class): Relation[] {
  const ancestors = mroOf(linker, cls).slice(1, -1);
  return [
    // A single ancestor is already in the declaration.
    { label: "Inherits from", targets: ancestors.length > 1 ? ancestors : [] },
    { label: "Implements", targets: declaredInterfacesOf(linker, cls) },
    { label: "Subclasses", targets: subclassesOf(linker, cls) },
    { label: "Implemented by", targets: implementersOf(linker, cls) },
  ];
}

export function memberRelations(linker: Linker, cls: Class, { name, target }: Entry): Relation[] {
  if (/^__(?:init|new)__$/.test(name)) return [];
  const inherited = inheritedMember(linker, cls, name);
  const objectsOf = (members: readonly (Member | undefined)[]): Target[] =>
    members.flatMap((member) => (member && !SAYS_NOTHING_NEW.test(member.container.name) ? [member.object] : []));
  return [
    { label: inherited?.target === target ? "Inherited from" : "Overrides", targets: objectsOf([inherited]) },
    { label: "Implements", targets: objectsOf([implementedMember(linker, cls, name)]) },
    { label: "Overridden in", targets: objectsOf(overridersOf(linker, cls, name)) },
  ];
}
