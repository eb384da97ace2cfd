import { describe, expect, test } from "vitest";
import { parseRst } from "../../../src/markup/rst/index.ts";
import { wordsOf } from "../../../src/markup/walk.ts";
import { code, link, paragraph } from "./builders.ts";

const body = (text) => parseRst(text).body;
const inline = (text) => body(text)[0].children;

describe("blocks", () => {
  test("a field list stays in the body", () => {
    expect(parseRst(":Author: Me")).toEqual({
      body: [{ tag: "definition_list", items: [{ term: ["Author"], children: [paragraph("Me")] }] }],
      fields: [],
      errors: [],
    });
  });

  test("sections nest by their underlines", () => {
    expect(body("One\n===\n\nTwo\n---\n\nText\n\nThree\n=====")).toEqual([
      {
        tag: "section",
        id: "one",
        title: ["One"],
        children: [{ tag: "section", id: "two", title: ["Two"], children: [paragraph("Text")] }],
      },
      { tag: "section", id: "three", title: ["Three"], children: [] },
    ]);
  });

  test.each([
    ["(c) x", { tag: "enumerated_list", start: 3, style: "loweralpha", items: [[paragraph("x")]] }],
    ["a : b\n  c", { items: [{ term: ["a"], classifier: ["b"], children: [paragraph("c")] }] }],
    ["-a, --all=N  Every", { items: [{ term: [code("-a, --all=N")], children: [paragraph("Every")] }] }],
    ["| a\n|   b", paragraph("a", { tag: "line_break" }, "\u00a0\u00a0\u00a0\u00a0b")],
    ["  Quote\n\n  -- Me", { tag: "block_quote", children: [paragraph("Quote")], attribution: ["Me"] }],
    ["  >>> 1", { tag: "doctest_block", text: ">>> 1" }],
    [".. code:: C\n   :number-lines:\n\n   x;", { tag: "literal_block", language: "c", text: "x;" }],
    [".. hint:: Try", { tag: "admonition", kind: "tip", title: ["Hint"], children: [paragraph("Try")] }],
    [".. topic:: T\n\n   x", { tag: "container", role: "topic", title: ["T"], children: [paragraph("x")] }],
    [
      ".. figure:: a.png\n   :alt: A\n\n   Cap",
      { tag: "figure", uri: "a.png", alt: "A", children: [paragraph("Cap")] },
    ],
    ["a\r\nb\tc\r\n", paragraph("a\nb       c")],
  ])("%j", (text, block) => {
    expect(body(text)).toMatchObject([block]);
  });

  test("a table keeps its head and its spans", () => {
    const cell = (text, spans = {}) => ({ children: [paragraph(text)], ...spans });
    expect(body("+-------+\n| h     |\n+===+===+\n| a | b |\n|   +---+\n|   | c |\n+---+---+")).toEqual([
      { tag: "table", head: [[cell("h", { columns: 2 })]], body: [[cell("a", { rows: 2 }), cell("b")], [cell("c")]] },
    ]);
  });

  test("a header row with an empty first cell is kept, though Docutils drops it", () => {
    expect(wordsOf(body("=== ===\n    top\n=== ===\nx   y\n=== ==="))).toBe("top x y");
  });

  test("contents lists the numbered sections", () => {
    const [, contents] = body(".. contents::\n.. sectnum::\n\nOne\n===\n\nTwo\n===");
    expect(contents.children[0].items).toEqual([
      [paragraph(link("#one", "1\u00a0One"))],
      [paragraph(link("#two", "2\u00a0Two"))],
    ]);
  });
});

