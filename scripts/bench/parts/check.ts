import { rmSync } from "node:fs";
import { join } from "node:path";
import { type Part, PYGLASS, timed } from "../measure.ts";

export const measure: Part = (corpus, scratch) => {
  const output = join(scratch, "site");
  const target = [join(corpus.sitePackages, "twisted"), "--python", corpus.python, "--no-cache"];
  const prepare = (): void => rmSync(output, { recursive: true, force: true });
  return [
    {
      work: "Check all of Twisted, no cache",
      ours: timed([...PYGLASS, "check", ...target], { cwd: scratch, statuses: [1] }),
      peer: {
        name: "`pyglass build`",
        ...timed([...PYGLASS, "build", ...target, "-o", output], { cwd: scratch, prepare }),
      },
    },
  ];
};
