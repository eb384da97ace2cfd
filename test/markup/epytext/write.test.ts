import fc from "fast-check";
import { expect, test } from "vitest";
import {
  parseAsLiteral,
  parseAsPara,
  parseEpytextTree,
  toDebug,
  toEpytext,
  toPlaintext,
} from "../../../src/markup/epytext/index.ts";
import { anyBlockText, anyInlineText } from "../../support/epytext.ts";

const treeOf = (text: string) => parseEpytextTree(text).tree;

const SAMPLE = `Pump B{water} S{->} L{tank<a.Tank>}, see U{the guide<http://example.org>}.

Use
===

  Run::

    pump {1}

    - No list.

  Then:

    1. Fill.
    2. Drain.

@param rate: In C{{l/s}}.
`;

test("tidy epytext is written as it was", () => {
  expect(toEpytext(treeOf(SAMPLE))).toBe(SAMPLE);
});

test("plain text keeps the layout and drops the inline markup", () => {
  expect(toPlaintext(treeOf(SAMPLE))).toBe(
    "Pump water → tank, see the guide <http://example.org>.\n\nUse\n===\n\nRun:\n\n  pump {1}\n\n  - No list.\n\n" +
      "Then:\n\n  1. Fill.\n  2. Drain.\n\n@param rate: In {l/s}.\n",
  );
});

test("the debug view is an outline of the tree", () => {
  expect(toDebug(treeOf("2. a B{b}"))).toBe(
    'epytext\n  olist start=2\n    li bullet=2.\n      para inline=true\n        "a "\n        bold "b"\n',
  );
});

test.each(["- a", "@a: b", ">>> a", "1. a", "a::", "Q{a} }", " a "])("%j as a paragraph is escaped", (text) => {
  expect(parseEpytextTree(toEpytext(parseAsPara(text)))).toEqual({
    tree: ["epytext", {}, ["para", {}, text]],
    errors: [],
  });
});

test("text as a literal block is written under a bare ::", () => {
  expect(toEpytext(parseAsLiteral("a {\n  b"))).toBe("::\n\n a {\n   b\n");
});

test("wrapping never puts a bullet at the start of a line", () => {
  const tree = treeOf("so - 1. @a: >>> == b:: c  d ".repeat(60));
  expect(toEpytext(tree).split("\n").length).toBeGreaterThan(15);
  expect(treeOf(toEpytext(tree))).toEqual(tree);
});

test.each([
  ["blocks", anyBlockText],
  ["inline markup", anyInlineText],
])("parse, write, parse is stable for any %s", (_, anyText) => {
  const property = fc.property(anyText, (text) => {
    const tree = treeOf(text);
    fc.pre(tree !== null);
    expect(treeOf(toEpytext(tree))).toEqual(tree);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
