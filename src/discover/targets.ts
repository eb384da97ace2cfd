/** Turns the targets of a command into module names, and a finder that knows where those are. */
import { join, relative, resolve, sep } from "node:path";
import { type Diagnostic, PyglassError } from "../model/diagnostic.ts";
import { isDottedName } from "../python/words.ts";
import { type Boundary, projectAround } from "../storage/boundary.ts";
import { isFolder, realPathOf, statOf } from "../storage/disk.ts";
import { FileTree } from "../storage/file-tree.ts";
import type { NamedPath } from "./dotted-name.ts";
import type { Environment, SearchEntry } from "./environment/environment.ts";
import { ModuleFinder, type Placements, type SearchPlace } from "./finder.ts";
import { scriptsOfFolder } from "./layout.ts";
import { isModuleName, isRunnable, ModuleScanner } from "./module-files.ts";
import { hasPythonShebang, type PathTarget, readPathTarget, type TargetContext } from "./path-target.ts";
import { hasProjectFile, isDistribution } from "./project-root.ts";
import { sourceBoundary } from "./source-boundary.ts";

export interface ResolvedTargets {
  finder: ModuleFinder;
  /** Dotted names. A target that is no path stays as it was given, since it may name a class or a function. */
  names: string[];
  /** The folder of the project file that all the targets belong to. */
  projectFolder: string | undefined;
  /** The wheel or source distribution that is the only target. */
  archive?: string;
  /** About the folders outside the checkout in which a project says that it has code. */
  refusals: Diagnostic[];
}

export function resolveTargets(
  targets: string[],
  environment: Environment,
  cwd: string,
  allowPath?: readonly string[],
): ResolvedTargets {
  const boundary = sourceBoundary(targets, environment, { cwd: resolve(cwd), allowPath });
  const context = { ...targetContext(resolve(cwd), environment, boundary), allowPath };
  const project = projectAround(context.cwd);
  if (targets.length === 0 && !hasProjectFile(context.cwd, context.scanner)) {
    throw new PyglassError(
      "usage",
      `no target was given, and ${context.cwd} has no pyproject.toml, setup.py or setup.cfg. ` +
        `Name a module, a file or a folder; '.' is this folder${project ? `, and '${relative(context.cwd, project)}' the project around it` : ""}.`,
    );
  }
  const localFolders = [context.cwd, ...(project && isFolder(join(project, "src")) ? [join(project, "src")] : [])];
  const byName = new ModuleFinder(environment, localFolders, new Map(), new FileTree(boundary));
  const resolved = (targets.length > 0 ? targets : ["."]).map((given) =>
    isPath(given, byName, context) ? readPathTarget(given, context) : dottedName(given),
  );
  const paths = resolved.filter((target) => typeof target !== "string");
  const finder =
    paths.length === 0
      ? byName
      : new ModuleFinder(
          withSiblings(environment, paths, context),
          paths.length < resolved.length ? localFolders : [],
          placementsOf(paths, context.scanner),
          // A tar is slow to open, and has been opened already.
          context.scanner.tree,
        );

  const projectOf = (target: string | PathTarget): string | undefined => {
    if (typeof target !== "string") return target.projectFolder;
    const top = project && finder.find(target.split(".")[0] ?? "");
    return top && (top.root === project || localFolders.includes(top.root)) ? project : undefined;
  };
  const projects = new Set(resolved.map(projectOf));
  const names = resolved.flatMap((target) =>
    typeof target === "string" ? target : target.modules.map(({ name }) => name),
  );
  const archive = resolved.length === 1 ? paths[0]?.archive : undefined;
  return {
    finder,
    archive,
    refusals: paths.flatMap(({ refusals = [] }) => refusals),
    names: [...new Set(names)],
    projectFolder: projects.size === 1 ? [...projects][0] : undefined,
  };
}

/** Entry points and application servers write `package.module:object`. */
function dottedName(given: string): string {
  const parts = given.split(":");
  return parts.length === 2 && parts.every(isDottedName) ? parts.join(".") : given;
}

