/** `npx tsx scripts/trials/popular-sites.ts [NAME...]`: builds the sites of 50 popular packages, and lists what is wrong. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Dump } from "../../src/model/dump.ts";
import { parseOutline } from "../../src/python/outline.ts";
import { inScratchFolder, PYGLASS, required } from "../bench/measure.ts";
import { checkLinks } from "../support/dead-links.ts";

const { python } = required("popular");
const chosen = process.argv.slice(2);
const packages = [
  ...readFileSync(new URL("../environments/popular.txt", import.meta.url), "utf8").matchAll(/ {2}# (.+)/g),
]
  .map(([, names = ""]) => names.split(" "))
  .filter((names) => chosen.length === 0 || names.some((name) => chosen.includes(name)));

function pyglass(cwd: string, ...args: string[]): string {
  const [node = "", ...script] = PYGLASS;
  const run = spawnSync(node, [...script, ...args, "--python", python, "-q"], {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (run.status !== 0) throw new Error(`${args[0]} ended with status ${run.status}: ${run.stderr.trim()}`);
  return run.stdout;
}

/** Public modules that show no member, though they are compiled, or they or their stubs define a public class or function. */
function emptyModules({ objects }: Dump, cwd: string): string[] {
  const parents = new Set(objects.map(({ name }) => name.slice(0, Math.max(0, name.lastIndexOf(".")))));
  return objects.flatMap((module) => {
    if (module.kind !== "module" || !module.isPublic || module.file === null || parents.has(module.name)) return [];
    if (Object.keys(module.reexports).length > 0 || !/\.(?:pyi?|so|pyd)$/.test(module.file)) return [];
    const hasContent =
      !/\.pyi?$/.test(module.file) ||
      [resolve(cwd, module.file), resolve(cwd, `${module.file}i`)].some(definesPublicName);
    return hasContent ? [`${module.name}: its page is empty`] : [];
  });
}

function definesPublicName(file: string): boolean {
  return (
    existsSync(file) &&
    parseOutline(readFileSync(file, "utf8")).body.some(
      (statement) => (statement.kind === "def" || statement.kind === "class") && !statement.name.startsWith("_"),
    )
  );
}

let failed = 0;
for (const names of packages) {
  const faults = await inScratchFolder((folder) => {
    try {
      pyglass(folder, "build", ...names, "-o", "site");
      const { pages, links, faults } = checkLinks(join(folder, "site"));
      console.log(`${names[0]}: ${pages} pages, ${links} links`);
      return [...faults, ...emptyModules(JSON.parse(pyglass(folder, "dump", ...names)), folder)];
    } catch (error) {
      return [`${names[0]}: ${error instanceof Error ? error.message : error}`];
    }
  });
  for (const fault of faults) console.log(`  ${fault}`);
  if (faults.length > 0) failed++;
}
console.log(`${packages.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
