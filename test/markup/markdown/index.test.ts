import { expect, test } from "vitest";
import { parseMarkdown } from "../../../src/markup/markdown/index.ts";
import { wordsOf } from "../../../src/markup/walk.ts";
import { code, p } from "../../support/documents.ts";

const body = (text: string) => parseMarkdown(text).body;

test("headings open nested sections", () => {
  expect(body("Intro\n# A b\none\n## C\ntwo\n# D")).toEqual([
    p("Intro"),
    {
      tag: "section",
      id: "a-b",
      title: ["A b"],
      children: [p("one"), { tag: "section", id: "c", title: ["C"], children: [p("two")] }],
    },
    { tag: "section", id: "d", title: ["D"], children: [] },
  ]);
});

test("a prompt starts a doctest, not three block quotes", () => {
  expect(body("Try:\n>>> f(1)\n2\n\nDone.")).toEqual([
    p("Try:"),
    { tag: "doctest_block", text: ">>> f(1)\n2" },
    p("Done."),
  ]);
});

test("a fence indented under prose is still a fence, and later lines keep their numbers", () => {
  expect(body('Like so:\n    ```python {test="skip"}\n    a\n\n      b\n    ```\nSee `x`')).toMatchObject([
    p("Like so:"),
    { tag: "literal_block", language: "python", text: "a\n\n  b" },
    { children: ["See ", { target: "x", line: 7 }] },
  ]);
});

test.each([
  ["!!! warning\n    Hot.", "warning", "Warning"],
  ['!!! tip "Look out"\n\n    Hot.', "tip", "Look out"],
  ["> [!CAUTION]\n> Hot.", "warning", "Caution"],
  ["!!! custom\n  Hot.", "note", "Custom"],
])("%j is an admonition", (text, kind, title) => {
  expect(body(`${text}\n\nAfter.`)).toEqual([
    { tag: "admonition", kind, title: [title], children: [p("Hot.")] },
    p("After."),
  ]);
});

test("names in brackets are cross-references, and names in backquotes are guesses", () => {
  expect(body("[the *cls*][a.B]\n[`a.f`][] `g()` `1 + 2`")).toEqual([
    p(
      { tag: "cross_reference", target: "a.B", children: ["the ", { tag: "emphasis", children: ["cls"] }], line: 1 },
      "\n",
      { tag: "cross_reference", target: "a.f", children: [code("a.f")], line: 2 },
      " ",
      { tag: "cross_reference", target: "g", children: [code("g()")], isGuess: true, line: 2 },
      " ",
      code("1 + 2"),
    ),
  ]);
});

test("a defined link wins over a name", () => {
  expect(body("[x][a.b]\n\n[a.b]: https://example.org")).toEqual([
    p({ tag: "reference", uri: "https://example.org", children: ["x"] }),
  ]);
});

test("Sphinx's roles work", () => {
  expect(body(":class:`~a.B`")).toEqual([
    p({ tag: "cross_reference", target: "a.B", role: "class", children: [code("B")], line: 1 }),
  ]);
});

test.each([
  "costs $5 or $10, and 5$ or 6$",
  "in $HOME/$USER or $(A)$(B)",
  "call __init__ and obj.__len__ with *args, **kwargs",
  "grid[i][j] has shape [n][m]",
  "run setup.py with <name> &c",
])("stays text: %s", (text) => {
  expect(body(text)).toEqual([p(text)]);
});

test("dollars hold math", () => {
  expect(body("Let $a_1*b_2*c$ be\n$$\nx^2\n$$")).toEqual([
    p("Let ", { tag: "math", tex: "a_1*b_2*c" }, " be"),
    { tag: "math_block", tex: "x^2" },
  ]);
});

test("HTML wraps Markdown, and scripts are dropped", () => {
  expect(body("<details>\n<summary>More</summary>\n\nx<sub>*i*</sub><script>go()</script>\n\n</details>")).toEqual([
    {
      tag: "container",
      role: "fold",
      title: ["More"],
      children: [p("x", { tag: "subscript", children: [{ tag: "emphasis", children: ["i"] }] })],
    },
  ]);
});

test("a table keeps its alignment, and the words of a cell too many", () => {
  expect(body("| a | b |\n|--:|---|\n| x | int | None |")).toMatchObject([
    {
      tag: "table",
      head: [[{ align: "right" }, {}]],
      body: [[{ children: [p("x")] }, { children: [p("int | None")] }]],
    },
  ]);
});

test("footnotes link to their text", () => {
  expect(body("Said[^a].\n\n[^a]: Source")).toEqual([
    p("Said", { tag: "footnote_reference", id: "footnote-a", label: "a" }, "."),
    { tag: "footnote", id: "footnote-a", label: "a", children: [p("Source")] },
  ]);
});

test("text nested past the cap is kept", () => {
  expect(wordsOf(body(`${"> ".repeat(500)}deep`))).toContain("deep");
});
