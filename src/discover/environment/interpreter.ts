/** Asks an interpreter about itself, in a way that runs none of the user's code. */
import { createRequire } from "node:module";
import { delimiter } from "node:path";
import type { Runtime } from "../../model/location.ts";
import { pathFolders } from "./executables.ts";

export interface Interpreter extends Runtime {
  /** `sys.executable`: the program behind any shim. */
  executable: string;
  /** `sys.path` before `site` adds to it. */
  standardPath: string[];
  /** What `site` adds, without what `.pth` files add. */
  siteFolders: string[];
  /** Folders that `site` would add if they existed. */
  possibleSiteFolders: string[];
  builtinModules: string[];
  extensionSuffixes: string[];
}

export interface InterpreterFailure {
  cause: string;
  /** It ran and reported failure, rather than being slow or killed, so it would do the same again. */
  isRepeatable: boolean;
}

/** The only `PYTHON…` variables that the interpreter gets: they say where it is installed. */
export const INSTALLATION_VARIABLES = ["PYTHONHOME", "PYTHONPLATLIBDIR", "PYTHONUSERBASE", "PYTHONNOUSERSITE"];

const TIME_LIMIT_SECONDS = 10;
const ANSWER_PREFIX = "pyglass-interpreter:";

// For Python 2.7 and 3, under -S. `site` sees every folder as empty, so it runs no .pth file.
// sitecustomize is kept out too; Nix is known to need it, for the one variable that is read here instead.
const PROGRAM = `
import sys
sys.path[:] = [entry for entry in sys.path if entry]
import json, os
standard = [os.path.abspath(entry) for entry in sys.path]
sys.modules["sitecustomize"] = sys.modules["usercustomize"] = None
listdir, os.listdir = os.listdir, lambda folder=".": []
import site
if sys.version_info[0] > 2:
    site.main()
    from importlib.machinery import EXTENSION_SUFFIXES as suffixes
else:
    import imp
    suffixes = [item[0] for item in imp.get_suffixes() if item[2] == imp.C_EXTENSION]
os.listdir = listdir
sys.path.extend(entry for entry in os.environ.get("NIX_PYTHONPATH", "").split(":") if os.path.isabs(entry))
def text(path):
    if os.name != "nt" and not isinstance(path, bytes):
        path = getattr(os, "fsencode", lambda name: name.encode("utf-8"))(path)
    return path.decode("mbcs" if os.name == "nt" else "utf-8", "replace") if isinstance(path, bytes) else path
possible = getattr(site, "getsitepackages", list)() + [getattr(site, "USER_SITE", None)]
print("\\n${ANSWER_PREFIX}" + json.dumps({
    "executable": text(sys.executable or ""),
    "version": list(sys.version_info[:3]),
    "platform": sys.platform,
    "standardPath": [text(entry) for entry in standard],
    "siteFolders": [text(entry) for entry in sys.path if entry not in standard],
    "possibleSiteFolders": [text(entry) for entry in possible if entry],
    "builtinModules": list(sys.builtin_module_names),
    "extensionSuffixes": suffixes,
}))
`;

export function askInterpreter(
  executable: string,
  cwd: string,
  env: NodeJS.ProcessEnv,
): Interpreter | InterpreterFailure {
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof import("node:child_process");
  // It runs in the user's folder because a shim picks the version by it.
  const result = spawnSync(executable, ["-S", "-B", "-c", PROGRAM], {
    cwd,
    env: isolatedEnv(env),
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    timeout: TIME_LIMIT_SECONDS * 1000,
    killSignal: "SIGKILL",
    windowsHide: true,
  });
  if (result.error) {
    const code = (result.error as NodeJS.ErrnoException).code;
    const cause = code === "ETIMEDOUT" ? `no answer in ${TIME_LIMIT_SECONDS} seconds` : `it did not start (${code})`;
    return { cause, isRepeatable: false };
  }
  const answer = parseAnswer(result.stdout);
  if (isInterpreter(answer)) return { ...answer, executable: answer.executable || executable };
  const errorLines = result.stderr.split(/\r?\n/).filter((line) => line.trim() !== "");
  const errorLine = errorLines.find((line) => /error/i.test(line)) ?? errorLines[0];
  return { cause: errorLine?.trim() ?? "it does not answer as Python does", isRepeatable: result.status !== null };
}

function isolatedEnv(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const kept = Object.entries(env).filter(
    ([name]) => !/^(PYTHON|PATH$)/i.test(name) || INSTALLATION_VARIABLES.includes(name.toUpperCase()),
  );
  // Without PYTHONSAFEPATH, 3.13 imports `linecache` from the current folder before the program's first line.
  return { ...Object.fromEntries(kept), PATH: pathFolders(env).join(delimiter) || undefined, PYTHONSAFEPATH: "1" };
}

function parseAnswer(output: string): unknown {
  const line = output.split("\n").findLast((candidate) => candidate.startsWith(ANSWER_PREFIX));
  try {
    return line && JSON.parse(line.slice(ANSWER_PREFIX.length));
  } catch {
    return undefined;
  }
}

export function isInterpreter(value: unknown): value is Interpreter {
  if (typeof value !== "object" || value === null) return false;
  const facts = value as Record<string, unknown>;
  const isListOf = (type: string, list: unknown): list is unknown[] =>
    Array.isArray(list) && list.every((item) => typeof item === type);
  const lists = ["standardPath", "siteFolders", "possibleSiteFolders", "builtinModules", "extensionSuffixes"];
  return (
    typeof facts.executable === "string" &&
    typeof facts.platform === "string" &&
    isListOf("number", facts.version) &&
    facts.version.length === 3 &&
    lists.every((key) => isListOf("string", facts[key]))
  );
}
