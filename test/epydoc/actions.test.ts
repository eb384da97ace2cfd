import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findPython } from "../../scripts/support/pythons.ts";
import { folderWith } from "../support/folder.ts";
import { pyglass } from "../support/project.ts";
import { epydoc } from "./browsing.ts";

const python = findPython("3.13") ?? findPython("3.12");
const leavesMark = (name: string) => `open("ran-${name}", "w").close()\ndef ${name}(): pass`;
const MARKING = { "p/__init__.py": "", "p/a.py": leavesMark("a"), "p/b.py": leavesMark("b") };

test.skipIf(!python).each([
  ["", "", []],
  ["", "parse: yes", []],
  ["--parse-only", "introspect: yes", []],
  ["", "introspect: yes", ["ran-a", "ran-b"]],
  ["--introspect-only", "", ["ran-a", "ran-b"]],
  ["--exclude-introspect=b$", "introspect: yes", ["ran-a"]],
  ["--introspect-only --exclude-introspect=b$", "", ["ran-a"]],
])("with '%s' and the config '%s', what runs is %j", async (flags, config, marks) => {
  const args = [...(flags.match(/\S+/g) ?? []), "--config=e.ini", "--check", "--python", python, "p"];
  const { cwd } = await epydoc(args, { ...MARKING, "e.ini": `[epydoc]\n${config}` });
  expect(readdirSync(cwd).filter((name) => name.startsWith("ran-"))).toEqual(marks);
});

test("--exclude takes Python's regular expressions, and finds them anywhere in a name", async () => {
  const files = { ...MARKING, "p/tests/__init__.py": "", "p/tests/x.py": "", "p/c.py": "" };
  const { read } = await epydoc(
    ["p", "--exclude", "(?i)TEST", "--exclude-parse", "(?P<last>b)\\Z", "--parse-only"],
    files,
  );
  expect(read("html/api-objects.txt").match(/^\S+/gm)).toEqual(["p", "p.a", "p.a.a", "p.c"]);
  await expect(epydoc(["p", "--exclude", "("], files)).rejects.toThrow("--exclude: '(' is no regular expression");
  await expect(epydoc(["p", "--exclude", "p"], files)).rejects.toThrow("nothing is left to document");
});

test("of several names, one that leads nowhere costs only itself", async () => {
  const { read, log } = await epydoc(["p.a.gone", "p.b.b"], MARKING);
  expect(read("html/api-objects.txt")).toContain("p.b.b\t");
  expect(log.diagnostics).toMatchObject([{ file: "p.a.gone", code: "not-found" }]);
});

test("docstrings are epytext unless the module or --docformat says otherwise", async () => {
  const files = { "m.py": '"""B{Bold} and *starred*."""' };
  expect((await epydoc(["--text", "m"], files)).text).toMatch(/\bBold\b(?!\}).* and \*starred\*/);
  expect((await epydoc(["--text", "--docformat=restructuredtext", "m"], files)).text).toContain("B{Bold}");
});

test("--check lists what is undocumented, as warnings", async () => {
  const { text, log } = await epydoc(["--check", "--fail-on-warning", "m.py"], { "m.py": '"""M."""\ndef f(): pass' });
  expect(text).toMatch(/^m.py:2: .*\[undocumented\]/);
  expect(log.hasReachedThreshold).toBe(true);
});

test("without TeX, --dvi is an error that still leaves the LaTeX", async () => {
  const { cwd, log } = await epydoc(["--dvi", "m.py"], { "m.py": "" }, { PATH: "/nowhere" });
  expect(existsSync(join(cwd, "dvi/api.tex"))).toBe(true);
  expect(log.diagnostics).toMatchObject([{ code: "tex-failed", message: expect.stringContaining("give --pdf") }]);
});

test("a setting with no effect is named, and fails no run", async () => {
  const config = "[epydoc]\nimports: no\nframes: yes\ncss: blue";
  const args = ["--latex", "--dotpath=dot", "--config=e.ini", "--fail-on-warning", "m.py"];
  const { log } = await epydoc(args, { "m.py": "", "e.ini": config });
  expect(log.diagnostics).toMatchObject([
    { file: "--dotpath", message: expect.stringContaining("Graphviz is built in") },
    { file: "e.ini", line: 4, message: "no effect with --latex: it is for --html" },
  ]);
  expect(log.hasReachedThreshold).toBe(false);
});

test.each([
  ["m.py", 0, /^pyglass: 1 docstring warning is hidden; -v shows all.\nOpen html.index.html\n$/],
  ["-v m.py --fail-on-warning", 0, /^m.py:1: cannot find 'gone'/],
  ["-qq m.py --fail-on-docstring-warning", 2, /^$/],
  ["m.py gone.py", 0, /^gone.py: no file or folder/],
  ["m.py gone.py --fail-on-error", 2, /^gone.py: no file or folder/],
  ["gone.py", 1, /nothing is left to document/],
  ["m.py -o m.py", 1, /cannot write/],
  ["--graph callgraph m.py", 2, /callgraph needs --pstat/],
])("pyglass epydoc %s ends with status %i", (line, status, message) => {
  const cwd = folderWith({ "m.py": '"""L{gone}"""' });
  expect(pyglass(["epydoc", ...line.split(" ")], { cwd })).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});
