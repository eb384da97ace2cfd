import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { isInstalled, strayWords } from "../../../scripts/support/output-judges.ts";
import { Typesetter } from "../../../src/build/typesetter.ts";
import { convert } from "../../../src/index.ts";
import type { Block } from "../../../src/markup/tree.ts";
import { articleToTypst } from "../../../src/render/typst/document.ts";
import { texToTypst } from "../../../src/render/typst/math.ts";
import { code, p } from "../../support/documents.ts";
import { folderWith } from "../../support/folder.ts";
import { article, awkwardBlocks, built, projectSaying, SHOP } from "../../support/manuals.ts";
import { pyglass } from "../../support/project.ts";

const pdf = { format: "pdf" } as const;
const withPoppler = test.skipIf(!isInstalled("pdftotext"));
const pagesOf = (file: string) =>
  execFileSync("pdftotext", ["-layout", file, "-"], { encoding: "utf8" }).split("\f").slice(0, -1);
const saved = (bytes: string | Uint8Array) => join(folderWith({ "a.pdf": bytes }), "a.pdf");

function set(blocks: Block[]) {
  const typesetter = new Typesetter(
    () => {},
    () => undefined,
  );
  return saved(
    typesetter.pdf(articleToTypst(article(blocks), "letter", typesetter.abilitiesAt({ file: "", line: 0 }))),
  );
}

withPoppler("a manual has a title page, contents, guides, the reference and an index", async () => {
  const files = {
    ...SHOP,
    "pyproject.toml": '[project]\nname = "shop"\nversion = "2.1"\nlicense = "MIT"\n',
    "docs/start.md": "# Getting started\n\nMake a `shop.Cart`.\n",
  };
  const { entry } = await built(files, { ...pdf, pages: "docs" }, ["."]);
  const [title, contents, guide, reference, ...rest] = pagesOf(entry);
  expect(title).toMatch(/shop.*Version 2\.1.*Licence +MIT/s);
  expect(contents).toMatch(/Getting started\W+3\n.*class shop\.Cart\W+4\n/s);
  expect(guide).toMatch(/^shop 2\.1 +Getting started\n.*Make a shop\.Cart/s);
  expect(reference).toContain("def add(self, name: str, count: int = 1) -> int");
  expect(rest.at(-1)).toMatch(/add \(shop\.Cart\),\s4/);
  const outline = execFileSync("pdftohtml", ["-xml", "-stdout", "-i", entry], { encoding: "utf8" });
  expect(outline).toContain('<item page="4">add</item>');
  expect(outline).toMatch(/<a href="api\.html#4">shop\.Cart<\/a>/);
});

test("the same source gives the same bytes", async () => {
  const [one, other] = [await built(SHOP, pdf), await built(SHOP, pdf)];
  expect(readFileSync(one.entry).subarray(0, 5).toString()).toBe("%PDF-");
  expect(readFileSync(one.entry).equals(readFileSync(other.entry))).toBe(true);
});

const HOSTILE = [
  '#panic("x")',
  '"); panic("x"); ("',
  '\\") + panic() //',
  '\\text{" #panic() "}',
  "std.panic() $ ] /* @ref <a>",
];

test("hostile text runs no Typst code", async () => {
  expect((await built(projectSaying(HOSTILE), pdf, ["."])).names).toEqual(["api.pdf"]);
});

withPoppler("hostile text is printed as it was written", async () => {
  const shown = pagesOf((await built(projectSaying(HOSTILE), pdf, ["."])).entry).join("");
  for (const text of HOSTILE) expect(shown).toContain(text);
});

test("a formula that will not convert and a character with no font each give one warning", async () => {
  const source =
    '\ndef f():\n    r""":math:`\\nosuch{x}` :math:`\\nosuch{x}` :math:`x^2` \u{10fffd}\u{10fffd} é λ"""\n';
  const { diagnostics } = await built({ "m.py": source }, pdf);
  expect(diagnostics.map(({ line, code, message }) => `${line} ${code} ${message}`)).toEqual([
    expect.stringMatching(/^2 bad-formula .*\\nosuch\{x\}/),
    expect.stringMatching(/^2 missing-glyph no font has U\+10FFFD/),
  ]);
});

