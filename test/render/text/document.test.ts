import fc from "fast-check";
import { expect, test } from "vitest";
import type { Block, Cell } from "../../../src/markup/tree.ts";
import { blocksToText } from "../../../src/render/text/document.ts";
import { displayWidth } from "../../../src/render/text/layout.ts";
import { paint, printable, unpainted } from "../../../src/render/text/style.ts";
import { anyBlocks, code, p } from "../../support/documents.ts";

const plain = (width: number, ...blocks: Block[]) => blocksToText(blocks, { width, colour: false });
const cell = (text: string, more: Partial<Cell> = {}): Cell => ({ children: [p(text)], ...more });

test("a paragraph is filled, and no word is split, not even at markup", () => {
  expect(plain(12, p("one two\nthree ", code("four"), "th extraordinarily so"))).toEqual([
    "one two",
    "three fourth",
    "extraordinarily",
    "so",
  ]);
});

test("text without spaces wraps by its columns, and no line opens with its full stop", () => {
  expect(plain(6, p("打开文件读取。"))).toEqual(["打开文", "件读", "取。"]);
});

test("a link shows its address once", () => {
  const link = (label: string) => p({ tag: "reference", uri: "http://example.org", children: [label] });
  expect(plain(80, link("home"), link("example.org"))).toEqual(["home <http://example.org>", "", "example.org"]);
});

test("list items hang under their markers", () => {
  const inner: Block = { tag: "bullet_list", items: [[p("inner")]] };
  const items = [[p("a first item that has to be wrapped")], [p("next"), inner]];
  expect(plain(26, { tag: "enumerated_list", start: 3, style: "lowerroman", items })).toEqual([
    "iii. a first item that has",
    "     to be wrapped",
    " iv. next",
    "     • inner",
  ]);
});

test("code and plain text keep their lines", () => {
  expect(
    plain(5, { tag: "plain_text", text: "a long line\n\n\tb" }, { tag: "literal_block", text: "x  =  1" }),
  ).toEqual(["a long line", "", "        b", "", "    x  =  1"]);
});

test("Python is coloured on a terminal", () => {
  expect(blocksToText([{ tag: "doctest_block", text: ">>> pass" }], { width: 80, colour: true })).toEqual([
    `    ${paint(">>> ", "dim", true)}${paint("pass", "strong", true)}`,
  ]);
});

test("a table of short rows has a rule under its head alone", () => {
  const body = [
    [cell("a"), cell("1", { align: "right" })],
    [cell("文"), cell("2")],
  ];
  expect(plain(80, { tag: "table", head: [[cell("Name"), cell("Size")]], body })).toEqual([
    "┌──────┬──────┐",
    "│ Name │ Size │",
    "├──────┼──────┤",
    "│ a    │    1 │",
    "│ 文   │ 2    │",
    "└──────┴──────┘",
  ]);
});

test("a table with spans is fitted to the width", () => {
  const body = [[cell("tall", { rows: 2 }), cell("some words to wrap")], [cell("b")], [cell("wide", { columns: 2 })]];
  expect(plain(21, { tag: "table", head: [], body })).toEqual([
    "┌──────┬────────────┐",
    "│ tall │ some words │",
    "│      │ to wrap    │",
    "│      ├────────────┤",
    "│      │ b          │",
    "├──────┴────────────┤",
    "│ wide              │",
    "└───────────────────┘",
  ]);
});

test("a table that no grid can hold becomes a list", () => {
  expect(plain(14, { tag: "table", head: [], body: [[cell("unbreakable"), cell("words")]] })).toEqual([
    "• unbreakable",
    "  words",
  ]);
});

test.each([
  ["abc", 3],
  ["日本", 4],
  ["e\u0301", 1],
  ["👩‍💻", 2],
  [paint("é", "name", true), 1],
])("%j takes %i columns", (text, width) => {
  expect(displayWidth(text)).toBe(width);
});

test("control characters are spelled out", () => {
  expect(printable("\x1b[2J\x9b\r\b\u202e\tok\n")).toBe("\\x1b[2J\\x9b\\x0d\\x08\\u202e\tok\n");
});

test("a style goes on after an inner one ends", () => {
  expect(paint(`${paint("a", "strong", true)}b`, "heading", true)).toContain("a\x1b[22m\x1b[1mb");
});

test("no node lets a control character through, and colour changes nothing but colour", () => {
  const hostile = fc.constantFrom("\x1b]0;x\x07", "a\rb\nc", "\u202e d\te", ">>> 'f\x9b'\n\n g", "");
  const property = fc.property(anyBlocks(hostile), fc.integer({ min: 1, max: 90 }), (blocks, width) => {
    const lines = plain(width, ...blocks);
    expect(lines.join("")).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(blocksToText(blocks, { width, colour: true }).map(unpainted)).toEqual(lines);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