describe("references", () => {
  test.each([
    ["a_\n\n.. _A: http://x", link("http://x", "a")],
    ["a_\n\n.. _a: b_\n.. _b: `c d`_\n.. _c d: http://x", link("http://x", "a")],
    ["a_\n\n.. _a:\n.. _b: http://x", link("http://x", "a")],
    ["`a b`__\n\n__ http://x", link("http://x", "a b")],
    ["`My title`_\n\nMy title\n========", link("#my-title", "My title")],
    ["|a|_\n\n.. |a| replace:: text\n.. _a: http://x", link("http://x", "text")],
    ["|a|\n\n.. |a| replace:: b_\n.. _b: http://x", link("http://x", "b")],
    ["|A|\n\n.. |a| replace:: x |b|\n.. |b| unicode:: U+2014", "x —"],
    ["a |d| b\n\n.. |d| unicode:: U+2014\n   :trim:", "a—b"],
  ])("%j", (text, node) => {
    expect(parseRst(text)).toMatchObject({ errors: [] });
    expect(inline(text)).toEqual([node]);
  });

  test("an internal target becomes an anchor", () => {
    expect(body("here_\n\n.. _here:\n\nText")).toEqual([
      paragraph(link("#here", "here")),
      { tag: "anchor", id: "here" },
      paragraph("Text"),
    ]);
  });

  test("automatic footnotes skip the numbers that are taken", () => {
    const [text, ...notes] = body("[#]_ [#b]_ [1]_ [*]_ [C]_\n\n.. [#] a\n.. [#b] b\n.. [1] c\n.. [*] d\n.. [C] e");
    expect(notes.map(({ label }) => label)).toEqual(["2", "3", "1", "*", "C"]);
    expect(text.children.filter((node) => node !== " ")).toEqual(
      notes.map(({ id, label }) => ({ tag: "footnote_reference", id, label })),
    );
  });

  test("a URL is found after a word with a colon", () => {
    expect(inline("FIXME:http://x/y.")).toEqual(["FIXME:", link("http://x/y", "http://x/y"), "."]);
  });
});

describe("malformed markup keeps its words, and reports its line", () => {
  test.each([
    ["One\ntwo *three four", "One two *three four", 2, "never closed"],
    ["One\n\nsee `two`_", "One see two", 3, "no link target called 'two'"],
    ["a_\n\n.. _a: b_\n.. _b: a_", "a_", 1, "leads nowhere"],
    ["One |two|", "One |two|", 1, "not defined"],
    ["One [2]_", "One [2]", 1, "no single note"],
    ["One\n:foo:`two`", "One two", 2, "no role called 'foo'"],
    ["One\n\n.. notes:: two\n\n   three", "One two three", 3, "did you mean 'note'?"],
    [".. image:: a.png\n   :width: wide", "a.png :width: wide", 1, "cannot use 'wide' as its 'width'"],
    [".. list-table:: Title\n\n   * one", "Title one", 1, "bullet list of bullet lists"],
    ["+---+\n| one |\n+---+", "+---+ | one | +---+", 2, "right border"],
    ["=====\nTitle\n-----", "Title", 1, "same line below"],
    ["- Title\n  =====", "Title", 2, "section cannot start"],
    ["- one\ntwo", "one two", 2, "runs on from the list"],
    ["One::\n\n\ntwo", "One: two", 1, "no indented block"],
  ])("%j", (text, words, line, message) => {
    const document = parseRst(text);
    expect(wordsOf(document.body)).toBe(words);
    expect(document.errors).toEqual([{ line, message: expect.stringContaining(message), fatal: false }]);
  });
});

describe("nothing outside the text is reached", () => {
  const file = import.meta.url.replace("file://", "");

  test.each([`.. include:: ${file}`, `.. raw:: html\n   :file: ${file}`, `.. csv-table::\n   :file: ${file}`])(
    "%s",
    (text) => {
      const document = parseRst(text);
      expect(wordsOf(document.body)).not.toContain("import");
      expect(document.errors).toMatchObject([{ line: 1, message: expect.stringContaining("may not read files") }]);
    },
  );

  test("raw HTML goes through the allowlist", () => {
    expect(body('.. raw:: html\n\n   <b onclick="x()">bold</b><script>x()</script>')).toEqual([
      paragraph({ tag: "strong", children: ["bold"] }),
    ]);
    expect(inline(".. role:: h(raw)\n   :format: html\n\n:h:`<i>x</i>`")).toEqual([
      { tag: "emphasis", children: ["x"] },
    ]);
  });

  test("other raw formats are shown as code", () => {
    expect(body(".. raw:: latex\n\n   \\input{x}")).toEqual([{ tag: "literal_block", text: "\\input{x}" }]);
  });
});
