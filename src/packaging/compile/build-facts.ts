import { join } from "node:path";
import { pythonFolder } from "../../storage/own-files.ts";
import type { PackagingJob } from "../job.ts";
import { runPython } from "../programs.ts";

/** What python/pyglass/_build_facts.py reports. */
export interface BuildFacts {
  implementation: string;
  /** `3.13`. */
  version: string;
  platform: string;
  is64Bit: boolean;
  /** Of extension modules, the most specific first. */
  suffixes: string[];
  /** From `sysconfig`; empty where it has none. */
  variables: Record<string, string>;
  includes: string[];
  basePrefix: string;
  paths: Record<"purelib" | "platlib" | "scripts" | "data" | "include", string>;
}

export function buildFactsOf(job: PackagingJob): BuildFacts {
  const probe = join(pythonFolder(), "pyglass", "_build_facts.py");
  const output = runPython(job, ["-I", "-B", probe], "ask Python for its build settings").toString();
  // A `.pth` file or `sitecustomize` may have printed something first.
  return JSON.parse(output.slice(output.lastIndexOf('{"implementation"'))) as BuildFacts;
}
