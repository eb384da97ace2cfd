import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { folderOfGuides } from "../../src/documents/guides/folder.ts";
import { targetOf } from "../../src/documents/model.ts";
import { readTree } from "../../src/documents/tree.ts";
import type { MarkdownOptions } from "../../src/markup/markdown/options.ts";
import { textOf } from "../../src/markup/tree.ts";
import { inlinesTagged, wordsOf } from "../../src/markup/walk.ts";
import { checkoutBoundary } from "../../src/storage/boundary.ts";
import { folderWith } from "../support/folder.ts";

const MYST: MarkdownOptions = { ids: "docutils", extensions: ["myst", "colon_fence"], headingAnchors: 2 };

function treeOf(files: Record<string, string>, markdown = MYST) {
  const root = folderWith({ "pyproject.toml": "", ...files });
  const folder = join(root, "docs");
  const faults: string[] = [];
  const tree = readTree(
    { ...folderOfGuides({ folder, boundary: checkoutBoundary(folder) }, "docs"), markdown },
    {
      report: ({ file, line, message }) => faults.push(`${relative(root, file)}:${line}: ${message}`),
      isObject: ({ target }) => target === "kiln.Oven",
    },
  );
  return { ...tree, tree, faults, root };
}

const OTHER = "# Glazes\n\n(Dip_It)=\n## Dip it_2\n\n### Deep_3\n";

test.each([
  ["[](b/other.md)", "Glazes", { path: "b/other.md" }],
  ["[text](b/other.md#dip-it_2)", "text", { path: "b/other.md", id: "dip-it-2" }],
  ["[](#dip_it)", "Dip it_2", { path: "b/other.md", id: "dip-it" }],
  ["<project:b/other.md>", "Glazes", { path: "b/other.md" }],
  ["<project:#Dip_It>", "Dip it_2", { path: "b/other.md", id: "dip-it" }],
  ["{doc}`/b/other`", "Glazes", { path: "b/other.md" }],
  ["{ref}`how <dip_it>`", "how", { path: "b/other.md", id: "dip-it" }],
  ["{ref}`genindex`", "Index", { kind: "index", name: "genindex" }],
  ["<path:data.csv>", "data.csv", { kind: "file", file: expect.stringMatching(/docs.data\.csv$/) }],
])("%s names its target, and no address", (link, text, target) => {
  const { documents, faults } = treeOf({ "docs/a.md": link, "docs/b/other.md": OTHER, "docs/data.csv": "" });
  const [node] = inlinesTagged(documents.get("a.md").body, "reference");
  expect([textOf(node.children), targetOf(node), faults]).toEqual([text, { kind: "document", ...target }, []]);
});

test("links to objects stay names, and a role in a code span stays code", () => {
  const { body } = treeOf({ "docs/a.md": "[](#kiln.Oven) <inv:python:py:class#str> `` {doc}`a` ``" }).documents.get(
    "a.md",
  );
  expect(inlinesTagged(body, "cross_reference").map(({ target }) => target)).toEqual(["kiln.Oven", "str"]);
  expect(wordsOf(body)).toBe("kiln.Oven str {doc}`a`");
});

test("a tree is plain data, with its navigation and the names that nobody knows", () => {
  const { tree, documents } = treeOf({
    "docs/index.md": "```{toctree}\n---\ncaption: All\n---\nb/index\n```\n\n{odd}`a`",
    "docs/b/index.rst": ".. toctree::\n\n   Mine <other>\n",
    "docs/b/other.md": OTHER,
  });
  expect(structuredClone(tree)).toEqual(tree);
  expect(tree.navigation).toEqual([
    { path: "index.md", children: [] },
    { path: "b/index.rst", children: [{ path: "b/other.md", children: [] }] },
  ]);
  expect(documents.get("index.md")).toMatchObject({
    toctrees: [{ entries: [{ target: "b/index" }], options: { caption: "All" } }],
    unknownNames: [{ kind: "role", name: "odd", line: 8 }],
  });
});

test("a fault is reported at its own line, in whichever file and markup includes it", () => {
  const { faults } = treeOf({
    "docs/a.md": "The word lost.\n\n:::{note}\n```{include} ../NEWS.md\n:start-line: 3\n```\n:::\n[a](b.rst#none)",
    "docs/b.rst": ".. include:: ../NEWS.md\n   :parser: myst_parser.sphinx_\n",
    "NEWS.md": "---\ntitle: lost\n---\n# News\n\nlost\n[a](lost) ![](gone.png)\n",
  });
  const inNews = [
    "NEWS.md:7: there is no guide 'lost'",
    "NEWS.md:7: there is no picture 'gone.png' in the folder of the guides",
  ];
  expect(faults).toEqual([...inNews, "docs/a.md:8: there is no '#none' in b.rst", ...inNews]);
});

test("an included file may keep its own paths, and have its headings lowered", () => {
  const { documents, faults } = treeOf({
    "docs/a.md": "# A\n```{include} ../README.md\n:relative-docs: docs/\n:relative-images:\n:heading-offset: 1\n```",
    "docs/a.png": "",
    "README.md": "# Read me\n[](docs/a.md) ![](docs/a.png)",
  });
  expect([documents.get("a.md").body, faults]).toMatchObject([[{ tag: "section", title: ["Read me"] }], []]);
});

test("a snippet may define the links of the text above it", () => {
  const files = { "docs/a.md": '[Kilns][k]\n\n--8<-- "links.txt"', "links.txt": "[k]: https://example.org" };
  const { body } = treeOf(files, { ids: "github", extensions: ["snippets"] }).documents.get("a.md");
  expect(inlinesTagged(body, "reference")).toMatchObject([{ uri: "https://example.org" }]);
});
