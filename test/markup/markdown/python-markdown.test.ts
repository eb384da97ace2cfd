import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { TREE_DIALECT } from "../../../src/documents/dialect.ts";
import { readDocument } from "../../../src/documents/read.ts";
import { extended } from "../../../src/markup/directives/registry.ts";
import { parseMarkdown } from "../../../src/markup/markdown/index.ts";
import { handlerConfiguration } from "../../../src/markup/markdown/mkdocstrings.ts";
import { pythonMarkdownOptions } from "../../../src/markup/markdown/python-markdown.ts";
import { inlinesTagged, wordsOf } from "../../../src/markup/walk.ts";
import { skeletonOfHtml, skeletonOfTree } from "./skeleton.ts";

// scripts/compare/python_markdown_cases.py records them.
const RECORDED = JSON.parse(readFileSync(new URL("python-markdown-cases.json", import.meta.url), "utf8"));

function read(text, extensions = RECORDED.extensions, rst = TREE_DIALECT) {
  const markdown = pythonMarkdownOptions(extensions).options;
  return readDocument(text, { markup: "markdown", rst, markdown, file: "a.md", access: undefined });
}

const skeleton = (text, extensions) => skeletonOfTree(read(text, extensions).body).join(" ");

test.each(RECORDED.cases.map(({ text, html }) => [text, html]))("%j is read as by Python-Markdown", (text, html) => {
  expect(skeleton(text)).toBe(skeletonOfHtml(html).join(" "));
});

test("an extension that is off leaves its syntax as text", () => {
  const text = "!!! note\n==a== ++b++ ~~c~~ :smile: $d$ (c) https://a.org\n: e\n{: .f }";
  expect(read(text, []).body).toEqual([{ tag: "paragraph", children: [text] }]);
});

test("extensions may be a list, a mapping or TOML's tables, and unknown ones are named", () => {
  const listed = pythonMarkdownOptions(["markdown.extensions.abbr", { "pymdownx.blocks.tab": null }, "glaze", 3]);
  const nested = pythonMarkdownOptions({ abbr: {}, pymdownx: { blocks: { tab: {} } }, glaze: {} });
  expect(nested).toEqual(listed);
  expect(listed.unknownNames).toEqual(["glaze"]);
  expect(listed.options.extensions).toEqual(expect.arrayContaining(["abbr", "slash_blocks"]));
});

test.each([
  [{ separator: "_" }, "ete_chaud"],
  [{ slugify: "markdown.extensions.toc.slugify_unicode" }, "été-chaud"],
  [{ slugify: { kwds: { case: "lower" } } }, "été--chaud"],
  [{ slugify: {} }, "Été--Chaud"],
])("toc with %j gives the id %s", (toc, id) => {
  expect(read("# Été & Chaud", [{ toc }]).body).toMatchObject([{ id }]);
});

test.each([
  ["3. a\n\n- b", ["sane_lists"], "⟨ol 3⟩ ⟨li⟩ a ⟨/⟩ ⟨/⟩ ⟨ul⟩ ⟨li⟩ b ⟨/⟩ ⟨/⟩"],
  ["#1 fan", ["pymdownx.saneheaders"], "#1 fan"],
  ['"a" -- b --- c... `--`', ["smarty"], "“a” – b — c… ⟨code⟩ -- ⟨/⟩"],
  ["{++a++} {~~b~>c~~}", ["pymdownx.critic"], "⟨ins⟩ a ⟨/⟩ ⟨del⟩ b ⟨/⟩ ⟨ins⟩ c ⟨/⟩"],
  [":fire: :flag_fr: :material-nothing: :no_such:", ["pymdownx.emoji"], "🔥 🇫🇷 :no_such:"],
  ["> [!tip]- A *b*\n> c", ["pymdownx.quotes"], "⟨box⟩ A ⟨em⟩ b ⟨/⟩ c ⟨/⟩"],
  ["[TOC]\n\n# A\n\n# B", [], "⟨ul⟩ ⟨li⟩ ⟨a #a⟩ A ⟨/⟩ ⟨/⟩ ⟨li⟩ ⟨a #b⟩ B ⟨/⟩ ⟨/⟩ ⟨/⟩ ⟨#a⟩ ⟨h⟩ A ⟨/⟩ ⟨#b⟩ ⟨h⟩ B ⟨/⟩"],
])("%j is read with %j", (text, extensions, expected) => {
  expect(skeleton(text, extensions)).toBe(expected);
});

