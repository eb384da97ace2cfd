/** Twisted's site beside that of its own documentation tool, which takes minutes. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { around, job, type Part, PYGLASS, required } from "../measure.ts";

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
  const { long, short } = around(
    job(pydoctor, { ...options, statuses: PYDOCTOR_STATUSES }),
    job([...PYGLASS, "build", twisted, "--python", corpus.python, "-o", site, "--no-cache"], options),
  );
  return [
    {
      work: "Twisted's whole site, no cache",
      ours: short,
      peer: { name: "pydoctor", ...long },
      note: "pydoctor has search, and no source pages",
    },
  ];
};
