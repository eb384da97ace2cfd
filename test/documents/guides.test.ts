import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkLinks } from "../../scripts/support/dead-links.ts";
import { type BuildOptions, build } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";

const KILN = {
  "kiln/__init__.py": "class Oven:\n  def cool(self): ...\n",
  "kiln/parts.py": "def vent(): ...\n",
};

async function built(guides: Record<string, string | Buffer>, options: BuildOptions = {}, prepare = (_: string) => {}) {
  const docs = Object.entries(guides).map(([name, text]) => [`docs/${name}`, text]);
  const cwd = folderWith({ ...KILN, ...Object.fromEntries(docs) });
  const faults: string[] = [];
  const onDiagnostic = ({ file, line, message }) => faults.push(`${file}:${line}: ${message}`);
  prepare(cwd);
  await build(["kiln"], { cwd, env: ENV, inspect: "never", pages: "docs", onDiagnostic, ...options });
  const read = (name: string) => readFileSync(join(cwd, "site", name), "utf8");
  const linksIn = (name: string) =>
    [.../<div class="doc guide">.*<\/div>/s.exec(read(name))[0].matchAll(/<a href="(.*?)">(.*?)<\/a>/g)].map(
      ([, address, label]) => `${label.replace(/<.*?>/g, "")} → ${address}`,
    );
  const order = () => JSON.parse(/^pyglassGuides\((.*)\);/.exec(read("pyglass-modules.js"))[1]);
  return { read, linksIn, order, faults, files: readdirSync(join(cwd, "site")), site: join(cwd, "site") };
}

const GUIDES = {
  "index.rst": "Welcome\n=======\n\n.. toctree::\n\n   start\n   Recipes <howto/index>\n",
  "start.rst": `.. _first-steps:

Getting started
===============

Use an \`Oven\`, then :meth:\`kiln.Oven.cool\`. See :doc:\`howto/glaze\`, :ref:\`dipping\` and :data:\`MAX_HEAT\`.

.. currentmodule:: kiln.parts

.. _airing:

Airing
------

Open the :func:\`vent\` to let the sulphur out.

.. data:: MAX_HEAT

   In degrees.
`,
  "howto/index.md":
    "---\nlayout: page\n---\n# How to\n\nFirst [glaze](glaze.md#dipping), then [pack](./box.epytext).\n",
  "howto/glaze.md": `# Glazing

[Air it](../start.rst#airing), {ref}\`first-steps\`, [cool](kiln.Oven.cool), \`Oven\`, [all](kiln.html).

(dipping)=
## Dip it

![A pot](../img/pot%201.png)

\`\`\`
{doc}\`not a link\`
\`\`\`
`,
  "howto/box.epytext": "Packing\n=======\n  Once L{kiln.Oven} is cold.\n",
  "img/pot 1.png": "PNG",
  "_build/old.rst": "Stale",
};

test("guides in three markups link to the API and to each other", async () => {
  const { linksIn, faults } = await built(GUIDES);
  expect(faults).toEqual([]);
  expect(linksIn("index-guide.html")).toEqual([
    "Getting started → start-guide.html",
    "Recipes → howto.index-guide.html",
  ]);
  expect(linksIn("start-guide.html")).toEqual([
    "Oven → kiln.Oven.html",
    "kiln.Oven.cool() → kiln.Oven.html#cool",
    "Glazing → howto.glaze-guide.html",
    "Dip it → howto.glaze-guide.html#dipping",
    "MAX_HEAT → start-guide.html#max-heat",
    "vent() → kiln.parts.html#vent",
  ]);
  expect(linksIn("howto.glaze-guide.html")).toEqual([
    "Air it → start-guide.html#airing",
    "Getting started → start-guide.html#first-steps",
    "cool → kiln.Oven.html#cool",
    "Oven → kiln.Oven.html",
    "all → kiln.html",
  ]);
  expect(linksIn("howto.box-guide.html")).toEqual(["kiln.Oven → kiln.Oven.html"]);
});

test("they stand in the order of their indexes, on the front page and in the sidebar", async () => {
  const { order, read } = await built(GUIDES);
  expect(order().map(([title, , depth]) => `${depth} ${title}`)).toEqual([
    "0 Welcome",
    "0 Getting started",
    "0 How to",
    "1 Glazing",
    "1 Packing",
  ]);
  expect(read("index.html")).toContain('<a href="start-guide.html">Getting started</a>');
  expect(read("start-guide.html")).toMatch(
    /rel="prev" href="index-guide.html".*rel="next" href="howto.index-guide.html"/,
  );
});