function targetContext(cwd: string, environment: Environment, boundary: Boundary): TargetContext {
  let entries: Set<string> | undefined;
  const isSearchEntry = (folder: string): boolean => {
    entries ??= new Set(environment.searchPath.map(({ path }) => realPathOf(path)));
    return entries.has(realPathOf(folder));
  };
  return { cwd, scanner: new ModuleScanner(new FileTree(boundary)), isSearchEntry };
}

function isPath(given: string, finder: ModuleFinder, { cwd, scanner }: TargetContext): boolean {
  if (given.includes("/") || given.includes(sep) || /^\.\.?$|\.(py[iw]?|zip|whl|egg|tar\.(gz|bz2))$/.test(given))
    return true;
  const path = join(cwd, given);
  if (given === "" || !statOf(path)) return false;
  if (!given.split(".").every(isModuleName)) return true;
  const module = finder.find(given);
  // A data file or folder called `input` or `list` must not hide the built-in.
  if (module === undefined) return given.includes(".") || holdsPython(path, scanner);
  // Python would import `src` or a project's folder as a namespace package, but the user means the folder.
  const isBareFolder = !isRunnable(module) && module.stub === undefined && module.folders.includes(path);
  if (!isBareFolder) return false;
  const holdsProjects = [...scanner.tree.names(path)].some(
    (name) =>
      scanner.tree.kind(path, name) === "folder" &&
      !scanner.isPackage(join(path, name)) &&
      isDistribution(join(path, name), scanner),
  );
  return given === "src" || given === "lib" || hasProjectFile(path, scanner) || holdsProjects;
}

function holdsPython(path: string, scanner: ModuleScanner): boolean {
  if (!isFolder(path)) return hasPythonShebang(path);
  return scanner.holdsModules(path) || hasProjectFile(path, scanner) || scriptsOfFolder(path, scanner).length > 0;
}

/** A target can import the modules beside it, so its folder joins the search path, after the standard library. */
function withSiblings(environment: Environment, paths: PathTarget[], context: TargetContext): Environment {
  const asEntries = (folders: Iterable<string>): SearchEntry[] =>
    [...folders].filter((path) => !context.isSearchEntry(path)).map((path) => ({ path, origin: "local" }));
  const roots = new Set(paths.flatMap(({ modules }) => modules.map(({ root }) => root)));
  // A script's project comes last: it is what the script is likely to import.
  const projects = paths.flatMap(({ projectFolder }) =>
    projectFolder ? [join(projectFolder, "src"), projectFolder] : [],
  );
  const { searchPath } = environment;
  const afterStdlib = searchPath.findLastIndex(({ origin }) => origin === "stdlib") + 1;
  return {
    ...environment,
    searchPath: [...searchPath.toSpliced(afterStdlib, 0, ...asEntries(roots)), ...asEntries(new Set(projects))],
  };
}

function placementsOf(paths: PathTarget[], scanner: ModuleScanner): Placements {
  const placements = new Map<string, SearchPlace[]>();
  const codeOf = (path: string): string | undefined => {
    const { source, compiled } = scanner.lookAt(path);
    return source ?? compiled;
  };
  const isOtherModule = (path: string, code: string): boolean =>
    realPathOf(codeOf(path) ?? code) !== realPathOf(code) && !scanner.extendsPath(scanner.lookAt(path));
  const add = ({ name, path, root }: NamedPath, isTarget: boolean): void => {
    const places = placements.get(name) ?? [];
    if (places.some((place) => place.path === path)) return;
    placements.set(name, [...places, { path, root, origin: "local", isTarget }]);
  };
  // Within one project the first of a name wins, as it would once installed.
  for (const { modules } of paths) {
    for (const { name, path } of modules) {
      const code = codeOf(path);
      const clash = code && placements.get(name)?.find((place) => isOtherModule(place.path, code));
      if (!clash) continue;
      throw new PyglassError(
        "usage",
        `${clash.path} and ${path} would both be the module '${name}'. Document them separately.`,
      );
    }
    for (const module of modules) add(module, true);
  }
  for (const parent of paths.flatMap(({ parents }) => parents)) add(parent, false);
  return placements;
}
