/** How a class and its members stand to other classes, in every output. */
import {
  declaredInterfacesOf,
  implementedMember,
  implementersOf,
  overridersOf,
  subclassesOf,
} from "../link/classes/hierarchy.ts";
import { mroOf } from "../link/classes/mro.ts";
import { inheritedMember, SAYS_NOTHING_NEW } from "../link/names/members.ts";
import { displayNameOf, ownPartOf } from "../link/names/public-names.ts";
import type { Linker } from "../link/query/linker.ts";
import { repeatedIn } from "../model/lists.ts";
import { type ApiObject, type Class, isConstructorName, isContainer, type Target } from "../model/objects.ts";
import type { Entry } from "./entry.ts";

export interface Relation {
  label: string;
  targets: readonly Target[];
  /** Their order means something. */
  isChain?: boolean;
}

/**
 * The names by which a page about `subject` lists classes, or members, which go by their classes. A name is short,
 * unless the class is documented elsewhere, or it would read like another in the list or like the subject.
 */
export function namesOfRelated(
  scope: { linker: Linker; shows(object: ApiObject): boolean },
  subject: Class,
  targets: readonly Target[],
): string[] {
  const { linker } = scope;
  const shortNameOf = (cls: Target): string =>
    cls.kind !== "external" && scope.shows(cls) ? ownPartOf(linker, cls) : displayNameOf(linker, cls);
  const classes = targets.map((target) => (target.kind === "external" || isContainer(target) ? target : target.parent));
  const named = classes.map((cls) => ({ cls, short: shortNameOf(cls) }));
  const repeated = repeatedIn([shortNameOf(subject), ...named.map(({ short }) => short)]);
  return named.map(({ cls, short }) => (repeated.has(short) ? displayNameOf(linker, cls) : short));
}

export function relationsOfClass(linker: Linker, cls: Class): Relation[] {
  return [...ancestryOfClass(linker, cls), ...progenyOfClass(linker, cls)];
}

export function relationsOfMember(linker: Linker, cls: Class, entry: Entry): Relation[] {
  return [...ancestryOfMember(linker, cls, entry), progenyOfMember(linker, cls, entry.name)];
}

export function ancestryOfClass(linker: Linker, cls: Class): Relation[] {
  const ancestors = mroOf(linker, cls).slice(1, -1);
  return [
    // A single base already stands in the declaration.
    { label: "Inherits from", targets: ancestors.length > 1 ? ancestors : [], isChain: true },
    { label: "Implements", targets: declaredInterfacesOf(linker, cls) },
  ];
}

export function progenyOfClass(linker: Linker, cls: Class): Relation[] {
  return [
    { label: "Subclasses", targets: subclassesOf(linker, cls) },
    { label: "Implemented by", targets: implementersOf(linker, cls) },
  ];
}

export function ancestryOfMember(linker: Linker, cls: Class, { name, target }: Entry): Relation[] {
  const relations: Relation[] = [];
  if (isConstructorName(name)) return relations;
  const inherited = inheritedMember(linker, cls, name);
  if (inherited !== undefined && !SAYS_NOTHING_NEW.test(inherited.container.name))
    relations.push({
      label: inherited.target === target ? "Inherited from" : "Overrides",
      targets: [inherited.object],
    });
  const implemented = implementedMember(linker, cls, name);
  if (implemented !== undefined) relations.push({ label: "Implements", targets: [implemented.object] });
  return relations;
}

export function progenyOfMember(linker: Linker, cls: Class, name: string): Relation {
  const overriders = isConstructorName(name) ? [] : overridersOf(linker, cls, name);
  return { label: "Overridden in", targets: overriders.map(({ object }) => object) };
}
