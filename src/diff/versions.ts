/** Loads one version of an API: from source, from an archive, from a saved dump or from git. */
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { subjectObjects } from "../dump/dump.ts";
import { dumpObject } from "../dump/records.ts";
import { PROJECT_FILES } from "../metadata/project-folder.ts";
import { type Diagnostic, PyglassError } from "../model/diagnostic.ts";
import type { DumpedObject } from "../model/dump.ts";
import { type LoadOptions, openProject } from "../project/project.ts";
import { isFile, isFolder, realPathOf, upFrom } from "../storage/disk.ts";
import { inRevision, type Repository, repositoryAround } from "./git.ts";
import { readDump } from "./saved-dump.ts";

/** Faults in docstrings are left to `check`. One in the syntax is reported, since it may hide an object. */
export function objectsOf(targets: readonly string[], options: LoadOptions): DumpedObject[] {
  const project = openProject(targets, options);
  return subjectObjects(project).map((object) => dumpObject(project.linker, object));
}

export function versionAt(given: string, options: LoadOptions): DumpedObject[] {
  const { cwd = process.cwd(), python } = options;
  const path = resolve(cwd, given);
  if (/\.json$/i.test(given)) return readDump(given, cwd);
  const holds = (name: string): boolean => isFile(join(path, name));
  if (!isFolder(path) || ["__init__.py", "__init__.pyi", ...PROJECT_FILES].some(holds))
    return objectsOf([given], options);
  // `old/` and `new/` hold the packages. Seen from above, each would pass for a namespace package.
  const onDiagnostic = (fault: Diagnostic): void =>
    options.onDiagnostic?.({ ...fault, file: isAbsolute(fault.file) ? fault.file : join(given, fault.file) });
  const interpreter = python !== undefined && existsSync(resolve(cwd, python)) ? resolve(cwd, python) : python;
  return objectsOf(["."], { ...options, cwd: path, python: interpreter, onDiagnostic });
}

export function repositoryOf(
  targets: readonly string[],
  { cwd = process.cwd(), env = process.env }: LoadOptions,
): Repository {
  const path = resolve(cwd, targets[0] ?? ".");
  return repositoryAround(upFrom(path).find(isFolder) ?? cwd, env);
}

/** The same targets as they were. They are given as paths, so that no installed copy can stand in for one. */
export function versionIn(
  repository: Repository,
  revision: string,
  targets: readonly string[],
  options: LoadOptions,
): DumpedObject[] {
  const cwd = realPathOf(options.cwd ?? process.cwd());
  return inRevision(repository, revision, (top) => {
    const inCopy = (path: string): string | undefined => {
      const below = relative(repository.top, realPathOf(path));
      return below.split(sep)[0] === ".." || isAbsolute(below) ? undefined : join(top, below);
    };
    const paths = (targets.length > 0 ? targets : ["."]).flatMap((given) => {
      const path = inCopy(resolve(cwd, given));
      if (path === undefined) throw new PyglassError("usage", `'${given}' is not in the repository ${repository.top}.`);
      return pathOfModule(given, inCopy(cwd) ?? top) ?? (existsSync(path) ? path : []);
    });
    if (paths.length === 0) {
      const named = targets.map((given) => `'${given}'`).join(", ") || "this folder";
      throw new PyglassError(
        "not-found",
        `${revision} has no ${named}. Give the project's folder, or a module's name.`,
      );
    }
    const inRepository = (text: string): string => text.replaceAll(top + sep, `${revision}:`).replaceAll(top, revision);
    const onDiagnostic = (fault: Diagnostic): void =>
      options.onDiagnostic?.({ ...fault, file: inRepository(resolve(cwd, fault.file)) });
    try {
      return objectsOf(paths, { ...options, onDiagnostic });
    } catch (error) {
      throw error instanceof PyglassError ? new PyglassError(error.reason, inRepository(error.message)) : error;
    }
  });
}

/** A name is found although the package has moved into `src/`, or out of it. */
function pathOfModule(name: string, cwd: string): string | undefined {
  if (!/^\w+(?:\.\w+)*$/.test(name) || /\.py[iw]?$/.test(name)) return undefined;
  const places = [cwd, join(cwd, "src"), join(cwd, "lib")].map((folder) => join(folder, ...name.split(".")));
  const files = places.flatMap((place) => [join(place, "__init__.py"), `${place}.py`]);
  const found = files.find(isFile);
  return found?.endsWith("__init__.py") ? dirname(found) : (found ?? places.find(isFolder));
}
