/** The files of a site's search. They are cut between modules, so that an edit changes few of them. */

import { gathered } from "../model/lists.ts";
import type { SearchEntry } from "../pages/data/pages.ts";
import { OBJECTS_PER_TEXT_FILE, SUMMARIES_PER_FILE } from "../pages/data/search-format.ts";
import { searchNamesFile, searchSummariesFile, searchTextFile } from "../render/html/search-index.ts";
import type { FileMaker } from "./file-maker.ts";
import { madeFrom } from "./file-maker.ts";

/** The entries of one module, or of the guides. */
export interface SearchGroup {
  name: string;
  count: number;
  summaries(): string[];
  texts(): string[];
}

/** The entries of a group from one position up to another. */
type Slice = [group: SearchGroup, from: number, to: number];

interface Part {
  /** The number of its first entry. */
  start: number;
  slices: Slice[];
}

/** `entries` are those of all the groups, in their order. */
export function searchFiles(
  groups: readonly SearchGroup[],
  entries: () => Iterable<SearchEntry>,
): [string, FileMaker][] {
  const [ofSummaries, ofText] = [partsOf(groups, SUMMARIES_PER_FILE), partsOf(groups, OBJECTS_PER_TEXT_FILE)];
  const starts = { summaryStarts: ofSummaries.map(({ start }) => start), textStarts: ofText.map(({ start }) => start) };
  const files = (parts: Part[], kind: "summaries" | "texts", write: typeof searchTextFile): [string, FileMaker][] =>
    parts.map(({ slices }, number) => {
      const [name, make] = write(number, () => gathered(slices, ([group, from, to]) => group[kind]().slice(from, to)));
      return [
        name,
        madeFrom(
          slices.map(([group, from, to]) => [group.name, from, to]),
          make,
        ),
      ];
    });
  return [
    searchNamesFile(entries, starts),
    ...files(ofSummaries, "summaries", searchSummariesFile),
    ...files(ofText, "texts", searchTextFile),
  ];
}

/** A part ends with the group that brings it to `size` entries. Only a group that is larger than that is cut. */
function partsOf(groups: readonly SearchGroup[], size: number): Part[] {
  const parts: Part[] = [];
  let number = 0;
  for (const group of groups) {
    for (let from = 0; from < group.count; from += size) {
      const to = Math.min(group.count, from + size);
      if (number - (parts.at(-1)?.start ?? -size) >= size) parts.push({ start: number, slices: [] });
      parts.at(-1)?.slices.push([group, from, to]);
      number += to - from;
    }
  }
  return parts;
}
