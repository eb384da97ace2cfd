import { mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inTurns, job, type Part, PYGLASS, type Row } from "../measure.ts";

const NAMES = ["json", "sqlalchemy.orm.Session"];
const RUNS = 15;

export const measure: Part = async ({ python }, scratch) => {
  const [cwd, cache] = [join(scratch, "empty"), join(scratch, "cache")];
  mkdirSync(cwd);
  // A page is not cached while its inputs, this folder among them, are only seconds old.
  await sleep(2100);
  const options = { cwd, env: { VIRTUAL_ENV: dirname(dirname(python)), PYGLASS_CACHE_DIR: cache } };
  const forgetPages = (): void => rmSync(join(cache, "pages"), { recursive: true, force: true });
  return NAMES.flatMap((name): Row[] => {
    const [ours, pydoc] = [
      [...PYGLASS, name],
      [python, "-m", "pydoc", name],
    ];
    // Both get to write their bytecode.
    for (const command of [ours, pydoc]) job(command, options)();
    const { first, again, theirs } = inTurns(RUNS, {
      first: job(ours, { ...options, prepare: forgetPages }),
      again: job(ours, options),
      theirs: job(pydoc, options),
    });
    const peer = { name: "pydoc", ...theirs };
    return [
      { work: `\`pyglass ${name}\`, a page not seen before`, ours: first, peer },
      { work: `\`pyglass ${name}\`, again`, ours: again, peer, note: "cached page" },
    ];
  });
};
