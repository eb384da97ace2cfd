import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { EDITS_OF_TWISTED, type Edit, newWord, replaceIn } from "../edits.ts";
import { inTurns, job, type Measurement, type Part, PYGLASS, type Row, required } from "../measure.ts";

/** What any builder must do: start Node, read the sources, and write as many files and bytes. */
const FLOOR = `
const fs = require("node:fs"), [sources, site, copy] = process.argv.slice(1);
for (const name of fs.readdirSync(sources, { recursive: true }))
  if (name.endsWith(".py")) fs.readFileSync(sources + "/" + name, "utf8");
fs.mkdirSync(copy);
for (const name of fs.readdirSync(site))
  fs.writeFileSync(copy + "/" + name, Buffer.alloc(fs.statSync(site + "/" + name).size));
`;

/** Most of Twisted's test cases derive from the class that has it. */
const DOCSTRING_OF_A_BASE: Omit<Edit, "page"> = {
  name: "an edited docstring of a much used base class",
  make: (folder, word) =>
    replaceIn(join(folder, "twisted/trial/_synctest.py"), /Absolutely fail the test\./, `${word}.\n\n        $&`),
};

export const measure: Part = (corpus, scratch) => {
  const [twisted, site, copy] = [join(scratch, "twisted"), join(scratch, "site"), join(scratch, "copy")];
  cpSync(join(corpus.sitePackages, "twisted"), twisted, { recursive: true, filter: (path) => !path.endsWith(".pyc") });
  const cache = join(scratch, "cache");
  const options = { cwd: scratch, env: { PYGLASS_CACHE_DIR: cache } };
  const remove = (folder: string): void => rmSync(folder, { recursive: true, force: true });
  const without = (folder: string) => ({ ...options, prepare: () => remove(folder) });
  const build = [...PYGLASS, "build", twisted, "--python", corpus.python, "-o", site];
  const griffe = [required("peers").python, "-m", "griffe", "dump", "-f", "-d", "sphinx", "twisted", "-o", "dump.json"];
  const edits = [...EDITS_OF_TWISTED, DOCSTRING_OF_A_BASE];
  const rebuilds = edits.map(({ name, make }) => [
    name,
    job(build, { ...options, prepare: () => make(scratch, newWord()) }),
  ]);
  const times = inTurns<string>(5, {
    griffe: job(griffe, options),
    cold: job([...build, "--no-cache"], without(site)),
    filling: job(build, { ...options, prepare: () => [site, cache].map(remove) }),
    ...Object.fromEntries(rebuilds),
    floor: job([process.execPath, "-e", FLOOR, twisted, site, copy], without(copy)),
  });
  const timeOf = (name: string): Measurement => times[name] ?? { seconds: Number.NaN };
  const beside = (name: string, job: string): Row["peer"] => ({ name, ...timeOf(job) });
  const griffeDump = beside("`griffe dump -f -d sphinx`", "griffe");
  return [
    { work: "Twisted's whole site, no cache", ours: timeOf("cold"), peer: griffeDump, note: "griffe renders nothing" },
    { work: "The same, filling an empty cache", ours: timeOf("filling"), peer: griffeDump },
    ...edits.map(({ name }) => ({
      work: `The same again, after ${name}`,
      ours: timeOf(name),
      peer: beside("the build with no cache", "cold"),
    })),
    { work: "The floor: start Node, read those sources, write that many bytes", ours: timeOf("floor") },
  ];
};
