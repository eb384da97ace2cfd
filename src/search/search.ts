/** Ranked search over the names, signatures and docstrings of everything that can be imported. */
import { firstPart, isWithin } from "../model/objects.ts";
import { matchNames, WHOLE_NAME } from "../model/ranking/names.ts";
import { parseQuery } from "../model/ranking/query.ts";
import { matchWords } from "../model/ranking/questions.ts";
import { bestMatches, fullNameOf, type Match } from "../model/ranking/standing.ts";
import { isAmong } from "../project/workspace.ts";
import { KEYWORDS } from "../python/words.ts";
import { CUSTOMARY_ALIASES } from "./aliases.ts";
import type { CatalogueOptions } from "./catalogue.ts";
import type { IndexPart } from "./index-part.ts";
import { type IndexedObject, IndexReader } from "./index-reader.ts";
import { indexOfPackages } from "./object-index.ts";
import { type SearchKind, type SearchRecord, searchKindOf } from "./records.ts";

export interface SearchFilter {
  /** Default: all. */
  kinds?: readonly SearchKind[];
  /** Default: 20. */
  limit?: number;
  exclude?: readonly string[];
  /** Only in these packages or modules. Default: everywhere. */
  within?: readonly string[];
}

export type SearchOptions = CatalogueOptions & SearchFilter;

export interface SearchHit extends Pick<SearchRecord, "name" | "definedAs" | "isPublic" | "signature" | "summary"> {
  kind: SearchKind | "keyword";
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
  const { parts, within } = await indexOfPackages(options, options.within);
  const filter = { ...options, within };
  const result = searchIndex(parts, words, filter);
  const { text } = parseQuery(words);
  const name = withoutAlias(text) ?? text;
  if (!/^\w+(?:\.\w+)+$/.test(name) || [name, text].includes(result.hits[0]?.name ?? "")) return result;
  const exact = (await import("./exact-name.ts")).partForName(name, options);
  return exact.length === 0 ? result : searchIndex([...parts, ...exact], words, filter);
}

/** `numpy.sqrt` for `np.sqrt`. Undefined if the name starts with no customary alias. */
function withoutAlias(name: string): string | undefined {
  const module = name.includes(".") ? CUSTOMARY_ALIASES.get(firstPart(name)) : undefined;
  return module && module + name.slice(firstPart(name).length);
}

/** For a caller that keeps an index and searches it many times. */
export function searchIndex(index: readonly IndexPart[], words: string, filter: SearchFilter = {}): SearchResult {
  const { kinds, limit = 20, exclude, within } = filter;
  const reader = new IndexReader(index);
  const byName = (text: string): Match<IndexedObject>[] =>
    matchNames((paths, allowsTypos) => reader.named(paths, allowsTypos), parseQuery(text));
  const query = parseQuery(words);
  const unaliased = withoutAlias(query.text);
  const matches = [
    ...byName(words),
    ...(unaliased === undefined ? [] : byName(words.replace(query.text, () => unaliased))),
    ...matchWords(reader, query),
  ];

  // One object is one hit, under whichever of its names fits best.
  const objectOf = ({ record }: IndexedObject): string => `${record.kind} ${record.definedAs}`;
  const isExcludedByName = ({ kind, record }: IndexedObject): boolean =>
    kind !== "module" && exclude?.includes(record.name) === true;
  const hidden = new Set(matches.filter(({ item }) => isExcludedByName(item)).map(({ item }) => objectOf(item)));
  const isWanted = ({ item }: Match<IndexedObject>): boolean =>
    (kinds === undefined || kinds.includes(searchKindOf(item.kind))) &&
    (within === undefined || within.some((outer) => isWithin(fullNameOf(item), outer))) &&
    (exclude === undefined || !(isAmong(exclude, fullNameOf(item)) || hidden.has(objectOf(item))));
  const best = bestMatches(matches.filter(isWanted), objectOf);

  const isUnfiltered = kinds === undefined && query.kinds === undefined && within === undefined;
  // `None`, `True` and `False` are found as builtins.
  const keywords =
    isUnfiltered && KEYWORDS.has(query.text) && /^[a-z]/.test(query.text) ? [keywordHit(query.text)] : [];
  return {
    hits: [...keywords, ...best.slice(0, limit).map(hitOf)].slice(0, limit),
    total: keywords.length + best.length,
  };
}

function hitOf({ item, cost }: Match<IndexedObject>): SearchHit {
  const { definedAs, kind, signature, summary } = item.record;
  const name = fullNameOf(item).replace(/^builtins\./, "");
  const isPublic = !item.isPrivate;
  return { name, definedAs, kind: searchKindOf(kind), isPublic, signature, summary, score: scoreOf(cost) };
}

function keywordHit(name: string): SearchHit {
  const summary = "A keyword of the language.";
  const score = scoreOf(2 * WHOLE_NAME);
  return { name, definedAs: name, kind: "keyword", isPublic: true, signature: "", summary, score };
}

/** Positive, and higher for a better hit. */
function scoreOf(cost: number): number {
  return Math.round(10_000 * 2 ** (-cost / 100)) / 1000;
}
