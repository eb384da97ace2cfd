import { describe, expect, test } from "vitest";
import { parseDocstring } from "../../src/index.ts";
import { annotationMarkers } from "../../src/markup/annotations.ts";
import { readInDialect } from "../../src/markup/doctree/parse.ts";
import { lowerHtml } from "../../src/markup/html/index.ts";
import { markdownDialect } from "../../src/markup/markdown/index.ts";
import { parseAs } from "../../src/markup/registry.ts";
import { SPHINX } from "../../src/markup/rst/dialects/sphinx.ts";
import { simplifyDeeply } from "../../src/markup/simplify.ts";
import { isDocument } from "../../src/markup/validate.ts";
import { wordsOf } from "../../src/markup/walk.ts";

function read(text: string, host = {}, dialect = SPHINX) {
  const { body, errors } = readInDialect(text, dialect, undefined, host);
  expect(errors).toEqual([]);
  return body;
}
const paragraph = (...children) => ({ tag: "paragraph", children });
const inlinesOf = (text: string) => read(text)[0].children;

describe("the library's tree gains no tags", () => {
  const RICH = `Press :kbd:\`Ctrl+C\` :bdg-primary:\`new\` :octicon:\`check\`.

.. grid:: 2

   .. grid-item-card:: :abbr:\`LIFO (last in)\`
      :link: https://example.org

      .. tab:: One

         .. code-block:: c
            :caption: :guilabel:\`File\`

            x;

:param x: Hold :kbd:\`Alt\`.`;

  test("parseDocstring gives only the released nodes, with every word", () => {
    expect(isDocument(parseAs(RICH, "restructuredtext"))).toBe(false);
    const { body, fields, summary } = parseDocstring(RICH, "rst");
    expect(isDocument({ body: [...body, paragraph(...summary)], fields, errors: [] })).toBe(true);
    expect(wordsOf(body)).toBe("Press Ctrl+C new ✓. LIFO One File x;");
    expect(wordsOf(fields[0].body)).toBe("Hold Alt.");
  });
});

describe("code", () => {
  test("keeps its caption, numbers and emphasised lines", () => {
    const text =
      ".. code-block:: c\n   :caption: *a*\n   :lineno-start: 7\n   :emphasize-lines: 1, 3-, 99\n\n   a\n   b\n   c\n   d";
    expect(read(text)).toEqual([
      {
        tag: "literal_block",
        language: "c",
        text: "a\nb\nc\nd",
        caption: [{ tag: "emphasis", children: ["a"] }],
        firstLine: 7,
        emphasized: [1, 3, 4],
      },
    ]);
  });

  test("takes the tree's language until a highlight directive names another", () => {
    const text =
      "::\n\n  f('$')\n\n::\n\n  what?\n\n::\n\n  $ ls\n\n.. highlight:: c\n   :linenothreshold: 2\n\n::\n\n  a\n\n.. code-block::\n\n  a\n  b";
    const shown = read(text, { highlightLanguage: "default" }).map(({ language, firstLine }) => [language, firstLine]);
    expect(shown).toEqual([
      ["python", undefined],
      ["text", undefined],
      ["console", undefined],
      ["c", undefined],
      ["c", 1],
    ]);
  });

  test("doctest flags are trimmed where the tree asks, and hidden tests are left out", () => {
    const session = ">>> f()  # doctest: +SKIP\n<BLANKLINE>\n1";
    expect(read(session)[0].text).toBe(session);
    expect(read(session, { trimsDoctestFlags: true })[0].text).toBe(">>> f()\n\n1");
    expect(read(".. testcode::\n   :hide:\n\n   x")).toEqual([]);
  });

  test("annotations are marked only in comments", () => {
    expect(annotationMarkers("f(1)\nx = (2)\ny  # (1)!\nz  // why (2)\n# see f(3)")).toEqual([
      { number: 1, line: 3, rest: "y" },
      { number: 2, line: 4, rest: "z  // why" },
    ]);
  });
});

