import { join } from "node:path";
import { expect, test } from "vitest";
import { installed } from "../../scripts/support/pythons.ts";
import { parseAs } from "../../src/markup/registry.ts";
import type { Document } from "../../src/markup/tree.ts";
import { detectAll, docstringsUnder, PROJECT_MARKUPS } from "../support/docstrings.ts";

const corpus = installed("corpus");

/** What a reader would know for markup that was not understood. */
const RAW = {
  role: /:[a-z]+:`/,
  backquotes: /`[^`'\n]+`/,
  directive: /^\s*\.\. [\w:-]+::/m,
  field: /^\s*[:@](param|type|returns?|rtype|raises?|[ic]?var|see|since|note)\b/m,
  epytext: /\b[LCUIB]\{[^{}]+\}/,
  underline: /^\s*[A-Z][\w ]+\n\s*-{3,}$/m,
  heading: /^\s*(Args|Arguments|Returns|Yields|Raises|Attributes):$/m,
  bold: /\*\*\w[^*\n]*\w\*\*/,
  fence: /```/,
  link: /\]\(https?:|\]\[[\w.]+\.\w+\]|\[\w+\]_/,
  admonition: /^\s*!!! /m,
};
const CODE = /^(literal|literal_block|doctest_block|math|math_block)$/;

/** All the text that shows as prose. Plain text counts: markup in it is markup on the page. */
function proseOf(node: unknown): string {
  if (typeof node === "string") return node;
  if (Array.isArray(node)) return node.map(proseOf).join("");
  if (typeof node !== "object" || node === null) return "";
  const { tag, text, title, term, classifier, children, items, head, body } = node as Record<string, unknown>;
  if (CODE.test(String(tag))) return "CODE";
  const inner = proseOf([text, title, term, classifier, children, items, head, body]);
  return /^(emphasis|strong|reference|cross_reference)$/.test(String(tag)) ? inner : `\n${inner}\n`;
}

function rawMarkupIn({ body, fields }: Document) {
  const prose = proseOf([body, fields]);
  return Object.entries(RAW).flatMap(([kind, pattern]) => {
    const match = pattern.exec(prose);
    return match ? `${kind} ${JSON.stringify(prose.slice(Math.max(0, match.index - 40), match.index + 80))}` : [];
  });
}

test("markup that is read as plain text counts as raw, and code does not", () => {
  expect(rawMarkupIn(parseAs("See :func:`f`.\n\n:param x: it", "plaintext"))).toHaveLength(3);
  expect(rawMarkupIn(parseAs("Write ``:func:`f` here``.", "restructuredtext"))).toEqual([]);
});

test.skipIf(corpus === undefined)("fewer than 0.5% of docstrings leave raw markup in their prose", () => {
  const { python = "", sitePackages = "" } = corpus ?? {};
  const report = [];
  let [allRaw, all] = [0, 0];
  for (const name of Object.keys(PROJECT_MARKUPS)) {
    const docstrings = detectAll(docstringsUnder(python, join(sitePackages, name)));
    const raw = docstrings.filter(({ file, text, markup }) => {
      const found = rawMarkupIn(parseAs(text, markup));
      if (process.env.PYGLASS_SHOW_MISSES && found.length > 0) console.log(`${name}/${file} ${markup} ${found[0]}`);
      return found.length > 0;
    });
    report.push(`${name}: ${raw.length} of ${docstrings.length}`);
    allRaw += raw.length;
    all += docstrings.length;
  }
  console.log([...report, `all: ${allRaw} of ${all} (${((100 * allRaw) / all).toFixed(2)}%)`].join("\n"));
  expect(all).toBeGreaterThan(10_000);
  expect(allRaw / all).toBeLessThan(0.005);
});
