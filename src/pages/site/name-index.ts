/** The index of every name on a site. */

import { isHiddenAsPrivate } from "../../link/names/documented.ts";
import { outerPartOf, ownPartOf } from "../../link/names/public-names.ts";
import { addTo, sortedByText } from "../../model/lists.ts";
import type { ApiObject } from "../../model/objects.ts";
import type { NameIndexPage } from "../data/pages.ts";
import { NAME_INDEX_FILE } from "../data/site-files.ts";
import type { Site } from "./site.ts";

/** From this many names up, each letter has a page of its own. */
const MAX_NAMES_ON_ONE_PAGE = 3000;

/** By file. `objects` are all that the site shows. Only the first page asks for `otherIndexes`. */
export function nameIndexPages(
  site: Site,
  objects: readonly ApiObject[],
  otherIndexes: () => NameIndexPage["otherIndexes"],
): Map<string, () => NameIndexPage> {
  const byLetter = new Map<string, ApiObject[]>();
  for (const object of objects) addTo(byLetter, letterOf(ownPartOf(site.linker, object)), object);
  const isSplit = objects.length >= MAX_NAMES_ON_ONE_PAGE;
  const fileOf = (letter: string): string => (isSplit ? `name-index-${letter}.html` : NAME_INDEX_FILE);
  const initials = [...byLetter.keys()].sort();
  const letters = initials.map((letter) => ({ letter, address: `${fileOf(letter)}#letter-${letter}` }));
  const section = (letter: string): NameIndexPage["sections"][number] => ({
    letter,
    names: namesOf(site, byLetter.get(letter) ?? []),
  });
  const pages = new Map<string, () => NameIndexPage>();
  for (const letter of isSplit ? initials : [])
    pages.set(fileOf(letter), () => ({
      title: `Index: ${letter}`,
      letters,
      otherIndexes: [],
      sections: [section(letter)],
    }));
  return pages.set(NAME_INDEX_FILE, () => ({
    title: "Index",
    letters,
    otherIndexes: otherIndexes(),
    sections: isSplit ? [] : initials.map(section),
  }));
}

function letterOf(name: string): string {
  const initial = name.charAt(0).toLowerCase().charAt(0);
  return initial >= "a" && initial <= "z" ? initial.toUpperCase() : "_";
}

function namesOf({ linker, router }: Site, objects: readonly ApiObject[]): NameIndexPage["sections"][number]["names"] {
  const names = objects.map((object) => ({
    name: ownPartOf(linker, object),
    owner: outerPartOf(linker, object),
    // A variable may be another name for something, even on another site.
    address: object.kind === "variable" ? router.linkTo(object) : router.addressOf(object),
    isPrivate: isHiddenAsPrivate(linker, object),
  }));
  return sortedByText(names, ({ name }) => name.toLowerCase());
}
