import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { create } from "tar";
import { describe, expect, test } from "vitest";
import { resolveTargets } from "../../src/discover/targets.ts";
import { folderWith } from "../support/folder.ts";
import { below, empty, environmentWith, zipOf } from "./fixtures.ts";

const MACHINE = empty("std/json/__init__.py std/typing.py site/dep.py site/acme/installed.py site/acme/deep/far.py");

/** The files go in the current folder, whose name has a space and an accent. */
function resolveIn(files: Record<string, string | Uint8Array>, ...targets: string[]) {
  const inCwd = Object.entries(files).map(([path, content]) => [`mon café/${path}`, content]);
  const folder = folderWith({ ...MACHINE, "mon café/.keep": "", ...Object.fromEntries(inCwd) });
  const cwd = join(folder, "mon café");
  const environment = environmentWith([
    { path: join(folder, "std"), origin: "stdlib" },
    { path: join(folder, "site"), origin: "installed" },
  ]);
  const { finder, names, projectFolder } = resolveTargets(targets, environment, cwd);
  const sourceOf = (name: string) => below(cwd, finder.find(name)?.source);
  return { finder, names, sourceOf, project: below(cwd, projectFolder) };
}

const failure = (reason: string, message: RegExp) =>
  expect.objectContaining({ reason, message: expect.stringMatching(message) });

test.each([
  ["x/p/web", "x/p/__init__.py x/p/web/__init__.py", "p.web"],
  ["x/p/m.py", "x/p/__init__.py x/p/m.py", "p.m"],
  ["x/p/__init__.py", "x/p/__init__.py", "p"],
  ["x/p/", "x/p/__init__.py x/p/setup.py", "p"],
  ["x/p/plain/m.py", "x/p/__init__.py x/p/plain/m.py", "p.plain.m"],
  ["x/site-packages/zope/interface", "x/site-packages/zope/interface/__init__.py", "zope.interface"],
  ["x/site-packages/jaraco", "x/site-packages/jaraco/m.py", "jaraco"],
  ["../site/acme/deep", "x.txt", "acme.deep"],
  ["src/ns/p", "src/ns/p/__init__.py", "ns.p"],
  ["src/checkout/p", "src/checkout/setup.py src/checkout/p/__init__.py", "p"],
  ["x/p/p", "x/p/__init__.py x/p/setup.py x/p/p/__init__.py", "p"],
  ["x/p-stubs/m.pyi", "x/p-stubs/__init__.pyi x/p-stubs/m.pyi", "p.m"],
  ["my-script.py", "my-script.py", "my_script"],
  ["v1.2.py", "v1.2.py", "v1_2"],
  ["window.pyw", "window.pyw", "window"],
  ["./fast.abi3.so", "fast.abi3.so", "fast"],
  ["my-plugin", "my-plugin/__init__.py", "my_plugin"],
  ["./ns", "ns/a/__init__.py ns/b/m.py", "ns"],
  ["x/ns", "x/ns/a/__init__.py x/ns/b/m.py", "a b"],
  ["./loose", "loose/a.py loose/b/__init__.py loose/site-packages/c.py loose/config-3.13/d.py", "a b"],
  ["./jobs", "jobs/run-me.py", "run_me"],
  ["src", "src/a/__init__.py", "a"],
  [".", "a.py src/b/__init__.py venv/pyvenv.cfg venv/bin/activate_this.py", "a b"],
  ["checkout", "checkout/setup.py checkout/p/__init__.py", "p"],
])("the path %s, among %s, is %s", (target, files, expected) => {
  const { names, finder } = resolveIn(empty(files), target);
  expect(names.join(" ")).toBe(expected);
  for (const name of names) expect(finder.find(name)?.origin).toBe("local");
});

test("a script with no suffix is known by its shebang", () => {
  const { names, sourceOf } = resolveIn({ deploy: "#!/usr/bin/env python3\n" }, "deploy");
  expect([names, sourceOf("deploy")]).toEqual([["deploy"], "deploy"]);
});

test("what is no path stays as given, even beside data of that name", () => {
  const targets = ["json.JSONDecoder", "json", "input", "list", "p", "+"];
  const { names, sourceOf } = resolveIn(empty("json/x.csv input/x.csv list p/__init__.py"), ...targets);
  expect([names, sourceOf("json")]).toEqual([targets, "../std/json/__init__.py"]);
});

test("a colon may stand between a module and its object", () => {
  expect(resolveIn({}, "app.main:api.get", ":", "a:b:c").names).toEqual(["app.main.api.get", ":", "a:b:c"]);
});

test("names are looked for in the current folder, then in the project's src", () => {
  const files = empty("pyproject.toml typing.py src/typing.py src/dep.py");
  const { sourceOf, project } = resolveIn(files, "dep.Class");
  expect([sourceOf("typing"), sourceOf("dep"), project]).toEqual(["typing.py", "src/dep.py", ""]);
  expect(resolveIn(files, "json").project).toBeUndefined();
});

