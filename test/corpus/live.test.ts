import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { installed } from "../../scripts/support/pythons.ts";
import { dump } from "../../src/dump/dump.ts";
import { folderWith } from "../support/folder.ts";

const ORACLE = fileURLToPath(new URL("../oracles/live_objects.py", import.meta.url));
const corpus = installed("corpus");

function agreement(what: string, theirs: Record<string, string[]>, ours: (name: string) => string[] | undefined) {
  const wrong = Object.entries(theirs).filter(([name, value]) => ours(name)?.join() !== value.join());
  const total = Object.keys(theirs).length;
  console.log(`${what}: ${total - wrong.length} of ${total}`);
  if (process.env.VERBOSE)
    for (const [name, value] of wrong) console.log(`${name}\n  ours ${ours(name)}\n  live ${value}`);
  return 1 - wrong.length / total;
}

test.skipIf(!corpus).each(["twisted", "django", "sqlalchemy"])(
  "MROs and __all__ of %s equal the interpreter's",
  (name) => {
    if (!corpus) return;
    const { objects } = dump([join(corpus.sitePackages, name)], { python: corpus.python, inspect: "never" });
    const modules = objects.filter((object) => object.kind === "module" && !object.name.endsWith("__main__"));
    const input = JSON.stringify(modules.map((module) => module.name));
    const cwd = folderWith();
    execFileSync(corpus.python, [ORACLE], { input, cwd, stdio: "pipe" });
    const live = JSON.parse(readFileSync(join(cwd, "live.json"), "utf8"));

    const mros = new Map(objects.flatMap((object) => (object.kind === "class" ? [[object.name, object.mro]] : [])));
    const exports = new Map(modules.map((module) => [module.name, module.exports.toSorted()]));
    const liveExports = Object.fromEntries(
      Object.entries(live.all).map(([module, names]) => [module, [...new Set(names)].sort()]),
    );
    expect(agreement(`${name} MROs`, live.mro, (cls) => mros.get(cls))).toBeGreaterThanOrEqual(0.98);
    expect(agreement(`${name} __all__`, liveExports, (module) => exports.get(module))).toBeGreaterThanOrEqual(0.98);
  },
  // Python imports every module, and compiles each on a fresh machine.
  300_000,
);
