import { rmSync } from "node:fs";
import { join } from "node:path";
import { inTurns, job, type Part, PYGLASS } from "../measure.ts";

export const measure: Part = (corpus, scratch) => {
  const output = join(scratch, "site");
  const target = [join(corpus.sitePackages, "twisted"), "--python", corpus.python, "--no-cache"];
  const prepare = (): void => rmSync(output, { recursive: true, force: true });
  const { check, build } = inTurns(3, {
    check: job([...PYGLASS, "check", ...target], { cwd: scratch, statuses: [1] }),
    build: job([...PYGLASS, "build", ...target, "-o", output], { cwd: scratch, prepare }),
  });
  return [{ work: "Check all of Twisted, no cache", ours: check, peer: { name: "`pyglass build`", ...build } }];
};
