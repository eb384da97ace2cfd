/** Chooses the interpreter and works out the path on which it would look for modules. */
import { delimiter, isAbsolute, relative, resolve } from "node:path";
import { PyglassError } from "../../model/diagnostic.ts";
import type { ModuleLocation, Runtime } from "../../model/location.ts";
import { realPathOf } from "../../storage/disk.ts";
import { namedPython, pythonIn, pythonsOnPath } from "./executables.ts";
import { askInterpreter, type Interpreter } from "./interpreter.ts";
import { rememberedInterpreter } from "./interpreter-cache.ts";
import { findProjectVenv, type ProjectVenv } from "./project-venv.ts";
import { readSiteFolders } from "./site-folders.ts";

export interface SearchEntry {
  path: string;
  origin: ModuleLocation["origin"];
}

export interface Environment extends Runtime {
  /** Safe to run. Undefined when the machine has no Python. */
  executable: string | undefined;
  /** For messages: `.venv (Python 3.12)`. */
  description: string;
  /** `PYTHONPATH`, then the interpreter's path; without the current folder. */
  searchPath: SearchEntry[];
  builtinModules: ReadonlySet<string>;
  extensionSuffixes: string[];
  /** Dotted name → folder or file, for editable installs that work through an import hook. */
  editablePackages: ReadonlyMap<string, string>;
  /** Those of `editablePackages` that only the project's own `.venv` has, and whose origin is therefore `local`. */
  localEditables?: ReadonlySet<string>;
}

export interface EnvironmentOptions {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** The value of `--python`. */
  python?: string;
  useCache: boolean;
}

interface Choice {
  interpreter: Interpreter;
  /** The program or environment, as the user knows it. */
  label: string;
  /** The user asked for it, so a `.venv` that happens to lie in the project stays out. */
  isDeliberate: boolean;
}

export function findEnvironment(options: EnvironmentOptions): Environment {
  const cwd = resolve(options.cwd);
  const choice = chooseInterpreter({ ...options, cwd });
  const interpreter = choice?.interpreter;
  const venv = choice?.isDeliberate ? undefined : inactiveVenv(cwd, interpreter);
  const local = readSiteFolders(venv?.siteFolders ?? []);
  const installed = readSiteFolders(interpreter?.siteFolders ?? []);
  const version = venv?.version ?? interpreter?.version ?? [3, 13, 0];
  const label = venv ? relative(cwd, venv.folder) : choice?.label;

  const origins = new Map<string, SearchEntry["origin"]>();
  const add = (origin: SearchEntry["origin"], paths: readonly string[]): void => {
    for (const path of paths) if (!origins.has(path)) origins.set(path, origin);
  };
  const standardPath = interpreter?.standardPath ?? [];
  const pythonPath = (options.env.PYTHONPATH ?? "").split(delimiter).map((entry) => resolve(cwd, entry));
  add(
    "installed",
    pythonPath.filter((path) => path !== cwd),
  );
  add("stdlib", standardPath);
  add("local", local.paths);
  add("installed", installed.paths);

  return {
    executable: interpreter?.executable,
    description: label ? `${label} (Python ${version[0]}.${version[1]})` : "the current folder (no Python was found)",
    version,
    platform: interpreter?.platform ?? process.platform,
    searchPath: [...origins].map(([path, origin]) => ({ path, origin })),
    builtinModules: new Set(interpreter?.builtinModules ?? ["builtins", "sys"]),
    extensionSuffixes:
      interpreter?.extensionSuffixes ?? (process.platform === "win32" ? [".pyd"] : [".abi3.so", ".so"]),
    editablePackages: new Map([...installed.editablePackages, ...local.editablePackages]),
    localEditables: new Set(local.editablePackages.keys()),
  };
}

function chooseInterpreter({
  cwd,
  env,
  useCache,
  python = env.PYGLASS_PYTHON || undefined,
}: EnvironmentOptions): Choice | undefined {
  const ask = useCache ? rememberedInterpreter : askInterpreter;
  if (python !== undefined) {
    const executable = namedPython(python, cwd, env);
    const answer = executable === undefined ? { cause: "there is no such program" } : ask(executable, cwd, env);
    if (!("cause" in answer)) return { interpreter: answer, label: python, isDeliberate: true };
    throw new PyglassError(
      "usage",
      `cannot use '${python}' as Python: ${answer.cause}. Give --python an interpreter or an environment's folder.`,
    );
  }
  for (const prefix of [env.VIRTUAL_ENV, env.CONDA_PREFIX]) {
    if (!prefix || !isAbsolute(prefix)) continue;
    const executable = pythonIn(prefix);
    const answer = executable === undefined ? undefined : ask(executable, cwd, env);
    if (answer === undefined || "cause" in answer) continue;
    // conda activates its base environment in every shell.
    const isDeliberate = prefix === env.VIRTUAL_ENV || env.CONDA_DEFAULT_ENV !== "base";
    return { interpreter: answer, label: shortPath(prefix, cwd), isDeliberate };
  }
  for (const executable of pythonsOnPath(env)) {
    const answer = ask(executable, cwd, env);
    if (!("cause" in answer)) {
      return { interpreter: answer, label: shortPath(answer.executable, cwd), isDeliberate: false };
    }
  }
  return undefined;
}

/** The project's environment, unless it is the interpreter's own because its `bin` is on `PATH`. */
function inactiveVenv(cwd: string, interpreter: Interpreter | undefined): ProjectVenv | undefined {
  const venv = findProjectVenv(cwd);
  if (venv === undefined) return undefined;
  const active = (interpreter?.siteFolders ?? []).map(realPathOf);
  return venv.siteFolders.some((folder) => active.includes(realPathOf(folder))) ? undefined : venv;
}

function shortPath(path: string, cwd: string): string {
  const below = relative(cwd, path);
  return below === "" || below.startsWith("..") || isAbsolute(below) ? path : below;
}
