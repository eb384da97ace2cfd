import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { findPython } from "../../scripts/support/pythons.ts";
import { findEnvironment } from "../../src/discover/environment/environment.ts";
import { ModuleFinder } from "../../src/discover/finder.ts";
import { folderWith } from "../support/folder.ts";
import { below, empty } from "./fixtures.ts";

const python = findPython("3.13") ?? findPython("3.12") ?? "";
const pathsOf = (environment) => environment.searchPath.map(({ path }) => path);
const marking = (file: string) => `import os; os.mkdir(${JSON.stringify(file)})\n`;

function makeVenv(folder: string, base = python) {
  execFileSync(base, ["-m", "venv", "--without-pip", folder]);
  return join(folder, "lib", readdirSync(join(folder, "lib"))[0], "site-packages");
}

function script(file: string, body: string) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `#!/bin/sh\n${body}\n`);
  chmodSync(file, 0o755);
}

test("with no Python there is still an environment, with PYTHONPATH but not the current folder", () => {
  const cwd = folderWith();
  const environment = findEnvironment({ cwd, env: { PYTHONPATH: ["", ".", "lib"].join(delimiter) }, useCache: false });
  expect(environment).toMatchObject({ executable: undefined, version: [3, 13, 0], platform: process.platform });
  expect(environment.searchPath).toEqual([{ path: join(cwd, "lib"), origin: "installed" }]);
});

test("a --python that does not exist is a usage error", () => {
  expect(() => findEnvironment({ cwd: folderWith(), env: {}, python: "python9", useCache: false })).toThrow(
    expect.objectContaining({ reason: "usage", message: expect.stringContaining("'python9' as Python: there is no") }),
  );
});

test("a project's .venv is found from a subfolder, in Windows' layout too, but not from above the project", () => {
  const folder = folderWith({
    ".venv/pyvenv.cfg": "version_info = 3.10.4.final.0\n",
    ...empty("pyproject.toml .venv/Lib/site-packages/m.py pkg/m.py inner/pyproject.toml"),
  });
  const from = (place: string) => findEnvironment({ cwd: join(folder, place), env: {}, useCache: false });
  expect(from(".").description).toBe(".venv (Python 3.10)");
  expect(from("pkg")).toMatchObject({
    version: [3, 10, 4],
    searchPath: [{ path: join(folder, ".venv/Lib/site-packages"), origin: "local" }],
  });
  expect(from("inner").searchPath).toEqual([]);
});

