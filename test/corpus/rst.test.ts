import { beforeAll, describe, expect, test } from "vitest";
import { askDocutils } from "../../scripts/bench/rst.ts";
import { installed } from "../../scripts/support/pythons.ts";
import { publicDocument } from "../../src/markup/public-tree.ts";
import { parseSphinx, rstTree } from "../../src/markup/rst/index.ts";
import { isDocument } from "../../src/markup/validate.ts";
import { isSameTree } from "../markup/rst/trees.ts";

const corpus = installed("corpus");
/** Docutils needs most of a minute for every file: set PYGLASS_WHOLE_CORPUS=1 for that. */
const STRIDE = process.env.PYGLASS_WHOLE_CORPUS ? 1 : 7;

describe.skipIf(corpus === undefined)("the docstrings of SQLAlchemy, NumPy, pandas, Django and Twisted", () => {
  let results = [];
  beforeAll(() => {
    results = askDocutils(corpus.python, STRIDE);
  });

  test.each([
    ["well-formed", true, 0.995, 2000],
    ["malformed", false, 0.98, 200],
  ])("give Docutils' tree when they are %s", (_, isWellFormed, share, leastCount) => {
    const chosen = results.filter((result) => result.isWellFormed === isWellFormed);
    const different = chosen.filter(({ text, tree }) => !isSameTree(rstTree(text, "rst"), tree));
    const report = `${different.length} of ${chosen.length} differ, such as:\n${different[0]?.text}`;
    expect(chosen.length).toBeGreaterThan(leastCount);
    expect(1 - different.length / chosen.length, report).toBeGreaterThanOrEqual(share);
  });

  test("all lower to a valid document", () => {
    expect(
      results.filter(({ text }) => !isDocument(publicDocument(parseSphinx(text)))).map(({ text }) => text),
    ).toEqual([]);
  });
});
