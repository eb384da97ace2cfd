/** The words of a site's docs. Scanning a few megabytes is quicker than loading an inverted index would be. */
import type { Query } from "../../src/model/ranking/query.ts";
import type { WordSource } from "../../src/model/ranking/questions.ts";
import { stemOf, wordsIn, wordsInName } from "../../src/model/ranking/words.ts";
import type { IndexedName } from "./names.ts";
import type { SiteNames } from "./site-names.ts";

const [BEFORE, AFTER] = [40, 120];
const MAX_SUMMARY_LENGTH = 200;

/** A key is an object's number. */
export class SiteText implements WordSource<number, IndexedName> {
  readonly size: number;
  private readonly names: SiteNames;
  private readonly texts = new Map<number, string>();
  private readonly lowerCase = new Map<number, string>();
  private readonly holders = new Map<string, number[]>();
  private vocabulary: Set<string> | undefined;

  /** `files` are those of `TextIndex`, and `starts` the numbers of their first objects. */
  constructor(names: SiteNames, files: readonly string[], starts: readonly number[] = []) {
    this.names = names;
    this.size = names.items.length;
    for (const [part, file] of files.entries()) {
      for (const line of file.split("\n")) {
        const tab = line.indexOf("\t");
        if (tab < 0) continue;
        const [number, text] = [(starts[part] ?? 0) + Number(line.slice(0, tab)), line.slice(tab + 1)];
        this.texts.set(number, text);
        this.lowerCase.set(number, text.toLowerCase());
      }
    }
  }

  holdersOf(stem: string): number[] {
    const known = this.holders.get(stem);
    if (known !== undefined) return known;
    const [start, pattern] = [startOf(stem), wordPattern(stem)];
    const hasStem = (word: string): boolean => stemOf(word) === stem;
    const found = new Set<number>();
    for (const [number, text] of this.lowerCase)
      if (text.includes(start) && text.match(pattern)?.some(hasStem)) found.add(number);
    // As in the terminal, the words of a container's name count for all that is in it.
    const named = new Set<IndexedName | undefined>();
    for (const item of this.names.items) {
      const { folded, name, home } = item;
      if (named.has(home) || (folded.includes(start) && [folded, ...wordsInName(name)].some(hasStem))) named.add(item);
    }
    for (const item of named) if (item !== undefined) found.add(item.number);
    this.holders.set(stem, [...found]);
    return [...found];
  }

  stems(): Set<string> {
    if (this.vocabulary === undefined) {
      const words = new Set<string>();
      for (const text of this.texts.values()) for (const word of wordsIn(text)) words.add(word);
      this.vocabulary = new Set(Array.from(words, stemOf));
    }
    return this.vocabulary;
  }

  read(number: number): { item: IndexedName; summary: string } | undefined {
    const item = this.names.bestKnown(number);
    const start = this.texts.get(number)?.slice(0, MAX_SUMMARY_LENGTH) ?? "";
    return item && { item, summary: start.split(". ", 1)[0] ?? "" };
  }

  hasPhrase({ number }: IndexedName, phrase: string): boolean {
    return this.lowerCase.get(number)?.includes(phrase.toLowerCase()) === true;
  }

  /** The words around the first of the query's that its text has. */
  excerptOf({ number }: IndexedName, { terms }: Query): string {
    const [text = "", lowerCase = ""] = [this.texts.get(number), this.lowerCase.get(number)];
    const places = terms.map(({ word }) => lowerCase.search(wordPattern(stemOf(word)))).filter((at) => at >= 0);
    const at = places.length === 0 ? 0 : Math.min(...places);
    const start = at <= BEFORE ? 0 : Math.min(at, text.indexOf(" ", at - BEFORE) + 1 || at);
    return (start > 0 ? "…" : "") + text.slice(start, at + AFTER);
  }
}

/** What every word with this stem starts with. The stemmer may have changed the last letter: `copi`, `file`. */
function startOf(stem: string): string {
  return stem.length > 2 ? stem.replace(/[ie]$/, "") : stem;
}

/** A stem has only letters and digits, so nothing in it needs escaping. */
function wordPattern(stem: string): RegExp {
  return new RegExp(`(?<![\\p{L}\\p{N}])${startOf(stem)}[\\p{L}\\p{N}]*`, "gu");
}