describe.skipIf(python === "" || process.platform === "win32")("with an interpreter", () => {
  test.for(["2.7", "3.6", "3.7", "3.8", "3.9", "3.10", "3.11", "3.12", "3.13", "3.14"])(
    "Python %s gives its own path, and imports nothing of the user's",
    (version, { skip }) => {
      const executable = findPython(version) ?? skip();
      const cwd = folderWith();
      mkdirSync(join(cwd, "extra"));
      for (const name of ["json", "os", "site", "linecache", "sitecustomize", "usercustomize", "encodings"]) {
        for (const place of [".", "extra"]) writeFileSync(join(cwd, place, `${name}.py`), marking(join(cwd, "ran")));
      }
      const env = { PATH: process.env.PATH, HOME: cwd };
      const program = "import sys, json; print(json.dumps(sys.path[1:]))";
      const truth = JSON.parse(execFileSync(executable, ["-c", program], { cwd: folderWith(), env, encoding: "utf8" }));
      const options = { cwd, env: { ...env, PYTHONPATH: "extra" }, python: executable, useCache: false };
      const environment = findEnvironment(options);
      expect(pathsOf(environment)).toEqual([join(cwd, "extra"), ...truth]);
      expect(environment.version.slice(0, 2).join(".")).toBe(version);
      expect(environment.builtinModules).toContain("sys");
      expect(environment.extensionSuffixes).toContain(".so");
      expect(existsSync(join(cwd, "ran"))).toBe(false);
    },
  );

  test.for(["3.6", "3.13"])("under %s, an active environment's hooks are not run", (version, { skip }) => {
    const cwd = folderWith();
    const site = makeVenv(join(cwd, "my énv"), findPython(version) ?? skip());
    for (const name of ["hook.pth", "sitecustomize.py"]) writeFileSync(join(site, name), marking(join(cwd, "ran")));
    const env = { VIRTUAL_ENV: join(cwd, "my énv"), PATH: dirname(python), LC_ALL: "C" };
    const environment = findEnvironment({ cwd, env, useCache: false });
    expect(environment.description).toBe(`my énv (Python ${version})`);
    expect(environment.searchPath.at(-1)).toEqual({ path: site, origin: "installed" });
    expect(existsSync(join(cwd, "ran"))).toBe(false);
  });

  test("--python wins over the active environment and the project's, and may name a folder", () => {
    const cwd = folderWith({ ".venv/pyvenv.cfg": "version = 3.8.0", ".venv/lib/python3.8/site-packages/m.py": "" });
    const site = makeVenv(join(cwd, "chosen"));
    makeVenv(join(cwd, "active"));
    const env = { VIRTUAL_ENV: join(cwd, "active") };
    const { searchPath } = findEnvironment({ cwd, env, python: "chosen", useCache: false });
    expect(searchPath.filter(({ origin }) => origin !== "stdlib")).toEqual([{ path: site, origin: "installed" }]);
  });

  test("a --python that fails is reported with its own words", () => {
    const cwd = folderWith();
    script(join(cwd, "broken"), "echo 'libpython is missing' >&2; exit 1");
    expect(() => findEnvironment({ cwd, env: {}, python: "./broken", useCache: false })).toThrow(
      "cannot use './broken' as Python: libpython is missing.",
    );
  });

  test("neither a found .venv nor a relative PATH entry is run", () => {
    const cwd = folderWith({ ".venv/pyvenv.cfg": "version = 3.9.1", ...empty("lib/dep/__init__.py") });
    const site = join(cwd, ".venv/lib/python3.9/site-packages");
    mkdirSync(site, { recursive: true });
    writeFileSync(join(site, "a.pth"), `${marking(join(cwd, "ran"))}import _impl`);
    writeFileSync(join(site, "_impl.py"), `F.map_module('dep', '${cwd}/lib/dep/__init__.py')`);
    for (const file of ["python3", ".venv/bin/python", ".venv/bin/python3"])
      script(join(cwd, file), `: > '${cwd}/ran'`);
    const environment = findEnvironment({ cwd, env: { PATH: `:.:.venv/bin:${dirname(python)}` }, useCache: false });
    expect(existsSync(join(cwd, "ran"))).toBe(false);
    expect(environment.version).toEqual([3, 9, 1]);
    expect(environment.searchPath.map(({ origin }) => origin).join()).toMatch(/^(stdlib,)+local,installed/);
    expect(new ModuleFinder(environment, []).find("dep")?.origin).toBe("local");
  });

  test("a .venv whose bin is on PATH is the interpreter's own", () => {
    const cwd = folderWith();
    const site = makeVenv(join(cwd, ".venv"));
    const { searchPath } = findEnvironment({ cwd, env: { PATH: join(cwd, ".venv/bin") }, useCache: false });
    expect(searchPath.at(-1)).toEqual({ path: site, origin: "installed" });
  });

  /** A version manager whose shim counts its runs, with the environments `a` and `b`. */
  function managed() {
    const home = folderWith({ "manager/version": "a\n", "work/deep/m.py": "" });
    const sites = { a: makeVenv(join(home, "a")), b: makeVenv(join(home, "b")) };
    script(
      join(home, "manager/shims/python3"),
      `printf x >> '${home}/runs'; v=$PYENV_VERSION
       for f in ../.python-version '${home}/manager/version'; do [ -z "$v" ] && [ -f "$f" ] && read v < "$f"; done
       exec '${home}'/$v/bin/python "$@"`,
    );
    const env = { HOME: home, PATH: join(home, "manager/shims"), PYGLASS_CACHE_DIR: join(home, "cache") };
    const find = (more = {}, useCache = true) =>
      findEnvironment({ cwd: join(home, "work/deep"), env: { ...env, ...more }, useCache });
    const chosen = (more = {}) => below(home, find(more).executable)?.[0];
    return { home, sites, find, chosen, runs: () => readFileSync(join(home, "runs"), "utf8").length };
  }

  test("a warm call starts nothing; without the cache, or with a damaged one, it asks again", () => {
    const { home, find, runs } = managed();
    const first = find();
    expect([find(), runs()]).toEqual([first, 1]);
    expect([find({}, false), runs()]).toEqual([first, 2]);
    const file = join(home, "cache/interpreters", readdirSync(join(home, "cache/interpreters"))[0]);
    writeFileSync(file, readFileSync(file, "utf8").replace('"siteFolders":[', '"siteFolders":[7,'));
    expect([find(), runs()]).toEqual([first, 3]);
  });

  test("the cache follows a shim's global version, local version and variable", () => {
    const { home, chosen } = managed();
    expect(chosen()).toBe("a");
    writeFileSync(join(home, "manager/version"), "b\n\n");
    expect(chosen()).toBe("b");
    writeFileSync(join(home, "work/.python-version"), "a\n");
    expect(chosen()).toBe("a");
    expect(chosen({ PYENV_VERSION: "b" })).toBe("b");
  });

  test("a shim that refuses is passed over, and is not asked again", () => {
    const { home, chosen, runs } = managed();
    const env = { PYENV_VERSION: "missing", PATH: `${home}/manager/shims:${home}/b/bin` };
    expect([chosen(env), chosen(env), runs()]).toEqual(["b", "b", 1]);
  });

  test("the cache follows .pth files, pyvenv.cfg, the user's site folder, PYTHONHOME and the program", () => {
    const { home, sites, find, chosen, runs } = managed();
    const before = pathsOf(find());
    for (const added of [join(home, "work"), join(home, "work/deep")]) {
      writeFileSync(join(sites.a, "new.pth"), added);
      expect(pathsOf(find())).toEqual([...before, added]);
    }
    expect(runs()).toBe(1);

    const config = join(home, "a/pyvenv.cfg");
    writeFileSync(config, readFileSync(config, "utf8").replace("= false", "= true"));
    const base = { PYTHONUSERBASE: join(home, "user") };
    expect(pathsOf(find()).length).toBeGreaterThan(before.length + 1);
    const userSite = execFileSync(python, ["-c", "import site; print(site.USER_SITE)"], { env: base })
      .toString()
      .trim();
    expect(pathsOf(find(base))).not.toContain(userSite);
    mkdirSync(userSite, { recursive: true });
    expect(pathsOf(find(base))).toContain(userSite);
    expect(pathsOf(find({ ...base, PYTHONNOUSERSITE: "1" }))).not.toContain(userSite);

    expect(chosen({ PYTHONHOME: join(home, "nowhere") })).toBeUndefined();
    script(join(home, "manager/shims/python3"), `exec '${home}/b/bin/python' "$@"`);
    expect(chosen()).toBe("b");
  });
});

test.skipIf(!python)("--python env means the environment ./env, but ./python3 cannot capture --python python3", () => {
  const cwd = folderWith();
  const env = { PATH: [dirname(python), "/usr/bin"].join(delimiter) };
  const chosen = (name) => findEnvironment({ cwd, env, python: name, useCache: false }).executable;
  for (const folder of ["env", "python3"]) makeVenv(join(cwd, folder));
  expect(chosen("env")).toBe(join(cwd, "env/bin/python"));
  expect(chosen("python3")).not.toContain(cwd);
  expect(chosen("./python3")).toBe(join(cwd, "python3/bin/python"));
});
