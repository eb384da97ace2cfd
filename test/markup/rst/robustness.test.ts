import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { publicDocument } from "../../../src/markup/public-tree.ts";
import { parseRst, parseSphinx, rstTree } from "../../../src/markup/rst/index.ts";
import { isDocument } from "../../../src/markup/validate.ts";

const SETTINGS = { seed: 20_020_401, numRuns: 2500 };

const INLINE = [
  "*",
  "**",
  "`",
  "``",
  "_",
  "__",
  "|",
  "\\",
  ":",
  "::",
  " : ",
  "[1]_",
  "[#]_",
  "(",
  ")",
  ":func:",
  ":x:",
];
const BLOCKS = [
  "\n",
  "\n\n",
  "\n  ",
  "\n\n   ",
  "\n- ",
  "\n1. ",
  "\n| ",
  "\n>>> ",
  "\n====\n",
  "\n== ==\n",
  "\n+---+\n",
];
const DIRECTIVES = "note table list-table csv-table topic versionadded rubric epigraph unknown".split(" ");
const SHOWN = [
  ...INLINE,
  ...BLOCKS,
  " ",
  "\t",
  "\n:param ",
  "\n:Parameters:",
  ...DIRECTIVES.map((name) => `\n.. ${name}:: `),
];
/** Markup whose text is rightly not shown, as a comment's or a target's. */
const HIDDEN = [
  ...["\n.. ", "\n.. _", "\n__ ", "\n.. |a| replace:: ", "|a|", "\n.. [#] ", "<", ">", "\n   :name: ", "\u2028", "界"],
  ..."code-block math role class meta figure raw contents sectnum unicode header"
    .split(" ")
    .map((name) => `\n.. ${name}:: `),
];

const soupOf = (tokens) =>
  fc.array(fc.oneof(fc.constantFrom(...tokens), fc.constant("a")), { maxLength: 40, size: "max" });

function isSound(text) {
  const lineCount = text.split("\n").length;
  for (const document of [parseRst(text), parseSphinx(text)]) {
    expect(isDocument(publicDocument(document))).toBe(true);
    for (const { line } of [...document.errors, ...document.fields]) expect(line >= 1 && line <= lineCount).toBe(true);
  }
  expect(rstTree(text, "sphinx")[0]).toBe("document");
}

test("any text gives a valid document, with lines that are in the text", () => {
  const markup = soupOf([...SHOWN, ...HIDDEN]).map((tokens) => tokens.join(""));
  fc.assert(fc.property(fc.oneof(markup, markup, fc.string({ unit: "binary" })), isSound), SETTINGS);
});

test("no word is lost, however the markup around it is broken", () => {
  const property = fc.property(soupOf(SHOWN), (tokens) => {
    const pieces = tokens.map((token, index) => (token === "a" ? ` w${index}w ` : token));
    const text = pieces.join("");
    // The address of an anonymous target is not shown.
    fc.pre(!/(?:^|[\s:])__(?:\s|$)/.test(text));
    for (const document of [parseRst(text), parseSphinx(text)]) {
      const shown = JSON.stringify([document.body, document.fields]);
      expect(text.match(/w\d+w/g)?.filter((word) => !shown.includes(word)) ?? []).toEqual([]);
    }
  });
  fc.assert(property, SETTINGS);
});

/** A rule that hangs on these runs into the suite's time limit. */
describe("pathological input", () => {
  const N = 20_000;
  const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

  test.each(
    Object.entries({
      "unclosed inline markup": "*a **a `a ``a |a _`a ".repeat(N / 4),
      "one long name": `${"a_b-".repeat(N * 4)}_ [${"a.".repeat(N * 4)}`,
      "role prefixes": `${":a".repeat(N * 4)}:\`x`,
      backslashes: "\\".repeat(N * 8),
      "almost URLs": `${"http:(".repeat(N)}^ ${"a@".repeat(N)} ${"a.".repeat(N * 4)}@`,
      "spaces in a line": `:param ${" ".repeat(N * 8)}x${" ".repeat(N * 8)}[${":".repeat(N)}]`,
      "bullets on one line": "- ".repeat(N),
      "fields on one line": ":a: ".repeat(N),
      "failing directives on one line": ".. foo:: .. topic:: .. note:: ".repeat(N / 10),
      "tables that fail within each other": lines(60, (index) => `${" ".repeat(index)}.. table::\n`),
      "a staircase": lines(600, (index) => `${" ".repeat(index)}a\n`),
      "a staircase of verses": lines(600, (index) => `| ${" ".repeat(index)}a`),
      "equal titles": "a\n=\n\n".repeat(N / 2),
      "a grid of joints": `+-+-+${"+".repeat(145)}-+\n${`${"+".repeat(152)}\n`.repeat(150)}+-${"+".repeat(148)}-+`,
      "a grid with no cells": `+-${"+-".repeat(300)}+\n${`|${" |".repeat(301)}\n`.repeat(300)}+${"-".repeat(601)}+`,
      "table tops": "== ==\n\na\n".repeat(N / 4) + "+---+\n|\n".repeat(N / 4),
      "a wide and empty table": `${"= ".repeat(N)}=\n${"a\n".repeat(N)}${"= ".repeat(N)}=`,
      "a wide and empty CSV table": `.. csv-table::\n\n ${",".repeat(N)}\n${" a\n".repeat(N)}`,
      "a chain of targets": `${"t0_ ".repeat(N / 2)}\n\n${lines(N / 2, (index) => `.. _t${index}: t${index + 1}_`)}`,
      "a chain of roles": `.. role:: r0\n${lines(N / 4, (index) => `.. role:: r${index + 1}(r${index})`)}\n\n:r${N / 4}:\`x\``,
      "names of Object's own": ".. constructor:: a\n.. math:: b\n   :__proto__: c\n\n:constructor:`d`\n\n:toString: e",
    }),
  )("%s", (_, text) => {
    expect([parseRst(text), parseSphinx(text)].map(publicDocument).map(isDocument)).toEqual([true, true]);
  });

  test.each(
    Object.entries({
      "grows at each step": `|s0|\n\n${lines(15, (n) => `.. |s${n}| replace:: ${`|s${n + 1}| `.repeat(9)}`)}`,
      "is circular": "|a|\n\n.. |a| replace:: |b|\n.. |b| replace:: |a|",
      "is long and used often": `${"|a| ".repeat(2000)}\n\n.. |a| replace:: ${"x".repeat(N)}`,
      "is an image with a long name": `${"|a| ".repeat(2000)}\n\n.. |a| image:: ${"x".repeat(N)}`,
      "is a link with a long address": `${"a_ ".repeat(2000)}\n\n.. _a: ${"x".repeat(N)}`,
    }),
  )("a definition that %s stays small", (_, text) => {
    const { body, errors } = parseSphinx(text);
    expect(JSON.stringify(body).length).toBeLessThan(2_000_000);
    expect(errors[0]).toMatchObject({ line: 1, message: expect.stringMatching(/too large|too long/) });
  });
});
