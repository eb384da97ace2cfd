import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { versionBump } from "../../src/diff/bump.ts";
import { comparePair, compareWithLastRelease } from "../../src/diff/diff.ts";
import { DIFF_FORMATS } from "../../src/diff/formats.ts";
import { gate } from "../../src/diff/gate.ts";
import { folderWith } from "../support/folder.ts";
import { ENV, pyglass } from "../support/project.ts";
import { changes, linesOf } from "./comparing.ts";

const within = (cwd: string) => ({ cwd, env: ENV, inspect: "never" as const });
const gated = (cwd: string, options = {}) => gate(() => comparePair("old", "new", within(cwd)), { cwd, ...options });
const FILES = { "old/m.py": "def f(a=1): ...\ndef g(): ...", "new/m.py": "def f(a=2): ..." };

describe("a module's __getattr__", () => {
  const OLD = "def f(a): ...\ndef g(): ...";
  const REFUSE = "\n    raise AttributeError(name)";
  const UNCERTAIN = ["f", "g"].map((name) => `! m.${name}: function removed, unless __getattr__ supplies it`);

  test.each([
    [
      `import warnings\ndef _f(a): ...\ndef __getattr__(name):\n    if name in {"f"}:\n        warnings.warn(f"{name} is old")\n        return globals()[f"_{name}"]${REFUSE}`,
      ["m.f: f is old", "! m.g: function removed"],
    ],
    [
      `def _f(): ...\n_MOVED = {"f": _f}\ndef __getattr__(name):\n    try:\n        return _MOVED[name]\n    except KeyError:\n        pass${REFUSE}`,
      ["! m.f: parameter a removed", "! m.g: function removed"],
    ],
    [
      `import other\ndef __getattr__(name):\n    if name == "f":\n        return other.make()${REFUSE}`,
      ["! m.g: function removed"],
    ],
    [
      `import sys\ndef __getattr__(name):\n    if name in sys.modules[__name__].__dict__:\n        return 1${REFUSE}`,
      ["! m.f: function removed", "! m.g: function removed"],
    ],
    ["import other\ndef __getattr__(name):\n    return getattr(other, name)", UNCERTAIN],
    [
      `import other\ndef __getattr__(name):\n    if name in ("f", "g") and other.test():\n        return 1${REFUSE}`,
      UNCERTAIN,
    ],
    ["def __getattr__(name):\n    while True: pass", UNCERTAIN],
  ])("is followed: %j", (now, expected) => {
    expect(changes(OLD, now)).toEqual(expected);
  });

  test("may come from a helper, and import from another module", () => {
    const helper = `import importlib, warnings
def moved(table):
    def get(name):
        if name not in table:
            raise AttributeError(name)
        warnings.warn("It has moved.")
        return getattr(importlib.import_module(table[name]), name)
    return get`;
    const now = {
      "p/__init__.py": 'from ._moves import moved as _moved\n__getattr__ = _moved({"f": "p._new"})',
      "p/_moves.py": helper,
      "p/_new.py": "def f(a): ...",
    };
    expect(changes({ "p/__init__.py": OLD }, now)).toEqual(["p.f: It has moved.", "! p.g: function removed"]);
  });
});

test("an uncertain change says so, and an option lets it pass", () => {
  const cwd = folderWith({ "old/m.py": "def f(): ...", "new/m.py": "from unread import *" });
  expect(linesOf(gated(cwd))).toEqual(["! m.f: function removed, unless it is made at run time"]);
  expect(gated(cwd, { allowUncertain: true })).toMatchObject({ passed: true, changes: [{ isUncertain: true }] });
});

