/** The part of a file that the options of `include` or `literalinclude` ask for. */

import type { Refusal } from "../markup/doctree/dialect.ts";
import type { Attributes } from "../markup/doctree/node.ts";
import { flattened, type Statement } from "../model/outline.ts";
import { parseOutline } from "../python/outline.ts";

export interface Excerpt {
  text: string;
  /** Of its start, in the file. */
  line: number;
}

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
  const rows = text.split("\n").filter((_, index) => isListed(index + 1));
  return rows.length === 0 ? undefined : { text: rows.join("\n"), line };
}

function dedented({ text, line }: Excerpt, amount: string): Excerpt | undefined {
  const shared = (text.match(/^[ \t]*(?=\S)/gm) ?? []).reduce(
    (least, { length }) => Math.min(least, length),
    text.length,
  );
  const width = amount === "" ? shared : Number(amount);
  return width >= 0 ? { text: text.replace(/^[ \t]+/gm, (indent) => indent.slice(width)), line } : undefined;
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
  dedent: dedented,
};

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
