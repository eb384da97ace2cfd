/** The members that a class has from its ancestors. */
import { gathered } from "../../model/lists.ts";
import type { Class, Target } from "../../model/objects.ts";
import { isPlumbing, type Member, mayInherit, membersOf, SAYS_NOTHING_NEW } from "../names/members.ts";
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
  const isBasesOrder = base?.kind === "class" && mroOf(linker, base).length === mro.length - 1;
  const offered = isBasesOrder ? bequestOf(linker, base) : visibleMembers(linker, mro.slice(1));
  const inherited: Inheritance[] = [];
  const overriding: string[] = [];
  if (offered.length > 0)
    for (const name of membersOf(linker, cls).keys()) if (mayInherit(linker, cls, name)) overriding.push(name);
  for (const entry of offered) {
    const theirs = membersOf(linker, entry.origin);
    let kept = entry;
    for (const name of overriding) if (theirs.has(name)) kept = without(kept, name);
    if (kept.members.length > 0) inherited.push(kept);
  }
  return inherited;
}

const bequestOf = memo((linker: Linker, cls: Class) => visibleMembers(linker, mroOf(linker, cls)));

/** Frees the entries that its subclasses share. */
export const forgetBequest = bequestOf.forget;

function visibleMembers(linker: Linker, ancestors: readonly Target[]): Inheritance[] {
  const seen = new Set<string>();
  return gathered(ancestors, (origin) => {
    if (origin.kind !== "class" || SAYS_NOTHING_NEW.test(origin.name)) return [];
    const members: Member[] = [];
    for (const member of membersOf(linker, origin).values())
      if (seen.size < seen.add(member.name).size && !isPlumbing(member)) members.push(member);
    return [{ origin, members }];
  });
}

const lessened = new WeakMap<Inheritance, Map<string, Inheritance>>();

function without(entry: Inheritance, name: string): Inheritance {
  const known = lessened.get(entry) ?? new Map<string, Inheritance>();
  const rest = known.get(name) ?? {
    origin: entry.origin,
    members: entry.members.filter((member) => member.name !== name),
  };
  lessened.set(entry, known.set(name, rest));
  return rest;
}
