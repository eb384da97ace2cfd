import { expect, test } from "vitest";
import { parseAs } from "../../src/markup/registry.ts";
import { summaryOf } from "../../src/markup/summary.ts";
import { type Block, textOf } from "../../src/markup/tree.ts";
import { code, p } from "../support/documents.ts";

const words = (...body: Block[]) => textOf(summaryOf(body).summary);

test.each([
  ["Open it. Then read.", "Open it."],
  ["Open\nit. path names the file.", "Open it."],
  ["A number, e.g. 3.14 or so. More.", "A number, e.g. 3.14 or so."],
  ["Lists, sets, etc. are copied. More.", "Lists, sets, etc. are copied."],
  ["Lists, sets, etc. More.", "Lists, sets, etc."],
  ["Wait (at most 2 s. or so) for it. More.", "Wait (at most 2 s. or so) for it."],
  ["Sum 1, 2, ... N quickly. More.", "Sum 1, 2, ... N quickly."],
  ["Written by J. R. Hacker. More.", "Written by J. R. Hacker."],
  ["The norm of A. More.", "The norm of A."],
  ["Is it open? Ask first.", "Is it open?"],
  ["Replace ? with a value. More.", "Replace ? with a value."],
  ['Say "hello." More.', 'Say "hello."'],
  ["打开文件。然后读取。", "打开文件。"],
  ["No full stop", "No full stop"],
])("the first sentence of %j is %j", (text, sentence) => {
  expect(words(p(text))).toBe(sentence);
});

test("markup survives the cut, and a dot in code ends nothing", () => {
  const body = [p("Call ", code("a. B"), " ", { tag: "strong", children: ["right\nnow. Or not."] })];
  expect(summaryOf(body)).toEqual({
    summary: ["Call ", code("a. B"), " ", { tag: "strong", children: ["right now."] }],
    hasMore: true,
  });
});

test("there is more only when something is left out", () => {
  expect(summaryOf([p("All of it.")]).hasMore).toBe(false);
  expect(summaryOf([p("One."), p("Two.")]).hasMore).toBe(true);
  expect(summaryOf([])).toEqual({ summary: [], hasMore: false });
  expect(summaryOf([{ tag: "doctest_block", text: ">>> 1" }])).toEqual({ summary: [], hasMore: true });
});

test.each([
  ["Runs over\ntwo lines. More.", "Runs over two lines."],
  ["=====\nTitle\n=====\nBody.", "Title"],
  ["Add them\n>>> add(1, 2)", "Add them"],
  ["Add them\n:param a: one", "Add them"],
])("plain text %j is summed up as %j", (text, summary) => {
  expect(summaryOf([{ tag: "plain_text", text }])).toEqual({ summary: [summary], hasMore: true });
});

test("a leading title is the summary, and a leading notice is passed over", () => {
  expect(words({ tag: "section", title: ["Pumps"], children: [p("Body.")] })).toBe("Pumps");
  const notice: Block = { tag: "admonition", kind: "deprecated", title: ["Deprecated"], children: [p("Old.")] };
  expect(words(notice, p("Pump it."))).toBe("Pump it.");
  expect(words(notice)).toBe("Old.");
});

test("a long sentence is cut between words", () => {
  expect(words(p("word ".repeat(500)))).toBe(`${"word ".repeat(48).trim()}…`);
});

test("ids and links to them stay behind", () => {
  const body = [p({ tag: "target", id: "t", children: ["It"] }, { tag: "footnote_reference", id: "f", label: "1" })];
  expect(summaryOf(body).summary).toEqual(["It[1]"]);
});

test("a table's first cell is no summary", () => {
  const { body } = parseAs("| Class | Use |\n| :- | :- |\n| a | b |", "markdown");
  expect(summaryOf(body)).toEqual({ summary: [], hasMore: true });
  expect(words(...body, { tag: "block_quote", children: [p("Styles.")] })).toBe("Styles.");
});
