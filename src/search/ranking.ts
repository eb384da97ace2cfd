/** How well a record answers a query. */
import { lastPart } from "../model/objects.ts";
import type { IndexPart } from "./object-index.ts";
import { type SearchKind, type SearchRecord, wordsIn } from "./records.ts";

export interface QueryTerm {
  /** As typed, in lower case. */
  text: string;
  /** Its words without their endings, so that `parsing` finds `parse` and `parser`. */
  stems: string[];
}

export interface Query {
  typed: string;
  terms: QueryTerm[];
}

const FILLER = new Set(["a", "an", "the", "to", "of", "in", "on", "for", "from", "into", "with", "and", "how"]);

export function parseQuery(typed: string): Query {
  const texts = [...new Set(typed.toLowerCase().split(/\s+/))].filter((text) => wordsIn(text).length > 0);
  const telling = texts.filter((text) => !FILLER.has(text));
  const terms = (telling.length > 0 ? telling : texts).map((text) => ({ text, stems: wordsIn(text).map(stemOf) }));
  return { typed: typed.trim(), terms };
}

function stemOf(word: string): string {
  return /^(.{4,}?)(?:ing|ies|ed|es|[ey]|(?<!s)s)$/.exec(word)?.[1] ?? word;
}

const KIND_WEIGHTS: Record<SearchKind, number> = {
  module: 1.1,
  class: 1.05,
  function: 1,
  method: 0.8,
  property: 0.65,
  "type-alias": 0.6,
  variable: 0.5,
};
const ORIGIN_WEIGHTS: Record<IndexPart["origin"], number> = { local: 1.3, stdlib: 1.1, installed: 1 };
/** Copies of other packages, which are there for their host's use. */
const VENDORED = /\.(?:_?vendor(?:ed)?|extern)\./;

/** 0 unless every term is found. */
export function scoreOf(record: SearchRecord, origin: IndexPart["origin"], { typed, terms }: Query): number {
  const name = record.name.toLowerCase();
  const simpleName = lastPart(record.name);
  const nameWords = wordsIn(simpleName.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, " "));
  const [outerWords, summaryWords] = [wordsIn(name.slice(0, -simpleName.length)), wordsIn(record.summary)];
  let score = 0;
  for (const { text, stems } of terms) {
    const areIn = (words: readonly string[]): boolean =>
      stems.every((stem) => words.some((word) => word.startsWith(stem)));
    let inName = 0;
    if (name === text || name.endsWith(`.${text}`)) inName = 10;
    else if (nameWords.includes(text)) inName = 6;
    else if (areIn(nameWords)) inName = 4.5;
    else if (outerWords.includes(text)) inName = terms.length > 1 ? 6 : 1;
    else if (simpleName.toLowerCase().includes(text)) inName = 3;
    else if (name.includes(text)) inName = text.includes(".") ? 4 : 1;
    // A word says more about a short text than about a long one.
    const inSummary = areIn(summaryWords) ? 2 + 12 / (summaryWords.length + 4) : 0;
    const isInText = stems.every((stem) => record.words.includes(` ${stem}`));
    const inText = isInText ? 0.5 + 100 / (record.words.length + 100) : 0;
    const best = Math.max(inName, inSummary, inText);
    if (best === 0) return 0;
    score += best + (inName + inSummary + inText - best) * (inName === 10 ? 0.1 : 0.4);
  }
  const stems = terms.flatMap((term) => term.stems);
  const covered = nameWords.filter((word) => stems.some((stem) => word.startsWith(stem))).length;
  score += (3 * covered) / Math.max(nameWords.length, 1);
  if (record.name === typed || record.name.endsWith(`.${typed}`)) score += 3;

  const depth = name.replace(/^builtins\./, "").split(".").length - (record.kind === "module" ? 0 : 1);
  const standing = (record.isPublic && !VENDORED.test(name) ? 1 : 0.35) * (record.summary === "" ? 0.8 : 1);
  return (score * KIND_WEIGHTS[record.kind] * ORIGIN_WEIGHTS[origin] * standing) / (1 + 0.08 * depth);
}
