import { mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { inTurns, job, type Part, PYGLASS, type Row } from "../measure.ts";

const NAMES = ["math.sin", "numpy.zeros"];
const RUNS = 7;

export const measure: Part = ({ python }, scratch) => {
  const [cwd, cache] = [join(scratch, "empty"), join(scratch, "cache")];
  mkdirSync(cwd);
  const options = { cwd, env: { VIRTUAL_ENV: dirname(dirname(python)), PYGLASS_CACHE_DIR: cache } };
  const without = (...folders: string[]) => ({
    ...options,
    prepare(): void {
      for (const folder of folders) rmSync(join(cache, folder), { recursive: true, force: true });
    },
  });
  return NAMES.flatMap((name): Row[] => {
    const ours = [...PYGLASS, name];
    const { importing, imported, theirs } = inTurns(RUNS, {
      importing: job(ours, without("pages", "inspected")),
      imported: job(ours, without("pages")),
      theirs: job([python, "-m", "pydoc", name], options),
    });
    const peer = { name: "pydoc", ...theirs };
    return [
      { work: `\`pyglass ${name}\`, importing its module`, ours: importing, peer },
      { work: `\`pyglass ${name}\`, its module imported before`, ours: imported, peer },
    ];
  });
};
