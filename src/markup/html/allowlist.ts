import type { SpanRole } from "../tree.ts";

type Style = "emphasis" | "strong" | "literal" | "strikethrough" | "subscript" | "superscript";

const names = (list: string): string[] => list.split(" ");

/** Elements that become one inline node. */
export const STYLES = new Map<string, Style>([
  ...names("em i cite dfn var u").map((name) => [name, "emphasis"] as const),
  ...names("strong b").map((name) => [name, "strong"] as const),
  ...names("code tt samp").map((name) => [name, "literal"] as const),
  ...names("del s strike").map((name) => [name, "strikethrough"] as const),
  ["sub", "subscript"],
  ["sup", "superscript"],
]);

export const SPANS = new Map<string, SpanRole>([
  ["abbr", "abbreviation"],
  ["acronym", "abbreviation"],
  ["ins", "insertion"],
  ["kbd", "key"],
  ["mark", "highlight"],
]);

/** They would run or load something, so they become links. */
export const PLAYERS = new Set(names("audio iframe video"));

/** Elements that stand within a paragraph. */
export const PHRASING = new Set([
  ...STYLES.keys(),
  ...SPANS.keys(),
  ...PLAYERS,
  ...names("a br wbr img picture source span font small big q time"),
]);

/** Elements whose content is not for reading. */
export const HIDDEN = new Set(names("script style"));

/** Elements that are whole without an end tag. Any other is prose when it has none: "pass a <table> to it". */
export const END_OPTIONAL = new Set(names("br wbr hr img source col colgroup p li dt dd tr td th thead tbody tfoot"));

export const ALLOWED = new Set([
  ...PHRASING,
  ...HIDDEN,
  ...END_OPTIONAL,
  ...names("h1 h2 h3 h4 h5 h6 pre blockquote ul ol dl table caption details summary figure figcaption"),
  ...names("html body div center section article aside header footer main nav address"),
]);
