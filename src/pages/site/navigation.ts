/** The sidebar's tree of modules and classes. */

import { isHiddenAsPrivate, isHomeOf } from "../../link/names/documented.ts";
import { membersOf } from "../../link/names/members.ts";
import { sortedByText } from "../../model/lists.ts";
import type { Container, Module } from "../../model/objects.ts";
import type { NavigationNode } from "../data/pages.ts";
import type { ListedName } from "./listing.ts";
import { type Site, shownSubmodules } from "./site.ts";

type OuterName = Pick<ListedName, "name" | "isPrivate"> & { address: string | undefined };

/** `outerNamesOf` gives a module, and then the classes to list under it. */
export function navigationTree(
  site: Site,
  tops: readonly Module[],
  outerNamesOf: (module: Module) => readonly OuterName[],
): NavigationNode[] {
  const moduleNode = (module: Module, label: string): NavigationNode => {
    const [own, ...classes] = outerNamesOf(module);
    const children = [
      ...shownSubmodules(site, module).map((submodule) => moduleNode(submodule, submodule.simpleName)),
      ...sortedByText(classes, ({ name }) => name.toLowerCase()).map(classNode),
    ];
    return { label, address: own?.address, isPrivate: own?.isPrivate === true, isClass: false, children };
  };
  return tops.map((module) => moduleNode(module, module.name));
}

function classNode({ name, address, isPrivate }: OuterName): NavigationNode {
  return { label: name, address, isPrivate, isClass: true, children: [] };
}

/** For a server, which makes no listing. Finding a module's classes takes reading it, so it may do without them. */
export function findOuterNames(site: Site, module: Module, withClasses: boolean): OuterName[] {
  const { linker, router } = site;
  const named = (container: Container, name: string): OuterName => ({
    name,
    address: router.addressOf(container),
    isPrivate: isHiddenAsPrivate(linker, container),
  });
  const classes = (withClasses ? [...membersOf(linker, module).values()] : []).flatMap((member) => {
    const { name, target } = member;
    return target.kind === "class" && site.shows(target) && isHomeOf(linker, member, target) ? named(target, name) : [];
  });
  return [named(module, module.name), ...classes];
}
