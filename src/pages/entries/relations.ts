/** How a class and its members stand to other classes: bases, subclasses, interfaces, overrides. */

import {
  declaredInterfacesOf,
  implementedMember,
  implementersOf,
  overridersOf,
  subclassesOf,
} from "../../link/classes/hierarchy.ts";
import { inheritedMembersOf } from "../../link/classes/inheritance.ts";
import { mroOf } from "../../link/classes/mro.ts";
import { isHiddenAsPrivate } from "../../link/names/documented.ts";
import { inheritedMember, membersOf, UNINFORMATIVE_BASES } from "../../link/names/members.ts";
import { displayNameOf, ownPartOf, publicNameOf } from "../../link/names/public-names.ts";
import { recordEntry } from "../../link/query/identity.ts";
import type { Linker } from "../../link/query/linker.ts";
import { memo } from "../../link/query/memo.ts";
import { accessorClassOf, declaredClassOf } from "../../link/references/value-types.ts";
import { append, repeatedIn } from "../../model/lists.ts";
import type { ApiObject, Class, Target } from "../../model/objects.ts";
import { firstPart, isConstructorName, isContainer } from "../../model/objects.ts";
import type { PageContext } from "../context.ts";
import type { Mention, Relation } from "../data/entry.ts";

/** Finding these may take most of a project's modules, and few edits change them, so a rebuild keeps them. */
export interface Descendants {
  ofClass: Relation[];
  ofMembers: Record<string, Relation>;
}

export function relationsOfClass(context: PageContext, cls: Class): Relation[] {
  const { linker, options } = context;
  const mro = mroOf(linker, cls);
  const interfaces = declaredInterfacesOf(linker, cls);
  // A single base already stands in the declaration.
  if (options.isAlone) {
    const named = (label: string, targets: readonly Target[], isChain?: boolean): Relation[] =>
      targets.length === 0 ? [] : [{ label, targets: targets.map((target) => context.mention(target)), isChain }];
    return [...named("Method Resolution Order", mro.length > 2 ? mro : [], true), ...named("Implements", interfaces)];
  }
  const relations: Relation[] = [];
  const ancestors = mro.slice(1, -1).filter((ancestor) => options.private || !isPrivate(linker, ancestor));
  if (mro.length > 3 && ancestors.length > 0)
    relations.push({ label: "Inherits from", targets: mentions(context, cls, ancestors), isChain: true });
  addRelation(relations, context, cls, "Implements", interfaces);
  append(relations, descendantsOf(context, cls)?.ofClass);
  if (cls.parent.kind === "module" && publicNameOf(linker, cls) !== cls.name && !options.isTerse)
    relations.push({ label: "Defined in", targets: [context.mention(cls.module)] });
  return relations;
}

/** `borrowedFrom` is the object whose description the member shows, if not its own. */
export function relationsOfMember(
  context: PageContext,
  cls: Class,
  name: string,
  member: ApiObject,
  borrowedFrom: ApiObject | undefined,
): Relation[] {
  const relations: Relation[] = [];
  if (isConstructorName(name)) return relations;
  const add = (label: string, target: Target): void => {
    const relation = addRelation(relations, context, cls, label, [target]);
    if (relation && target === borrowedFrom && !relations[0]?.isDescribedThere) relation.isDescribedThere = true;
  };
  const inherited = inheritedMember(context.linker, cls, name);
  if (inherited !== undefined && !UNINFORMATIVE_BASES.test(inherited.container.name))
    add(inherited.target === member ? "Inherited from" : "Overrides", inherited.object);
  const implemented = implementedMember(context.linker, cls, name);
  if (implemented !== undefined) add("Implements", implemented.object);
  const overridden = descendantsOf(context, cls)?.ofMembers;
  const overriders = overridden && Object.hasOwn(overridden, name) ? overridden[name] : undefined;
  if (overriders !== undefined) relations.push(overriders);
  return relations;
}

