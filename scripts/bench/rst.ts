/** The reST parser against Docutils', on the same docstrings. Both only parse, and both are timed in CPU seconds. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { rstTree } from "../../src/markup/rst/index.ts";
import { installed } from "../support/pythons.ts";

const ORACLE = fileURLToPath(new URL("../../test/oracles/docutils_trees.py", import.meta.url));
const PACKAGES = ["sqlalchemy", "numpy", "pandas", "django", "twisted"];

export interface DocutilsResult {
  text: string;
  tree: unknown;
  /** Docutils has no message at warning level or above. */
  isWellFormed: boolean;
  seconds: number;
}

/** What Docutils makes of the docstrings in every `stride`-th file of five large packages. */
export function askDocutils(python: string, stride: number): DocutilsResult[] {
  const output = execFileSync(python, [ORACLE, String(stride), ...PACKAGES], { encoding: "utf8", maxBuffer: 2 ** 30 });
  return Object.values(JSON.parse(output) as Record<string, DocutilsResult[]>).flat();
}

/** Our time is that of one pass with no warm-up, so it includes the JIT compiler's work. */
export function measureRst(): { docstrings: number; oursSeconds: number; docutilsSeconds: number } {
  const corpus = installed("corpus");
  if (corpus === undefined) throw new Error("the reST benchmark needs Python 3.12 or later");
  const results = askDocutils(corpus.python, 1).map(({ text, seconds }) => ({ text, seconds }));
  const start = process.cpuUsage();
  for (const { text } of results) rstTree(text, "rst");
  const { user, system } = process.cpuUsage(start);
  return {
    docstrings: results.length,
    oursSeconds: (user + system) / 1e6,
    docutilsSeconds: results.reduce((sum, { seconds }) => sum + seconds, 0),
  };
}
