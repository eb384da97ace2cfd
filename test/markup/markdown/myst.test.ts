import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { TREE_DIALECT } from "../../../src/documents/dialect.ts";
import { readDocument } from "../../../src/documents/read.ts";
import { lowerBlocks } from "../../../src/markup/doctree/lower/blocks.ts";
import { element } from "../../../src/markup/doctree/node.ts";
import { ANY_MARKDOWN } from "../../../src/markup/markdown/index.ts";
import { type MarkdownOptions, MYST_EXTENSIONS } from "../../../src/markup/markdown/options.ts";
import { inlinesTagged, wordsOf } from "../../../src/markup/walk.ts";

const MYST: MarkdownOptions = {
  ids: "docutils",
  extensions: ["myst", ...MYST_EXTENSIONS.filter((name) => name !== "smartquotes" && name !== "replacements")],
  substitutions: { word: "*clay*", nested: "hot {{ word }}", block: "```{note}\nHot.\n```" },
};

const read = (text: string, markdown = MYST) =>
  readDocument(text, { markup: "markdown", rst: TREE_DIALECT, markdown, file: "a.md", access: undefined });

/** Puts myst-parser's tree into our shape, where the two say the same in different ways. */
function elementOf(node) {
  if (typeof node === "string") return node;
  const [tag, attributes, ...children] = node;
  const box = tag === "raw" && children[0].startsWith("<input");
  if (box) return children[0].includes("checked=") ? "☑ " : "☐ ";
  if (tag === "raw") return attributes.format === "html" ? element("html_source", [children[0].trim()]) : "";
  if (tag === "math_block") return element(tag, [children[0].trim()], attributes);
  if (tag === "literal_block") return element(tag, [children.join("").trimEnd()], attributes);
  if (tag === "block_quote") return element(tag, children.map(elementOf), { isQuoted: true });
  if (tag === "definition_list_item") {
    const [term, ...definitions] = children.map(elementOf);
    return element(tag, [
      term,
      element(
        "definition",
        definitions.flatMap((each) => each.children),
      ),
    ]);
  }
  // Docutils moves the id of a target to the element after it.
  if (tag === "target" && attributes.refid) return element(tag, [], { ids: [attributes.refid] });
  const ids = attributes.ids?.filter((id) => !["my-label", "other"].includes(id));
  return element(tag, children.map(elementOf), { ...attributes, ids });
}

const withoutLines = (blocks) =>
  JSON.parse(JSON.stringify(blocks, (key, value) => (key === "line" ? undefined : value)));

// scripts/compare/myst_trees.py records them.
const CASES = JSON.parse(readFileSync(new URL("myst-cases.json", import.meta.url), "utf8"));

test.each(CASES.map(({ text, tree }) => [text, tree]))("%j is read as by myst-parser", (text, tree) => {
  const theirs = lowerBlocks(elementOf(tree).children, { errors: [] });
  expect(withoutLines(read(text).body)).toEqual(theirs);
});

test("an extension that is off leaves its syntax as text", () => {
  const text = ":::{note}\n$a$ ~~b~~ [c]{.d} {{ word }} www.example.org\n: e\n:::";
  expect(read(text, { ids: "docutils", extensions: ["myst"] }).body).toEqual([{ tag: "paragraph", children: [text] }]);
});

test.each([
  [
    '```{plotly} wide\n:size: 3\n\nprint("a\\n", *args)  \n\t*b*\n```',
    'wide\n:size: 3\n\nprint("a\\n", *args)  \n\t*b*',
  ],
  [':::{plotly}\nExample:\n    >>> print("a\\n", *args)\n:::', 'Example:\n    >>> print("a\\n", *args)'],
  ['```{eval-rst}\n.. plotly::\n\n   print("a\\n", *args)\n```', 'print("a\\n", *args)'],
])("the body of the unknown directive in %j is kept as written", (text, kept) => {
  expect(read(text, ANY_MARKDOWN).body).toMatchObject([{ tag: "literal_block", text: kept }]);
});

test("a faulty option costs only itself, and every warning has its line", () => {
  const { body, errors } = read(
    "Text.\n\n::::{note}\n:colour: red\n\n:::{tip}\n`a\nb` {pep}`x` {{ gone }}\n:::\n::::\n",
  );
  expect(wordsOf(body)).toBe("Text. Note Tip a b x {{ gone }}");
  expect(errors.map(({ line, message }) => `${line}: ${message}`)).toEqual([
    "4: the 'note' directive has no option called 'colour'",
    "8: 'x' is not the number of any PEP",
    "8: the substitution 'gone' is not defined",
  ]);
});

test("a name in eval-rst has its line, and the module that Markdown chose", () => {
  const { body } = read("```{currentmodule} kiln\n```\n\n```{eval-rst}\nSee\n:class:`Oven`.\n```");
  expect(inlinesTagged(body, "cross_reference")).toMatchObject([{ target: "Oven", module: "kiln", line: 6 }]);
});

test("front matter is YAML, and may set MyST's options", () => {
  const text =
    "---\ntitle: >-\n  Firing\n  3.10\nmyst:\n  enable_extensions: [substitution]\n  substitutions:\n    heat: '*hot*'\n---\n{{ heat }} ~~a~~";
  const { body, frontMatter } = read(text);
  expect([frontMatter.title, wordsOf(body)]).toEqual(["Firing 3.10", "hot ~~a~~"]);
  expect(read("---\na: b\nc: [d\n---\nText.").errors).toMatchObject([
    { message: expect.stringContaining("not valid YAML") },
  ]);
  expect(wordsOf(read("---\nA rule.\n\n---\n").body)).toBe("A rule.");
});

test("outside MyST, what only looks like its syntax stays text", () => {
  const text = "%timeit f()\n+++ b/file\n:::tip\n{{ user }} costs $5 and $10";
  expect(read(text, ANY_MARKDOWN)).toMatchObject({ body: [{ children: [text] }], errors: [] });
});

test("substitutions that use each other are cut off", () => {
  const substitutions = Object.fromEntries([...Array(40).keys()].map((n) => [`s${n}`, `{{ s${n + 1} }} `.repeat(9)]));
  const { errors } = read("a {{ s0 }} {{ self }}", {
    ...MYST,
    substitutions: { ...substitutions, self: "{{ self }}" },
  });
  expect(errors.at(-1)?.message).toBe("the substitution 'self' is circular or too large");
});

test.each([":::{note}\n", ":::{unicode} a\n", ":::{list-table}\n", "[^a]: ", ":a: ", "[a", "$$\n\n"])(
  "%j may be nested without end",
  (opener) => {
    const { body, errors } = read(`${opener.repeat(1000)}last`);
    expect([wordsOf(body).includes("last"), errors.some(({ fatal }) => fatal)]).toEqual([true, false]);
  },
);
