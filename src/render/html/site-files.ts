/** Every page of a site, by file name. A page is made only when it is asked for. */
import { projectModules } from "../../link/members.ts";
import { isContainer, type Module } from "../../model/objects.ts";
import { documentedObjects, isHiddenAsPrivate } from "../pages/addresses.ts";
import { frontPage } from "./front-page.ts";
import { indexPages, type Pages, shownSubmodules, topModules } from "./index-pages.ts";
import { NAVIGATION_FILE } from "./layout.ts";
import { objectPage } from "./object-page.ts";
import type { Site } from "./site.ts";
import { sourcePage } from "./source-page.ts";

export function sitePages(site: Site): Pages {
  const objects = documentedObjects(site.linker).filter((object) => site.shows(object));
  const tops = topModules(site, objects);
  const pages: Pages = new Map([["index.html", () => frontPage(site, tops)]]);
  for (const object of objects) if (isContainer(object)) pages.set(site.fileOf(object), () => objectPage(site, object));
  for (const module of projectModules(site.linker, undefined)) {
    const file = site.sourceFileOf(module);
    if (file !== undefined) pages.set(file, () => sourcePage(site, module));
  }
  pages.set(
    NAVIGATION_FILE,
    () => `pyglassModules(${JSON.stringify(tops.map((module) => navigationNode(site, module, module.name)))});\n`,
  );
  return new Map([...pages, ...indexPages(site, objects)]);
}

/** A module in the sidebar. `web/module-tree.ts` reads these. */
type NavigationNode = [label: string, address: string, isPrivate: 0 | 1, children: NavigationNode[]];

function navigationNode(site: Site, module: Module, label: string): NavigationNode {
  const children = shownSubmodules(site, module).map((submodule) =>
    navigationNode(site, submodule, submodule.simpleName),
  );
  return [label, site.addressOf(module) ?? "", isHiddenAsPrivate(site.linker, module) ? 1 : 0, children];
}
