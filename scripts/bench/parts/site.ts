import { rmSync } from "node:fs";
import { join } from "node:path";
import { type Part, PYGLASS, required, timed } from "../measure.ts";

export const measure: Part = (corpus, scratch) => {
  const output = join(scratch, "site");
  const build = [
    ...PYGLASS,
    "build",
    join(corpus.sitePackages, "twisted"),
    "--python",
    corpus.python,
    "-o",
    output,
    "--no-cache",
  ];
  const griffe = [
    required("peers").python,
    "-m",
    "griffe",
    "dump",
    "-f",
    "-d",
    "sphinx",
    "-s",
    corpus.sitePackages,
    "twisted",
    "-o",
    join(scratch, "griffe.json"),
  ];
  return [
    {
      work: "Twisted's whole site, no cache",
      ours: timed(build, { cwd: scratch, prepare: () => rmSync(output, { recursive: true, force: true }) }),
      peer: { name: "`griffe dump -f -d sphinx`", ...timed(griffe, { cwd: scratch }) },
      note: "griffe renders nothing",
    },
  ];
};
