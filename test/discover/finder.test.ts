import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ModuleFinder } from "../../src/discover/finder.ts";
import { folderWith } from "../support/folder.ts";
import { below, empty, environmentWith, zipOf } from "./fixtures.ts";

/** Searches `here` (local), then the installed entries. */
function finderOver(files: Record<string, string | Uint8Array>, entries = ["a", "b"], editables = {}) {
  const folder = folderWith(files);
  const environment = environmentWith(
    entries.map((entry) => ({ path: join(folder, entry), origin: "installed" })),
    { editablePackages: new Map(Object.entries(editables).map(([name, path]) => [name, join(folder, path)])) },
  );
  const finder = new ModuleFinder(environment, [join(folder, "here")]);
  const filesOf = (name: string) => {
    const found = finder.find(name);
    return found && [found.source, found.compiled, found.stub].flatMap((path) => below(folder, path) ?? []).join(" ");
  };
  const foldersOf = (name: string) => finder.find(name)?.folders.map((path) => below(folder, path));
  return { folder, finder, filesOf, foldersOf };
}

test.each([
  ["a package beats a module", "a/m/__init__.py a/m.py", "a/m/__init__.py"],
  ["a module beats a plain folder", "a/m/x.py a/m.py", "a/m.py"],
  ["a later module beats an earlier plain folder", "here/m/x.py b/m.py", "b/m.py"],
  ["an earlier module beats a later package", "here/m.py a/m/__init__.py", "here/m.py"],
  ["letter case counts", "a/M.py b/m.PY", undefined],
  ["a folder called m.py is no module", "a/m.py/x.txt", undefined],
  ["a folder with no Python is no package", "here/m/data.csv a/m/__pycache__/x.cpython-313.pyc", undefined],
  ["source beside an extension gives both", "a/m.py a/m.so a/m.abi3.so", "a/m.py a/m.abi3.so"],
  ["an installed extension for another Python is passed over", "a/m.cpython-39-darwin.so", undefined],
  ["a local extension for another Python counts", "here/m.cp39-win_amd64.pyd", "here/m.cp39-win_amd64.pyd"],
  ["bytecode counts when it is alone", "a/m.pyc", "a/m.pyc"],
  ["bytecode beside its source does not", "a/m.pyc a/m.py", "a/m.py"],
  ["a stub lies beside its source", "a/m.py a/m.pyi", "a/m.py a/m.pyi"],
  ["a stub alone is a module", "a/m.pyi", "a/m.pyi"],
  ["a stub alone does not hide code", "here/m.pyi a/m.py", "a/m.py"],
  ["a -stubs package beats an inline stub", "a/m.py a/m.pyi b/m-stubs/__init__.pyi", "a/m.py b/m-stubs/__init__.pyi"],
  ["installed stubs do not describe local code", "here/m.py b/m-stubs/__init__.pyi", "here/m.py"],
  ["a -stubs package alone is a package", "b/m-stubs/__init__.pyi", "b/m-stubs/__init__.pyi"],
])("%s", (_, files, expected) => {
  expect(finderOver(empty(files)).filesOf("m")).toBe(expected);
});

test("a location says where it was found, and built-in modules come first", () => {
  const { finder, folder } = finderOver(empty("here/time.py here/p/__init__.py here/p/m.py"));
  expect(finder.find("time")).toMatchObject({ isBuiltin: true, origin: "stdlib" });
  expect(finder.find("p.m")).toEqual({
    name: "p.m",
    isPackage: false,
    source: join(folder, "here/p/m.py"),
    folders: [],
    root: join(folder, "here"),
    origin: "local",
  });
  for (const name of ["", ".p", "p.", "p..m", "p/m", "p.m.x", "p.__init__"]) expect(finder.find(name)).toBeUndefined();
});

test("a namespace package spans entries, and each module keeps its own origin", () => {
  const { finder, foldersOf } = finderOver(empty("here/ns/x.py a/ns/logo.png b/ns/deep/y.py"));
  expect(foldersOf("ns")).toEqual(["here/ns", "b/ns"]);
  expect(finder.submodules("ns")).toEqual(["deep", "x"]);
  expect([finder.find("ns.x")?.origin, finder.find("ns.deep.y")?.origin]).toEqual(["local", "installed"]);
});

