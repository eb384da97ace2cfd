import { mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { inTurns, job, type Part, PYGLASS } from "../measure.ts";

export const measure: Part = ({ python }, scratch) => {
  const [cwd, cache] = [join(scratch, "empty"), join(scratch, "cache")];
  mkdirSync(cwd);
  const options = { cwd, env: { VIRTUAL_ENV: dirname(dirname(python)), PYGLASS_CACHE_DIR: cache } };
  const pydoc = [python, "-m", "pydoc", "-k", "zip"];
  const keyword = [...PYGLASS, "-k", "zip"];
  const search = job([...PYGLASS, "search", "read", "csv"], options);
  const prepare = (): void => rmSync(cache, { recursive: true, force: true });
  // pydoc gets to write the bytecode of all that it imports.
  job(pydoc, options)();
  const { first, again, theirs } = inTurns(5, {
    first: job(keyword, { ...options, prepare }),
    again: job(keyword, options),
    theirs: job(pydoc, options),
  });
  const peer = { name: "`pydoc -k`", ...theirs };
  return [
    { work: "`pyglass -k zip`, empty cache", ours: first, peer },
    { work: "`pyglass -k zip`, again", ours: again, peer },
    { work: "`pyglass search`, making the index", ours: search() },
    { work: "`pyglass search read csv`, again", ours: inTurns(9, { search }).search },
  ];
};
