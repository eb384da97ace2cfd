import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diff } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { ENV, pageOf, pyglass } from "../support/project.ts";
import { siteFrom, wordsOn } from "../support/site.ts";

const FILES = {
  "p/__init__.py": 'from ._core import Oven, OldOven\n__all__ = ["Oven", "OldOven"]\n',
  "p/_core.py": `class Oven:
  def __init__(self, size): pass
  def heat(self): pass
  def test_seal(self): pass
class OldOven(Oven):
  def heat(self): pass
`,
  "p/tests/__init__.py": "from p import Oven\n",
  "p/tests/test_oven.py": "from p import Oven\ndef helper(): pass\n",
};

async function namesLeftOut(files: Record<string, string>, exclude: string[] = [], all = files) {
  const namesOf = async (sources: Record<string, string>, exclude: string[]) => {
    const site = await siteFrom(sources, { exclude, source: false });
    const index = site.read("name-index.html");
    return [...index.matchAll(/<li[^>]*><a href="([^"]+)"/g)].map(([, to]) =>
      to.replace(".html", "").replace("#", "."),
    );
  };
  const [before, after] = [await namesOf(all, []), await namesOf(files, exclude)];
  expect(after.filter((name) => !before.includes(name))).toEqual([]);
  return before.filter((name) => !after.includes(name)).sort();
}

test.each([
  ["p.OldOven", ["p.OldOven", "p.OldOven.heat"]],
  ["p._core.OldOven", ["p.OldOven", "p.OldOven.heat"]],
  ["p.Old*", ["p.OldOven", "p.OldOven.heat"]],
  ["p.Oven.heat", ["p.Oven.heat"]],
  ["*.heat", ["p.OldOven.heat", "p.Oven.heat"]],
  ["*.test_*", ["p.tests.test_oven", "p.tests.test_oven.helper"]],
  ["p._core", ["p._core"]],
])("--exclude %s", async (pattern, expected) => {
  expect(await namesLeftOut(FILES, [pattern])).toEqual(expected);
});

test("a hidden member still overrides and constructs, and an inherited one can be hidden", async () => {
  const exclude = ["p.OldOven.heat", "p.OldOven.test_seal", "p.Oven.__init__"];
  const words = wordsOn((await siteFrom(FILES, { exclude })).read("p.OldOven.html"));
  expect(words).not.toMatch(/heat|test_seal|__init__/);
  expect(pageOf(FILES, "p.Oven", { exclude })).toContain("Oven(size)");
});

test("@private hides a member, a class or a module, but not from an example or an address", async () => {
  const files = (mark: string) => ({
    "p/__init__.py": `def a(): "${mark}"
class B:
  "Inner. ${mark}"
  def m(self): pass
def c(): "Write to me@private.org about \`@private\`."
def d():
  """Use it so::

    @private
    def f(): pass
  """
`,
    "p/sub.py": `"${mark} Notes."`,
  });
  expect(await namesLeftOut(files("@private"), [], files(""))).toEqual(["p.B", "p.B.m", "p.a", "p.sub"]);
});

test("__pdoc__ hides what it sets to False, by a relative or a full name", async () => {
  const table = `__pdoc__ = {"tests": False, "Oven.heat": False, "OldOven": False}
__pdoc__["p.Oven.test_seal"] = False
__pdoc__.update({"OldOven": True})
`;
  expect(await namesLeftOut({ ...FILES, "p/__init__.py": FILES["p/__init__.py"] + table }, [], FILES)).toEqual([
    "p.Oven.heat",
    "p.Oven.test_seal",
    "p.tests",
    "p.tests.test_oven",
    "p.tests.test_oven.helper",
  ]);
});

test("only a pattern that matches no member gets a warning", () => {
  const patterns = ["p.Oven.heat", "p.OldOven.test_seal", "p.Oven.haet"].flatMap((each) => ["--exclude", each]);
  expect(pyglass(["dump", "p", ...patterns], { cwd: folderWith(FILES) }).stderr.match(/^--exclude.*/gm)).toEqual([
    "--exclude: 'p.Oven.haet' matches no module, class or member. Did you mean 'p.Oven.heat'? [no-effect]",
  ]);
});

test("diff passes over a hidden member that a saved dump holds", async () => {
  const cwd = folderWith(FILES);
  writeFileSync(join(cwd, "old.json"), pyglass(["dump", "p"], { cwd }).stdout);
  expect((await diff("old.json", "p", { cwd, env: ENV, exclude: ["p.Oven.test_seal"] })).changes).toEqual([]);
});

test.each([
  {
    "docs/conf.py": 'extensions = ["sphinx.ext.autodoc"]',
    "docs/index.rst": ".. automodule:: p\n   :members:\n   :undoc-members:",
  },
  {
    "mkdocs.yml": "site_name: p\nplugins: [mkdocstrings]",
    "docs/index.md": "::: p\n    options: {show_if_no_docstring: true}",
  },
])("a tree leaves hidden members out (%#)", async (tree) => {
  const options = { docs: ".", exclude: ["p.OldOven", "p.Oven.heat"] };
  const page = (await siteFrom({ ...FILES, ...tree }, options, ["p"])).read("index.html");
  expect(page).toContain('id="p.Oven.test_seal"');
  expect(page).not.toMatch(/id="p.(?:OldOven|Oven.heat)/);
});