test("new abstract methods and changed annotations fail only on request", () => {
  const cwd = folderWith({
    "old/m.py": "class A:\n def f(self, x: Optional[t.List['A']], y: int) -> int: ...\nclass B(A): ...",
    "new/m.py":
      "import abc\nclass A:\n def f(self, x: None | list[A], y: str) -> int: ...\n @abc.abstractmethod\n def _g(self): ...\nclass B(A): ...",
  });
  expect(linesOf(gated(cwd))).toEqual([
    "m.A._g: is abstract, so subclasses must now define it",
    "m.A.f: annotation of y changed from int to str",
  ]);
  expect([gated(cwd).passed, gated(cwd, { failOn: ["made-abstract"] }).passed]).toEqual([true, false]);
});

test("changes are ignored by kind, by name or by both", () => {
  const cwd = folderWith(FILES);
  const left = (...ignore: string[]) => gated(cwd, { ignore }).changes.map(({ name }) => name);
  expect([left("removed"), left("m.f"), left("removed:m.f"), left("default-changed,m.g*")]).toEqual([
    ["m.f"],
    ["m.g"],
    ["m.f", "m.g"],
    [],
  ]);
  expect(() => left("default-change")).toThrow("Did you mean 'default-changed'?");
});

test("a baseline accepts its changes, and not the next value", () => {
  const cwd = folderWith(FILES);
  gated(cwd, { baseline: "b.json", updateBaseline: true });
  expect(gated(cwd, { baseline: "b.json" })).toMatchObject({ passed: true, baseline: { accepted: 2, gone: 0 } });
  writeFileSync(join(cwd, "new/m.py"), "def f(a=3): ...");
  expect(gated(cwd, { baseline: "b.json" })).toMatchObject({ passed: false, baseline: { accepted: 1, gone: 1 } });
});

test.each([
  ["removed", "1.2.3", "1.9", "2.0.0", false],
  ["removed", "1.2.3", "2.0.0.dev1", "2.0.0", true],
  ["removed", "0.4.1", "0.5", "0.5.0", true],
  ["removed", "2.0rc1", "2.0", "2.0.0", true],
  ["removed", "2.1rc1", "2.1", "3.0.0", false],
  ["added", "1.9.3", "1.9.4", "1.10.0", false],
  ["added", "1.9.3", undefined, "1.10.0", null],
  ["value-changed", "1.2", "1.2", null, true],
] as const)("%s from %s to %s needs %s", (kind, old, now, least, isEnough) => {
  const change = { kind, isBreaking: kind === "removed", name: "", file: null, line: null, message: "" };
  expect(versionBump([change], old, now)).toMatchObject({ least, isEnough });
});

test("with no versions named, the last release tag is the old one", () => {
  const project = (version: string) =>
    `[project]\nname = "p"\nversion = "${version}"\n[tool.pyglass]\nignore = ["undocumented"]\nbaseline = "of-check.json"`;
  const cwd = folderWith({ "pyproject.toml": project("1.10"), "src/p/__init__.py": "def f(a): ..." });
  const git = (...words: string[]) =>
    execFileSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.org", ...words], { cwd, stdio: "pipe" });
  const verdict = (options = {}) => gate(() => compareWithLastRelease([], within(cwd)), options);
  git("init");
  git("add", ".");
  git("commit", "-m", "1");
  expect(verdict).toThrow("has no release tag");
  for (const tag of ["v1.9", "v1.10", "v3.0rc1", "nightly-20240101"]) git("tag", tag);
  writeFileSync(join(cwd, "src/p/__init__.py"), "\ndef f(): ...");
  expect(pyglass(["diff", "--check-version", "--format", "github"], { cwd })).toMatchObject({
    status: 1,
    stdout: `::error file=src/p/__init__.py,line=2,title=parameter-removed::p.f: parameter a removed
Compared with the tag v1.10.
The changes call for a major release: after 1.10, at least 2.0.0. The new version, 1.10, is too low.
`,
  });
  writeFileSync(join(cwd, "pyproject.toml"), project("2.0"));
  git("commit", "-am", "2");
  git("tag", "v2.0");
  expect(JSON.parse(DIFF_FORMATS.json(verdict({ checkVersion: true })))).toMatchObject({
    tag: "v1.10",
    isBreaking: true,
    passed: true,
  });
});
