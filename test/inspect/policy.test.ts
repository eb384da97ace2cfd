import { execFileSync, spawn } from "node:child_process";
import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { dump, show } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { CLI, ENV, pyglass } from "../support/project.ts";
import { mark, NEWEST } from "./pythons.ts";

/** The evaluator follows a plain factory, so this one uses a codec. */
const MADE = `import codecs
def _make():
  def f(): pass
  f.__doc__ = codecs.decode("Znqr ng eha gvzr.", "rot13")
  return f
made = _make()
def plain(): "Plain."
`;

/** A project in which every file leaves a mark if it is run. */
function trapped() {
  const log = join(folderWith(), "log");
  const names = [
    "json",
    "inspect",
    "site",
    "sitecustomize",
    "usercustomize",
    "linecache",
    "typing",
    "__future__",
    "conftest",
  ];
  const cwd = folderWith({
    ...Object.fromEntries(names.map((name) => [`${name}.py`, mark(log)])),
    "setup.py": `${mark(log)}from setuptools import setup\nsetup(name="pkg", version="1", packages=["pkg"])`,
    "pkg/__init__.py": `"Docs.\\n\\n>>> import pkg"\n${mark(log)}import math\n${MADE}class D(dict): pass\ndef __getattr__(name): ...`,
  });
  return { cwd, log };
}

describe("with default flags, nothing given by path or found in the current folder is run by", () => {
  test.each([
    "pkg pkg.made pkg.missing json setup.py ./pkg . math.sin random.randint",
    "--source pkg.made",
    "-w pkg",
    "-k nothing-has-this",
    "search nothing-has-this --exclude *.* --exclude _* --exclude *a* --exclude *e*",
    "build . -o out",
    "build pkg.made -o out --format markdown",
    "dump pkg setup.py",
    "check .",
    "epydoc --html -o out pkg",
    "diff . .",
    "package sdist",
    "package wheel",
  ])("pyglass %s", (line) => {
    const { cwd, log } = trapped();
    // The look-up starts the probe afresh; the others may use what it knows already.
    const cache = line.startsWith("pkg") ? { PYGLASS_CACHE_DIR: folderWith() } : {};
    const env = { PYTHONPATH: `${cwd}::.`, PYGLASS_PYTHON: NEWEST, ...cache };
    const { status, stderr } = pyglass(line.split(" "), { cwd, env });
    expect([0, 1], stderr).toContain(status);
    expect(stderr).not.toContain("internal error");
    expect(existsSync(log)).toBe(false);
  });
});

test("with default flags, serve runs nothing of the current folder either", async () => {
  const { cwd, log } = trapped();
  const server = spawn(process.execPath, [CLI, "serve", "--port", "0"], { cwd, env: { ...ENV, PYTHONPATH: cwd } });
  onTestFinished(() => void server.kill());
  const address = await new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr])
      stream.on("data", (data) => {
        const found = /http:\/\/(?:localhost|127\.0\.0\.1):\d+/.exec(String(data));
        if (found) resolve(found[0]);
      });
    server.on("exit", () => reject(new Error("the server stopped")));
  });
  expect(await (await fetch(`${address}/pkg.html`)).text()).toContain("Plain.");
  await (await fetch(`${address}/pkg.missing.html`)).text();
  expect(existsSync(log)).toBe(false);
});

test("the same project is run once --inspect always asks for it", () => {
  const { cwd, log } = trapped();
  expect(show("pkg.made", { cwd, env: ENV, python: NEWEST, inspect: "always" })).toContain("Made at run time.");
  expect(readFileSync(log, "utf8")).toBe("ran\n");
});

test("neither a .pth file nor an installed module leads the probe into the current folder", () => {
  const { cwd, log } = trapped();
  const venv = folderWith();
  execFileSync(NEWEST, ["-m", "venv", "--without-pip", venv]);
  const site = join(venv, "lib", readdirSync(join(venv, "lib"))[0], "site-packages");
  writeFileSync(join(site, "project.pth"), cwd);
  writeFileSync(
    join(site, "lib.py"),
    `import sys\nsys.path.insert(0, "")\ntry: import pkg\nexcept ImportError: pass\n${MADE}`,
  );
  expect(show("lib.made", { cwd, env: ENV, python: venv, cache: false })).toContain("Made at run time.");
  expect(existsSync(log)).toBe(false);
});

