import { appendFileSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type Part, PYGLASS, required, timed } from "../measure.ts";

/** What any builder must do: start Node, read the sources, and write as many files and bytes. */
const FLOOR = `
const fs = require("node:fs"), [sources, site, copy] = process.argv.slice(1);
for (const name of fs.readdirSync(sources, { recursive: true }))
  if (name.endsWith(".py")) fs.readFileSync(sources + "/" + name, "utf8");
fs.mkdirSync(copy);
for (const name of fs.readdirSync(site))
  fs.writeFileSync(copy + "/" + name, Buffer.alloc(fs.statSync(site + "/" + name).size));
`;

export const measure: Part = (corpus, scratch) => {
  const [twisted, site, copy] = [join(scratch, "twisted"), join(scratch, "site"), join(scratch, "copy")];
  cpSync(join(corpus.sitePackages, "twisted"), twisted, { recursive: true, filter: (path) => !path.endsWith(".pyc") });
  const options = { cwd: scratch, env: { PYGLASS_CACHE_DIR: join(scratch, "cache") } };
  const without = (folder: string) => ({ ...options, prepare: () => rmSync(folder, { recursive: true, force: true }) });
  const build = [...PYGLASS, "build", twisted, "--python", corpus.python, "-o", site];
  const griffe = [required("peers").python, "-m", "griffe", "dump", "-f", "-d", "sphinx", "twisted", "-o", "dump.json"];
  const cold = timed([...build, "--no-cache"], without(site));
  const edit = (): void => appendFileSync(join(twisted, "copyright.py"), `\n__doc__ = "Edited at ${Date.now()}."\n`);
  return [
    {
      work: "Twisted's whole site, no cache",
      ours: cold,
      peer: { name: "`griffe dump -f -d sphinx`", ...timed(griffe, options) },
      note: "griffe renders nothing",
    },
    {
      work: "The same again, after one docstring changed",
      ours: timed(build, { ...options, prepare: edit }),
      peer: { name: "the build with no cache", ...cold },
    },
    {
      work: "The floor: start Node, read those sources, write that many bytes",
      ours: timed([process.execPath, "-e", FLOOR, twisted, site, copy], without(copy)),
    },
  ];
};
