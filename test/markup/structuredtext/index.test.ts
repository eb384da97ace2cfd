import { expect, test } from "vitest";
import { parseStructuredText } from "../../../src/markup/structuredtext/index.ts";
import { code, p } from "../../support/documents.ts";

const body = (text: string) => parseStructuredText(text).body;

test("a one-line paragraph over deeper ones is a title", () => {
  expect(body("Title\n\n  Text.\n\nAfter.")).toEqual([
    { tag: "section", title: ["Title"], children: [p("Text.")] },
    p("After."),
  ]);
});

test("bullets, numbers and descriptions make lists", () => {
  expect(body("o one\n\n  more\n\n* two\n\n2. a\n3. b\n\nterm -- meaning")).toEqual([
    { tag: "bullet_list", items: [[p("one"), p("more")], [p("two")]] },
    { tag: "enumerated_list", start: 2, style: "arabic", items: [[p("a")], [p("b")]] },
    { tag: "definition_list", items: [{ term: ["term"], children: [p("meaning")] }] },
  ]);
});

test.each([
  ["Like this::", "Like this:"],
  ["For example", "For example"],
])("what is under %j is code", (written, shown) => {
  expect(body(`${written}\n\n  if *a*:\n\n      b\n\nAfter.`)).toEqual([
    p(shown),
    { tag: "literal_block", text: "if *a*:\n\n    b" },
    p("After."),
  ]);
});

test("inline markup needs space around it", () => {
  expect(body("'a*b*' *c* **d** isn't it's x_y_ 2*3*4")).toEqual([
    p(
      code("a*b*"),
      " ",
      { tag: "emphasis", children: ["c"] },
      " ",
      { tag: "strong", children: ["d"] },
      " isn't it's x_y_ 2*3*4",
    ),
  ]);
});

test("links have two forms, and a bracketed word links only to a note that exists", () => {
  const link = (label: string) => ({ tag: "reference" as const, uri: "http://example.org", children: [label] });
  expect(body('"A":http://example.org, "B", http://example.org. [1] [2]\n\n.. [1] Source')).toEqual([
    p(link("A"), ", ", link("B"), ". ", { tag: "footnote_reference", id: "note-1", label: "1" }, " [2]"),
    { tag: "footnote", id: "note-1", label: "1", children: [p("Source")] },
  ]);
});

test("double bars make a table", () => {
  expect(body("|| a || b ||")).toEqual([
    { tag: "table", head: [], body: [[{ children: [p("a")] }, { children: [p("b")] }]] },
  ]);
});
