import { mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Part, PYGLASS, timed } from "../measure.ts";

export const measure: Part = ({ python }, scratch) => {
  const [cwd, cache] = [join(scratch, "empty"), join(scratch, "cache")];
  mkdirSync(cwd);
  const options = { cwd, env: { VIRTUAL_ENV: dirname(dirname(python)), PYGLASS_CACHE_DIR: cache } };
  const pydoc = [python, "-m", "pydoc", "-k", "zip"];
  // pydoc gets to write the bytecode of all that it imports.
  timed(pydoc, { ...options, runs: 1 });
  const peer = { name: "`pydoc -k`", ...timed(pydoc, options) };
  const keyword = [...PYGLASS, "-k", "zip"];
  const search = [...PYGLASS, "search", "read", "csv"];
  const prepare = (): void => rmSync(cache, { recursive: true, force: true });
  return [
    { work: "`pyglass -k zip`, empty cache", ours: timed(keyword, { ...options, prepare }), peer },
    { work: "`pyglass -k zip`, again", ours: timed(keyword, { ...options, runs: 9 }), peer },
    { work: "`pyglass search`, making the index", ours: timed(search, { ...options, runs: 1 }) },
    { work: "`pyglass search read csv`, again", ours: timed(search, { ...options, runs: 9 }) },
  ];
};
