/** The sidebar's tree of modules and classes. */

import { isHiddenAsPrivate, isHomeOf } from "../../link/names/documented.ts";
import { membersOf } from "../../link/names/members.ts";
import { sortedByText } from "../../model/lists.ts";
import type { Container, Module } from "../../model/objects.ts";
import type { NavigationNode } from "../data/pages.ts";
import { type Site, shownSubmodules, topModules } from "./site.ts";

/** Listing a module's classes takes reading it, so a server may ask for those of a few only. */
export function navigationTree(
  site: Site,
  tops: readonly Module[] = topModules(site),
  listsClasses: (module: Module) => boolean = () => true,
): NavigationNode[] {
  const { linker, router } = site;
  const node = (container: Container, label: string): NavigationNode => ({
    label,
    address: router.addressOf(container),
    isPrivate: isHiddenAsPrivate(linker, container),
    isClass: container.kind === "class",
    children: container.kind === "module" ? childrenOf(container) : [],
  });
  const childrenOf = (module: Module): NavigationNode[] => {
    const classes = (listsClasses(module) ? [...membersOf(linker, module).values()] : []).flatMap((member) => {
      const { name, target } = member;
      return target.kind === "class" && site.shows(target) && isHomeOf(linker, member, target)
        ? [node(target, name)]
        : [];
    });
    return [
      ...shownSubmodules(site, module).map((submodule) => node(submodule, submodule.simpleName)),
      ...sortedByText(classes, ({ label }) => label.toLowerCase()),
    ];
  };
  return tops.map((module) => node(module, module.name));
}
