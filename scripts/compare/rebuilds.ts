/** `npx tsx scripts/compare/rebuilds.ts [EDITS] [PACKAGE...]`: after random edits, a rebuild must equal a build with no cache. */
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type BuildOptions, build } from "../../src/index.ts";
import { seeded } from "../fuzz/mutate.ts";
import { installed } from "../support/pythons.ts";
import { randomEditor } from "./python-edits.ts";

const OPTIONS: BuildOptions[] = [
  {},
  { inheritance: "grouped" },
  { inheritance: "included", private: false },
  { sourceUrl: "https://example.org/tree", siteUrl: "https://example.org/docs/" },
  { graph: ["classtree"], top: "module-tree.html" },
];

const [edits = "40", ...chosen] = process.argv.slice(2);
const corpus = installed("corpus");
if (corpus === undefined) throw new Error("this needs Python 3.12 or later, to fetch its samples");
const seed = Number(process.env.SEED ?? Date.now());
const random = seeded(seed);

async function built(
  cwd: string,
  name: string,
  options: BuildOptions,
): Promise<{ content: Map<string, string>; isPartial: boolean }> {
  const warnings: string[] = [];
  let made = 0;
  const { files } = await build([name], {
    ...options,
    cwd,
    python: corpus?.python,
    env: { ...process.env, PYGLASS_CACHE_DIR: join(cwd, "cache") },
    onDiagnostic: (diagnostic) => warnings.push(JSON.stringify(diagnostic)),
    onProgress: ({ total }) => {
      made = total;
    },
  });
  const folder = join(cwd, options.output ?? "");
  const content = new Map(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), "latin1")]));
  return { content: content.set("the warnings", warnings.sort().join("\n")), isPartial: made < files };
}

for (const [number, name] of (chosen.length > 0
  ? chosen
  : ["requests", "rich", "automat", "urllib3", "attr"]
).entries()) {
  const cwd = mkdtempSync(join(tmpdir(), "pyglass-rebuilds-"));
  cpSync(join(corpus.sitePackages, name), join(cwd, name), { recursive: true });
  const editOnce = randomEditor(random, join(cwd, name));
  const options = OPTIONS[number % OPTIONS.length];
  let [partial, wrong] = [0, 0];
  await built(cwd, name, { ...options, output: "site" });
  for (let edit = 0; edit < Number(edits) && wrong === 0; edit++) {
    const done = Array.from({ length: 1 + Number(random(4) === 0) }, editOnce);
    const again = await built(cwd, name, { ...options, output: "site" });
    const { content } = await built(cwd, name, { ...options, output: "cold", cache: false });
    const names = new Set([...content.keys(), ...again.content.keys()]);
    const differing = [...names].filter((each) => content.get(each) !== again.content.get(each));
    if (differing.length > 0) console.log(`after ${done.join(" and ")}, these differ: ${differing.join(", ")}`);
    partial += Number(again.isPartial);
    wrong += Number(differing.length > 0);
  }
  console.log(`${name}: ${partial} rebuilds in part, ${wrong} wrong (SEED=${seed})`);
  if (wrong === 0) rmSync(cwd, { recursive: true });
  else process.exitCode = 1;
}
