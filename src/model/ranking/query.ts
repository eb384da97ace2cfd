/** What was typed into a search, read both as a name and as a question. */
import type { RankedKind } from "./standing.ts";
import { FILLER, stemOf, synonymsOf, wordsIn } from "./words.ts";

export interface Query {
  /** From a filter such as `class:`. Undefined for all kinds. */
  kinds: readonly RankedKind[] | undefined;
  /** What follows the filter. */
  text: string;
  /** The dotted names that it may mean, in parts: `add callback` may be a path, or one name. */
  paths: string[][];
  /** The words that tell something. */
  terms: Term[];
  /** A name or a phrase in quotes needs all its words, and a question does not. */
  needsEveryTerm: boolean;
}

export interface Term {
  word: string;
  /** The stems that stand for it, each with a strength up to 1: its own, and its synonyms'. */
  stems: ReadonlyMap<string, number>;
}

const SYNONYM_STRENGTH = 0.7;
/** A longer text is no query, and each word costs a pass over the index. */
const MAX_TERMS = 16;

const FILTERS: [words: string, kinds: readonly RankedKind[]][] = [
  ["module mod package", ["module"]],
  ["class", ["class", "exception", "interface"]],
  ["exception exc", ["exception"]],
  ["interface", ["interface"]],
  ["function func", ["function"]],
  ["def fn", ["function", "method"]],
  ["method meth", ["method"]],
  ["property prop", ["property"]],
  ["attribute attr", ["attribute", "property"]],
  ["variable var const data", ["variable", "attribute", "property"]],
  ["type", ["type"]],
  ["guide", ["guide"]],
];

export function parseQuery(input: string): Query {
  const [, filter = "", rest = ""] = /^\s*(\w+):(?!:)(.*)$/.exec(input) ?? [];
  const kinds = FILTERS.find(([words]) => words.split(" ").includes(filter.toLowerCase()))?.[1];
  const text = (kinds === undefined ? input : rest).trim();
  const isQuestion = /\s/.test(text) && !text.startsWith('"');
  const words = [...new Set(wordsIn(text))];
  const telling = isQuestion ? words.filter((word) => !FILLER.has(word)) : words;
  const terms = (telling.length > 0 ? telling : words).slice(0, MAX_TERMS).map((word) => termFor(word, isQuestion));
  const parts = text.replace(/\(.*/, "").split(/\s*(?:\.|::|#)\s*|\s+/);
  const paths = /^\w+(?: +\w+)+$/.test(text) ? [parts, [parts.join("")]] : [parts];
  return { kinds, text, paths: parts.join("") === "" ? [] : paths, terms, needsEveryTerm: !isQuestion };
}

export function termFor(word: string, takesSynonyms: boolean): Term {
  const synonyms = takesSynonyms ? synonymsOf(word) : [];
  const stems = new Map(synonyms.map((synonym) => [stemOf(synonym), SYNONYM_STRENGTH]));
  return { word, stems: stems.set(stemOf(word), 1) };
}
