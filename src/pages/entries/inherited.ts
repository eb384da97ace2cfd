/** What a class inherits, by the base that it comes from. */

import type { Inheritance } from "../../link/classes/inheritance.ts";
import { mroOf } from "../../link/classes/mro.ts";
import type { Member } from "../../link/names/members.ts";
import { displayNameOf } from "../../link/names/public-names.ts";
import type { Linker } from "../../link/query/linker.ts";
import { memo } from "../../link/query/memo.ts";
import type { Class } from "../../model/objects.ts";
import type { PageContext } from "../context.ts";
import type { Entry, InheritedList, Row } from "../data/entry.ts";
import { TOO_FAMILIAR } from "../routers/manual.ts";
import { repeatsClassCall } from "./constructors.ts";
import { hasDescription } from "./description.ts";
import type { MemberLayout, PageMember } from "./members.ts";
import { pageMemberOf, sortedByName } from "./members.ts";
import { summaryRow } from "./rows.ts";

/** `describe` composes a member in full. Without it the lists have only names, as those of a nested class do. */
export function inheritedLists(
  context: PageContext,
  { container, inherited }: MemberLayout,
  describe: ((member: PageMember) => Entry | Row) | undefined,
): InheritedList[] {
  const { linker, options } = context;
  const lists: InheritedList[] = [];
  for (const inheritance of inherited) {
    const list = sharedList(context, inheritance);
    if (list.names.length === 0) continue;
    if (options.inheritance !== "described" || describe === undefined) {
      lists.push(list);
      continue;
    }
    const members = shownMembers(context, inheritance).map((member) => pageMemberOf(linker, member));
    const saysMore = ({ target }: PageMember): boolean =>
      !repeatsClassCall(linker, container, target) || hasDescription(linker, target);
    lists.push({ ...list, members: members.filter(saysMore).map(describe) });
  }
  return lists;
}

function shownMembers(context: PageContext, { origin, members }: Inheritance): Member[] {
  const { private: withPrivate, isTerse } = context.options;
  if (isTerse && TOO_FAMILIAR.test(origin.name)) return [];
  if (context.shows(origin)) return withPrivate ? members : members.filter(({ isPublic }) => isPublic);
  // Another project's private names are of no use even to those who ask for private names.
  return members.filter(({ name, isPublic }) => (isTerse ? !name.startsWith("_") : isPublic));
}

/** Most subclasses of a base inherit the same members from it, and share one list. */
const sharedList = memo((context: PageContext, inheritance: Inheritance): InheritedList => {
  const { linker, router, options } = context;
  const members = sortedByName(shownMembers(context, inheritance));
  const row = (member: Member): Row => {
    const { name, target, isPrivate } = pageMemberOf(linker, member);
    return summaryRow(context, name, target, isPrivate);
  };
  return {
    origin: context.mention(inheritance.origin),
    anchor: anchorOf(linker, inheritance.origin),
    names: members.map(({ name, object, isPublic }) => ({
      name,
      address: router?.linkTo(object),
      isPrivate: !isPublic,
    })),
    members: options.inheritance === "grouped" ? members.map(row) : undefined,
  };
});

/** In `class Load(namedtuple("Load", …))` two bases have one name. */
function anchorOf(linker: Linker, origin: Class): string {
  const namesakes = mroOf(linker, origin).filter(({ name }) => name === origin.name).length;
  return `from-${displayNameOf(linker, origin)}${namesakes > 1 ? `-${namesakes}` : ""}`;
}
