import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSiteFolders } from "../../src/discover/environment/site-folders.ts";
import { folderWith } from "../support/folder.ts";
import { below, empty } from "./fixtures.ts";

/** `@path@` in a file becomes a Python string holding that absolute path. */
function read(site: Record<string, string>, others: Record<string, string>) {
  const folder = folderWith({ "site/.keep": "", ...others });
  for (const [name, text] of Object.entries(site)) {
    const filled = text.replace(/@(.*?)@/g, (_, path) => JSON.stringify(join(folder, path)));
    writeFileSync(join(folder, "site", name), filled);
  }
  const { paths, editablePackages } = readSiteFolders([join(folder, "site")]);
  return {
    paths: paths.map((path) => below(folder, path)),
    editables: Object.fromEntries([...editablePackages].map(([name, path]) => [name, below(folder, path)])),
  };
}

test("path lines are added in the order of their files' names, if they exist", () => {
  const site = { "b.pth": "../two\n../one\n../gone", "a.pth": "\uFEFF../one  \r\n# ../two\r\n\r\n", ".x.pth": "../no" };
  expect(read(site, empty("one/m.py two/m.py no/m.py")).paths).toEqual(["site", "one", "two"]);
});

test("an egg link and a call of addsitedir add their folders", () => {
  const site = { "old.egg-link": "../old\n.", "overlay.pth": "import site; site.addsitedir(@base@)" };
  const others = { ...empty("old/m.py deep/m.py"), "base/x.pth": "../deep\nimport site; site.addsitedir('../site')" };
  expect(read(site, others).paths).toEqual(["site", "base", "deep", "old"]);
});

test("the tables of setuptools' finder give packages, modules and namespaces", () => {
  const site = {
    "__editable__.p-1.pth": "import __editable___p_1_finder; __editable___p_1_finder.install()",
    "__editable___p_1_finder.py": [
      "MAPPING: dict[str, str] = {'ns.inner': @josé's work/inner@, 'solo': @solo@, 'gone': @gone@}",
      "NAMESPACES: dict[str, list[str]] = {'ns': [], 'wide': [@wide@]}",
    ].join("\n"),
  };
  expect(read(site, { "josé's work/inner/__init__.py": "", ...empty("solo.py wide/m.py") }).editables).toEqual({
    "ns.inner": "josé's work/inner",
    solo: "solo.py",
    wide: "wide",
  });
});

test("the redirectors of hatch and pdm, and scikit-build-core's table, are read", () => {
  const site = {
    "_editable_impl_h.pth": "import _editable_impl_h",
    "_editable_impl_h.py": "F.install()\nF.map_module('h', @h/__init__.py@)\nF.map_module('one', @one.py@)",
    "_editable_skbc_k.pth": "import _editable_skbc_k",
    "_editable_skbc_k.py": "install({'k': @k/__init__.py@, 'k.sub': @k/sub.py@}, {}, {'k': [@other@]}, None)",
  };
  expect(read(site, empty("h/__init__.py one.py k/__init__.py k/sub.py other/m.py")).editables).toEqual({
    h: "h",
    one: "one.py",
    k: "k",
    "k.sub": "k/sub.py",
  });
});
