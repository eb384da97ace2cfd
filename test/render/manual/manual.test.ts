import { expect, test } from "vitest";
import type { Block } from "../../../src/markup/tree.ts";
import { codeLines } from "../../../src/render/manual/measure.ts";
import { vettedTex } from "../../../src/render/manual/tex.ts";
import { p } from "../../support/documents.ts";
import { article, built, projectSaying, SHOP } from "../../support/manuals.ts";

const text = { format: "text" } as const;

test("text has a file for each public module and class, under its public name", async () => {
  const { names, read } = await built(SHOP, text);
  expect(names).toEqual(["index.txt", "shop.Cart.txt", "shop.tax.TaxedCart.txt", "shop.tax.txt", "shop.txt"]);
  expect(read("shop.Cart.txt")).toContain(`
    def add(self, name: str, count: int = 1) -> int
        Put an item in; see shop.tax.rate().

        Parameters:
            name (str)
                What to add.
            count (int, default 1)
                How many.
`);
  expect(read("shop.tax.TaxedCart.txt")).toMatch(/INHERITED\n\n {4}From shop.Cart\n {8}add\n/);
});

test("private names appear only when asked for", async () => {
  expect((await built(SHOP, text)).read("shop.Cart.txt")).not.toContain("_recount");
  const all = await built(SHOP, { ...text, private: true });
  expect(all.read("shop.Cart.txt")).toContain("def _recount(self)");
  expect(all.names).toContain("shop._cart.txt");
});

test("the front page gives the project's metadata", async () => {
  const settings = `[project]\nname = "Shop"\nversion = "2.1"\nlicense = "MIT"\nauthors = [{name = "The Shop Team"}]\ndependencies = ["idna>=2"]\n[project.urls]\nSource = "https://example.org/shop"\n`;
  const page = (await built({ ...SHOP, "pyproject.toml": settings }, text, ["."])).read("index.txt");
  for (const fact of ["Shop\n====", "2.1", "MIT", "The Shop Team", "idna>=2", "https://example.org/shop"])
    expect(page).toContain(fact);
});

test("control characters cannot reach a terminal through a text file", async () => {
  const page = (await built(projectSaying(["a\x1b]0;owned\x07b\u202ec"]), text, ["."])).read("evil.txt");
  expect(page).toContain("a\\x1b]0;owned\\x07b\\u202ec");
  expect(page).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
});

test("of many overloads the first is shown, and all are counted", async () => {
  const overloads = [..."abcdefghijklm"].map((name) => `@overload\ndef f(${name}): ...\n`).join("");
  const { read } = await built({ "m.py": `from typing import overload\n${overloads}def f(*a): ...` }, text);
  expect(read("m.txt")).toContain("def f(a)\n    # first of 13 overloads\n");
});

test("unmarked text is filled, but for the line ends that its author meant", () => {
  const long = "This first line was wrapped by an editor at about seventy columns, so";
  expect(article([{ tag: "plain_text", text: `${long}\nit runs on.\nShort line.` }]).body).toEqual([
    p(`${long} it runs on.`, { tag: "line_break" }, "Short line."),
  ]);
});

test("a link that leads nowhere, or to a script, leaves its words", () => {
  const link = (uri: string) => ({ tag: "reference" as const, uri, children: ["x"] });
  expect(article([p(link("#absent"), link("javascript:alert(1)"), link(" \tjava\nscript:1"))]).body).toEqual([
    p("xxx"),
  ]);
});

test("an id that is used twice marks only its first place", () => {
  const anchor: Block = { tag: "anchor", id: "a b" };
  expect(article([anchor, anchor]).body).toEqual([{ tag: "anchor", id: "#a.20b" }]);
});

test("a ragged table is filled out to a grid, around its spans", () => {
  const cell = (more = {}) => ({ children: [p("x")], ...more });
  const [table] = article([
    { tag: "table", head: [], body: [[cell({ rows: 9 }), cell({ columns: 2 })], [cell()]] },
  ]).body;
  expect(table).toMatchObject({
    columns: 3,
    body: [
      [
        { column: 0, rows: 2 },
        { column: 1, columns: 2 },
      ],
      [{ column: 1 }, { column: 2, children: [] }],
    ],
  });
});

test("a long line of code wraps at a blank, keeping its colours", () => {
  expect(codeLines({ text: 'x = "one two three four"', language: "python" }, 16)).toEqual([
    {
      isContinued: false,
      pieces: [
        { kind: "name", text: "x = " },
        { kind: "string", text: '"one two ' },
      ],
    },
    { isContinued: true, pieces: [{ kind: "string", text: 'three four"' }] },
  ]);
});

test.each([
  "\\input{/etc/passwd}",
  "\\write18{id}",
  "^^5cinput x",
  "\\csname input\\endcsname",
  "\\def\\a{\\a}\\a",
  "\\begin{input}{x}\\end{input}",
  "x\\) y \\(",
  "x$ y $",
  "x} {",
  "x % y",
  '\\text{" #read("x") "}',
  "\\text{a_b}",
  "x^",
  "{a \\\\ b}",
  "\\left( a & b \\right)",
])("the formula %s is not let through", (tex) => {
  expect(vettedTex(tex, true)).toBeUndefined();
});

test("a display gets the alignment that Sphinx would put around it", () => {
  expect(vettedTex("a &= b \\\\\n c &= d \\label{x}", true)).toBe("\\begin{aligned}a &= b \\\\ c &= d\\end{aligned}");
});

test("math between dollars in a formula's text is lifted out of it, and vetted too", () => {
  expect(vettedTex("\\text{for $a \\le b$}", false)).toBe("\\text{for } a \\le b");
  expect(vettedTex("\\text{for $\\input x$}", false)).toBeUndefined();
});

test("subclasses of one name are told apart", async () => {
  const child = "from . import Base\nclass Child(Base): ...\n";
  const files = { "p/__init__.py": "class Base: ...\nclass Only(Base): ...", "p/a.py": child, "p/b.py": child };
  expect((await built(files, text)).read("p.Base.txt")).toContain("Only, p.a.Child, p.b.Child");
});
