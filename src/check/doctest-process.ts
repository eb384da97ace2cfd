/** One run of `python/pyglass/_doctests.py`. */

import { copyFileSync, existsSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PyglassError } from "../model/diagnostic.ts";
import { ANYWHERE } from "../storage/boundary.ts";
import { causeOf } from "../storage/disk.ts";
import { pythonFolder } from "../storage/own-files.ts";
import { readText } from "../storage/read-file.ts";
import { makeScratch, removeScratch } from "../storage/scratch.ts";

export interface DoctestJob {
  /** Searched before the interpreter's own path, and after it. */
  path: string[];
  fallbackPath: string[];
  /** The top-level names that must come from `path`. */
  ownNames: string[];
  options: readonly string[];
  timeout: number;
  units: DoctestUnit[];
}

/** A module, or a document. */
export type DoctestUnit =
  | { name: string; extras: Record<string, string>; only: string[] | null }
  | { name: string; parts: GuidePart[]; globals: Record<string, string> };

export interface GuidePart {
  /** Examples with `>>>`, or the plain code of Sphinx's `testsetup`, `testcode` and `testcleanup`. */
  kind: "prompts" | "code";
  text: string;
  line: number;
  /** What the code must print. Undefined if anything will do. */
  output?: string;
  /** As Sphinx's `:options:` and `:skipif:`. */
  flags?: string;
  skipIf?: string;
}

export interface ExampleEvent {
  event: "example";
  /** doctest's name for the docstring. */
  name: string;
  /** Its first line, and how often the docstring has had the same before. */
  source: string;
  repeats: number;
  /** The line that doctest reports, which decorators and escapes can make wrong. */
  line: number | null;
}

export type DoctestEvent =
  | ExampleEvent
  | { event: "unit"; name: string }
  | { event: "mismatch"; want: string; got: string }
  | { event: "raised" | "unloadable"; error: string }
  | { event: "malformed"; name: string; error: string }
  /** A part of a document that cannot be run. */
  | { event: "unusable"; line: number; cause: string }
  | { event: "refused"; option: string; known: string[] }
  | { event: "done" }
  /** The process ended before it was done. */
  | { event: "stopped"; cause: string };

export function runDoctestJob(
  python: string,
  job: DoctestJob,
  { cwd, env }: { cwd: string; env: NodeJS.ProcessEnv },
): DoctestEvent[] {
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof import("node:child_process");
  const folder = makeScratch("doctest");
  const inFolder = (name: string): string => join(folder, name);
  const read = (name: string): string => (existsSync(inFolder(name)) ? readText(inFolder(name), "data", ANYWHERE) : "");
  try {
    // A script's folder is on its search path, and pyglass's other modules must not be.
    copyFileSync(join(pythonFolder(), "pyglass", "_doctests.py"), inFolder("_doctests.py"));
    writeFileSync(inFolder("job"), JSON.stringify(job));
    const words = ["-B", ...["_doctests.py", "job", "journal", "hang"].map(inFolder)];
    const { status, signal, error } = spawnSync(python, words, { cwd, env, stdio: "ignore", windowsHide: true });
    const ending = error ? causeOf(error) : `Python ended with ${signal ?? `status ${status}`}`;
    // A line that a crash cut short has no line end.
    const events = read("journal")
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line) as DoctestEvent);
    if (events.length === 0) throw new PyglassError("failed", `could not run doctest with ${python}: ${ending}.`);
    if (events.some(({ event }) => event === "done" || event === "refused")) return events;
    const cause = read("hang") === "" ? ending : `it was stopped after ${job.timeout} s`;
    return [...events, { event: "stopped", cause }];
  } finally {
    removeScratch(folder);
  }
}
