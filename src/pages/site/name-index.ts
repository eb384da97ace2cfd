/** The index of every name on a site. */

import { recordRead } from "../../link/query/reads.ts";
import { addTo, sortedByText } from "../../model/lists.ts";
import type { NameIndexPage } from "../data/pages.ts";
import { NAME_INDEX_FILE } from "../data/site-files.ts";
import { presenceOf } from "./file-inputs.ts";
import type { ListedName } from "./listing.ts";

/** From this many names up, each letter has a page of its own. */
const MAX_NAMES_ON_ONE_PAGE = 3000;
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ_"];

const letterFile = (letter: string): string => `name-index-${letter}.html`;

/** The name of the input for all the names under a letter. Most edits change only one letter's page. */
export const namesUnder = (letter: string): string => `names under ${letter}`;

/** By file. Only the first page asks for `otherIndexes`. */
export function nameIndexPages(
  names: readonly ListedName[],
  otherIndexes: () => NameIndexPage["otherIndexes"],
): Map<string, () => NameIndexPage> {
  const byLetter = groupedByLetter(names);
  const isSplit = names.length >= MAX_NAMES_ON_ONE_PAGE;
  const initials = LETTERS.filter((letter) => byLetter.has(letter));
  const page = (title: string, shown: readonly string[], others: NameIndexPage["otherIndexes"]): NameIndexPage => {
    for (const letter of LETTERS) recordRead(presenceOf(letterFile(letter)));
    for (const letter of isSplit ? shown : LETTERS) recordRead(namesUnder(letter));
    return {
      title,
      letters: initials.map((letter) => ({
        letter,
        address: `${isSplit ? letterFile(letter) : NAME_INDEX_FILE}#letter-${letter}`,
      })),
      otherIndexes: others,
      sections: shown.map((letter) => ({ letter, names: rowsOf(byLetter.get(letter) ?? []) })),
    };
  };
  const pages = new Map<string, () => NameIndexPage>();
  for (const letter of isSplit ? initials : [])
    pages.set(letterFile(letter), () => page(`Index: ${letter}`, [letter], []));
  return pages.set(NAME_INDEX_FILE, () => page("Index", isSplit ? [] : initials, otherIndexes()));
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
