import { expect, test } from "vitest";
import type { Block } from "../../src/markup/tree.ts";
import { forEachBlock, forEachInline, indexTermsOf, wordsOf } from "../../src/markup/walk.ts";
import { code, p } from "../support/documents.ts";

const document: Block[] = [
  { tag: "section", title: ["a"], children: [{ tag: "bullet_list", items: [[p(code("b"), "s")]] }] },
  { tag: "definition_list", items: [{ term: ["c"], classifier: ["d"], children: [p("e")] }] },
  { tag: "table", title: ["f"], head: [[{ children: [p("g")] }]], body: [[{ children: [p("h")] }]] },
  { tag: "block_quote", children: [{ tag: "literal_block", text: "i\n  j" }], attribution: ["k"] },
];

test("blocks are visited in reading order", () => {
  const tags: string[] = [];
  forEachBlock(document.slice(0, 2), (block) => tags.push(block.tag));
  expect(tags).toEqual(["section", "bullet_list", "paragraph", "definition_list", "paragraph"]);
});

test("inline nodes are visited wherever they are", () => {
  const seen: string[] = [];
  forEachInline(document, (node) => seen.push(typeof node === "string" ? node : node.tag));
  expect(seen.join(" ")).toBe("a literal b s c d e f g h k");
});

test("words are parted between blocks but not by inline markup", () => {
  expect(wordsOf(document)).toBe("a bs c d e f g h i j k");
});

test("an index term is listed once", () => {
  const term = (text: string) => p({ tag: "index_term", children: [text] });
  expect(indexTermsOf([term("flow\nrate"), term("flow rate"), term(""), term("head")])).toEqual(["flow rate", "head"]);
});
