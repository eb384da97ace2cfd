import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { strToU8, zipSync } from "fflate";
import MarkdownIt from "markdown-it";
import { create } from "tar";
import { describe, expect, test } from "vitest";
import { DIFF_FORMATS } from "../../src/diff/formats.ts";
import { diff, diffAgainst, dump } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { ENV, pyglass } from "../support/project.ts";
import { compared, linesOf } from "./comparing.ts";

const [OLD, NEW] = ["def f(a): ...", "def f(): ..."];
const BREAK = ["! p.f: parameter a removed"];
const PROJECT = '[project]\nname = "p"\nversion = "1"';
const within = (cwd: string) => ({ cwd, env: ENV, inspect: "never" as const });

test("a wheel, an sdist, a saved dump and a dump in memory all compare with a project", () => {
  const cwd = folderWith({
    "p-1-py3-none-any.whl": zipSync({ "p/__init__.py": strToU8(OLD) }),
    "p-1/pyproject.toml": PROJECT,
    "p-1/p/__init__.py": OLD,
    "pyproject.toml": PROJECT,
    "src/p/__init__.py": NEW,
  });
  create({ sync: true, gzip: true, cwd, file: join(cwd, "p-1.tar.gz") }, ["p-1"]);
  const saved = dump(["p-1"], within(cwd));
  writeFileSync(join(cwd, "api.json"), JSON.stringify(saved));
  writeFileSync(join(cwd, "utf16.json"), Buffer.from(`\ufeff${JSON.stringify(saved)}`, "utf16le"));
  for (const old of ["p-1-py3-none-any.whl", "p-1.tar.gz", "api.json", "utf16.json", saved])
    expect(linesOf(diff(old, ".", within(cwd)))).toEqual(BREAK);
});

test("two files, or two package folders, are versions of one module whatever their names", () => {
  const heir = "\nclass A: ...\nclass B(A): ...";
  const cwd = folderWith({ "old.py": OLD + heir, "p.py": NEW + heir, "v1/__init__.py": OLD, "v2/__init__.py": NEW });
  expect(linesOf(diff("old.py", "p.py", within(cwd)))).toEqual(BREAK);
  expect(linesOf(diff("v1", "v2", within(cwd)))).toEqual(["! v2.f: parameter a removed"]);
});

test("a dump that the first release wrote still opens", () => {
  const cwd = folderWith({
    "api.json": readFileSync(new URL("schema-1.json", import.meta.url)),
    "p.py": "class A:\n  x = 1\n  @property\n  def y(self): ...\n  def f(self): ...\ntype T = int",
  });
  expect(linesOf(diff("api.json", "p.py", within(cwd)))).toEqual(["! p.A.f: parameter a removed"]);
});

test.each([
  ['{"schema": 2, "objects": []}', "api.json is a dump of schema 2. Upgrade"],
  ["[]", "api.json:1: this is no dump"],
  ['{"schema": 1, "objects": [\n{"kind": "module"', "api.json:2: this is not JSON"],
  ['{"schema": 1, "objects": [\n\n{"kind": "module"}]}', `api.json:3: this object's "name" is missing`],
  ['{"schema": 1, "objects": [null]}', `api.json:1: this object's "kind"`],
])("a dump that holds %j is refused", (text, message) => {
  expect(() => diff("api.json", "p.py", within(folderWith({ "api.json": text, "p.py": "" })))).toThrow(message);
});

