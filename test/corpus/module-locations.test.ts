import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { installed } from "../../scripts/support/pythons.ts";
import { findEnvironment } from "../../src/discover/environment/environment.ts";
import { ModuleFinder } from "../../src/discover/finder.ts";
import { folderWith } from "../support/folder.ts";

test("every module of the standard library and the corpus is where importlib finds it", ({ skip }) => {
  const { python } = installed("corpus") ?? skip();
  const oracle = fileURLToPath(new URL("../oracles/module_locations.py", import.meta.url));
  const truth = JSON.parse(execFileSync(python, ["-E", "-B", oracle], { encoding: "utf8", maxBuffer: 2 ** 26 }));
  const finder = new ModuleFinder(findEnvironment({ cwd: folderWith(), env: {}, python, useCache: false }), []);

  const walk = (name: string) => [name, ...finder.submodules(name).flatMap((child) => walk(`${name}.${child}`))];
  const ours = {};
  for (const name of finder.topLevel().flatMap(walk)) {
    const { source, compiled, folders, stub, isBuiltin } = finder.find(name);
    const file = compiled ?? source ?? null;
    // importlib knows nothing of stubs, nor of the folders that hold only those.
    if (isBuiltin || walk(name).every((each) => !finder.find(each).source && !finder.find(each).compiled)) continue;
    ours[name] = { file, folders: compiled && stub && !compiled.includes("__init__") ? [] : folders };
  }
  expect(Object.keys(truth).length).toBeGreaterThan(4000);
  expect(ours).toEqual(truth);
});
