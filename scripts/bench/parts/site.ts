import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inTurns, type Job, job, type Measurement, type Part, PYGLASS, type Row, required } from "../measure.ts";

/** What any builder must do: start Node, read the sources, and write as many files and bytes. */
const FLOOR = `
const fs = require("node:fs"), [sources, site, copy] = process.argv.slice(1);
for (const name of fs.readdirSync(sources, { recursive: true }))
  if (name.endsWith(".py")) fs.readFileSync(sources + "/" + name, "utf8");
fs.mkdirSync(copy);
for (const name of fs.readdirSync(site))
  fs.writeFileSync(copy + "/" + name, Buffer.alloc(fs.statSync(site + "/" + name).size));
`;

const USUAL_FILE = "internet/defer.py";
/** Most of Twisted's test cases derive from a class in it. */
const FILE_OF_A_BASE = "trial/_synctest.py";

export const measure: Part = (corpus, scratch) => {
  const [twisted, site, copy] = [join(scratch, "twisted"), join(scratch, "site"), join(scratch, "copy")];
  cpSync(join(corpus.sitePackages, "twisted"), twisted, { recursive: true, filter: (path) => !path.endsWith(".pyc") });
  const cache = join(scratch, "cache");
  const options = { cwd: scratch, env: { PYGLASS_CACHE_DIR: cache } };
  const remove = (folder: string): void => rmSync(folder, { recursive: true, force: true });
  const without = (folder: string) => ({ ...options, prepare: () => remove(folder) });
  const build = [...PYGLASS, "build", twisted, "--python", corpus.python, "-o", site];
  const griffe = [required("peers").python, "-m", "griffe", "dump", "-f", "-d", "sphinx", "twisted", "-o", "dump.json"];
  const rebuild = (file: string, words: string): Job => {
    const edit = (): void => {
      const text = readFileSync(join(twisted, file), "utf8");
      if (!text.includes(words)) throw new Error(`${file} does not say '${words}'`);
      writeFileSync(join(twisted, file), text.replace(words, `Edited at ${Date.now()}.\n\n        ${words}`));
    };
    return job(build, { ...options, prepare: edit });
  };
  const times = inTurns(5, {
    griffe: job(griffe, options),
    cold: job([...build, "--no-cache"], without(site)),
    filling: job(build, { ...options, prepare: () => [site, cache].map(remove) }),
    usual: rebuild(USUAL_FILE, "Add a pair of callbacks"),
    base: rebuild(FILE_OF_A_BASE, "Absolutely fail the test."),
    floor: job([process.execPath, "-e", FLOOR, twisted, site, copy], without(copy)),
  });
  const rebuilt = (file: string, ours: Measurement): Row => ({
    work: `The same again, after one docstring changed in \`${file}\``,
    ours,
    peer: { name: "the build with no cache", ...times.cold },
  });
  return [
    {
      work: "Twisted's whole site, no cache",
      ours: times.cold,
      peer: { name: "`griffe dump -f -d sphinx`", ...times.griffe },
      note: "griffe renders nothing",
    },
    { work: "The same, filling an empty cache", ours: times.filling },
    rebuilt(USUAL_FILE, times.usual),
    rebuilt(FILE_OF_A_BASE, times.base),
    { work: "The floor: start Node, read those sources, write that many bytes", ours: times.floor },
  ];
};
