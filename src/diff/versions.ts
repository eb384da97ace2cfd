/** Loads one version of an API: from source, from an archive, from a saved dump or from git. */
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { metadataOfTargets } from "../discover/distributions.ts";
import { subjectObjects } from "../dump/dump.ts";
import { dumpObject } from "../dump/records.ts";
import { isOpenEnded, writesGlobals } from "../link/names/imports.ts";
import { scopeOf } from "../link/names/modules.ts";
import { stepsOf } from "../link/names/scope.ts";
import { PROJECT_FILES } from "../metadata/project-folder.ts";
import { type Diagnostic, PyglassError } from "../model/diagnostic.ts";
import type { DumpedObject } from "../model/dump.ts";
import type { Runtime } from "../model/location.ts";
import type { Module } from "../model/objects.ts";
import { type LoadOptions, openProject } from "../project/project.ts";
import { isFile, isFolder, realPathOf, upFrom } from "../storage/disk.ts";
import { inRevision, type Repository, repositoryAround } from "./git.ts";
import { versionInTag } from "./release-tags.ts";
import { readDump } from "./saved-dump.ts";

export interface Version {
  objects: DumpedObject[];
  /** As its tag, its metadata or its `__version__` gives it. */
  number: string | undefined;
  sources?: VersionSources;
}

/** What a dump does not hold. It is kept in memory, since the copy of a git revision is soon gone. */
export interface VersionSources {
  runtime: Runtime;
  /** By module name. Empty unless a module has a `__getattr__` to follow. */
  texts: ReadonlyMap<string, string>;
  /** The modules that may bind names which source does not show. */
  openEnded: ReadonlySet<string>;
}

/** Faults in docstrings are left to `check`. One in the syntax is reported, since it may hide an object. */
export function versionOf(targets: readonly string[], options: LoadOptions): Version {
  const project = openProject(targets, options);
  const { linker, environment, files } = project;
  const subjects = subjectObjects(project);
  const objects = subjects.map((object) => dumpObject(linker, object));
  const modules = subjects.filter((object) => object.kind === "module");
  const hasGetattr = (module: Module): boolean => stepsOf(scopeOf(linker, module), "__getattr__").length > 0;
  const followed = modules.some(hasGetattr) ? modules : [];
  const texts = new Map(
    followed.map(({ name, location: { source } }) => [name, (source && files.textOf(source)) ?? ""]),
  );
  const openEnded = modules.filter((module) =>
    hasGetattr(module) ? writesGlobals(scopeOf(linker, module)) : isOpenEnded(linker, module),
  );
  return {
    objects,
    number: metadataOfTargets(project, environment)?.version ?? versionAttributeIn(objects),
    sources: { runtime: environment, texts, openEnded: new Set(openEnded.map(({ name }) => name)) },
  };
}

export function dumpedVersion(objects: DumpedObject[]): Version {
  return { objects, number: versionAttributeIn(objects) };
}

function versionAttributeIn(objects: readonly DumpedObject[]): string | undefined {
  const variable = objects.find(({ publicName }) => /^\w+\.__version__$/.test(publicName));
  return variable?.kind === "variable" ? /^["'](.+)["']$/.exec(variable.value ?? "")?.[1] : undefined;
}

export function versionAt(given: string, options: LoadOptions): Version {
  const { cwd = process.cwd(), python } = options;
  const path = resolve(cwd, given);
  if (/\.json$/i.test(given)) return dumpedVersion(readDump(given, cwd));
  const holds = (name: string): boolean => isFile(join(path, name));
  if (!isFolder(path) || ["__init__.py", "__init__.pyi", ...PROJECT_FILES].some(holds))
    return versionOf([given], options);
  // `old/` and `new/` hold the packages. Seen from above, each would pass for a namespace package.
  const onDiagnostic = (fault: Diagnostic): void =>
    options.onDiagnostic?.({ ...fault, file: isAbsolute(fault.file) ? fault.file : join(given, fault.file) });
  const interpreter = python !== undefined && existsSync(resolve(cwd, python)) ? resolve(cwd, python) : python;
  return versionOf(["."], { ...options, cwd: path, python: interpreter, onDiagnostic });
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
): Version {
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
      const version = versionOf(paths, { ...options, onDiagnostic });
      return { ...version, number: versionInTag(revision) ?? version.number };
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
