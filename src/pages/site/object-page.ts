/** The page of a module or class. One with thousands of members comes in parts. */

import { memo } from "../../link/query/memo.ts";
import { addTo } from "../../model/lists.ts";
import type { Container, Module } from "../../model/objects.ts";
import { NO_DESCRIPTION } from "../data/description.ts";
import type { ObjectPage } from "../data/pages.ts";
import { addressPart } from "../data/site-files.ts";
import { subjectEntry } from "../entries/entry.ts";
import type { MemberLayout, PageMember } from "../entries/members.ts";
import { layOutMembers } from "../entries/members.ts";
import { type Site, subjectOf } from "./site.ts";

export function objectPage(site: Site, container: Container, part = 0): ObjectPage {
  const { router } = site;
  const subject = subjectOf(site, container);
  const count = router.partCountOf(container);
  if (count === 1) return { subject, entry: subjectEntry(site, container, subject.name), parts: [], moved: [] };

  const layouts = layoutsOfParts(site, container);
  const entry = subjectEntry(site, container, subject.name, layouts[part]);
  const parts = layouts.map((_, index) => ({
    label: String(index + 1),
    address: addressPart(router.fileOf(container, index)),
    isCurrent: index === part,
  }));
  if (part > 0)
    return { subject, entry: { ...entry, description: NO_DESCRIPTION, relations: [], graphs: [] }, parts, moved: [] };
  const moved = layouts
    .slice(1)
    .flatMap(({ groups }) => groups.flatMap(({ members }) => members))
    .map(({ name }) => ({ name, address: router.memberAddress(container, name) }));
  return { subject, entry, parts, moved };
}

/** A module's page without its members. That takes a few files, and its members may take hundreds. */
export function openingOfModulePage(site: Site, module: Module): ObjectPage {
  const subject = subjectOf(site, module);
  return { subject, entry: subjectEntry(site, module, subject.name, emptyLayout(module)), parts: [], moved: [] };
}

function emptyLayout(container: Container): MemberLayout {
  return {
    container,
    submodules: [],
    groups: [],
    inherited: [],
    listsConstructor: false,
    foldedConstructor: undefined,
    notedVariables: [],
    onlyPrivateNames: undefined,
  };
}

const layoutsOfParts = memo((site: Site, container: Container): MemberLayout[] => {
  const { router } = site;
  const whole = layOutMembers(site, container);
  const layouts = Array.from({ length: router.partCountOf(container) }, (_, part) =>
    part === 0 ? { ...whole, groups: [] } : emptyLayout(container),
  );
  for (const { title, isCustom, members } of whole.groups) {
    const byPart = new Map<number, PageMember[]>();
    for (const member of members) addTo(byPart, router.partOf(container, member.name), member);
    for (const [part, own] of byPart) layouts[part]?.groups.push({ title, isCustom, members: own });
  }
  // Links to these two kinds of member lead to the part in which their names fall.
  for (const [part, layout] of layouts.entries()) {
    const isHere = (name: string): boolean => router.partOf(container, name) === part;
    if (part === 0) continue;
    layout.notedVariables = [...whole.notedVariables, whole.foldedConstructor ?? []].flat().filter(isHere);
  }
  return layouts;
});
