/** Every file of a site, by name. Each is made only when it is asked for, and in any order. */

import { membersOf, projectModules } from "../../link/names/members.ts";
import { findModule } from "../../link/names/modules.ts";
import { outerPartOf, ownPartOf } from "../../link/names/public-names.ts";
import { lazily } from "../../model/lazily.ts";
import { gathered } from "../../model/lists.ts";
import { type ApiObject, type Container, isContainer, type Module } from "../../model/objects.ts";
import { type InventoryRow, writeSphinxInventory } from "../inventory/formats.ts";
import { digestOf } from "./digest.ts";
import { frontPage } from "./front-page.ts";
import { guidePages } from "./guide-pages.ts";
import { indexPages, noteIndexes, topModules } from "./index-pages.ts";
import { NAVIGATION_FILE } from "./layout.ts";
import type { ListingPage } from "./listing.ts";
import { nameIndexPages } from "./name-index.ts";
import { navigationScript } from "./navigation.ts";
import { objectPage } from "./object-page.ts";
import { searchKindOf, searchNamesFile, searchTextFiles } from "./search-index.ts";
import { type Site, shownObjectsOf } from "./site.ts";
import { listingPage, sourcePage } from "./source-page.ts";
import { topPage } from "./top-page.ts";

/** Makes a file. A source page can also be had half made, for another thread to finish. */
export type FileMaker = (() => string | Uint8Array) & { halfMade?: () => ListingPage };

export type SiteFiles = Map<string, FileMaker>;

/** The largest files that need no digest come first, when a build has the most memory to spare. */
export function sitePages(site: Site, digestFor = (module: Module) => digestOf(site, module)): SiteFiles {
  const modules = projectModules(site.linker);
  const objects = gathered(modules, (module) => shownObjectsOf(site, module));
  const digests = lazily(() => new Map(modules.map((module) => [module, digestFor(module)])));
  const names = nameIndexPages(site, objects, () => noteIndexes(digests()));
  const pages = new Map<string, () => string>([
    ...names.letters,
    ["index.html", () => frontPage(site, topModules(site))],
    ...gathered(modules, (module) => modulePages(site, module)),
    ...indexPages(site, digests),
    ...names.front,
  ]);
  for (const [file, make] of guidePages(site, (other) => pages.has(other))) pages.set(file, make);
  if (site.options.top !== undefined) pages.set("index.html", topPage(site, site.options.top, objects, pages));
  return new Map<string, FileMaker>([
    ["objects.inv", () => inventory(site, objects)],
    ...pages,
    [NAVIGATION_FILE, () => navigationScript(site, topModules(site))],
    searchNamesFile(site, objects),
    ...searchTextFiles(site, objects.length, digests),
  ]);
}

/** Its own page, those of the classes that are documented in it, and its source. */
function modulePages(site: Site, module: Module): [string, FileMaker & (() => string)][] {
  const containers = shownObjectsOf(site, module).filter(isContainer);
  const pages = containers.map((container): [string, () => string] => [
    site.fileOf(container),
    () => objectPage(site, container),
  ]);
  const file = site.sourceFileOf(module);
  if (file !== undefined)
    pages.push([file, Object.assign(() => sourcePage(site, module), { halfMade: () => listingPage(site, module) })]);
  return pages;
}

/** The page of a module or class, or a source page, found from its file name alone without listing the site. */
export function pageMakerNamed(site: Site, file: string): (() => string) | undefined {
  const stem = file.replace(/(?:-source)?\.html$/, "");
  // A number after a hyphen tells like names apart, unless it is part of a file's odd name.
  const names = new Set([stem.replace(/-\d+(?=\.|$)/g, ""), stem]);
  for (const container of [...names].flatMap((name) => containersNamed(site, name.split(".")))) {
    if (site.shows(container) && site.fileOf(container) === file) return () => objectPage(site, container);
    if (container.kind === "module" && site.sourceFileOf(container) === file) return () => sourcePage(site, container);
  }
  return undefined;
}

/** A class may share its name with a submodule. */
function containersNamed(site: Site, parts: readonly string[]): Container[] {
  if (parts.length === 0) return [];
  const module = findModule(site.linker, parts.join("."));
  const classes = containersNamed(site, parts.slice(0, -1)).flatMap((outer) => {
    const target = membersOf(site.linker, outer).get(parts.at(-1) ?? "")?.target;
    return target?.kind === "class" ? [target] : [];
  });
  return module === undefined ? classes : [module, ...classes];
}

const SPHINX_TYPES = new Map(Object.entries({ interface: "class", variable: "data" }));

function inventory(site: Site, objects: readonly ApiObject[]): Uint8Array {
  return writeSphinxInventory(site.name, site.metadata?.version ?? "", inventoryRows(site, objects));
}

function* inventoryRows(site: Site, objects: readonly ApiObject[]): Iterable<InventoryRow> {
  for (const object of objects) {
    const kind = searchKindOf(site, object);
    const outer = outerPartOf(site.linker, object);
    const name = (outer && `${outer}.`) + ownPartOf(site.linker, object);
    const type = SPHINX_TYPES.get(kind) ?? kind;
    const address = site.ownAddressOf(object) ?? "";
    yield { name, type, address, isAlias: false };
    // Sphinx writes a class in an annotation under the name of the module that defines it.
    if (object.kind === "class" && object.name !== name) yield { name: object.name, type, address, isAlias: true };
  }
}
