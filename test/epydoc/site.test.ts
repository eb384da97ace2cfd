import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { epydoc } from "./browsing.ts";

const SHOP = {
  "shop/__init__.py": '"""Sells I{things}."""\nfrom shop._cart import Cart\n__all__ = ["Cart"]',
  "shop/_cart.py": 'class Cart:\n    def add(self):\n        """Adds."""\n    def _check(self): pass',
  "shop/till.py": `from shop import Cart
class Trolley(Cart):
    class Wheel: pass
def größe(): pass
if False:
    def never(): pass
Trolley.spare = 1
`,
};

test("old addresses lead to the objects, wherever those are now", async () => {
  const { follow, read } = await epydoc(["shop"], SHOP);
  const moves = {
    "shop.till-module.html": "shop.till.html",
    "shop.till-module.html#gr%C3%B6%C3%9Fe": "shop.till.html#gr%C3%B6%C3%9Fe",
    "shop.till-module.html#section-Functions": "shop.till.html#section-Functions",
    "shop.till-module.html#never": "shop.till-source.html#L6",
    "shop._cart.Cart-class.html#add": "shop.Cart.html#add",
    "shop.till.Trolley-class.html#spare": "shop.till-source.html#L7",
    "shop.Cart-class.html": "shop.Cart.html",
    "shop.till.Trolley-class.html#add": "shop.Cart.html#add",
    "shop.till.Trolley.Wheel-class.html": "shop.till.Trolley.Wheel.html",
    "shop._cart-pysrc.html#Cart._check": "shop._cart-source.html#L4",
    "shop._cart-pysrc.html#L3": "shop._cart-source.html#L3",
    "redirect.html#shop._cart.Cart.add": "shop.Cart.html#add",
    "redirect.html#shop.till": "shop.till.html",
    "redirect.html#constructor": "index.html",
    "identifier-index.html": "name-index.html",
    "frames.html": "index.html",
    "toc-shop.till-module.html": "shop.till.html",
  };
  expect(Object.fromEntries(Object.keys(moves).map((old) => [old, follow(old).address]))).toEqual(moves);
  expect(read("html/api-objects.txt")).toContain("shop._cart.Cart.add\tshop._cart.Cart-class.html#add\n");
  expect(read("html/index.html")).toContain("Sells <em>things</em>");
});

test("what is left out has no old address either", async () => {
  const { cwd, read } = await epydoc(["--no-private", "--no-sourcecode", "--no-frames", "shop"], SHOP);
  expect(readdirSync(join(cwd, "html")).filter((file) => /pysrc|-source|^toc|^frames|_cart-/.test(file))).toEqual([]);
  expect(read("html/api-objects.txt")).not.toContain("_check");
});

test("a module's page is not replaced by one of epydoc's", async () => {
  const { read, log } = await epydoc(["redirect.py"], { "redirect.py": '"""Sends on."""' });
  expect(read("html/redirect.html")).toContain("Sends on.");
  expect(log.diagnostics).toMatchObject([{ file: "redirect.html", code: "no-effect" }]);
});

test("the link, help file and log reach the pages as text, never as script", async () => {
  const files = { "m.py": '"""L{gone}"""', "h.html": "<p>Ask <b>us</b>.<script>alert(1)</script>" };
  const link = '<a href="https://example.org/" onclick="x()">Our &lt;home&gt;</a><a href="javascript:x()">y</a>';
  const { read } = await epydoc(["m.py", "--navlink", link, "--help-file", "h.html", "--include-log"], files);
  expect(read("html/m.html")).toContain('<a href="https://example.org/">Our &lt;home&gt;</a>');
  expect(read("html/help.html")).toContain("Ask <strong>us</strong>.");
  expect(read("html/help.html")).not.toMatch(/<script>alert|javascript:|onclick/);
  expect(read("html/epydoc-log.html")).toContain("m.py:1: cannot find 'gone'");
});

test("a built-in sheet and a tab width become one style sheet", async () => {
  const { read } = await epydoc(["m.py", "-c", "black", "--src-code-tab-width=3"], { "m.py": "" });
  expect(read("html/m.html")).toContain("pyglass-custom.css");
  expect(read("html/pyglass-custom.css")).toMatch(/--background:#000;.*tab-size: 3/s);
});

test("a wrong --top is a warning, and the usual page is shown", async () => {
  const { read, log } = await epydoc(["shop", "--top", "shop.tll"], SHOP);
  expect(log.diagnostics).toMatchObject([{ file: "--top", message: expect.stringContaining("'shop.till'") }]);
  expect(read("html/index.html")).toBe(read("html/shop.html"));
});

test("an external API is linked by its role, by L{} and as a base class", async () => {
  const files = {
    "api.txt": "sea.Boat\tsea.Boat-class.html\nsea.Boat.row\tsea.Boat-class.html#row\nsea.a.x\ta\nsea.b.x\tb\nbroken\n",
    "r.py": '""":sea:`Boat.row()`, :sea:`rowing <row>`, :sea:`x`."""\n__docformat__ = "restructuredtext"',
    "e.py": '"""L{sea.Boat.row}"""\nimport sea\nclass Raft(sea.Boat): pass',
  };
  const flags = "--external-api sea --external-api-file sea:api.txt --external-api-root sea:https://sea.example/";
  const { read, log } = await epydoc([...flags.split(" "), "*.py"], files);
  expect(read("html/r.html")).toMatch(/<a href="https:\/\/sea.example\/sea.Boat-class.html#row"[^>]*>rowing</);
  expect(read("html/e.html")).toContain('href="https://sea.example/sea.Boat-class.html#row"');
  expect(read("html/e.Raft.html")).toContain('href="https://sea.example/sea.Boat-class.html"');
  expect(log.diagnostics).toMatchObject([
    { file: "api.txt", line: 5 },
    { file: "r.py", message: expect.stringContaining("'x' could be sea.a.x or sea.b.x") },
  ]);
});