test("a MyST toctree orders them too, and those that nothing lists follow by name", async () => {
  const index = "# Top\n\n```{toctree}\n:hidden:\n\nz\n```\n";
  const { order, linksIn } = await built({ "index.md": index, "z.md": "# Z", "10-b.md": "B", "9-a.md": "A" });
  expect(order().map(([title]) => title)).toEqual(["Top", "Z", "9 a", "10 b"]);
  expect(linksIn("index-guide.html")).toEqual([]);
});

test("their titles and words are in the search index, by section", async () => {
  const { read } = await built(GUIDES);
  expect(read("search-names.js")).toMatch(/0Airing\\n.*"start-guide.html#airing-1"/);
  expect(read("search-text-0.js")).toContain("Airing. Open the vent() to let the sulphur out.");
});

test("pictures are copied, but only from the folder of the guides", async () => {
  const guides = {
    ...GUIDES,
    "leak.md": "![a](../secret.png)\n\n![b](link.png) ![c](https://example.org/c.png)",
    "../secret.png": "S",
  };
  const { read, files, faults } = await built(guides, {}, (cwd) =>
    symlinkSync(join(cwd, "secret.png"), join(cwd, "docs/link.png")),
  );
  const [picture, ...others] = files.filter((name) => name.startsWith("picture-"));
  expect([read(picture), others]).toEqual(["PNG", []]);
  expect(read("howto.glaze-guide.html")).toContain(`<img src="${picture}" alt="A pot">`);
  expect(read("leak-guide.html")).not.toContain("<img");
  expect(faults).toEqual([
    "docs/leak.md:1: there is no picture '../secret.png' in the folder of the guides",
    expect.stringMatching(/^docs.leak.md:3: the picture 'link.png' is left out, .* --allow-path .*secret.png$/),
  ]);
});

test("what leads nowhere is reported with its line, and keeps its words", async () => {
  const text =
    "Start\n=====\n\nSee :doc:`the basics <strat>`,\n:ref:`nowhere`, :doc:`other:page`\nand :class:`Kettle`.\n";
  const { faults, read } = await built({ "start.rst": text, "photo.md": Buffer.from([1, 2, 0, 0, 9]) });
  expect(faults).toEqual([
    "docs/photo.md:0: it is not a text file",
    "docs/start.rst:4: there is no guide 'strat'. Did you mean 'start'?",
    "docs/start.rst:5: there is no label 'nowhere'",
    "docs/start.rst:6: cannot find 'Kettle'",
  ]);
  expect(read("start-guide.html")).toContain("See the basics,\nnowhere, other:page\nand <code>Kettle</code>.");
});

