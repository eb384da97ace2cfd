/** The sidebar's tree, as one script that all pages share. */
import { membersOf } from "../../link/names/members.ts";
import { homeOf } from "../../link/names/public-names.ts";
import type { Container, Module } from "../../model/objects.ts";
import { isHiddenAsPrivate } from "../../pages/addresses.ts";
import { listedSubmodules } from "../../pages/page.ts";
import { guideScript } from "./guide-pages.ts";
import type { Site } from "./site.ts";

/** As web/module-tree.ts reads it. The address is given only where it is not the full name and `.html`. */
type NavigationNode = [label: string, flags: number, children?: NavigationNode[], address?: string];
const [PRIVATE, CLASS] = [1, 2];

/** Listing a module's classes takes reading it, so a server may ask for those of a few only. */
export function navigationScript(
  site: Site,
  tops: readonly Module[],
  listsClasses: (module: Module) => boolean = () => true,
): string {
  const { linker } = site;
  const node = (container: Container, label: string, prefix: string): NavigationNode => {
    const name = prefix + label;
    const flags = (isHiddenAsPrivate(linker, container) ? PRIVATE : 0) | (container.kind === "class" ? CLASS : 0);
    const children = container.kind === "module" ? childrenOf(container, `${name}.`) : [];
    const address = site.ownAddressOf(container);
    if (address !== `${name}.html`) return [label, flags, children, address];
    return children.length > 0 ? [label, flags, children] : [label, flags];
  };
  const childrenOf = (module: Module, prefix: string): NavigationNode[] => {
    const members = listsClasses(module) ? [...membersOf(linker, module).values()] : [];
    const classes = members.flatMap(({ name, target }) => {
      const home = target.kind === "class" && site.shows(target) ? homeOf(linker, target) : undefined;
      return target.kind === "class" && home?.container === module && home.name === name
        ? [node(target, name, prefix)]
        : [];
    });
    return [
      ...shownSubmodules(site, module).map((submodule) => node(submodule, submodule.simpleName, prefix)),
      ...classes.sort(([a], [b]) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1)),
    ];
  };
  return `${guideScript(site)}pyglassModules(${JSON.stringify(tops.map((module) => node(module, module.name, "")))});\n`;
}

export function shownSubmodules(site: Site, module: Module): Module[] {
  return listedSubmodules(site.linker, module).filter((submodule) => site.shows(submodule));
}