test.each([
  ['__path__ = __import__("pkgutil").extend_path(__path__, __name__)', ["x", "y"]],
  ["try:\n  import pkg_resources\n  pkg_resources.declare_namespace(__name__)\nexcept ImportError: pass", ["x", "y"]],
  ["# __path__ = extend_path(__path__, __name__)", ["x"]],
])("a package that says %j has the submodules %j", (init, expected) => {
  const { finder } = finderOver({ "a/ns/__init__.py": init, ...empty("a/ns/x.py b/ns/__init__.py b/ns/y.py") });
  expect(finder.submodules("ns")).toEqual(expected);
});

test("a -stubs package describes submodules without adding any to the list", () => {
  const { finder, filesOf } = finderOver(empty("a/p/__init__.py a/p/m.py a/p/n.py b/p-stubs/m.pyi b/p-stubs/new.pyi"));
  expect([filesOf("p.m"), filesOf("p.n")]).toEqual(["a/p/m.py b/p-stubs/m.pyi", "a/p/n.py"]);
  expect(finder.submodules("p")).toEqual(["m", "n"]);
});

test("a folder of stubs beside an extension describes its submodules", () => {
  const { finder, filesOf } = finderOver(empty("a/_rust.abi3.so a/_rust/__init__.pyi a/_rust/x509.pyi"));
  expect(filesOf("_rust")).toBe("a/_rust.abi3.so a/_rust/__init__.pyi");
  expect(finder.submodules("_rust")).toEqual(["x509"]);
});

test("submodules are what can be imported and holds Python", () => {
  const names = `__init__.py __main__.py 0001_initial.py été.py my-script.py a.b.py notes.txt fast.so typed.pyi
    __pycache__/old.pyc data/x.csv plain/deep/m.py sub/__init__.py not-this/__init__.py env/pyvenv.cfg env/bin/x.py`;
  const { finder } = finderOver(empty(names.replace(/\S+/g, "a/p/$&")));
  expect(finder.submodules("p")).toEqual(["0001_initial", "__main__", "fast", "plain", "sub", "typed", "été"]);
  expect([finder.submodules("p.fast"), finder.submodules("none")]).toEqual([[], []]);
});

test("the top level has built-in, local, installed, stub-only and editable names", () => {
  const files = empty("here/x.py here/data/x.csv a/y/__init__.py a/y-1.dist-info/x.py b/z-stubs/__init__.pyi w/m.py");
  const { finder } = finderOver(files, ["a", "b"], { "ns.w": "w" });
  expect(finder.topLevel()).toEqual(["ns", "sys", "time", "x", "y", "z"]);
});

test("an editable install is found after the path, under any parent", () => {
  const files = empty("work/code/__init__.py work/code/m.py work/one.py a/one.py a/ns/other.py");
  const { finder, filesOf } = finderOver(files, ["a"], { "ns.inner": "work/code", one: "work/one.py" });
  expect([filesOf("ns.inner.m"), filesOf("one")]).toEqual(["work/code/m.py", "a/one.py"]);
  expect(finder.submodules("ns")).toEqual(["inner", "other"]);
});

test.skipIf(process.platform === "win32")("links are followed, and a walk ends where they loop", () => {
  const { folder, finder } = finderOver(empty("a/p/__init__.py a/p/x/m.py a/p/y/m.py out/m.py"));
  const links = { self: ".", up: "..", "x/toy": "../y", "y/tox": "../x", out: "../../out", "gone.py": "no", me: "me" };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(folder, "a/p", link));
  const walk = (name: string) => [name, ...finder.submodules(name).flatMap((child) => walk(`${name}.${child}`))];
  expect(walk("p").join(" ")).toBe("p p.out p.out.m p.x p.x.m p.x.toy p.x.toy.m p.y p.y.m p.y.tox p.y.tox.m");
});

test("zips and folders in zips are searched and read; a damaged one is passed over", () => {
  const many = Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`p/m${index}.py`, `x = ${index}`]));
  const files = { "bad.zip": "no", "x.egg": zipOf({ "p/__init__.py": "", ...many, "lib/q.py": "", "../up.py": "" }) };
  const { folder, finder, filesOf } = finderOver(files, ["bad.zip", "x.egg", "x.egg/lib"]);
  expect(finder.topLevel()).toEqual(["lib", "p", "q", "sys", "time"]);
  expect(filesOf("q")).toBe("x.egg/lib/q.py");
  const fresh = new ModuleFinder(environmentWith(), []);
  const texts = Object.keys(many).map((name) => Buffer.from(fresh.read(join(folder, "x.egg", name))).toString());
  expect(texts).toEqual(Object.values(many));
  expect(() => finder.read(join(folder, "x.egg/none.py"))).toThrow(/^no such file in the archive$/);
  expect(() => finder.read(join(folder, "none.py"))).toThrow(/^no such file or directory$/);
});
