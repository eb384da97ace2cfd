import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { apropos } from "../../src/search/catalogue.ts";
import { synopsisOfFile } from "../../src/search/synopsis.ts";
import { FileTree } from "../../src/storage/file-tree.ts";
import { folderWith } from "../support/folder.ts";
import { ENV, pyglass } from "../support/project.ts";

/** With no Python to be found, only this folder and PYTHONPATH are searched. */
function installation(files: Record<string, string | Uint8Array>, entry = "") {
  const site = folderWith(files);
  const env = { PATH: "", PYTHONPATH: join(site, entry), PYGLASS_CACHE_DIR: folderWith() };
  const options = { cwd: folderWith(), env };
  const find = (word: string, more = {}) =>
    apropos(word, { ...options, ...more }).map(({ name, synopsis }) => `${name}: ${synopsis}`);
  return { site, env, find };
}

test.each([
  ['"""One line."""', "One line."],
  ["#!/bin/python\n# licence\n\nu'''\n   First.\n   Second.'''", "First."],
  ['r"""=====\nTitle\n====="""', "Title"],
  ['"""\\\nAfter a backslash."""', "After a backslash."],
  ['import os\n"""No docstring."""', ""],
  ['b"bytes"', ""],
  ['"""Never closed\n', ""],
  [`${"# long licence\n".repeat(400)}"""Late.\n${"more\n".repeat(9000)}"""`, "Late."],
  ["", ""],
])("the synopsis of %.40j", (source, synopsis) => {
  expect(synopsisOfFile(join(folderWith({ "m.py": source }), "m.py"), new FileTree())).toBe(synopsis);
});

test("a word is found in any case, in names and synopses, at any depth", () => {
  const { find } = installation({
    "bakery/__init__.py": '"Makes BREAD."',
    "bakery/bread/rye.py": "",
    "bakery/make-bread.py": "",
    "bakery/oven.py": '"Heats.\\n\\nFor bread."',
    "breadbox.abi3.so": "",
    "__editable___bread_1_0_finder.py": "",
  });
  expect(find("Bread")).toEqual([
    "bakery: Makes BREAD.",
    "bakery.bread: ",
    "bakery.bread.rye: ",
    "bakery.make-bread: ",
    "breadbox: ",
  ]);
  expect(find("bread", { exclude: ["bakery"] })).toEqual(["breadbox: "]);
});

test("the cache follows edits, installs and removals, and is used in between", () => {
  const { site, find } = installation({ "a/__init__.py": '"Old tool."', "a/data/x.txt": "", "b.py": '"A tool."' });
  expect(find("tool")).toEqual(["a: Old tool.", "b: A tool."]);
  expect(find("tool", { onProgress: () => expect.unreachable("nothing has changed") })).toHaveLength(2);
  writeFileSync(join(site, "a/__init__.py"), '"New tool!!"');
  expect(find("tool")[0]).toBe("a: New tool!!");
  writeFileSync(join(site, "a/data/m.py"), '"Deep tool."');
  mkdirSync(join(site, "c"));
  writeFileSync(join(site, "c/__init__.py"), '"Installed tool."');
  rmSync(join(site, "b.py"));
  expect(find("tool")).toEqual(["a: New tool!!", "a.data.m: Deep tool.", "c: Installed tool."]);
});

test("modules in a zip are found, and follow the zip", () => {
  const zip = (text: string) => zipSync({ "p/__init__.py": Buffer.from(text) });
  const { site, find } = installation({ "lib.zip": zip('"Packed."') }, "lib.zip");
  expect(find("pack")).toEqual(["p: Packed."]);
  writeFileSync(join(site, "lib.zip"), zip('"Packed again."'));
  expect(find("pack")).toEqual(["p: Packed again."]);
});

test.each(["{", "null", '{"a": 1}', '{"a": {"paths": []}}'])("a cache that holds %s is made anew", (damage) => {
  const { env, find } = installation({ "a.py": '"A tool."' });
  find("tool");
  const folder = join(env.PYGLASS_CACHE_DIR, "modules");
  for (const file of readdirSync(folder)) writeFileSync(join(folder, file), damage);
  expect(find("tool")).toEqual(["a: A tool."]);
});

test("the folders of a Python that is laid out as on Windows are no packages", () => {
  const { site, env, find } = installation({
    "Lib/site-packages/ns/tool.py": "",
    "Scripts/tool.py": "",
    "own_tool.py": "",
  });
  const PYTHONPATH = [site, join(site, "Lib", "site-packages")].join(delimiter);
  expect(find("tool", { env: { ...env, PYTHONPATH } })).toEqual(["ns.tool: ", "own_tool: "]);
});

test("plain folders under the current one are not walked", () => {
  const { find } = installation({});
  const cwd = folderWith({ "downloads/old/tool.py": "", "pkg/__init__.py": "", "pkg/tool.py": "" });
  expect(find("tool", { cwd })).toEqual(["pkg.tool: "]);
});

test("-k prints pydoc's lines, knows compiled standard modules, and imports nothing else", () => {
  const files = { "rooted/__init__.py": '"Has mathematical functions too."\nopen(__file__ + ".ran", "w")' };
  const [site, cwd] = [folderWith(files), folderWith({ "math_here.py": "raise SystemExit" })];
  const { stdout, status } = pyglass(["-k", "mathematical FUNCTIONS"], { cwd, env: { ...ENV, PYTHONPATH: site } });
  expect(stdout).toMatch(/^math - This module provides access to the mathematical functions$/m);
  expect(stdout).toContain("rooted - Has mathematical functions too.\n");
  expect(existsSync(join(site, "rooted/__init__.py.ran"))).toBe(false);
  expect(status).toBe(0);
});