test("a target wins over any module; its siblings only over installed ones", () => {
  const files = empty("x/time.py x/json.py x/json/__init__.py x/typing.py x/dep.py");
  const { sourceOf } = resolveIn(files, "x/time.py", "x/json.py");
  expect(["time", "json", "typing", "dep"].map(sourceOf)).toEqual([
    "x/time.py",
    "x/json.py",
    "../std/typing.py",
    "x/dep.py",
  ]);
});

test("a namespace target can import its installed portions, but does not list them", () => {
  const { finder, sourceOf } = resolveIn(empty("src/acme/deep/near.py"), "src/acme");
  expect([finder.submodules("acme"), finder.submodules("acme.deep")]).toEqual([["deep"], ["near"]]);
  expect(sourceOf("acme.deep.far")).toBe("../site/acme/deep/far.py");
});

test("targets from different roots work together", () => {
  const files = empty("a/setup.py a/src/ns/x.py b/setup.py b/src/ns/y.py c/p/__init__.py c/p/m.py c/p/m.pyi");
  const { names, finder, project } = resolveIn(files, "a/", "b/", "c/p/m.py", "c/p/m.pyi");
  expect([names, finder.submodules("ns"), project]).toEqual([["ns", "p.m"], ["x", "y"], undefined]);
  expect(resolveIn(files, "a/src/ns/x.py").project).toBe("a");
});

test.each([
  [["gone.py"], "not-found", /no file or folder 'gone.py'/],
  [["data/"], "not-found", /no Python modules in 'data\/'/],
  [["data/x.csv"], "usage", /'data\/x.csv' is not Python source/],
  [["bad.whl"], "failed", /'bad.whl': it is damaged/],
  [["bad.tar.gz"], "failed", /'bad.tar.gz': it is damaged/],
  [["a/m.py", "b/m.py"], "usage", /a.m\.py and .*b.m\.py would both be the module 'm'/],
  [["./broken"], "failed", /pyproject\.toml:3: invalid TOML: [^\n]+$/],
  [[], "usage", /no target was given/],
])("the targets %j are an error", (targets, reason, message) => {
  const files = {
    ...empty("data/x.csv bad.whl a/m.py b/m.py"),
    "bad.tar.gz": "<html>Not found</html>",
    "broken/pyproject.toml": "[project]\n\nname = oops\n",
  };
  expect(() => resolveIn(files, ...targets)).toThrow(failure(reason, message));
});

