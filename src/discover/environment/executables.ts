/** Which programs may be the user's Python, and what decides where a version manager's shim leads. */
import { basename, delimiter, dirname, isAbsolute, join, resolve } from "node:path";
import { homeFolder } from "../../storage/cache-folder.ts";
import { isFolder, realPathOf, statOf, upFrom } from "../../storage/disk.ts";

const IS_WINDOWS = process.platform === "win32";
const INTERPRETER_NAME = /^(?:py|(?:python|pypy|graalpy|jython|ipy)(?:w|[\d.]*[dmtu]*)(?:-[\w.]+)?)(?:\.exe)?$/i;

function isExecutable(path: string): boolean {
  const stats = statOf(path);
  return stats?.isFile() === true && (IS_WINDOWS || (stats.mode & 0o111) !== 0);
}

function withProgramSuffix(path: string): string {
  return IS_WINDOWS && !/\.exe$/i.test(path) ? `${path}.exe` : path;
}

/** A relative or empty entry would run a program from whatever folder the user is in. */
export function pathFolders(env: NodeJS.ProcessEnv): string[] {
  return (env.PATH ?? env.Path ?? "")
    .split(delimiter)
    .map((entry) => (IS_WINDOWS ? entry.replaceAll('"', "") : entry))
    .filter((entry) => isAbsolute(entry));
}

function* programsOnPath(name: string, env: NodeJS.ProcessEnv): Generator<string> {
  for (const folder of pathFolders(env)) {
    const path = withProgramSuffix(join(folder, name));
    if (isExecutable(path)) yield path;
  }
}

/** What to spawn for a program's name. Windows would look in the current folder first, which may be anyone's checkout. */
export function programFor(name: string, env: NodeJS.ProcessEnv): string | undefined {
  if (!IS_WINDOWS || basename(name) !== name) return name;
  for (const program of programsOnPath(name, env)) return program;
  return undefined;
}

/** On Windows `python3` is usually the Store's advertisement, and python.org's installer puts only `py` on `PATH`. */
export function* pythonsOnPath(env: NodeJS.ProcessEnv): Generator<string> {
  for (const name of IS_WINDOWS ? ["python", "python3", "py"] : ["python3", "python"]) yield* programsOnPath(name, env);
}

/** The interpreter of a virtual or conda environment. */
export function pythonIn(prefix: string): string | undefined {
  const places = IS_WINDOWS ? ["Scripts/python.exe", "python.exe", "bin/python.exe"] : ["bin/python", "bin/python3"];
  return places.map((place) => join(prefix, place)).find(isExecutable);
}

/**
 * What `--python` names: an environment's folder, a program on `PATH`, or a path to one. A bare word that is both means
 * the folder (`env`), unless it is a name of Python itself: a checkout must not capture `--python python3` with a folder.
 */
export function namedPython(given: string, cwd: string, env: NodeJS.ProcessEnv): string | undefined {
  const isBare = basename(given) === given;
  const path = resolve(cwd, given);
  const [onPath] = isBare ? programsOnPath(given, env) : [];
  if (onPath !== undefined && INTERPRETER_NAME.test(given)) return onPath;
  if (isFolder(path)) return pythonIn(path) ?? onPath;
  if (isBare) return onPath;
  return isExecutable(withProgramSuffix(path)) ? withProgramSuffix(path) : undefined;
}

const SHIM_VARIABLES = /^(PYENV_(VERSION|DIR|ROOT)|ASDF_\w+|MISE_(ENV|PYTHON_VERSION)|PY_PYTHON3?|VIRTUAL_ENV|PATH)$/;
const VERSION_FILES = [".python-version", ".tool-versions", "mise.toml", ".mise.toml", "mise.local.toml"];

/** The variables and files by which pyenv, asdf, mise or rye choose a version. Undefined if this is no shim. */
export function shimInputs(
  executable: string,
  cwd: string,
  env: NodeJS.ProcessEnv,
): { variables: string[]; files: string[] } | undefined {
  const isShim = (path: string): boolean => basename(dirname(path)) === "shims" || basename(path) === "py.exe";
  const shim = isShim(executable) ? executable : realPathOf(executable);
  if (!isShim(shim)) return undefined;
  const manager = dirname(dirname(shim));
  const home = homeFolder(env);
  const folders = [...(env.PYENV_DIR ? upFrom(resolve(cwd, env.PYENV_DIR)) : []), ...upFrom(cwd)];
  return {
    variables: Object.keys(env)
      .filter((name) => SHIM_VARIABLES.test(name))
      .sort(),
    files: [
      ...folders.flatMap((folder) => VERSION_FILES.map((name) => join(folder, name))),
      ...["version", "versions", "installs/python", "config.toml"].map((name) => join(manager, name)),
      join(home, ".tool-versions"),
      join(env.XDG_CONFIG_HOME ?? join(home, ".config"), "mise", "config.toml"),
    ],
  };
}
