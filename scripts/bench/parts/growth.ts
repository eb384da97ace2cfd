/** Each growth case at its size and at ten times that. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { GROWTH_CASES } from "../growth-cases.ts";
import { around, type Job, job, type Part, PYGLASS } from "../measure.ts";

export const measure: Part = (corpus, scratch) =>
  GROWTH_CASES.map(({ name, size, command, files }, number) => {
    const jobOfSize = (count: number): Job => {
      const cwd = join(scratch, `${number}-${count}`);
      for (const [path, text] of Object.entries(files(count))) {
        mkdirSync(dirname(join(cwd, path)), { recursive: true });
        writeFileSync(join(cwd, path), text);
      }
      const prepare = (): void => rmSync(join(cwd, "site"), { recursive: true, force: true });
      return job([...PYGLASS, ...command, "--python", corpus.python, "--no-cache"], { cwd, prepare, statuses: [0, 1] });
    };
    const { long, short } = around(jobOfSize(10 * size), jobOfSize(size));
    return {
      work: `\`${command[0]}\`: ${10 * size} ${name}`,
      ours: long,
      peer: { name: "a tenth of them", ...short },
      note: `${(long.seconds / short.seconds).toFixed(1)} times the time`,
    };
  });