test.each([
  ["{a+b \\over c}", "frac(a + b, c)"],
  ["\\exp(-x) \\not= \\lvert y \\rvert", "exp(-x) != | y |"],
  ["a &= b \\\\ c &= d", "a &= b \\ c &= d"],
])("the formula %s converts", (tex, typst) => {
  expect(texToTypst(tex, true)?.replaceAll(" ", "")).toBe(typst.replaceAll(" ", ""));
});

withPoppler("nothing that is too wide or too deep runs off the page", () => {
  const word = "W".repeat(300);
  const row = (count: number) => Array.from({ length: count }, () => ({ children: [p(code("m".repeat(40)))] }));
  let deep: Block = { tag: "literal_block", text: word };
  for (let depth = 0; depth < 40; depth++) deep = { tag: "bullet_list", items: [[p(word), deep]] };
  const file = set([
    { tag: "section", title: [word], children: [p(word, code(word)), { tag: "doctest_block", text: `>>> ${word}` }] },
    { tag: "section", title: ["More"], children: [deep, { tag: "math_block", tex: "x+".repeat(200).concat("y") }] },
    ...[3, 12, 40].map((count): Block => ({ tag: "table", head: [row(count)], body: [row(count)] })),
  ]);
  expect(strayWords(file).faults).toEqual([]);
  expect(pagesOf(file).join("").match(/W/g)?.length).toBe(300 * 45);
});

withPoppler("any document can be set", () => {
  const { pages, faults } = strayWords(set(awkwardBlocks()));
  expect(faults).toEqual([]);
  expect(pages).toBeGreaterThan(1);
});

withPoppler("a graph is drawn", async () => {
  const { entry } = await built(SHOP, { ...pdf, graph: ["classtree"] });
  expect(pagesOf(entry).join("")).toMatch(/Class (?:tree|hierarchy) of shop\.Cart/);
});

withPoppler("a book's page break starts a page", () => {
  const { output } = convert("One.\n\n.. newpage::\n\nTwo.\n", { mode: "book", to: "pdf" });
  expect(pagesOf(saved(output)).map((page) => page.trim().slice(0, 4))).toEqual(["One.", "Two."]);
});

test("convert takes the pictures beside a document, and warns of those it cannot", () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
  const cwd = folderWith({
    "in/a.md": "![a](a.svg) ![b](b.png) ![c](../c.svg)",
    "in/a.svg": svg,
    "in/b.png": "junk",
    "c.svg": svg,
  });
  const { status, stderr } = pyglass(["convert", "in/a.md", "--to", "pdf", "-o", "out"], { cwd });
  expect([status, stderr.match(/picture '\S+'/g)]).toEqual([0, ["picture 'b.png'", "picture '../c.svg'"]]);
  expect(readFileSync(join(cwd, "out/a.pdf"), "latin1")).toMatch(/^%PDF-/);
});

test("no name of the project's can clash with an id of the manual's own", async () => {
  const labelled = '"""\n.. _x:\n\nSee x_.\n"""';
  const files = {
    "head.py": `__docformat__ = "restructuredtext"\n__doc__ = ${labelled}\ndef page():\n ${labelled}`,
    "index.py": "",
  };
  expect((await built(files, pdf)).names).toEqual(["api.pdf"]);
});

test("without Typst, the error says how to get it", () => {
  const hook = `const Module = require("node:module"), load = Module._load;
Module._load = (name, ...rest) => load(name.includes("typst-ts") ? "not-installed" : name, ...rest);`;
  const cwd = folderWith({ "m.py": "", "hook.cjs": hook });
  const { status, stderr } = pyglass(["build", "m.py", "--format", "pdf"], {
    cwd,
    env: { NODE_OPTIONS: "-r ./hook.cjs" },
  });
  expect(status).toBe(1);
  expect(stderr).toMatch(/^pyglass: a PDF needs Typst.*npm install @myriaddreamin\/typst-ts-node-compiler.*\n$/);
});
