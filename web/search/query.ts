import type { SearchKind } from "../../src/pages/data/search-format.ts";

export interface BoxQuery {
  /** Undefined for all kinds. */
  kinds: readonly SearchKind[] | undefined;
  /** What follows the filter. */
  text: string;
}

const CALLABLES = ["function", "method"] as const;
const DATA = ["variable", "attribute", "property"] as const;
const FILTERS: [words: string, kinds: readonly SearchKind[]][] = [
  ["module mod package", ["module"]],
  ["class", ["class", "exception", "interface"]],
  ["exception exc", ["exception"]],
  ["interface", ["interface"]],
  ["function func", ["function"]],
  ["def fn", CALLABLES],
  ["method meth", ["method"]],
  ["property prop", ["property"]],
  ["attribute attr", ["attribute", "property"]],
  ["variable var const data", DATA],
  ["type", ["type"]],
  ["guide", ["guide"]],
];

export function parseQuery(input: string): BoxQuery {
  const [, word = "", rest = ""] = /^\s*(\w+):(?!:)(.*)$/.exec(input) ?? [];
  const kinds = FILTERS.find(([words]) => words.split(" ").includes(word.toLowerCase()))?.[1];
  return { kinds, text: (kinds === undefined ? input : rest).trim() };
}
