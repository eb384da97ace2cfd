/** Ranked search over the names, signatures and docstrings of everything that can be imported. */
import { isAmong } from "../project/workspace.ts";
import type { CatalogueOptions } from "./catalogue.ts";
import { type IndexPart, indexOfEverything } from "./object-index.ts";
import { parseQuery, scoreOf } from "./ranking.ts";
import { recordsHolding, type SearchKind, type SearchRecord } from "./records.ts";

export interface SearchFilter {
  /** Default: all. */
  kinds?: readonly SearchKind[];
  /** Default: 20. */
  limit?: number;
  exclude?: readonly string[];
}

export type SearchOptions = CatalogueOptions & SearchFilter;

export interface SearchHit extends Omit<SearchRecord, "words"> {
  /** Only for comparing the hits of one search. */
  score: number;
}

export interface SearchResult {
  /** The best first. */
  hits: SearchHit[];
  /** How many there are without the limit. */
  total: number;
}

/** Brings the index up to date, then searches it. */
export async function search(words: string, options: SearchOptions = {}): Promise<SearchResult> {
  return searchIndex(await indexOfEverything(options), words, options);
}

/** For a caller that keeps an index and searches it many times. */
export function searchIndex(
  index: readonly IndexPart[],
  words: string,
  { kinds, limit = 20, exclude }: SearchFilter = {},
): SearchResult {
  const query = parseQuery(words);
  const stems = query.terms.flatMap((term) => term.stems).sort((a, b) => b.length - a.length);
  const best = new Map<string, SearchHit>();
  const hidden = new Set<string>();
  for (const { origin, lines } of stems.length === 0 ? [] : index) {
    for (const record of recordsHolding(lines, stems)) {
      // One object is one hit, under whichever of its names fits best.
      const key = `${record.kind} ${record.definedAs}`;
      const isExcluded = isAmong(exclude, record.name);
      if (isExcluded && record.kind !== "module" && exclude?.includes(record.name)) hidden.add(key);
      if (isExcluded || (kinds !== undefined && !kinds.includes(record.kind))) continue;
      const score = Math.round(scoreOf(record, origin, query) * 1000) / 1000;
      if (score === 0) continue;
      const { words: _words, ...shown } = record;
      const hit = { ...shown, name: record.name.replace(/^builtins\./, ""), score };
      const rival = best.get(key);
      if (rival === undefined || order(hit, rival) < 0) best.set(key, hit);
    }
  }
  for (const key of hidden) best.delete(key);
  return { hits: [...best.values()].sort(order).slice(0, limit), total: best.size };
}

function order(a: SearchHit, b: SearchHit): number {
  return b.score - a.score || a.name.length - b.name.length || (a.name < b.name ? -1 : Number(a.name > b.name));
}