describe("a project", () => {
  const clutter = "tests/__init__.py docs/conf.py examples/x.py conftest.py noxfile.py build/lib/p/__init__.py";

  test.each([
    ["flat", "p/__init__.py one.py ns/sub/m.py test_p.py env3/pyvenv.cfg env3/bin/x.py setup.py", "ns one p"],
    ["in src", "src/p/__init__.py src/ns/sub/m.py src/tests/x.py stray.py", "ns p"],
    ["in lib", "lib/p/__init__.py", "p"],
    ["flat, with C in src", "src/x.c p/__init__.py", "p"],
    ["in lib, with a generator in src", "src/generate.py lib/My_Lib/__init__.py", "My_Lib"],
    ["of stubs", "src/p-stubs/__init__.pyi", "p"],
  ])("that is %s needs no declaration", (_, files, expected) => {
    const resolved = resolveIn({ "pyproject.toml": '[project]\nname = "my-lib"', ...empty(`${clutter} ${files}`) });
    expect([resolved.names.join(" "), resolved.project]).toEqual([expected, ""]);
  });

  test("keeps a package that has its own name, however common", () => {
    const files = { "pyproject.toml": '[project]\nname = "tools"', ...empty(`${clutter} tools/__init__.py`) };
    expect(resolveIn(files).names).toEqual(["tools"]);
  });

  test.each([
    ['[tool.setuptools]\npackage-dir = {"" = "code"}', "a b"],
    ['[tool.setuptools]\npackage-dir = {renamed = "code/a"}\npackages = ["renamed"]', "renamed"],
    ['[tool.setuptools]\npackages = ["flat", "flat.sub"]\npy-modules = ["one"]', "flat one"],
    ['[tool.setuptools.packages.find]\nwhere = ["code"]\nexclude = ["b*"]', "a"],
    ['[tool.setuptools.packages.find]\ninclude = ["fl*"]', "flat"],
    ['[tool.hatch.build.targets.wheel]\npackages = ["code/a"]', "a"],
    ['[tool.hatch.build]\ninclude = ["*"]\ntargets.wheel.packages = ["code/a"]', "a"],
    ['[tool.hatch.build]\nsources = ["code"]\nonly-include = ["code/b"]', "b"],
    ['[tool.poetry]\npackages = [{include = "a", from = "code"}, {include = "flat/**/*.py"}]', "a flat"],
    ['[tool.flit.module]\nname = "one"', "one"],
    ['[tool.pdm.build]\npackage-dir = "code"\nincludes = ["code/b/"]', "b"],
    ['[tool.uv.build-backend]\nmodule-root = ""\nmodule-name = "flat"', "flat"],
    ['[tool.uv.workspace]\nmembers = ["members/*"]', "code flat one member"],
    ['[tool.maturin]\npython-source = "code"', "a b"],
    ["[tool]\nsetuptools = 3\npoetry = {packages = [1]}", "code flat members one"],
  ])("that declares %j yields %s", (toml, expected) => {
    const files = `code/a/__init__.py code/b/__init__.py flat/__init__.py one.py members/m/pyproject.toml
      members/m/src/member/__init__.py ${clutter}`;
    const { names, finder } = resolveIn({ "pyproject.toml": toml, ...empty(files) });
    expect(names.join(" ")).toBe(expected);
    for (const name of names) expect(finder.find(name)).toBeDefined();
  });

  test.each([
    ["setup.cfg", "[options]\r\npackage_dir =\r\n    = code\r\npackages = find:\r\n"],
    ["setup.cfg", "[options]\npackages = find_namespace:\n[options.packages.find]\nwhere = code"],
    ["setup.py", "setup(package_dir={'': 'code'})"],
  ])("may name its folder in %s: %j", (file, text) => {
    expect(resolveIn({ [file]: text, ...empty("code/a/__init__.py other.py") }).names).toEqual(["a"]);
  });

  test.each([
    ["packages=['foo'], package_dir={'foo': 'code/a'}", "foo"],
    ["packages=['foo', 'flat'], package_dir={'foo': 'code/a', 'flat': 'flat'}", "foo flat"],
    ["packages=find_packages('code'), package_dir=dict([('', 'code')])", "a"],
    ["py_modules=['one']", "one"],
    ["packages=find_packages(), py_modules=['one']", "flat one"],
    ["packages=unknown(), py_modules=['one']", "code flat one release"],
  ])("whose setup.py says %s yields %s", (keywords, expected) => {
    const files = empty("code/a/__init__.py flat/__init__.py tests/__init__.py one.py release.py");
    const { names } = resolveIn({ "setup.py": `from setuptools import *\nsetup(${keywords})`, ...files });
    expect(names.join(" ")).toBe(expected);
  });

  test("may be one of several in a folder, with or without a file at the top", () => {
    const files = {
      ...empty("libs/my-a/pyproject.toml libs/my-a/src/a/__init__.py libs/my-a/tests/t.py b/b/__init__.py"),
      "b/setup.py": "import setuptools",
    };
    expect(resolveIn(files, ".").names).toEqual(["b", "a"]);
    expect(resolveIn({ ...files, "pyproject.toml": "[tool.ruff]" }).names).toEqual(["b", "a"]);
    expect(resolveIn(empty("libs/a/pyproject.toml libs/a/a.py"), "libs").names).toEqual(["a"]);
    expect(resolveIn(empty("app/commands/setup.py"), ".").names).toEqual(["app"]);
  });
});

describe("an archive", () => {
  const textOf = ({ finder }, name: string) => Buffer.from(finder.read(finder.find(name).source)).toString();

  test("that is a wheel yields its top-level packages", () => {
    const wheel = zipOf({ "p/m.py": "x = 1", ...empty("p/__init__.py p-1.dist-info/RECORD p-1.data/purelib/q.py") });
    const resolved = resolveIn({ "p-1-py3-none-any.whl": wheel }, "p-1-py3-none-any.whl");
    expect([resolved.names, textOf(resolved, "p.m")]).toEqual([["p", "q"], "x = 1"]);
    expect(resolveIn({ "p.whl": wheel }, "p.whl/p/m.py").names).toEqual(["p.m"]);
  });

  test("that is a source distribution is read as a project, unless it is cut short", () => {
    const long = Array.from({ length: 60_000 }, (_, index) => `x${index * 7919} = 1`).join("\n");
    const files = { "p-1/src/p/m.py": long, ...empty("p-1/setup.py p-1/src/p/__init__.py p-1/tests/x.py") };
    const cwd = folderWith(files);
    create({ cwd, file: join(cwd, "p.tgz"), gzip: true, sync: true }, ["p-1"]);
    writeFileSync(join(cwd, "p.zip"), zipOf(files));
    for (const name of ["p.tgz", "p.zip"]) {
      const bytes = readFileSync(join(cwd, name));
      const resolved = resolveIn({ [name]: bytes }, name);
      expect([resolved.names, textOf(resolved, "p"), textOf(resolved, "p.m") === long]).toEqual([["p"], "", true]);
      expect(() => resolveIn({ [name]: bytes.subarray(0, 70_000) }, name)).toThrow(failure("failed", /damaged/));
    }
  });
});
