/** Runs the compiler, pip, rpmbuild and Python. */
import { createRequire } from "node:module";
import { programFor } from "../discover/environment/executables.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { causeOf } from "../storage/disk.ts";
import type { PackagingJob } from "./job.ts";

const SHOWN_LINES = 30;

export class MissingProgram extends PyglassError {}

/** Returns its standard output. `purpose` completes "could not …". */
export function runProgram(
  [program = "", ...words]: readonly string[],
  purpose: string,
  options: { cwd: string; env: NodeJS.ProcessEnv; input?: Uint8Array },
): Buffer {
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof import("node:child_process");
  const path = programFor(program, options.env);
  const result = path && spawnSync(path, words, { ...options, maxBuffer: 2 ** 31, windowsHide: true });
  if (!result || (result.error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
    throw new MissingProgram("failed", `could not ${purpose}: there is no program '${program}'.`);
  }
  if (result.status === 0) return result.stdout;
  const said = String(result.stderr?.length ? result.stderr : (result.stdout ?? "")).trim();
  const silence = result.error ? causeOf(result.error) : `it ended with ${result.signal ?? `status ${result.status}`}`;
  const cause =
    said === "" ? `: ${silence}.` : `. ${program} said:\n${said.split(/\r?\n/).slice(-SHOWN_LINES).join("\n")}`;
  throw new PyglassError("failed", `could not ${purpose}${cause}`);
}

/** It runs in an empty folder, so that no module of the project stands in for one of Python's. */
export function runPython(job: PackagingJob, words: readonly string[], purpose: string, input?: Uint8Array): Buffer {
  const { executable, version, description } = job.environment;
  if (executable === undefined || version[0] < 3) {
    const found = executable === undefined ? "none was found" : `this is ${description}`;
    throw new PyglassError(
      "failed",
      `could not ${purpose}: that needs Python 3, and ${found}. Name one with --python.`,
    );
  }
  return runProgram([executable, ...words], purpose, { cwd: job.scratch, env: job.env, input });
}
