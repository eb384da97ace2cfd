/**
 * What a class's page says of the classes derived from it. Finding them may take most of a project's modules, and no
 * docstring changes them, so it is plain data that a rebuild can keep.
 */
import { subclassesOf } from "../../link/classes/hierarchy.ts";
import { membersOf } from "../../link/names/members.ts";
import { memo } from "../../link/query/memo.ts";
import type { Class } from "../../model/objects.ts";
import { progenyOfClass, progenyOfMember } from "../../pages/relations.ts";
import { linkList } from "./class-links.ts";
import { flat, Html, html } from "./html.ts";
import type { Site } from "./site.ts";

export interface Progeny {
  ofClass: [label: string, html: string][];
  /** HTML, by name. */
  ofMembers: Record<string, string>;
}

/** Undefined if there is nothing to say. */
export const progenyOf = memo(
  (site: Site, cls: Class): Progeny | undefined => site.inputs.progeny?.get(site.fileOf(cls)) ?? findProgeny(site, cls),
);

/** The remark on the members that override this one. */
export function overridersRemark(site: Site, cls: Class, name: string): Html | undefined {
  const remarks = progenyOf(site, cls)?.ofMembers;
  const remark = remarks && Object.hasOwn(remarks, name) ? remarks[name] : undefined;
  return remark === undefined ? undefined : Html.trusted(remark);
}

function findProgeny(site: Site, cls: Class): Progeny | undefined {
  const { linker } = site;
  const ofClass: Progeny["ofClass"] = [];
  for (const { label, targets } of progenyOfClass(linker, cls)) {
    const links = linkList(site, cls, targets);
    if (links) ofClass.push([label, flat(html`${links}`).source]);
  }
  const remarks: [string, string][] = [];
  for (const name of subclassesOf(linker, cls).length > 0 ? membersOf(linker, cls).keys() : []) {
    const { label, targets } = progenyOfMember(linker, cls, name);
    const links = linkList(site, cls, targets);
    if (links) remarks.push([name, flat(html`${label} ${links}`).source]);
  }
  return ofClass.length + remarks.length > 0 ? { ofClass, ofMembers: Object.fromEntries(remarks) } : undefined;
}
