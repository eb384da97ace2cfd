/** Composes an object's entry. Every output gets what it says of an object from here. */

import { classOfValue } from "../../link/docs/documentation.ts";
import { isHiddenAsPrivate } from "../../link/names/documented.ts";
import { ownPartOf, publicNameOf } from "../../link/names/public-names.ts";
import { ownerInPath } from "../../link/references/paths.ts";
import { append } from "../../model/lists.ts";
import type { ApiObject, Container, Target } from "../../model/objects.ts";
import { isConstructorName, isContainer, lastPart } from "../../model/objects.ts";
import type { PageContext } from "../context.ts";
import { NO_DESCRIPTION } from "../data/description.ts";
import type { Entry, Row } from "../data/entry.ts";
import { automaticDiagrams } from "../graphs/automatic.ts";
import { repeatsClassCall } from "./constructors.ts";
import { declarationOf } from "./declaration.ts";
import { descriptionOf } from "./description.ts";
import { filledDescription, typesSeenFrom } from "./filled-types.ts";
import { folded } from "./folding.ts";
import { inheritedLists } from "./inherited.ts";
import { linksAt, resolvedDescription, resolvedSummary } from "./links.ts";
import type { MemberLayout, PageMember } from "./members.ts";
import { isDescribedIn, layOutMembers } from "./members.ts";
import { relationsOfClass, relationsOfMember, relationsOfValue } from "./relations.ts";
import { bareRow, memberRow, submoduleRows } from "./rows.ts";

/** How an object stands on a page. */
export interface Placement {
  name: string;
  fullName: string;
  /** Empty for the subject of the page. */
  anchor: string;
  isPrivate: boolean;
  /** The containers whose entries hold this one, outermost first. */
  within: readonly Container[];
}

/** The subject of a page, with all its members or with those given. */
export function subjectEntry(context: PageContext, object: ApiObject, fullName: string, members?: MemberLayout): Entry {
  const isPrivate = !context.options.isAlone && isHiddenAsPrivate(context.linker, object);
  const name = context.options.isAlone ? lastPart(fullName) : ownPartOf(context.linker, object);
  return entryOf(context, object, { name, fullName, anchor: "", isPrivate, within: [] }, members);
}

/** Whether an entry holds the object's members. */
export function showsMembers(
  { options }: PageContext,
  object: Target,
  within: readonly Container[],
): object is Container {
  return isContainer(object) && within.length <= (options.nesting ?? 0) && !within.includes(object);
}

export function entryOf(context: PageContext, object: ApiObject, placement: Placement, chosen?: MemberLayout): Entry {
  const { linker, options, inputs } = context;
  const { name, fullName, anchor, isPrivate, within } = placement;
  const isOnlySubject = options.isAlone === true && within.length === 0;
  const container = within.at(-1);
  const seenFrom = isOnlySubject ? ownerInPath(linker, fullName) : container;
  const types = typesSeenFrom(linker, object, seenFrom);
  const links = linksAt(context, object, types && container);
  const summary = resolvedSummary(context, object, links);
  const { description: written, borrowedFrom } = options.brief
    ? NOT_DESCRIBED
    : descriptionOf(linker, object, isOnlySubject);
  const description = filledDescription(written, types);
  const idPrefix = anchor === "" ? (options.subjectIdPrefix ?? "--") : `${anchor}--`;
  const instanceOf = isOnlySubject && object.kind === "variable" ? classOfValue(linker, object) : undefined;
  const entry: Entry = {
    tag: "entry",
    kind: object.kind,
    name,
    fullName,
    anchor,
    otherAnchors: [],
    isPrivate,
    declaration: folded(declarationOf(linker, object, links, types)),
    repeatsClassCall: options.alwaysShowsCall === true && repeatsClassCall(linker, container, object),
    summary,
    description: links ? resolvedDescription(description, links, idPrefix) : description,
    describedAt: borrowedFrom && context.mention(borrowedFrom),
    instanceOf: instanceOf && publicNameOf(linker, instanceOf),
    relations: [],
    graphs: automaticDiagrams(context, object),
    faults: inputs.faultsOf?.(object) ?? [],
    sourceAddress: context.router?.sourceAddressOf(object),
    location: { file: object.file, line: object.line },
    groups: [],
    inherited: [],
    onlyPrivateNames: undefined,
  };
  if (container?.kind === "class" && !options.isAlone) {
    entry.relations = relationsOfMember(context, container, name, object, borrowedFrom);
    if (entry.relations.some(({ isDescribedThere }) => isDescribedThere)) entry.describedAt = undefined;
  } else if (object.kind === "class" && container === undefined) {
    entry.relations = relationsOfClass(context, object);
  }
  if (!options.isAlone || isOnlySubject)
    append(entry.relations, relationsOfValue(context, object, fullName, isOnlySubject));
  if (showsMembers(context, object, within))
    addMembers(context, entry, placement, chosen ?? layOutMembers(context, object));
  return entry;
}

const NOT_DESCRIBED = { description: NO_DESCRIPTION, borrowedFrom: undefined };

function addMembers(context: PageContext, entry: Entry, outer: Placement, layout: MemberLayout): void {
  const { container, groups, foldedConstructor, notedVariables } = layout;
  const within = [...outer.within, container];
  const compose = (member: PageMember): Entry | Row => {
    const { name, target, isPrivate } = member;
    // A constructor's docstring is often where a class describes its parameters.
    if (context.options.namesOnly && !isConstructorName(name)) return bareRow(context, name, target, isPrivate);
    if (target.kind === "external" || !isDescribedIn(context, container, member))
      return memberRow(context, container, member);
    const anchor = memberAnchor(outer.anchor, name);
    return entryOf(context, target, { name, fullName: `${outer.fullName}.${name}`, anchor, isPrivate, within });
  };
  const submodules = submoduleRows(context, layout.submodules);
  if (submodules.length > 0) entry.groups.push({ title: "Modules", isCustom: false, members: submodules });
  for (const { title, isCustom, members } of groups)
    entry.groups.push({ title, isCustom, members: members.map(compose) });
  entry.inherited = inheritedLists(context, layout, outer.within.length === 0 ? compose : undefined);
  entry.onlyPrivateNames = layout.onlyPrivateNames;
  entry.otherAnchors = [...(foldedConstructor ? [foldedConstructor] : []), ...notedVariables].map((name) =>
    memberAnchor(outer.anchor, name),
  );
  if (layout.listsConstructor && !context.options.alwaysShowsCall)
    entry.declaration = { ...entry.declaration, calls: [], foldedOverloads: undefined };
}

export function memberAnchor(outer: string, name: string): string {
  return outer === "" ? name : `${outer}.${name}`;
}
