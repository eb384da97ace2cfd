import { mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Part, PYGLASS, type Row, timed } from "../measure.ts";

const NAMES = ["math.sin", "numpy.zeros"];
const RUNS = 7;

export const measure: Part = ({ python }, scratch) => {
  const [cwd, cache] = [join(scratch, "empty"), join(scratch, "cache")];
  mkdirSync(cwd);
  const options = { cwd, runs: RUNS, env: { VIRTUAL_ENV: dirname(dirname(python)), PYGLASS_CACHE_DIR: cache } };
  const without = (...folders: string[]) => ({
    ...options,
    prepare(): void {
      for (const folder of folders) rmSync(join(cache, folder), { recursive: true, force: true });
    },
  });
  return NAMES.flatMap((name): Row[] => {
    const peer = { name: "pydoc", ...timed([python, "-m", "pydoc", name], options) };
    const ours = [...PYGLASS, name];
    return [
      { work: `\`pyglass ${name}\`, importing its module`, ours: timed(ours, without("pages", "inspected")), peer },
      { work: `\`pyglass ${name}\`, its module imported before`, ours: timed(ours, without("pages")), peer },
    ];
  });
};
