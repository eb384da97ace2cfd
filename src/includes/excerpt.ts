/** The part of a file that the options of `include` or `literalinclude` ask for. */

import { createRequire } from "node:module";
import { dedentedCode } from "../markup/directives/code.ts";
import type { Refusal } from "../markup/doctree/dialect.ts";
import type { Attributes } from "../markup/doctree/node.ts";
import { flattened, type Statement } from "../model/outline.ts";
import { parseOutline } from "../python/outline.ts";

export interface Excerpt {
  text: string;
  /** Of its start, in the file. */
  line: number;
}

const MAX_TAB_WIDTH = 32;

type Cut = (excerpt: Excerpt, value: string) => Excerpt | undefined;

function between({ text, line }: Excerpt, start: number, end?: number): Excerpt {
  const rows = text.replace(/\n$/, "").split("\n");
  return { text: rows.slice(start, end).join("\n"), line: line + rows.length - rows.slice(start).length };
}

/** A marker that shares its line with other text takes the whole line with it. */
function atMarker(cut: (excerpt: Excerpt, row: number) => Excerpt): Cut {
  return (excerpt, marker) => {
    // People quote a marker in reST too, where quotes mean nothing.
    const at = excerpt.text.indexOf(excerpt.text.includes(marker) ? marker : marker.replace(/^(["'])(.+)\1$/, "$2"));
    return at < 0 ? undefined : cut(excerpt, excerpt.text.slice(0, at).split("\n").length - 1);
  };
}

function definition(excerpt: Excerpt, name: string): Excerpt | undefined {
  let body: readonly Statement[] = parseOutline(excerpt.text).body;
  let part: Excerpt | undefined;
  for (const step of name.split(".")) {
    const found = flattened(body).findLast((each) => "name" in each && "firstLine" in each && each.name === step);
    if (found?.kind !== "class" && found?.kind !== "def") return undefined;
    body = found.kind === "class" ? found.body : [];
    part = between(excerpt, found.firstLine - 1, found.lastLine);
  }
  return part;
}

/** Such as `1,3,5-10,20-`. */
function listedLines({ text, line }: Excerpt, list: string): Excerpt | undefined {
  const ranges = list.split(",").map((range) => /^(\d*)(?:(-)(\d*))?$/.exec(range.trim()));
  if (ranges.some((range) => !range?.[0])) return undefined;
  const isListed = (number: number): boolean =>
    ranges.some((range) => {
      const [, first, dash, last] = range ?? [];
      return number >= Number(first) && number <= (dash ? Number(last || number) : Number(first));
    });
  const all = text.split("\n");
  const first = all.findIndex((_, index) => isListed(index + 1));
  return first < 0 ? undefined : { text: all.filter((_, index) => isListed(index + 1)).join("\n"), line: line + first };
}

function dedented({ text, line }: Excerpt, amount: string): Excerpt | undefined {
  const rest = dedentedCode(text, amount);
  return rest === undefined ? undefined : { text: rest, line };
}

function withTabsExpanded({ text, line }: Excerpt, amount: string): Excerpt | undefined {
  const width = Number(amount);
  if (!Number.isInteger(width) || width > MAX_TAB_WIDTH) return undefined;
  if (width <= 0) return { text, line };
  const expanded = (row: string) =>
    row.split("\t").reduce((done, part) => done + " ".repeat(width - (done.length % width)) + part);
  return { text: text.split("\n").map(expanded).join("\n"), line };
}

const isInteger = (value: string): boolean => /^-?\d+$/.test(value);

/** In the order in which they apply. */
const CUTS: Record<string, Cut> = {
  pyobject: definition,
  "end-line": (excerpt, end) => (isInteger(end) ? between(excerpt, 0, Number(end)) : undefined),
  "start-line": (excerpt, start) => (isInteger(start) ? between(excerpt, Number(start)) : undefined),
  "start-after": atMarker((excerpt, row) => between(excerpt, row + 1)),
  "start-at": atMarker((excerpt, row) => between(excerpt, row)),
  "end-before": atMarker((excerpt, row) => between(excerpt, 0, row)),
  "end-at": atMarker((excerpt, row) => between(excerpt, 0, row + 1)),
  lines: listedLines,
  "tab-width": withTabsExpanded,
  dedent: dedented,
};

/** Bounds the time that two unrelated files take. */
const MAX_CHANGED_LINES = 2000;

export function unifiedDiff(
  old: { name: string; text: string },
  now: { name: string; text: string },
): string | Refusal {
  const { structuredPatch } = createRequire(import.meta.url)("diff") as typeof import("diff");
  const options = { context: 3, maxEditLength: MAX_CHANGED_LINES };
  const patch = structuredPatch(old.name, now.name, old.text, now.text, undefined, undefined, options);
  if (patch === undefined) return { refusal: `the two files differ in more than ${MAX_CHANGED_LINES} lines` };
  const hunks = patch.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...lines,
  ]);
  return [`--- ${old.name}`, `+++ ${now.name}`, ...hunks].join("\n");
}

export function excerptOf(text: string, options: Attributes): Excerpt | Refusal {
  let excerpt: Excerpt = { text, line: 1 };
  for (const [option, cut] of Object.entries(CUTS)) {
    const value = options[option];
    const part = typeof value === "string" ? cut(excerpt, value) : excerpt;
    if (part === undefined) return { refusal: `nothing in it matches ':${option}: ${value}'` };
    excerpt = part;
  }
  return excerpt;
}
