/** Twisted's site beside that of its own documentation tool, which takes minutes. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { type Part, PYGLASS, required, timed } from "../measure.ts";

/** It ends with 2 when a docstring has a fault. */
const PYDOCTOR_STATUSES = [0, 2];

export const measure: Part = (corpus, scratch) => {
  const [twisted, site] = [join(corpus.sitePackages, "twisted"), join(scratch, "site")];
  const options = { cwd: scratch, prepare: () => rmSync(site, { recursive: true, force: true }) };
  const pydoctor = [
    required("peers").python,
    "-m",
    "pydoctor",
    "--docformat=epytext",
    `--html-output=${site}`,
    twisted,
  ];
  return [
    {
      work: "Twisted's whole site, no cache",
      ours: timed([...PYGLASS, "build", twisted, "--python", corpus.python, "-o", site, "--no-cache"], options),
      peer: { name: "pydoctor", ...timed(pydoctor, { ...options, runs: 1, statuses: PYDOCTOR_STATUSES }) },
      note: "pydoctor has search, and no source pages",
    },
  ];
};
