/**
 * Detection on real packages, with their `__docformat__` lines ignored.
 *
 * A docstring is "marked up" when the reference parser of its project's markup (epydoc, Docutils, markdown-it) finds an
 * explicit construct in it, or it has a Google heading in a project of that style. A choice is "right" when it is the
 * project's markup or gives the very same document, as `restructuredtext` does for a NumPy docstring with no sections.
 */
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { installed, type Packages, standardLibraryOf } from "../../scripts/support/pythons.ts";
import { parseAs } from "../../src/markup/registry.ts";
import { askOracle, detectAll, docstringsUnder, PROJECT_MARKUPS } from "../support/docstrings.ts";

const corpus = installed("corpus");
const epydoc = installed("epydoc");

/** Docutils takes milliseconds for each, so an evenly spaced sample of a large package is judged. */
const SAMPLE = Number(process.env.PYGLASS_SAMPLE ?? 500);
const GOOGLE_HEADING = /^(Args|Returns|Yields|Raises|Attributes|Examples?|Note):\n/m;
const UNREMARKABLE = /^(paragraph_open|paragraph_close|inline|text|softbreak|code_block|html_inline|html_block)$/;

function sampleOf<T>(all: T[], size = SAMPLE) {
  const stride = Math.ceil(all.length / size);
  return all.filter((_, index) => index % stride === 0);
}

function markedUp(texts: string[], markup: string): boolean[] {
  if (markup === "epytext") {
    const { python, sitePackages } = epydoc as Packages;
    const trees = askOracle(python, "epydoc_trees", { input: texts, env: { PYTHONPATH: sitePackages } });
    return trees.map(({ tree }) => /\["(?!epytext|para)[a-z]+",\{/.test(JSON.stringify(tree ?? null)));
  }
  const found =
    markup === "google-markdown"
      ? texts.map(hasMarkdown)
      : askOracle((corpus as Packages).python, "docutils_constructs", { input: texts });
  return texts.map((text, index) => found[index] || (markup.startsWith("google") && GOOGLE_HEADING.test(text)));
}

const markdown = new MarkdownIt();

function hasMarkdown(text: string) {
  const tokens = markdown.parse(text, {}).flatMap((token) => [token, ...(token.children ?? [])]);
  return tokens.some(({ type }) => !UNREMARKABLE.test(type));
}

const percent = (part: number, whole: number) => `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`;

describe.skipIf(corpus === undefined || epydoc === undefined)("detection", () => {
  const { python = "", sitePackages = "" } = corpus ?? {};

  test("picks the project's markup for at least 98% of marked-up docstrings", () => {
    const report = [];
    let [allRight, allMarked] = [0, 0];
    for (const [name, expected] of Object.entries(PROJECT_MARKUPS)) {
      const sample = sampleOf(detectAll(docstringsUnder(python, join(sitePackages, name))));
      const isMarked = markedUp(
        sample.map(({ text }) => text),
        expected,
      );
      const marked = sample.filter((_, index) => isMarked[index]);
      const wrong = marked.filter(
        ({ text, markup }) => markup !== expected && !isDeepStrictEqual(parseAs(text, markup), parseAs(text, expected)),
      );
      if (process.env.PYGLASS_SHOW_MISSES)
        for (const miss of wrong) console.log(`=== ${name}/${miss.file} ${miss.markup}\n${miss.text}`);
      report.push(`${name}: ${percent(marked.length - wrong.length, marked.length)}`);
      allRight += marked.length - wrong.length;
      allMarked += marked.length;
    }
    console.log([...report, `all: ${percent(allRight, allMarked)}`].join("\n"));
    expect(allMarked).toBeGreaterThan(1000);
    expect(allRight / allMarked).toBeGreaterThanOrEqual(0.98);
  });

  test("leaves the standard library's unmarked prose plain", () => {
    const all = detectAll(docstringsUnder(python, standardLibraryOf(python)));
    const notPlain = all.filter(({ markup }) => markup !== "plaintext");
    const needless = markedUp(
      notPlain.map(({ text }) => text),
      "google",
    ).filter((isMarked) => !isMarked);
    console.log(`plain: ${percent(all.length - notPlain.length, all.length)}`);
    console.log(`unmarked, yet read as markup: ${percent(needless.length, all.length)}`);
    expect(notPlain.length / all.length).toBeLessThan(0.1);
    expect(needless.length / all.length).toBeLessThan(0.02);
  });
});