/** Undefined if there is nothing to say. */
const descendantsOf = memo((context: PageContext, cls: Class): Descendants | undefined => {
  const { router, inputs } = context;
  const address = inputs.descendants && router?.addressOf(cls);
  if (inputs.descendants === undefined || address === undefined) return findDescendants(context, cls);
  return inputs.descendants(address, () => {
    // The answer is kept under this address, so it depends on which class has it.
    router?.addressOf(cls);
    return findDescendants(context, cls);
  });
});

function findDescendants(context: PageContext, cls: Class): Descendants | undefined {
  const { linker } = context;
  recordEntry(linker, cls);
  const subclasses = subclassesOf(linker, cls);
  const ofClass: Relation[] = [];
  addRelation(ofClass, context, cls, "Subclasses", subclasses);
  addRelation(ofClass, context, cls, "Implemented by", implementersOf(linker, cls));
  const ofMembers: [string, Relation][] = [];
  for (const name of subclasses.length > 0 ? membersOf(linker, cls).keys() : []) {
    const overriders = isConstructorName(name) ? [] : overridersOf(linker, cls, name).map(({ object }) => object);
    const relation = addRelation([], context, cls, "Overridden in", overriders);
    if (relation !== undefined) ofMembers.push([name, relation]);
  }
  return ofClass.length + ofMembers.length > 0 ? { ofClass, ofMembers: Object.fromEntries(ofMembers) } : undefined;
}

/** Public targets come first. It adds nothing if none is to be shown. */
function addRelation(
  relations: Relation[],
  context: PageContext,
  subject: Class,
  label: string,
  targets: readonly Target[],
): Relation | undefined {
  if (targets.length === 0) return undefined;
  const { linker, options } = context;
  const shown = targets.filter((target) => !isPrivate(linker, target));
  for (const target of options.private ? targets : []) if (isPrivate(linker, target)) shown.push(target);
  if (shown.length === 0) return undefined;
  const relation: Relation = { label, targets: mentions(context, subject, shown), isDescribedThere: false };
  relations.push(relation);
  return relation;
}

function isPrivate(linker: Linker, target: Target): boolean {
  return target.kind !== "external" && isHiddenAsPrivate(linker, target);
}

/**
 * Members go by the names of their classes. A name is short, unless the class is documented elsewhere, or it would read
 * like another in the list or like the subject.
 */
function mentions(context: PageContext, subject: Class, targets: readonly Target[]): Mention[] {
  const { linker } = context;
  const shortNameOf = (cls: Target): string =>
    cls.kind !== "external" && context.shows(cls) ? ownPartOf(linker, cls) : displayNameOf(linker, cls);
  const named = targets.map((target) => {
    const cls = target.kind === "external" || isContainer(target) ? target : target.parent;
    return { target, cls, short: shortNameOf(cls) };
  });
  const repeated = repeatedIn([shortNameOf(subject), ...named.map(({ short }) => short)]);
  return named.map(({ target, cls, short }) =>
    context.mention(target, repeated.has(short) ? displayNameOf(linker, cls) : short),
  );
}

/** What follows an accessor's dot. Asked for by name, a property whose type is the project's own tells that too. */
export function relationsOfValue(
  context: PageContext,
  value: ApiObject,
  path: string,
  isOnlySubject: boolean,
): Relation[] {
  const { linker } = context;
  const declared = isOnlySubject && value.kind === "property" ? declaredClassOf(linker, value) : undefined;
  const cls =
    declared && firstPart(declared.name) === firstPart(value.name) ? declared : accessorClassOf(linker, value);
  if (cls === undefined) return [];
  const members = [
    ...membersOf(linker, cls).values(),
    ...inheritedMembersOf(linker, cls).flatMap(({ members }) => members),
  ];
  const targets = members
    .filter(({ name, isPublic }) => isPublic && !name.startsWith("_"))
    .map(({ name, target }) => ({ ...context.mention(target, name), name: `${path}.${name}` }));
  return targets.length === 0 ? [] : [{ label: "Members", targets }];
}
