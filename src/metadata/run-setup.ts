/** Runs a project's own code to learn its settings. Only `--inspect always` leads here. */

import { createRequire } from "node:module";
import { join } from "node:path";
import { ANYWHERE } from "../storage/boundary.ts";
import { at, entriesOf, ProjectFileError, strings } from "../storage/config-files.ts";
import { causeOf, realPathOf } from "../storage/disk.ts";
import { pythonFolder } from "../storage/own-files.ts";
import { readText } from "../storage/read-file.ts";
import { makeScratch, removeScratch } from "../storage/scratch.ts";
import type { FilePosition, ProjectFolder } from "./project-folder.ts";
import { lineOfKey, type Settings } from "./settings.ts";

export interface Runner {
  executable: string;
  env: NodeJS.ProcessEnv;
}

const TIME_LIMIT_SECONDS = 120;

export function runSetupPy(runner: Runner, project: ProjectFolder, settings: Settings): void {
  const file = join(project.path, "setup.py");
  const text = project.text("setup.py");
  const answer = runProbe(runner, "_setup_probe.py", project.path, [], { file, line: 0 });
  for (const [key, value] of entriesOf(at(answer, "value"))) {
    settings.set(key === "licence" ? "license" : key, value, {
      file,
      line: lineOfKey(text, key, text.lastIndexOf("setup(")),
    });
  }
  settings.variables = Object.fromEntries(
    entriesOf(at(answer, "variables")).map(([name, value]) => [name, String(value)]),
  );
  if (realPathOf(strings(at(answer, "folder"))[0] ?? "") !== realPathOf(project.path)) {
    settings.problems.push({ file, line: 0, kind: "unsupported", message: "it calls setup() from another folder" });
  }
}

export function importAttribute(
  runner: Runner,
  project: ProjectFolder,
  { root, module, name }: { root: string; module: string; name: string },
  place: FilePosition,
): unknown {
  return at(runProbe(runner, "_setup_probe.py", project.path, [root, module, name], place), "value");
}

/** Runs one of the probes in `python/pyglass/`, and returns its answer. Throws `ProjectFileError` if it has no `value`. */
export function runProbe(
  { executable, env }: Runner,
  probeName: string,
  cwd: string,
  question: string[],
  place: FilePosition,
): unknown {
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof import("node:child_process");
  const scratch = makeScratch("setup");
  try {
    // The answer goes to a file, since the project may print anything.
    const answerFile = join(scratch, "answer.json");
    const probe = join(pythonFolder(), "pyglass", probeName);
    const result = spawnSync(executable, ["-B", probe, answerFile, ...question], {
      cwd,
      // The order of a set must not differ between two builds.
      env: { ...env, PYTHONHASHSEED: "0" },
      encoding: "utf8",
      stdio: ["ignore", "ignore", "pipe"],
      maxBuffer: 2 ** 26,
      timeout: TIME_LIMIT_SECONDS * 1000,
      killSignal: "SIGKILL",
      windowsHide: true,
    });
    const answer = answerIn(answerFile);
    if (at(answer, "value") !== undefined) return answer;
    const isLate = (result.error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT";
    const trouble = isLate ? `no answer in ${TIME_LIMIT_SECONDS} seconds` : result.error && causeOf(result.error);
    const cause = at(answer, "error") ?? trouble ?? (result.stderr.trim().split("\n").at(-1) || "Python stopped");
    throw new ProjectFileError(
      { ...place, line: Number(at(answer, "line")) || place.line },
      `running it failed: ${cause}`,
    );
  } finally {
    removeScratch(scratch);
  }
}

/** Undefined if the script ended before it had written its whole answer. */
function answerIn(file: string): unknown {
  try {
    return JSON.parse(readText(file, "data", ANYWHERE));
  } catch {
    return undefined;
  }
}
