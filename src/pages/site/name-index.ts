/** The index of every name on a site. */

import { recordRead, unrecorded } from "../../link/query/reads.ts";
import { lazily } from "../../model/lazily.ts";
import { addTo, gathered, sortedByText } from "../../model/lists.ts";
import type { NameIndexPage } from "../data/pages.ts";
import { NAME_INDEX_FILE } from "../data/site-files.ts";
import type { ListedName, Listings } from "./listing.ts";

/** From this many names up, each letter has a page of its own. */
const MAX_NAMES_ON_ONE_PAGE = 3000;

/** The name of the input for all the names under a letter. Most edits change only one letter's page. */
export const namesUnder = (letter: string): string => `names under ${letter}`;

export interface NameIndexPlan {
  initials: string[];
  isSplit: boolean;
}

export function planNameIndex(listings: Listings): NameIndexPlan {
  const all = [...listings.values()];
  return {
    initials: [...new Set(all.map(({ initials }) => initials).join(""))].sort(),
    isSplit: all.reduce((count, { names }) => count + names.length, 0) >= MAX_NAMES_ON_ONE_PAGE,
  };
}

/** By file. Only the first page asks for `otherIndexes`. */
export function nameIndexPages(
  listings: Listings,
  { initials, isSplit }: NameIndexPlan,
  otherIndexes: () => NameIndexPage["otherIndexes"],
): Map<string, () => NameIndexPage> {
  const byLetter = lazily(() => unrecorded(() => groupedByLetter(gathered(listings.values(), ({ names }) => names))));
  const fileOf = (letter: string): string => (isSplit ? `name-index-${letter}.html` : NAME_INDEX_FILE);
  const letters = initials.map((letter) => ({ letter, address: `${fileOf(letter)}#letter-${letter}` }));
  const section = (letter: string): NameIndexPage["sections"][number] => {
    recordRead(namesUnder(letter));
    return { letter, names: rowsOf(byLetter().get(letter) ?? []) };
  };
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

export function groupedByLetter(names: readonly ListedName[]): Map<string, ListedName[]> {
  const byLetter = new Map<string, ListedName[]>();
  for (const listed of names) addTo(byLetter, letterOf(listed.name), listed);
  return byLetter;
}

function letterOf(name: string): string {
  const initial = name.charAt(0).toLowerCase().charAt(0);
  return initial >= "a" && initial <= "z" ? initial.toUpperCase() : "_";
}

function rowsOf(names: readonly ListedName[]): NameIndexPage["sections"][number]["names"] {
  const rows = names.map(({ name, owner, address, leadsTo, isPrivate }) => ({
    name,
    owner,
    address: leadsTo ?? address,
    isPrivate,
  }));
  return sortedByText(rows, ({ name }) => name.toLowerCase());
}