function installedModule(source = MADE) {
  const log = join(folderWith(), "log");
  const folder = folderWith({ "lib.py": mark(log) + source });
  const options = { cwd: folderWith(), python: NEWEST, env: { ...ENV, PYTHONPATH: folder } };
  const runs = () => (existsSync(log) ? readFileSync(log, "utf8").split("\n").length - 1 : 0);
  return { options, runs, file: join(folder, "lib.py") };
}

test("an installed module is imported only for what its source cannot tell, and once until it changes", () => {
  const { options, runs, file } = installedModule();
  for (const name of ["lib", "lib.plain"]) show(name, options);
  dump(["lib"], options);
  expect(show("lib.made", { ...options, inspect: "never" })).not.toContain("Made at run time.");
  expect(runs()).toBe(0);
  for (let time = 0; time < 2; time++) expect(show("lib.made", options)).toContain("Made at run time.");
  expect(() => show("lib.missing", options)).toThrow("has no 'missing'");
  expect(runs()).toBe(1);
  appendFileSync(file, 'made.__doc__ = codecs.decode("PUNATRQ.", "rot13")');
  expect(show("lib.made", options)).toContain("CHANGED.");
  show("lib.made", { ...options, cache: false });
  expect(runs()).toBe(3);
});

test("an installed module given by its path is not imported", () => {
  const { options, runs, file } = installedModule();
  expect(show(file, options)).toContain("Plain.");
  expect(runs()).toBe(0);
});

test("a lazy module is asked for the name that is looked up, and no other", () => {
  const lazy =
    '__all__ = ["a", "b"]\ndef __getattr__(name):\n  if name == "b": __import__("os")._exit(1)\n  if name == "a": return made\n  raise AttributeError\n';
  expect(show("lib.a", installedModule(MADE + lazy).options)).toContain("Made at run time.");
});

test("a module that makes all that it exports as it runs is imported for its page", () => {
  const source = `__all__ = ()\n${MADE}globals().update(__all__=["other"], other=made)`;
  expect(show("lib", installedModule(source).options)).toContain("Made at run time.");
});

test("a docstring that a decorator writes is fetched", () => {
  const source = 'def fill(f):\n  f.__doc__ %= {"what": "rows"}\n  return f\n@fill\ndef count(): "Counts %(what)s."';
  expect(show("lib.count", installedModule(source).options)).toContain("Counts rows.");
});

test("Python is started a few times for many compiled modules, and not at all when the cache is warm", () => {
  const modules = ["math", "time", "_struct", "_io", "itertools", "_collections", "_csv", "array", "select", "_json"];
  const options = { cwd: folderWith(), python: NEWEST, env: { ...ENV, PYGLASS_CACHE_DIR: folderWith() } };
  const spawn = vi.spyOn(createRequire(import.meta.url)("node:child_process"), "spawnSync");
  try {
    expect(dump(modules, options).objects.map(({ name }) => name)).toContain("array.array.append");
    expect(spawn.mock.calls.length).toBeGreaterThan(0);
    expect(spawn.mock.calls.length).toBeLessThanOrEqual(4);
    spawn.mockClear();
    dump(modules, options);
    show("json", options);
    expect(spawn).not.toHaveBeenCalled();
  } finally {
    spawn.mockRestore();
  }
});

test("a name that a local module may make as it runs gets a hint, until the module is imported", () => {
  const cwd = folderWith({ "lazy.py": "def __getattr__(name): raise AttributeError(name)", "plain.py": "x = 1" });
  expect(() => show("lazy.thing", { cwd, env: ENV })).toThrow("--inspect always");
  expect(() => show("plain.thing", { cwd, env: ENV })).toThrow(/has no 'thing'\.$/);
  expect(() => show("lazy.thing", { cwd, env: ENV, inspect: "always" })).toThrow(/has no 'thing'\.$/);
});

test("a member is found through a name that another package makes at run time", () => {
  const cwd = folderWith({ "m.py": "from types import GeneratorType" });
  expect(show("m.GeneratorType.throw", { cwd, env: ENV, python: NEWEST })).toMatch(/throw - .*exception in generator/i);
});
