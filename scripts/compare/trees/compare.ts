/** Finds what the oracle's site has and pyglass's lacks. */
import type { Page } from "./page.ts";
import { isToolPage, TARGETS } from "./rules.ts";
import type { Row, Site } from "./site.ts";

export interface Miss {
  cause: string;
  what: string;
}

export interface Tally {
  total: number;
  misses: Miss[];
}

export interface PageWords {
  path: string;
  total: number;
  missing: number;
  /** Passages of the oracle's page, with the missing words in ⟦brackets⟧. None if the whole page is missing. */
  passages: string[];
  /** The missing words, each with how often. */
  counts: [word: string, count: number][];
}

export interface Comparison {
  pages: Tally;
  rows: Tally;
  anchors: Tally;
  words: PageWords[];
  rawMarkup: Miss[];
}

const CONTEXT_WORDS = 5;

export function compareSites(oracle: Site, ours: Site): Comparison {
  const pages: Tally = { total: 0, misses: [] };
  const anchors: Tally = { total: 0, misses: [] };
  const words: PageWords[] = [];
  const rowTypes = new Map(oracle.rows.map(({ address, type }) => [address, type]));
  for (const [path, page] of Object.entries(oracle.pages)) {
    const ourPage = ours.pages[path];
    pages.total++;
    if (ourPage === undefined) pages.misses.push({ cause: kindOfPage(path), what: path });
    if (page === undefined || isToolPage(path)) continue;
    const ourIds = new Set(ourPage?.ids);
    anchors.total += page.anchors.length;
    for (const id of page.anchors.filter((id) => !ourIds.has(id))) {
      const type = rowTypes.get(`${path}#${id}`) ?? rowTypes.get(`${path.replace(/index\.html$/, "")}#${id}`);
      anchors.misses.push({ cause: ourPage ? kindOfAnchor(id, type) : "the page is missing", what: `${path}#${id}` });
    }
    words.push(compareWords(path, page, ourPage));
  }
  return { pages, rows: compareRows(oracle.rows, ours.rows), anchors, words, rawMarkup: extraRawMarkup(oracle, ours) };
}

export function share(total: number, missing: number): number {
  return total === 0 ? 1 : (total - missing) / total;
}

export function shareOf({ total, misses }: Tally): number {
  return share(total, misses.length);
}

export function shareOfWords(pages: readonly PageWords[]): number {
  const sum = (key: "total" | "missing"): number => pages.reduce((count, page) => count + page[key], 0);
  return share(sum("total"), sum("missing"));
}

export function pagesUnderTarget({ words }: Comparison): PageWords[] {
  return words.filter(({ total, missing }) => share(total, missing) < TARGETS.words);
}

/** The names of the targets that are missed. */
export function missedTargets(comparison: Comparison, deadLinks: number, wordsPerPage: boolean): string[] {
  const missed = {
    pages: shareOf(comparison.pages) < TARGETS.pages,
    rows: shareOf(comparison.rows) < TARGETS.rows,
    anchors: shareOf(comparison.anchors) < TARGETS.anchors,
    words: wordsPerPage ? pagesUnderTarget(comparison).length > 0 : shareOfWords(comparison.words) < TARGETS.words,
    links: deadLinks > 0,
    raw: comparison.rawMarkup.length > 0,
  };
  return Object.entries(missed).flatMap(([name, isMissed]) => (isMissed ? [name] : []));
}

function kindOfPage(path: string): string {
  if (path.startsWith("_modules/")) return "viewcode's source page";
  return isToolPage(path) ? "index, search or 404 page" : "document";
}

function kindOfAnchor(id: string, rowType: string | undefined): string {
  if (rowType !== undefined) return `target of a ${rowType} row`;
  if (/^id\d+$/.test(id)) return "Docutils' automatic id";
  if (/^exec-\d+--/.test(id)) return "output of code that markdown-exec ran";
  if (/^index-\d+$/.test(id)) return "index entry";
  if (/^(?:fn|fnref\d*):|^footnote-/.test(id)) return "footnote";
  if (/_\d+$/.test(id)) return "repeated heading";
  return id.includes(".") ? "object without an inventory row" : "heading, label or other";
}