describe("git", () => {
  function repository(files: Record<string, string>) {
    const cwd = folderWith(files);
    const git = (...words: string[]) =>
      execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...words], {
        cwd,
      }).toString();
    const commit = (tag: string) => [git("add", "-A"), git("commit", "-qm", tag), git("tag", tag)];
    const write = (path: string, text: string) => {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), text);
    };
    git("init", "-q");
    commit("v1");
    const against = (revision: string, ...targets: string[]) => linesOf(diffAgainst(revision, targets, within(cwd)));
    return { cwd, git, commit, write, against };
  }

  test("a revision is compared with the work tree, which is left as it was", () => {
    const files = { "pyproject.toml": PROJECT, "src/p/__init__.py": OLD, ".gitattributes": "*.py export-ignore" };
    const { cwd, git, write, against } = repository(files);
    write("src/p/__init__.py", NEW);
    const state = () => [git("status", "--porcelain"), git("worktree", "list"), readdirSync(join(cwd, ".git"))];
    const before = state();
    for (const targets of [[], ["p"], ["src/p"], [join(cwd, "src")]]) expect(against("v1", ...targets)).toEqual(BREAK);
    expect(linesOf(diffAgainst("v1", ["p"], within(join(cwd, "src"))))).toEqual(BREAK);
    expect(linesOf(diffAgainst("v1", [cwd], within(folderWith())))).toEqual(BREAK);
    expect(state()).toEqual(before);
  });

  test("two revisions are compared, although the package moved into src/", () => {
    const { cwd, commit, write, against } = repository({ "pyproject.toml": PROJECT, "p/__init__.py": OLD });
    rmSync(join(cwd, "p"), { recursive: true });
    write("src/p/__init__.py", NEW);
    commit("v2");
    write("src/p/__init__.py", "");
    expect(against("v1..v2")).toEqual(BREAK);
    expect(against("v1..", "p")).toEqual(BREAK);
  });

  test("links inside the repository are followed", () => {
    const { cwd, commit, write, against } = repository({ "real/code/__init__.py": OLD });
    symlinkSync("real/code", join(cwd, "p"));
    commit("v2");
    write("real/code/__init__.py", NEW);
    expect(against("v2", "p")).toEqual(BREAK);
  });

  test("an installed module never stands in for one that the revision lacks", () => {
    const { against } = repository({ "p.py": OLD });
    expect(() => against("v1", "json")).toThrow("v1 has no 'json'");
    expect(() => against("v9", "p")).toThrow("there is no revision 'v9'");
    expect(() => against("--output=x", "p")).toThrow("there is no revision");
    expect(() => diffAgainst("v1", [], within(folderWith()))).toThrow("needs a git repository");
  });

  test("a syntax error in a revision is reported there", () => {
    const { cwd, write } = repository({ "p.py": `${OLD}\nx = (` });
    write("p.py", OLD);
    const warnings = [];
    diffAgainst("v1", ["p.py"], { ...within(cwd), onDiagnostic: (fault) => warnings.push(fault) });
    expect(warnings).toMatchObject([{ file: "v1:p.py", line: 2, code: "syntax-error" }]);
  });
});

describe("output", () => {
  test("the command groups changes, and fails only on a break", () => {
    const cwd = folderWith({ "a/m.py": "def f(a, b): ...", "b/m.py": "def f(new=0, a=0, b=0): ...\nx = 1" });
    expect(pyglass(["diff", "a", "b"], { cwd })).toEqual({
      status: 1,
      stdout:
        "Breaking changes\n  m.f: parameters a, b moved (m.py:1)\n\n" +
        "Added\n  m.f: new parameter new (m.py:1)\n  m.x: new variable (m.py:2)\n\nThe changes call for a major release.\n",
      stderr: "",
    });
    const same = pyglass(["diff", "a", "a", "--format", "json"], { cwd });
    expect([same.status, JSON.parse(same.stdout)]).toMatchObject([0, { schema: 1, isBreaking: false, changes: [] }]);
    expect(pyglass(["diff", "a"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("two versions"),
    });
  });

  test("code and messages stay text in Markdown", () => {
    const result = compared("def f(a='`'): ...", '@deprecated("<b>*Use*</b> [g](x)\\n# now")\ndef f(a="``<i>"): ...');
    expect(new MarkdownIt({ html: true }).render(DIFF_FORMATS.markdown(result)).replaceAll("\n", "")).toBe(
      "<h3>Breaking changes</h3><ul><li><code>m.f</code>: default of <code>a</code> changed from <code>'`'</code> to " +
        "<code>&quot;``&lt;i&gt;&quot;</code></li></ul>" +
        "<h3>Deprecated</h3><ul><li><code>m.f</code>: &lt;b&gt;*Use*&lt;/b&gt; [g](x) # now</li></ul>",
    );
  });
});
