/** The members that a class has from its ancestors. */

import { gathered } from "../../model/lists.ts";
import type { Class, Target } from "../../model/objects.ts";
import { hidesByName, isHiddenByName } from "../names/hidden.ts";
import {
  definedMembersOf,
  isBoilerplate,
  isInAncestors,
  type Member,
  membersOf,
  UNINFORMATIVE_BASES,
} from "../names/members.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { mroOf } from "./mro.ts";

export interface Inheritance {
  origin: Class;
  members: Member[];
}

/**
 * What a class inherits, by origin in MRO order. What every object has is left out.
 * Classes that inherit the same members from an origin mostly share one entry, which a renderer can draw once.
 */
export function inheritedMembersOf(linker: Linker, cls: Class): Inheritance[] {
  const mro = mroOf(linker, cls);
  const base = mro[1];
  // With a single line of inheritance, all subclasses of a base share its list.
  const followsBase = base?.kind === "class" && mroOf(linker, base).length === mro.length - 1;
  const offered = followsBase ? inheritableMembersOf(linker, base) : visibleMembers(linker, mro.slice(1));
  const inherited: Inheritance[] = [];
  const overriding: string[] = [];
  if (offered.length > 0)
    for (const name of definedMembersOf(linker, cls).keys())
      if (isInAncestors(linker, cls, name)) overriding.push(name);
  const mayHide = hidesByName(linker, cls);
  for (const entry of offered) {
    const theirs = membersOf(linker, entry.origin);
    let kept = entry;
    for (const name of overriding) if (theirs.has(name)) kept = without(kept, name);
    if (mayHide) for (const { name } of kept.members) if (isHiddenByName(linker, cls, name)) kept = without(kept, name);
    if (kept.members.length > 0) inherited.push(kept);
  }
  return inherited;
}

const inheritableMembersOf = memo((linker: Linker, cls: Class) => visibleMembers(linker, mroOf(linker, cls)));

/** Frees the entries that its subclasses share. */
export const forgetInheritableMembers = inheritableMembersOf.forget;

function visibleMembers(linker: Linker, ancestors: readonly Target[]): Inheritance[] {
  const seen = new Set<string>();
  return gathered(ancestors, (origin) => {
    if (origin.kind !== "class" || UNINFORMATIVE_BASES.test(origin.name)) return [];
    const members: Member[] = [];
    for (const member of membersOf(linker, origin).values())
      if (!seen.has(member.name) && !isBoilerplate(member)) members.push(member);
    for (const name of definedMembersOf(linker, origin).keys()) seen.add(name);
    return [{ origin, members }];
  });
}

const entriesWithout = new WeakMap<Inheritance, Map<string, Inheritance>>();

/** Gives the same object each time, so that subclasses which override the same names share it. */
function without(entry: Inheritance, name: string): Inheritance {
  const known = entriesWithout.get(entry) ?? new Map<string, Inheritance>();
  const rest = known.get(name) ?? {
    origin: entry.origin,
    members: entry.members.filter((member) => member.name !== name),
  };
  entriesWithout.set(entry, known.set(name, rest));
  return rest;
}
