/** Matches the words of a query against names and docs. Rare words count most, and not all need be found. */
import { type Query, type Term, termFor } from "./query.ts";
import { type Candidate, type Match, type Named, standingOf } from "./standing.ts";
import { typoMatcher } from "./typos.ts";
import { FILLER, stemOf, wordsIn, wordsInName } from "./words.ts";

/** An index of words. A `Key` stands for one object, and is cheaper to make than its item. */
export interface WordSource<Key, Item> {
  /** How many objects there are. */
  size: number;
  /** The objects that have a word with this stem in their name or docs. */
  holdersOf(stem: string): readonly Key[];
  /** The stems that it knows. Asked only for a word that may be a typo. */
  stems(): Iterable<string>;
  /** Undefined for one that is not to be found. */
  read(key: Key): { item: Item; summary: string } | undefined;
}

/** How much a word counts in each place. The best place counts in full, and the others add a little. */
const [IN_NAME, IN_SUMMARY, IN_CONTAINER, IN_TEXT, FURTHER_PLACES] = [1, 0.9, 0.75, 0.35, 0.25];
/** For `fig` as a name of "figure", and for "encode" within `urlencode`. */
const [ABBREVIATED, COMPOUNDED] = [0.6, 0.8];
const [BASE_COST, PER_HALVING, WHOLLY_ASKED_FOR] = [60, 50, -12];
/** An object is read only if it has this share of the query's weight. */
const MIN_SHARE = 0.4;
/** A word in no more objects than this may be a typo, even if the docs have it too. */
const RARE = 2;
const [MAX_CORRECTIONS, ODDS_OF_AN_EDIT] = [12, 30];

interface WeightedTerm extends Term {
  /** Those of a query add up to 1. */
  weight: number;
}

export function matchWords<Key, Item extends Candidate>(source: WordSource<Key, Item>, query: Query): Match<Item>[] {
  const found = query.terms
    .map((typed) => {
      const term = query.needsEveryTerm ? typed : corrected(source, typed);
      const holders = new Map<Key, number>();
      for (const [stem, strength] of term.stems)
        for (const key of source.holdersOf(stem)) holders.set(key, Math.max(strength, holders.get(key) ?? 0));
      return { term, holders, rarity: Math.log(1 + source.size / (1 + holders.size)) };
    })
    .filter(({ holders }) => query.needsEveryTerm || holders.size > 0);
  const total = found.reduce((sum, { rarity }) => sum + rarity, 0);
  const terms = found.map(({ term, rarity }) => ({ ...term, weight: rarity / total }));
  const shares = new Map<Key, number>();
  for (const { holders, rarity } of found)
    for (const key of holders.keys()) shares.set(key, (shares.get(key) ?? 0) + rarity / total);

  const relevanceCost = relevanceScorer(terms);
  const matches: Match<Item>[] = [];
  for (const [key, share] of shares) {
    if (share < MIN_SHARE) continue;
    const inText = found.map(({ holders }) => holders.get(key) ?? 0);
    const read = query.needsEveryTerm && inText.includes(0) ? undefined : source.read(key);
    if (read === undefined || query.kinds?.includes(read.item.kind) === false) continue;
    matches.push({ item: read.item, cost: relevanceCost(read.item, read.summary, inText) + standingOf(read.item) });
  }
  return matches;
}

/** The term itself, or the far commoner word that it is a typo of. */
function corrected(source: WordSource<unknown, unknown>, term: Term): Term {
  const stem = stemOf(term.word);
  const count = source.holdersOf(stem).length;
  if (count > RARE) return term;
  // A typo may keep the stemmer from seeing an ending, so the word is also tried without its last letters.
  const spellings = [stem, term.word, ...[1, 2, 3].map((cut) => term.word.slice(0, -cut))];
  const matchers = [...new Set(spellings)].map(typoMatcher);
  const near = new Map<string, number>();
  for (const known of source.stems()) {
    const edits = Math.min(...matchers.map((editsTo) => editsTo(known) ?? Number.POSITIVE_INFINITY));
    if (edits <= 2 && known !== stem) near.set(known, edits + Math.max(0, stem.length - known.length) / 2);
  }
  let best = { stem, merit: 10 * count };
  for (const [known, distance] of [...near].sort(([, a], [, b]) => a - b).slice(0, MAX_CORRECTIONS)) {
    const merit = source.holdersOf(known).length / ODDS_OF_AN_EDIT ** Math.max(0, distance - 1);
    if (merit > best.merit) best = { stem: known, merit };
  }
  if (best.stem === stem) return term;
  return { word: best.stem, stems: new Map([...termFor(best.stem, true).stems, [best.stem, 1]]) };
}

function relevanceScorer(
  terms: readonly WeightedTerm[],
): (item: Candidate, summary: string, inText: readonly number[]) => number {
  const knownContainers = new Map<Named, number[]>();
  const inContainers = (outer: Named | undefined): number[] => {
    if (outer === undefined) return [];
    let strengths = knownContainers.get(outer);
    if (strengths === undefined) {
      const [words, above] = [wordsInName(outer.name), inContainers(outer.outer)];
      strengths = terms.map((term, at) => Math.max(strengthInName(term, words), above[at] ?? 0));
      knownContainers.set(outer, strengths);
    }
    return strengths;
  };
  return (item, summary, inText) => {
    const nameWords = wordsInName(item.name);
    const summaryStems = wordsIn(summary)
      .filter((word) => !FILLER.has(word))
      .map(stemOf);
    // A word says more about a short text than about a long one.
    const brevity = Math.min(1, 0.55 + 2.5 / (summaryStems.length + 1));
    const around = inContainers(item.outer);
    let relevance = 0;
    for (const [at, term] of terms.entries()) {
      let inSummary = 0;
      for (const stem of summaryStems) inSummary = Math.max(inSummary, term.stems.get(stem) ?? 0);
      const named = IN_NAME * strengthInName(term, nameWords);
      const summarised = IN_SUMMARY * brevity * inSummary;
      const contained = IN_CONTAINER * (around[at] ?? 0);
      const best = Math.max(named, summarised, contained, IN_TEXT * (inText[at] ?? 0));
      relevance += term.weight * (best + FURTHER_PLACES * Math.max(0, named + summarised + contained - best));
    }
    const asked = nameWords.filter((word) => terms.some((term) => strengthInName(term, [word]) > 0));
    const nameShare = asked.length / Math.max(1, nameWords.length);
    return BASE_COST - PER_HALVING * Math.log2(relevance) + WHOLLY_ASKED_FOR * nameShare;
  };
}

function strengthInName({ word, stems }: Term, nameWords: readonly string[]): number {
  let best = 0;
  for (const each of nameWords) {
    const isCompounded = word.length >= 3 && (each.startsWith(word) || (word.length > 3 && each.endsWith(word)));
    const isAbbreviated = each.length >= 3 && word.startsWith(each);
    best = Math.max(best, stems.get(stemOf(each)) ?? (isCompounded ? COMPOUNDED : isAbbreviated ? ABBREVIATED : 0));
  }
  return best;
}
