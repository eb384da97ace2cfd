/** Finds names and puts them in order. Lower scores are better. */
import { editDistance } from "../../src/model/nearest.ts";
import type { SearchKind } from "../../src/pages/data/search-format.ts";
import { fold, type IndexedName } from "./names.ts";
import type { BoxQuery } from "./query.ts";

const [EXACT, UNCASED, MISCASED, PREFIX, WORD, INSIDE, TYPO] = [0, 3, 12, 40, 55, 80, 100];
const NO_MATCH = Number.POSITIVE_INFINITY;
const [PRIVATE, TEST, UNDESCRIBED, UNDESCRIBED_DATA] = [30, 28, 3, 26];
const KIND_SCORES: Record<SearchKind, number> = {
  module: 1,
  class: 0,
  exception: 0,
  interface: 0,
  function: 1,
  guide: 2,
  type: 3,
  method: 4,
  property: 5,
  variable: 5,
  attribute: 9,
};

export interface Match {
  item: IndexedName;
  score: number;
}

export function matchNames(items: readonly IndexedName[], { kinds, text }: BoxQuery, limit: number): Match[] {
  const parts = text.replace(/\(.*/, "").split(/\s*(?:\.|::|#)\s*|\s+/);
  // `add callback` may be a path, or one name.
  const readings = /^\w+(?: +\w+)+$/.test(text) ? [parts, [parts.join("")]] : [parts];
  const best = new TopMatches(limit);
  const scan = (allowsTypos: boolean): void => {
    const scorers = readings.map((reading) => pathScorer(reading, allowsTypos));
    for (const item of items) {
      if (kinds !== undefined && !kinds.includes(item.kind)) continue;
      let score = NO_MATCH;
      for (const scorer of scorers) score = Math.min(score, scorer(item));
      if (score !== NO_MATCH && (!allowsTypos || score >= TYPO)) best.offer(item, score + standing(item));
    }
  };
  scan(false);
  // Look for typos only if no name matches well as it was typed.
  if (!best.matches.some(({ score }) => score < WORD)) scan(true);
  if (best.matches.length > 0 || !/^\w+\.\w/.test(text)) return best.matches;
  // The path may be that of the definition, which the public name shortens: `requests.sessions.Session`.
  return matchNames(items, { kinds, text: text.slice(text.indexOf(".") + 1) }, limit);
}

/** How likely an object is to be wanted, whatever the query. */
export function standing({ kind, isPrivate, isTest, isDescribed, depth }: IndexedName): number {
  return (
    KIND_SCORES[kind] +
    (isPrivate ? PRIVATE : 0) +
    (isTest ? TEST : 0) +
    (isDescribed ? 0 : kind === "attribute" ? UNDESCRIBED_DATA : UNDESCRIBED) +
    depth / 2
  );
}

/** Keeps the best few matches, sorted. Ties keep their insertion order. */
export class TopMatches {
  readonly matches: Match[] = [];
  private readonly limit: number;

  constructor(limit: number) {
    this.limit = limit;
  }

  offer(item: IndexedName, score: number): void {
    const { matches, limit } = this;
    if (score >= (matches[limit - 1]?.score ?? NO_MATCH) || matches.some((match) => match.item === item)) return;
    matches.splice(matches.findLastIndex((match) => match.score <= score) + 1, 0, { item, score });
    matches.length = Math.min(matches.length, limit);
  }
}

/** The last part must match the name, and the others some of its containers, in order. */
function pathScorer(parts: readonly string[], allowsTypos: boolean): (item: IndexedName) => number {
  const last = parts.at(-1) ?? "";
  const nameScore = last === "" ? () => EXACT : wordScorer(last, allowsTypos);
  const outerScorers = parts
    .slice(0, -1)
    .filter((part) => part !== "")
    .map((part) => wordScorer(part, allowsTypos));
  const known = new Map<IndexedName | undefined, number>();
  const outerScore = (outer: IndexedName | undefined, index: number): number => {
    const scorer = outerScorers[index];
    if (scorer === undefined) return 0;
    if (outer === undefined) return NO_MATCH;
    const own = scorer(outer);
    // A target such as `pkg.sub` is one item, which several parts may match.
    const rest = outer.outer === undefined && outer.name.includes(".") ? outer : outer.outer;
    const here = own === NO_MATCH ? own : (own >= TYPO ? own : own / 2) + outerScore(rest, index - 1);
    // `Class.` lists what is directly in it.
    const mustBeHere = last === "" && index === outerScorers.length - 1;
    return mustBeHere ? here : Math.min(here, 4 + outerScore(outer.outer, index));
  };
  return (item) => {
    const own = nameScore(item);
    if (own === NO_MATCH || outerScorers.length === 0) return own;
    const outer = item.outer ?? (item.name.includes(".") ? item : undefined);
    if (!known.has(outer)) known.set(outer, outerScore(outer, outerScorers.length - 1));
    return own + (known.get(outer) ?? NO_MATCH);
  };
}

function wordScorer(word: string, allowsTypos: boolean): (item: IndexedName) => number {
  const wanted = fold(word);
  const isNear = allowsTypos && wanted.length >= 4 ? typoMatcher(wanted) : undefined;
  const lower = word.toLowerCase();
  // A query with a capital letter prefers names with the same case.
  const sameLetters = lower === word ? UNCASED : MISCASED;
  return ({ name, folded }) => {
    const at = wanted === "" ? name.indexOf(word) : folded.indexOf(wanted);
    if (at < 0) return isNear?.(folded) ?? NO_MATCH;
    if (name === word) return EXACT;
    const extra = Math.min(12, (folded.length - wanted.length) / 2);
    if (at === 0) return extra === 0 ? sameLetters : PREFIX + extra;
    const start = name.toLowerCase().indexOf(lower);
    const opensWord = start > 0 && (/[_.]/.test(name.charAt(start - 1)) || /[A-Z]/.test(name.charAt(start)));
    return (opensWord ? WORD : INSIDE) + extra;
  };
}

function typoMatcher(wanted: string): (folded: string) => number {
  const allowed = wanted.length >= 7 ? 2 : 1;
  const letters = lettersOf(wanted);
  return (folded) => {
    if (Math.abs(folded.length - wanted.length) > allowed) return NO_MATCH;
    // Each edit adds at most one letter to the set and removes at most one, which rules out nearly all names cheaply.
    const others = lettersOf(folded);
    let missing = letters & ~others;
    let added = others & ~letters;
    for (let left = allowed; left > 0; left--) {
      missing &= missing - 1;
      added &= added - 1;
    }
    const distance = (missing | added) === 0 ? editDistance(wanted, folded) : NO_MATCH;
    return distance <= allowed ? TYPO + 15 * (distance - 1) : NO_MATCH;
  };
}

function lettersOf(word: string): number {
  let letters = 0;
  for (let i = 0; i < word.length; i++) letters |= 1 << (word.charCodeAt(i) % 30);
  return letters;
}
