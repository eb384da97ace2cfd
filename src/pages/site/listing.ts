/** The names and files that one module adds to a site. A rebuild keeps it for the modules that it does not read. */

import { containerOf, isHiddenAsPrivate } from "../../link/names/documented.ts";
import { homeOf, otherNamesOf, outerPartOf, ownPartOf } from "../../link/names/public-names.ts";
import { gathered } from "../../model/lists.ts";
import type { ApiObject, Class, Container, Module } from "../../model/objects.ts";
import { isContainer } from "../../model/objects.ts";
import type { SearchEntry } from "../data/pages.ts";
import { groupedByLetter } from "./name-index.ts";
import type { ListedPicture } from "./pictures.ts";
import { listedPictures } from "./pictures.ts";
import { searchKindOf } from "./search-entries.ts";
import { type Site, shownObjectsOf } from "./site.ts";

export interface ModuleListing {
  /** One for each object that is shown, each container before its members. */
  names: ListedName[];
  /** The letters under which the index lists them. */
  initials: string;
  /** The module and the classes that are documented directly in it, for the sidebar. */
  outerNames: ListedName[];
  /** The files of the module's page and its classes' pages. */
  pages: string[];
  sourcePages: string[];
  pictures: ListedPicture[];
  /** Other names of its classes, with their addresses. */
  movedClasses: [name: string, address: string][];
}

export interface ListedName extends Pick<SearchEntry, "name" | "owner" | "kind" | "address" | "isPrivate"> {
  /** Of a variable that is another name for something, even on another site: where that is. */
  leadsTo?: string;
  /** The full name under which a class is defined, if it is documented under another. */
  definedAs?: string;
}

export type Listings = ReadonlyMap<Module, ModuleListing>;

export function listingOf(site: Site, module: Module): ModuleListing {
  const { router } = site;
  const objects = shownObjectsOf(site, module);
  const names = objects.map((object) => listedName(site, object));
  const isOuter = (object: ApiObject | undefined): boolean =>
    object === module || (object?.kind === "class" && containerOf(site.linker, object) === module);
  return {
    names,
    initials: [...groupedByLetter(names).keys()].join(""),
    outerNames: names.filter((_, index) => isOuter(objects[index])),
    pages: pagesIn(site, module).map(({ file }) => file),
    sourcePages: site.shows(module) ? router.sourcePartsOf(module).map(({ file }) => file) : [],
    pictures: listedPictures(site, objects),
    movedClasses: gathered(objects, (object) => (object.kind === "class" ? otherPagesOf(site, object) : undefined)),
  };
}

export interface PagePlace {
  file: string;
  container: Container;
  part: number;
}

/** Those of the module and its classes. */
export function pagesIn(site: Site, module: Module): PagePlace[] {
  return gathered(shownObjectsOf(site, module), (object) =>
    isContainer(object) ? pagesOfContainer(site, object) : undefined,
  );
}

/** A container with thousands of members has several. */
export function pagesOfContainer({ router }: Site, container: Container): PagePlace[] {
  const count = router.shows(container) ? router.partCountOf(container) : 0;
  return Array.from({ length: count }, (_, part) => ({ file: router.fileOf(container, part), container, part }));
}

export function fullListedName({ owner, name }: ListedName): string {
  return owner === "" ? name : `${owner}.${name}`;
}

function listedName({ linker, router }: Site, object: ApiObject): ListedName {
  const listed: ListedName = {
    name: ownPartOf(linker, object),
    owner: outerPartOf(linker, object),
    kind: searchKindOf(linker, object),
    address: router.addressOf(object) ?? "",
    isPrivate: isHiddenAsPrivate(linker, object),
  };
  const link = object.kind === "variable" ? router.linkTo(object) : undefined;
  if (link !== undefined && link !== listed.address) listed.leadsTo = link;
  if (object.kind === "class" && object.name !== fullListedName(listed)) listed.definedAs = object.name;
  return listed;
}

/**
 * In a module with a stub, a class's home depends on whether the stub, the source or the interpreter tells the exports.
 * Its other names forward to its page, so that an address from an earlier build keeps working.
 */
function otherPagesOf({ linker, router }: Site, cls: Class): ModuleListing["movedClasses"] | undefined {
  const home = homeOf(linker, cls)?.container;
  const address = home?.kind === "module" && home.location.stub !== undefined && router.addressOf(cls);
  return address ? otherNamesOf(linker, cls).map((name) => [name, address]) : undefined;
}