function compareRows(oracle: readonly Row[], ours: readonly Row[]): Tally {
  const byName = new Map<string, Row[]>();
  for (const row of ours) byName.set(row.name, [...(byName.get(row.name) ?? []), row]);
  const misses = oracle.flatMap(({ name, type, address }): Miss[] => {
    const named = byName.get(name) ?? [];
    const typed = named.filter((row) => row.type === type);
    if (typed.some((row) => row.address === address)) return [];
    const what = `${name} → ${address}`;
    if (typed[0]) return [{ cause: `${type} at another address`, what: `${what} (ours: ${typed[0].address})` }];
    const retyped = named.find((row) => row.address === address);
    return [{ cause: retyped ? `${type} is ${retyped.type} in ours` : `${type} is absent`, what }];
  });
  return { total: oracle.length, misses };
}

function countsOf(words: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

/** A word that the oracle's page has five times must be five times on ours. */
function compareWords(path: string, { words }: Page, ours: Page | undefined): PageWords {
  if (ours === undefined) return { path, total: words.length, missing: words.length, passages: [], counts: [] };
  const [joined, cut] = [countsOf(ours.words), countsOf(ours.wordsByElement)];
  const counts = [...countsOf(words)]
    .map(([word, count]): [string, number] => [word, count - Math.max(joined.get(word) ?? 0, cut.get(word) ?? 0)])
    .filter(([, lacking]) => lacking > 0)
    .sort((a, b) => b[1] - a[1]);
  const missing = counts.reduce((sum, [, lacking]) => sum + lacking, 0);
  const passages = missing > 0 ? passagesAround(words, missingPositions(words, ours.words, new Map(counts))) : [];
  return { path, total: words.length, missing, passages, counts };
}

/** Of a word's occurrences, blames those whose neighbours ours does not have beside it. */
function missingPositions(words: string[], ourWords: string[], lacking: Map<string, number>): Set<number> {
  const runsAt = (text: string[], index: number): string[] =>
    [
      [-1, 0],
      [0, 1],
      [-2, -1, 0],
      [-1, 0, 1],
      [0, 1, 2],
    ].map((run) => run.map((step) => text[index + step]).join(" "));
  const ourRuns = new Set(ourWords.flatMap((word, index) => (lacking.has(word) ? runsAt(ourWords, index) : [])));
  const suspects = words
    .flatMap((word, index) => (lacking.has(word) ? [{ word, index }] : []))
    .map((suspect) => ({ ...suspect, matches: runsAt(words, suspect.index).filter((run) => ourRuns.has(run)).length }))
    .sort((a, b) => a.matches - b.matches);
  const positions = new Set<number>();
  for (const { word, index } of suspects) {
    const left = lacking.get(word) ?? 0;
    if (left > 0) positions.add(index);
    lacking.set(word, left - 1);
  }
  return positions;
}

function passagesAround(words: string[], missing: Set<number>): string[] {
  const spans: { start: number; end: number }[] = [];
  for (const index of [...missing].sort((a, b) => a - b)) {
    const last = spans.at(-1);
    if (last && index <= last.end) last.end = index + CONTEXT_WORDS + 1;
    else spans.push({ start: Math.max(0, index - CONTEXT_WORDS), end: index + CONTEXT_WORDS + 1 });
  }
  return spans.map(({ start, end }) =>
    words
      .slice(start, end)
      .map((word, offset) => (missing.has(start + offset) ? `⟦${word}⟧` : word))
      .join(" ")
      .replaceAll("⟧ ⟦", " "),
  );
}

function extraRawMarkup(oracle: Site, ours: Site): Miss[] {
  return Object.entries(ours.pages).flatMap(([path, page]) => {
    const shownByOracle = countsOf(oracle.pages[path]?.rawMarkup.map(({ kind }) => kind) ?? []);
    return (page?.rawMarkup ?? []).flatMap(({ kind, context }) => {
      const allowed = shownByOracle.get(kind) ?? 0;
      shownByOracle.set(kind, allowed - 1);
      return allowed > 0 ? [] : [{ cause: kind, what: `${path}: ${context}` }];
    });
  });
}
