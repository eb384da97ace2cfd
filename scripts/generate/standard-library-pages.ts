/** Writes src/link/references/standard-library.json: `npx tsx scripts/generate/standard-library-pages.ts CPYTHON/objects.inv`. */
import { readFileSync, writeFileSync } from "node:fs";
import { isBuiltinName } from "../../src/link/classes/compiled-classes.ts";
import { firstPart, parentName } from "../../src/model/objects.ts";
import { readInventory } from "../../src/render/inventory.ts";

const all = readInventory(readFileSync(process.argv[2] ?? "objects.inv"));
const rows = all instanceof Error ? all : all.filter(({ domain }) => domain === "py");
if (rows instanceof Error) throw rows;

/** `test` is CPython's own suite, and a name that projects use for theirs. */
const modules = rows.filter(({ type, name }) => type === "module" && !/^(?:test|__main__)\b/.test(name));
const byPrefix = new Map(modules.map(({ name }) => [name, `library/${name}`]));
const tops = new Set(modules.map(({ name }) => firstPart(name)));
const pages: Record<string, string[]> = {};

for (const row of rows.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
  const isBuiltin = !tops.has(firstPart(row.name));
  if (isBuiltin && !isBuiltinName(firstPart(row.name))) continue;
  const name = isBuiltin ? `builtins.${row.name}` : row.name;
  const page = row.address.replace(/\.html.*/, "");
  let prefix = name;
  while (prefix !== "" && !byPrefix.has(prefix)) prefix = parentName(prefix);
  if (byPrefix.get(prefix) === page && !/\._(?!_\w+__$)/.test(name)) continue;
  byPrefix.set(name, page);
  pages[page] = [...(pages[page] ?? []), name];
}

const table = {
  modules: modules.map(({ name }) => name).join(" "),
  pages: Object.fromEntries(Object.entries(pages).map(([page, names]) => [page, names.join(" ")])),
};
writeFileSync("src/link/references/standard-library.json", `${JSON.stringify(table, undefined, 2)}\n`);
