/** Questions that only the interpreter can answer, about its own standard library. */
import { createRequire } from "node:module";
import type { Environment } from "../discover/environment/environment.ts";
import { INSTALLATION_VARIABLES } from "../discover/environment/interpreter.ts";
import { isFolder } from "../storage/disk.ts";

const MARK = "pyglass-answer:";
const TIME_LIMIT_MS = 30_000;

/**
 * Runs a program, for Python 2.7 or 3, that sets `answer` and can import nothing but the standard library.
 * Undefined if it fails.
 */
export function askStandardLibrary(
  { executable, searchPath }: Environment,
  env: NodeJS.ProcessEnv,
  program: string,
  args: readonly string[] = [],
): unknown {
  // `-c` puts the current folder on the path, so it must be one that is there anyway.
  const cwd = searchPath.find(({ origin, path }) => origin === "stdlib" && isFolder(path))?.path;
  if (executable === undefined || cwd === undefined) return undefined;
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof import("node:child_process");
  const kept = Object.entries(env).filter(([name]) => !/^PYTHON/i.test(name) || INSTALLATION_VARIABLES.includes(name));
  const whole = `import json, sys\n${program}\nprint("\\n${MARK}" + json.dumps(answer))`;
  const { stdout } = spawnSync(executable, ["-S", "-B", "-W", "ignore", "-c", whole, ...args], {
    cwd,
    env: Object.fromEntries(kept),
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    timeout: TIME_LIMIT_MS,
    killSignal: "SIGKILL",
    maxBuffer: 2 ** 26,
    windowsHide: true,
  });
  const line = stdout?.split("\n").findLast((candidate) => candidate.startsWith(MARK));
  try {
    return line && JSON.parse(line.slice(MARK.length));
  } catch {
    return undefined;
  }
}