const ARITHMATEX_FENCE = { "pymdownx.superfences": { custom_fences: [{ name: "tex", class: "arithmatex" }] } };

test.each([
  [
    '```py title="a.py" linenums="3" hl_lines="1 2"\na  # (1)!\nb\n```\n\n1. Why.',
    { language: "py", caption: ["a.py"], firstLine: 3, emphasized: [1, 2], annotations: [[{ children: ["Why."] }]] },
  ],
  ["```tex\na\n```", { tag: "math_block", tex: "a" }],
  ['```python exec="1"\nprint(1)\n```', { role: "fold", children: [{ text: "print(1)" }] }],
  ['=== "A"\n    a\n===+ "B"\n    b', { role: "tabs", children: [{ title: ["A"] }, { title: ["B"], isOpen: true }] }],
  ["???+ tip\n    a", { tag: "admonition", kind: "tip", fold: "open" }],
  ['![a](a.png){ width="30%" align=left }', { children: [{ width: "30%", align: "left" }] }],
  ["[a](b.md){ .md-button .md-button--primary }", { children: [{ role: "button", classes: ["primary"] }] }],
])("%j keeps its look", (text, block) => {
  expect(read(text, [...RECORDED.extensions, ARITHMATEX_FENCE]).body).toMatchObject([block]);
});

test("'::: name' calls its directive with its options, wherever it stands", () => {
  const calls = [];
  const run = (call) => {
    const configuration = handlerConfiguration(call);
    calls.push([call.argument, call.line, call.options, configuration.values]);
    return "refusal" in configuration ? configuration : [];
  };
  const rst = extended(TREE_DIALECT, { directives: { mkdocstrings: { argument: "required", run } } });
  const text = "### ::: a\n!!! note\n    ::: b.C\n        options:\n          members: no\n::: d\n    options: [";
  const { errors } = read(text, ["admonition"], rst);
  expect(calls).toEqual([
    ["a", 1, { "heading-level": 3 }, {}],
    ["b.C", 3, {}, { options: { members: false } }],
    ["d", 6, {}, undefined],
  ]);
  expect(errors).toMatchObject([{ line: 6, message: expect.stringContaining("not valid YAML") }]);
});

test("a link by name is a cross-reference, unless it is defined or a subscript", () => {
  const { body } = read("[a][int] [`b.C`][] [d][..e] [f][.] [g][h] x[i][j] [0][1]\n\n[h]: h.md");
  expect(inlinesTagged(body, "cross_reference").map(({ target }) => target)).toEqual(["int", "b.C", "..e", "."]);
});

test("a docstring needs no configuration", () => {
  const text = '=== "A"\n    ++ctrl++ :fire: ==b==\n\n/// note\nTerm\n:   [c](https://a.org){ .wide }\n///';
  expect(wordsOf(parseMarkdown(text).body)).toBe("A Ctrl 🔥 b Note Term c");
});

test.each([":key: a", "a:x:b", "x^2+y^2 in ~/a~", "a==b or c==d", "i++ + ++j", "a {b}", "/// Doc"])(
  "in a docstring, %j stays text",
  (text) => expect(parseMarkdown(text).body).toEqual([{ tag: "paragraph", children: [text] }]),
);

test("a docstring's unfenced code keeps its lines", () => {
  const code = "Kiln(5)  # Hot.\nKiln(1)  # Cool.";
  expect(parseMarkdown(`**Usage**:\n\n${code}`).body[1]).toEqual({
    tag: "literal_block",
    language: "python",
    text: code,
  });
});

test("bare addresses are not looked for beside an overlong word", () => {
  const links = (word) => inlinesTagged(parseMarkdown(`https://a.org ${word}`).body, "reference").length;
  expect([links("a"), links("a".repeat(2000))]).toEqual([1, 0]);
});

test("an element takes one list of attributes, and further ones stay text", () => {
  const { body, errors } = read(`**b**${"{#x}".repeat(8000)}`, ["attr_list"]);
  expect(errors).toEqual([]);
  expect(wordsOf(body)).toBe(`b${"{#x}".repeat(7999)}`);
});
