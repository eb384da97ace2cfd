import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { readCodeCache, writeCodeCache } from "../../src/cli/code-cache.ts";
import { folderWith } from "../support/folder.ts";
import { CLI, pyglass } from "../support/project.ts";

const onlyFileIn = (folder: string) => join(folder, readdirSync(folder)[0]);

test("bytecode is given back only when it is whole and made for this build", () => {
  const file = join(folderWith(), "code", "show");
  const cache = { bytecode: Buffer.from("bytecode\nof the bundle"), commandLines: ["a"] };
  writeCodeCache(file, "build 1", () => cache);
  expect(readCodeCache(file, "build 1")).toEqual(cache);
  expect(readCodeCache(file, "build 2")).toBeUndefined();
  const bytes = readFileSync(file);
  for (let at = 0; at < bytes.length; at++) {
    for (const damaged of [bytes.map((byte, index) => (index === at ? byte ^ 1 : byte)), bytes.subarray(0, at)]) {
      writeFileSync(file, damaged);
      expect(readCodeCache(file, "build 1")).toBeUndefined();
    }
  }
});

test("the command reuses its bytecode, replaces it when damaged, and does without when it cannot be written", () => {
  const env = { PYGLASS_CACHE_DIR: folderWith({ "a-file": "" }) };
  const version = { status: 0, stderr: "", stdout: expect.stringMatching(/^\d+\.\d+/) };
  expect(pyglass(["--version"], { env })).toEqual(version);
  const file = onlyFileIn(join(env.PYGLASS_CACHE_DIR, "code"));
  const { ino, size } = statSync(file);
  expect(pyglass(["--version"], { env })).toEqual(version);
  expect(statSync(file).ino).toBe(ino);

  writeFileSync(file, readFileSync(file).fill(0xff, 2000, size >> 2));
  expect(pyglass(["--version"], { env })).toEqual(version);
  expect(statSync(file).ino).not.toBe(ino);
  expect(pyglass(["--version"], { env: { PYGLASS_CACHE_DIR: join(env.PYGLASS_CACHE_DIR, "a-file") } })).toEqual(
    version,
  );
});

test("a plugin loads from cached bytecode too", () => {
  const cwd = folderWith({ "m.py": "", "plugin.mjs": 'await 0; console.error("loaded");' });
  const env = { PYGLASS_CACHE_DIR: folderWith() };
  for (const _run of ["fresh", "cached"])
    expect(pyglass(["./m.py", "--plugin", "plugin.mjs", "--inspect", "never"], { cwd, env }).stderr).toBe("loaded\n");
});

test("--no-cache writes nothing", () => {
  const env = { PYGLASS_CACHE_DIR: folderWith() };
  expect(pyglass(["colorsys", "--no-cache"], { env }).status).toBe(0);
  expect(readdirSync(env.PYGLASS_CACHE_DIR)).toEqual([]);
});

test("the bundle loads in a Worker", () => {
  const inWorker =
    'const { parentPort, workerData } = require("worker_threads"); parentPort.postMessage(typeof require(workerData).main)';
  const program =
    'new (require("worker_threads").Worker)(process.argv[1], { eval: true, workerData: process.argv[2] }).on("message", console.log)';
  const { stdout } = spawnSync(process.execPath, ["-e", program, inWorker, join(CLI, "../../dist/cli.cjs")], {
    encoding: "utf8",
  });
  expect(stdout).toBe("function\n");
});

test("a cached page stands only until something that it was made from changes", async () => {
  const library = { "kiln/__init__.py": "from kiln.fire import light", "kiln/fire.py": 'def light():\n "Old words."' };
  const changes = {
    edited: (site: string) => writeFileSync(join(site, "kiln/fire.py"), 'def light():\n "New words."'),
    shadowed: (_site: string, cwd: string) => writeFileSync(join(cwd, "kiln.py"), 'def light():\n "New words."'),
    elsewhere: (_site: string, _cwd: string, env: { PYTHONPATH: string }) => {
      env.PYTHONPATH = folderWith({ "kiln.py": 'def light():\n "New words."' });
    },
  };
  const cases = Object.values(changes).map((change) => ({ change, site: folderWith(library), cwd: folderWith() }));
  // Files that have only just changed are not trusted.
  await sleep(2100);
  for (const { change, site, cwd } of cases) {
    const env = { PYGLASS_CACHE_DIR: folderWith(), PYTHONPATH: site };
    const page = () => pyglass(["kiln.light", "--inspect", "never"], { cwd, env }).stdout;
    expect(page()).toContain("Old words.");
    const file = onlyFileIn(join(env.PYGLASS_CACHE_DIR, "pages"));
    const { ino } = statSync(file);
    expect(page()).toContain("Old words.");
    // A miss would have written the entry anew.
    expect(statSync(file).ino).toBe(ino);
    change(site, cwd, env);
    expect(page()).toContain("New words.");
  }
});

test("a look-up without options runs a smaller program, which answers as the whole one does", () => {
  const cwd = folderWith({ "m.py": 'def f():\n "Words."\ndef broken(:', "pyproject.toml": "[project]\nname = 'm'" });
  for (const names of [["m", "m.f", "m.g"], ["biuld"]]) {
    const env = { PYGLASS_CACHE_DIR: folderWith() };
    const plain = pyglass(names, { cwd, env });
    expect(onlyFileIn(join(env.PYGLASS_CACHE_DIR, "code"))).toMatch(/look-up$/);
    expect(plain).toEqual(pyglass(["show", ...names], { cwd, env }));
  }
});

test("a look-up without options still takes the project's settings", () => {
  const cwd = folderWith({ "m.py": "def f(): pass # Remark.", "pyproject.toml": "[tool.pyglass.show]\nsource = true" });
  expect(pyglass(["m.f"], { cwd }).stdout).toContain("# Remark.");
});

test("a build starts from the bytecode that came with the program, and keeps its own only where V8 refuses that", () => {
  const hasOwnBytecode = (...nodeFlags: string[]) => {
    const [cache, cwd] = [folderWith(), folderWith({ "m.py": "" })];
    const env = { ...process.env, PYGLASS_CACHE_DIR: cache };
    expect(spawnSync(process.execPath, [...nodeFlags, CLI, "build", "m.py"], { cwd, env }).status).toBe(0);
    return readdirSync(cache).includes("code");
  };
  expect([hasOwnBytecode(), hasOwnBytecode("--no-opt")]).toEqual([false, true]);
});
