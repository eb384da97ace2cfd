/** Writes the search index. Ranking is the browser's work, so that a build only has to list what there is. */

import { TextBuilder } from "../../model/text-builder.ts";
import type { SearchEntry } from "../../pages/data/pages.ts";
import type { NameIndex } from "../../pages/data/search-format.ts";
import {
  CODES,
  DESCRIBED,
  hasPage,
  NAMES_FILE,
  PRIVATE,
  SEARCH_KINDS,
  summariesFile,
  textFile,
} from "../../pages/data/search-format.ts";
import { withoutControls } from "./html.ts";

function script(file: string, content: () => unknown): [string, () => string] {
  return [file, () => `pyglassSearch(${JSON.stringify(file)},${JSON.stringify(content())});\n`];
}

type Starts = Pick<NameIndex, "summaryStarts" | "textStarts">;

/** Each container comes before what is documented in it. */
export function searchNamesFile(entries: () => Iterable<SearchEntry>, starts: Starts): [string, () => string] {
  return script(NAMES_FILE, (): NameIndex => ({ ...nameIndex(entries()), ...starts }));
}

export function searchSummariesFile(part: number, summaries: () => string[]): [string, () => string] {
  return script(summariesFile(part), () => summaries().map(withoutControls));
}

export function searchTextFile(part: number, texts: () => string[]): [string, () => string] {
  const line = (text: string, index: number): string => (text === "" ? "" : `${index}\t${text}\n`);
  return script(textFile(part), () => withoutControls(texts().map(line).join("")));
}

function nameIndex(entries: Iterable<SearchEntry>): Omit<NameIndex, keyof Starts> {
  const addresses: NameIndex["addresses"] = {};
  /** The containers around the entry, each with the address that its members' addresses usually start with. */
  const open: { fullName: string; prefix: string }[] = [];
  const [names, facts] = [new TextBuilder(), new TextBuilder()];
  const pageNumbers = new Map<string, number>();
  const subclasses = new Map<number, string[]>();
  let previous = "";
  let number = 0;
  for (const { name: ownName, owner, kind, address, isPrivate, isDescribed, bases = [] } of entries) {
    while (open.length > 0 && (open.at(-1)?.fullName !== owner || open.length >= CODES.length)) open.pop();
    const outer = open.at(-1);
    const fullName = (): string => (owner === "" ? ownName : `${owner}.${ownName}`);
    const name = (outer === undefined ? fullName() : ownName).replaceAll("\n", " ");
    const shared = sharedLength(name, previous, CODES.length - 1);
    names.add(`${CODES[shared]}${name.slice(shared)}\n`);
    previous = name;
    const flags = (isPrivate ? PRIVATE : 0) + (isDescribed ? DESCRIBED : 0);
    facts.add(`${CODES[open.length]}${CODES[SEARCH_KINDS.indexOf(kind) * 4 + flags]}`);
    const usual = hasPage(kind) ? `${fullName()}.html` : outer && outer.prefix + name;
    if (address !== usual) addresses[number] = address;
    if (hasPage(kind)) open.push({ fullName: fullName(), prefix: `${address}#` });
    if (hasPage(kind) && !pageNumbers.has(address)) pageNumbers.set(address, number);
    if (bases.length > 0) subclasses.set(number, bases);
    number++;
  }
  const bases: NameIndex["bases"] = {};
  for (const [own, pages] of subclasses) {
    const steps = pages.flatMap((page) => pageNumbers.get(page) ?? []).map((base) => base - own);
    if (steps.length > 0) bases[own] = steps;
  }
  return { names: names.text(), facts: facts.text(), addresses, bases };
}

function sharedLength(a: string, b: string, most: number): number {
  const limit = Math.min(most, a.length, b.length);
  let length = 0;
  while (length < limit && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}