describe("containers", () => {
  const labels = (blocks) => blocks.map((set) => set.children.map(({ title }) => title[0]));

  test("tabs in a row make a set, until one starts a new set", () => {
    const text = ".. tab:: A\n\n   a\n\n.. a comment\n\n.. tab:: B\n\n   b\n\n.. tab:: C\n   :new-set:\n\n   c";
    expect(labels(read(text))).toEqual([["A", "B"], ["C"]]);
  });

  test("sphinx-tabs and tab-set-code label code by its language", () => {
    const text =
      ".. tabs::\n\n   .. code-tab:: py\n\n      a\n\n   .. code-tab:: c Old C\n\n      b\n\n.. tab-set-code::\n\n   .. code-block:: yaml\n\n      c";
    expect(labels(read(text))).toEqual([["Python", "Old C"], ["YAML"]]);
  });

  test("a card has a header, a footer and a link", () => {
    expect(read(".. card:: T\n   :link: https://a.org\n\n   h\n   ^^^\n   b\n   +++\n   f")).toMatchObject([
      {
        role: "card",
        title: ["T"],
        link: [{ tag: "reference", uri: "https://a.org" }],
        children: [
          { role: "header", children: [paragraph("h")] },
          paragraph("b"),
          { role: "footer", children: [paragraph("f")] },
        ],
      },
    ]);
  });

  test.each([
    [".. note::\n   :collapsible:\n\n   x", { fold: "open" }],
    [".. admonition:: T\n   :class: dropdown\n\n   x", { fold: "closed" }],
    [".. dropdown:: T\n   :open:\n\n   x", { role: "fold", isOpen: true }],
    [".. grid:: 1 2 4 4\n\n   x", { role: "grid", columns: 4 }],
    [".. hlist::\n\n   * x", { role: "columns", columns: 2 }],
    [".. container:: wide\n\n   x", { role: "plain", classes: ["wide"] }],
    [".. steps::\n\n   .. step:: T\n\n      x", { tag: "enumerated_list", items: [[{ title: ["T"] }]] }],
    [
      ".. figure:: a.png#only-dark\n   :width: 300\n   :scale: 50\n   :align: right\n\n   x",
      { uri: "a.png", width: "150px", align: "right", theme: "dark" },
    ],
  ])("%j", (text, block) => {
    expect(read(text)).toMatchObject([block]);
  });

  test("a labelled equation has Sphinx's anchor", () => {
    expect(read(".. math:: e = 1\n   :label: Euler")).toEqual([
      { tag: "anchor", id: "equation-Euler" },
      { tag: "math_block", tex: "e = 1" },
    ]);
  });
});

test("keys, abbreviations and samples are taken apart", () => {
  const key = (name: string) => ({ tag: "span", role: "key", children: [name] });
  expect(inlinesOf(":kbd:`Ctrl+Page Up`")).toEqual([key("Ctrl"), "+", key("Page Up")]);
  expect(inlinesOf(":kbd:`Ctrl++`")).toEqual([key("Ctrl"), "+", key("+")]);
  expect(inlinesOf(":abbr:`A (b c)`")).toEqual([{ tag: "span", role: "abbreviation", title: "b c", children: ["A"] }]);
  expect(inlinesOf(":file:`a{x}b`")[0].children).toEqual(["a", { tag: "emphasis", children: ["x"] }, "b"]);
});

describe("HTML", () => {
  test("the allowlist keeps ids, alignment, sizes and the variants of a picture", () => {
    const source = `<p align="center" id="top"><picture><source media="(prefers-color-scheme: dark)" srcset="d.png">
      <img src="l.png" width="40" height="1;color:red"></picture></p>`;
    const image = (uri: string, theme: string) => ({ tag: "image", uri, alt: "", width: "40px", theme });
    expect(lowerHtml(source)).toEqual([
      { tag: "anchor", id: "top" },
      { tag: "container", role: "centered", children: [paragraph(image("l.png", "light"), image("d.png", "dark"))] },
    ]);
  });

  test("a player becomes a link", () => {
    expect(lowerHtml('<iframe src="https://a.org/v" title="Talk" allowfullscreen></iframe>')).toEqual([
      paragraph({ tag: "reference", uri: "https://a.org/v", children: ["Talk"] }),
    ]);
  });

  test("a centred heading still opens a section", () => {
    expect(parseAs('<div align="center">\n\n# Title\n\n</div>\n\nText.', "markdown").body).toMatchObject([
      { tag: "section" },
    ]);
  });

  test("is raw only where it is allowed, and then goes through the allowlist for other outputs", () => {
    const text = ".. raw:: html\n\n   <b>x</b><script>go()</script>";
    const allowing = { ...SPHINX, allowsHtml: true };
    const safe = [paragraph({ tag: "strong", children: ["x"] })];
    expect(read(text)).toEqual(safe);
    expect(read(text, {}, allowing)).toEqual([{ tag: "raw", html: "<b>x</b><script>go()</script>" }]);
    expect(simplifyDeeply(read(text, {}, allowing))).toEqual(safe);
    const around = [{ tag: "raw", html: "<div>" }, ...safe, { tag: "raw", html: "</div>" }];
    expect(simplifyDeeply(around)).toEqual(safe);
    const inline = read("a <b>*x*</b>", {}, markdownDialect(allowing, { ids: "github", extensions: [] }));
    expect(inline[0].children[1]).toEqual({ tag: "raw", html: "<b>" });
    expect(simplifyDeeply(inline)).toEqual([
      paragraph("a ", { tag: "strong", children: [{ tag: "emphasis", children: ["x"] }] }),
    ]);
  });
});
