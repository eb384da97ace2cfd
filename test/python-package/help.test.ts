import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { pythonFolder } from "../../src/storage/own-files.ts";
import { BOTH, mark, minorOf, NEWEST, OLDEST } from "../inspect/pythons.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";
import { inTerminal } from "../support/terminal.ts";

function python(executable: string, args: string[], { input = "", cwd = folderWith() } = {}) {
  const env = { ...ENV, PYTHONPATH: pythonFolder(), PATH: dirname(process.execPath) };
  return spawnSync(executable, ["-B", ...args], { input, cwd, env, encoding: "utf8" });
}

/** What a program prints when it is typed at the prompt, where it has no file. */
function session(program: string, executable = NEWEST, files = {}) {
  const run = python(executable, ["-"], { input: `import pyglass\n${program}`, cwd: folderWith(files) });
  expect(run.status, run.stderr).toBe(0);
  return run;
}

describe.each(BOTH)("%s", (executable) => {
  test("help takes what was defined at the prompt, and an instance stands for its class", () => {
    const { stdout } = session(
      `class Box(dict):\n  "Holds things."\n  def put(self, item, where=[1, 2]): "Puts."\n  @property\n  def size(self): raise SystemExit\npyglass.help(Box())`,
      executable,
    );
    expect(stdout).toContain("__main__.Box - Holds things.");
    expect(stdout).toContain("put(self, item, where=[1, 2])");
    expect(stdout).toContain("INHERITED FROM builtins.dict");
  });
});

test.each([
  ["[].append", "builtins.list.append - Append"],
  ["json.JSONDecoder().decode", "decode(self, s, _w=WHITESPACE.match)"],
  ["(lambda: lambda size: 0)()", "(size)"],
  ["'json.dumps'", "json.dumps - Serialize"],
  ["'colorsys.rgb_to_hls'", "rgb_to_hls(r, g, b)"],
  ["'pass'", "null operation"],
  ["__import__('typing').Optional", "typing.Optional - Optional"],
  ["__import__('re').IGNORECASE", "class RegexFlag"],
  ["list[int]", "builtins.list - "],
])("render(%s)", (expression, text) => {
  expect(session(`import json\nprint(pyglass.render(${expression}))`).stdout).toContain(text);
});

test("an imported module has its comments from the source and its docstrings as they are now", () => {
  const files = { "lib.py": '#: The limit.\nLIMIT = 3\ndef f(): "Old."' };
  const { stdout } = session('import lib\nlib.f.__doc__ = "New."\npyglass.help(lib)', NEWEST, files);
  expect([stdout.includes("The limit."), stdout.includes("New."), stdout.includes("Old.")]).toEqual([
    true,
    true,
    false,
  ]);
});

test("install replaces the built-in help, which writes to the current sys.stdout", () => {
  const program = `import contextlib, io\npyglass.install()\nwith contextlib.redirect_stdout(io.StringIO()) as out: help(len)\nprint(repr(out.getvalue()))`;
  expect(session(program).stdout).toMatch(/^'NAME\\n {4}builtins\.len - /);
});

test("a wrong name is an Error from render, and one line from help", () => {
  const { stdout, stderr } = session(
    `pyglass.help("json.dumpz")\ntry: pyglass.render("nope")\nexcept pyglass.Error as error: print(error)`,
  );
  expect(stderr).toBe("pyglass: module 'json' has no 'dumpz'. Did you mean 'json.dump'?\n");
  expect(stdout).toMatch(/^no module named 'nope'/);
});

test("a notebook is given HTML, in which the user's text stays text", () => {
  const { stdout } = session(`
import sys, types
shell = types.SimpleNamespace(kernel=None)
sys.modules["IPython"] = types.SimpleNamespace(get_ipython=lambda: shell)
sys.modules["IPython.display"] = types.SimpleNamespace(display=lambda bundle, raw: print(bundle["text/html"]))
class A:
  def f(self, x="<img>"): "Runs <script>alert(1)</script>."
pyglass.help(A)`);
  expect(stdout).toMatch(/^<div class="pyglass">.*<details><summary><code>f<\/code>/s);
  expect(stdout).toContain("&lt;script&gt;");
  expect(stdout).not.toMatch(/<script|<img/);
});

test("python -m pyglass is bound to that interpreter, and imports nothing from the current folder", () => {
  const log = join(folderWith(), "log");
  const cwd = folderWith(
    Object.fromEntries(["__future__", "typing", "subprocess"].map((name) => [`${name}.py`, mark(log)])),
  );
  expect(python(OLDEST, ["-m", "pyglass", "math"], { cwd }).stdout).toContain(`docs.python.org/3.${minorOf(OLDEST)}/`);
  expect(python(OLDEST, ["-m", "pyglass", "nope"], { cwd }).status).toBe(1);
  expect(existsSync(log)).toBe(false);
});

test("after install(), the word help alone opens our prompt", () => {
  const steps: [string, string][] = [
    [">>> ", "import pyglass; pyglass.install(); print(6 * 7)\r"],
    ["42", "help\r"],
    ["help> ", "q\r"],
    [">>> ", "exit()\r"],
  ];
  const env = { PYTHONPATH: pythonFolder(), PYTHON_HISTORY: join(folderWith(), "history"), HOME: folderWith() };
  for (const executable of BOTH) expect(inTerminal([executable, "-B"], { steps, env }).text).toContain("search WORDS");
});

test("as an IPython extension it answers `name?`, and leaves `name??` and plain data alone", () => {
  const { stdout } = session(`import json, sys, types
class Inspector:
  def pinfo(self, obj, oname, formatter, info, **options): print("IPython's", oname)
shell = types.SimpleNamespace(inspector=Inspector(), colors="nocolor")
sys.modules["IPython.core.page"] = types.SimpleNamespace(page=print)
pyglass.load_ipython_extension(shell)
for thing, name, level in [(json.JSONDecoder, "a", 0), (json.JSONDecoder, "b", 1), ("json", "c", 0)]:
  shell.inspector.pinfo(thing, name, None, None, detail_level=level)`);
  expect(stdout).toMatch(/^NAME\n.*JSONDecoder.*METHODS\n {4}decode, raw_decode\n.*IPython's b\nIPython's c\n$/s);
});