test("hostile titles and names stay text, and no guide takes another page's file", async () => {
  const { read, files } = await built({
    '"><img src=x>.md': "# \\<script>alert(1)\\</script>\n\n[x](javascript:alert(1))",
    "kiln.md": "One",
    "Kiln.rst": "Two",
  });
  const guides = files.filter((name) => name.endsWith("-guide.html"));
  expect(new Set(guides.map((name) => name.toLowerCase())).size).toBe(3);
  for (const name of [...guides, "index.html"])
    expect(read(name)).not.toMatch(/<script>alert|<img src=x|href="javascript/);
  expect(read("index.html")).toContain("&lt;script&gt;alert(1)");
});

test("they open a manual, linked in the same way", async () => {
  const { read } = await built(GUIDES, { format: "markdown" });
  expect(read("start-guide.md")).toMatch(/\(kiln\.Oven\.md#cool\).*\[Glazing\]\(howto\.glaze-guide\.md\)/s);
});

test("a missing or empty folder is an error that says so", async () => {
  await expect(built({})).rejects.toThrow("cannot read the guides in docs: there is no such folder.");
  await expect(built({ "conf.py": "" })).rejects.toThrow(/there are no guides in docs. Their names must end in/);
});

test("a guide's own anchors are checked, and MkDocs' ids and objects are read", async () => {
  const text =
    "# A\n\n## Part {#own}\n\n[go](#own) [no](#owm)\n\n::: kiln.Oven\n    options:\n      show_source: false\n";
  const { read, linksIn, faults } = await built({ "a.md": text });
  expect(linksIn("a-guide.html")).toEqual(["go → #own", "kiln.Oven → kiln.Oven.html"]);
  expect(read("a-guide.html")).not.toMatch(/show_source|\{#/);
  expect(faults).toEqual(["docs/a.md:5: there is no '#owm' in this guide. Did you mean '#own'?"]);
});

test("a README links to guides, and two formats with pictures share a folder", async () => {
  const cwd = folderWith({
    ...KILN,
    "pyproject.toml": '[project]\nname = "kiln"\nversion = "1"\nreadme = "README.md"',
    "README.md": "See [the guide](./docs/a.md#part).",
    "docs/a.md": "# A\n## Part\n![shot](a.png)",
    "docs/a.png": "picture",
  });
  for (const format of ["html", "markdown"] as const) await build([], { cwd, env: ENV, pages: "docs", format });
  expect(readFileSync(join(cwd, "site/index.html"), "utf8")).toContain('<a href="a-guide.html#part">the guide</a>');
});

test("MyST's directives are read, nested too, and keep their lines", async () => {
  const fence = "```";
  const text = `{.wide}
# A
% A comment.
::::{warning}
:class: x
Hot.
:::{versionadded} 2.0
Hotter.
:::
::::
${fence}{code-block} c
:linenos:

int x;
${fence}
${fence}{eval-rst}
.. autoclass:: kiln.Oven
${fence}
${fence}{testsetup}
import kiln
${fence}
${fence}{unknown}
kept
${fence}
[no](lost.md)
`;
  const { read, linksIn, faults } = await built({ "a.md": text });
  const guide = /<div class="doc guide">.*<\/div>/s.exec(read("a-guide.html"))[0];
  expect(guide.replace(/<.*?>/g, " ").replace(/\s+/g, " ").trim()).toBe(
    "Warning Hot. Added in version 2.0 Hotter. int x; kiln.Oven kept no",
  );
  expect(linksIn("a-guide.html")).toEqual(["kiln.Oven → kiln.Oven.html"]);
  expect(faults).toEqual([expect.stringMatching(/^docs\/a.md:25: there is no guide/)]);
});

test("two pictures whose paths differ only in a leading slash both show", async () => {
  const { read } = await built({
    "a/b.md": "![](img/oven.png) ![](/img/oven.png)",
    "a/img/oven.png": "near",
    "img/oven.png": "top",
  });
  const names = [...read("a.b-guide.html").matchAll(/<img src="(.*?)"/g)].map(([, name]) => name);
  expect(names.map(read)).toEqual(["near", "top"]);
});

test("a guide that leads out of the checkout or to a device is named, and the rest is built", async () => {
  const outside = join(folderWith({ "private.md": "SECRET" }), "private.md");
  const link = (cwd: string) => {
    symlinkSync(outside, join(cwd, "docs/leak.md"));
    symlinkSync("/dev/zero", join(cwd, "docs/zero.md"));
  };
  const guidesOf = ({ files }) => files.filter((name) => name.endsWith("-guide.html"));
  const refused = await built({ "a.md": "A" }, {}, link);
  expect(guidesOf(refused)).toEqual(["a-guide.html"]);
  expect(refused.faults).toEqual([
    expect.stringMatching(/^docs.leak.md:0: .*--allow-path/),
    expect.stringMatching(/^docs.zero.md:0: .*outside/),
  ]);
  const allowed = await built({ "a.md": "A" }, { allowPath: [outside, "/dev/zero"] }, link);
  expect(guidesOf(allowed)).toEqual(["a-guide.html", "leak-guide.html"]);
  expect(allowed.faults).toEqual(["docs/zero.md:0: it is a device, not a regular file"]);
});

test("a site with guides has no dead link", async () => {
  const labelled = "(pots)=\n# Pots\n(lids)=\n(jars)=\n## Lids\n[](#pots) [](#lids)";
  expect(checkLinks((await built({ ...GUIDES, "pots.md": labelled })).site).faults).toEqual([]);
});

test("the link checker follows sub-folders and directory URLs", () => {
  const site = folderWith({
    "index.html": '<a href="a/"> <a href="a/b%20c.html?q=1#x"> <a href="a"> <a href="empty/"> <a href="100%">',
    "a/index.html":
      '<a href="../"> <a href="./b%20c.html#y"> <a href="#top" id="top"> <a href="a/"> <a href="../../up">',
    "a/b c.html": '<p id="x">',
    "empty/note.txt": "",
  });
  expect(checkLinks(site).faults.sort()).toEqual([
    "a/index.html: a/a/",
    "a/index.html: a/b%20c.html#y",
    "index.html: 100%",
    "index.html: empty/",
  ]);
});
