import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { build, convert } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";

const DEMO =
  "import os\n\nclass Kiln:\n    @hot\n    def fire(self):\n        pass\n\n    # start\n    x = 1\n    # end\n";
const PROJECT = {
  "outside.txt": "SECRET",
  "p/pyproject.toml": "",
  "p/.env": "SECRET",
  "p/.github/HELP.rst": "Helping.",
  "p/README.rst": "Badges\n\n.. teaser\n\nPart\n====\n\nFired clay.\n\n.. rest\n\nMore.\n",
  "p/README.md": "Badges\n\n<!-- teaser -->\nFired *clay*.\n",
  "p/demo.py": DEMO,
  "p/binary": "\0\0\0\x01\x02\0\0\0\0\0x",
  "p/docs/index.rst": "",
};

function converted(text: string, { files = {}, from = "rst", mode = from === "rst" ? "python" : undefined } = {}) {
  const root = folderWith({ ...PROJECT, ...files });
  symlinkSync(join(root, "outside.txt"), join(root, "p/link.txt"));
  const { output, errors } = convert(text, { from, mode, to: "text", file: join(root, "p/docs/index.rst") });
  const faults = errors.map(({ file, line, message }) => `${file ? relative(root, file) : ""}:${line}: ${message}`);
  return { text: String(output), words: String(output).replace(/\s+/g, " ").trim(), faults };
}

test("included reST takes the directive's place, sections and all", () => {
  const text = "Before.\n\n.. include:: ../README.rst\n   :start-after: teaser\n   :end-before: rest\n\nAfter Part_.\n";
  expect(converted(text)).toMatchObject({ words: "Before. Part ==== Fired clay. After Part.", faults: [] });
  expect(converted("- .. include:: ../.github/HELP.rst").words).toMatch(/^. Helping\.$/);
});

test.each([
  [":pyobject: Kiln.fire", "@hot def fire(self): pass"],
  [":lines: 1,9-", "import os x = 1 # end"],
  [":start-after: # start\n   :end-before: # end", "x = 1"],
  [":start-at: def fire\n   :end-at: pass", "def fire(self): pass"],
  [":start-line: 2\n   :end-line: 3", "class Kiln:"],
  [":start-line: -1", "# end"],
])("%j chooses lines", (options, words) => {
  expect(converted(`.. literalinclude:: ../demo.py\n   ${options}`)).toMatchObject({ words, faults: [] });
});

test("dedent takes off what the lines share", () => {
  const shown = (option: string) => converted(`.. literalinclude:: ../demo.py\n   :lines: 5-6\n   ${option}`).text;
  expect(shown("").replace(/^ {4}/gm, "")).toBe(shown(":dedent:"));
});

test.each([
  ["../../outside.txt", "outside the checkout"],
  ["../link.txt", "outside the checkout"],
  ["/../../outside.txt", "outside the checkout"],
  ["../.env", "it is hidden"],
  ["../none.rst", "there is no such file"],
  ["../binary", "it is not a text file"],
  ["../demo.py\n   :start-after: nowhere", "nothing in it matches ':start-after: nowhere'"],
  ["../demo.py\n   :pyobject: Kiln.cool", "nothing in it matches ':pyobject: Kiln.cool'"],
])("%j is refused", (path, reason) => {
  const { words, faults } = converted(`Text.\n\n.. include:: ${path}`);
  expect(words).not.toContain("SECRET");
  expect(faults).toEqual([expect.stringContaining(reason)]);
  expect(faults[0]).toContain(`:3: '${path.split("\n")[0]}' is left out, because `);
});

test("a message includes nothing, and a document in no project only what lies in its folder", () => {
  expect(converted("From: a@example.org\n\n.. include:: ../README.rst", { mode: "email" }).words).not.toContain("clay");
  const root = folderWith({ "far.rst": "SECRET", "docs/near.rst": "Near." });
  const text = ".. include:: near.rst\n.. include:: ../far.rst";
  const { output } = convert(text, { from: "rst", to: "text", file: join(root, "docs/a.rst") });
  expect(output).toBe("Near.\n\n../far.rst\n");
});

test("a fault names the file and line where it stands, through files that include each other", () => {
  const files = {
    "p/docs/a/one.rst": "One.\n\n.. include:: two.rst\n",
    "p/docs/a/two.rst": "x\n\n.. include:: one.rst\n",
  };
  expect(converted(".. include:: a/one.rst\n\n.. nothing:: x", { files, mode: "plain" }).faults).toEqual([
    ":3: there is no directive called 'nothing'",
    "p/docs/a/two.rst:3: 'one.rst' is left out, because it includes itself",
  ]);
});

test("files that double at each step are cut off", () => {
  const step = (n: number) => [`p/docs/${n}.rst`, `.. include:: ${n + 1}.rst\n`.repeat(2)];
  const files = { ...Object.fromEntries(Array.from({ length: 40 }, (_, n) => step(n))), "p/docs/40.rst": "End." };
  expect(converted(".. include:: 0.rst", { files }).faults[0]).toContain("only 1000 files");
});

test.each([
  ['```{include} ../README.md\n:start-after: "teaser -->"\n```', "Fired clay."],
  ["```{include} ../README.md\n---\nstart-line: 3\n---\n```", "Fired clay."],
  [":::{literalinclude} ../demo.py\n:lines: 1\n:::", "import os"],
  ['--8<-- "README.md"', "Badges Fired clay."],
  ['```md\n--8<-- "README.md"\n```', "Badges <!-- teaser --> Fired *clay*."],
  ["````\n```{include} ../README.md\n```\n````", "```{include} ../README.md ```"],
])("Markdown's %j", (text, words) => {
  expect(converted(text, { from: "markdown" })).toMatchObject({ words, faults: [] });
});

test("guides include files, tell their broken links, and follow their edits", async () => {
  const cwd = folderWith({
    "pyproject.toml": "",
    "kiln.py": "def fire(): ...",
    "NEWS.rst": "News\n====\n\nNow :func:`kiln.fire`, :func:`kiln.gone`\nand :doc:`lost`.\n",
    "docs/news.rst": ".. include:: ../NEWS.rst\n",
    "docs/more.md": "Text.\n\n```{include} ../.env\n```\n",
  });
  const faults: string[] = [];
  const onDiagnostic = ({ file, line, code }) => faults.push(`${file}:${line}: ${code}`);
  const page = async () => {
    await build(["kiln.py"], { cwd, env: ENV, pages: "docs", onDiagnostic });
    return readFileSync(join(cwd, "site/news-guide.html"), "utf8");
  };
  expect(await page()).toMatch(/<title>News.*href="kiln.html#fire"/s);
  expect(faults).toEqual(["docs/more.md:3: bad-markup", "NEWS.rst:4: unresolved-reference", "NEWS.rst:5: broken-link"]);
  writeFileSync(join(cwd, "NEWS.rst"), "Glazed.");
  expect(await page()).toContain("Glazed.");
});

test("plain reST says that a role is Sphinx's", () => {
  expect(converted(":meth:`a`", { mode: "plain" }).faults).toEqual([expect.stringContaining("'meth' is Sphinx's")]);
});
