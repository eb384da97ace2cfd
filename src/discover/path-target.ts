/** Which modules a file, folder or archive on the command line stands for. */
import { accessSync, constants } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Diagnostic, PyglassError } from "../model/diagnostic.ts";
import { TAR_NAME } from "../storage/archives/archive.ts";
import { ANYWHERE, checkoutBoundary, isSiteFolder, OUTSIDE_CHECKOUT, projectAround } from "../storage/boundary.ts";
import { causeOf, statOf } from "../storage/disk.ts";
import { readStart } from "../storage/read-file.ts";
import { type IsSearchEntry, liesInNamespace, moduleChain, type NamedPath } from "./dotted-name.ts";
import { modulesOfFolder, modulesOfProject, scriptsOfFolder, withNestedProjects } from "./layout.ts";
import { isModuleName, type ModuleScanner, withoutStubsSuffix } from "./module-files.ts";
import { hasProjectFile, isDistribution, isProject } from "./project-root.ts";

export interface PathTarget {
  modules: NamedPath[];
  /** The packages above them. */
  parents: NamedPath[];
  projectFolder: string | undefined;
  archive?: string;
  refusals?: Diagnostic[];
}

export interface TargetContext {
  cwd: string;
  scanner: ModuleScanner;
  isSearchEntry: IsSearchEntry;
  allowPath?: readonly string[] | undefined;
}

export function readPathTarget(given: string, context: TargetContext): PathTarget {
  const path = resolve(context.cwd, given);
  const kind = context.scanner.tree.kindAt(path);
  if (kind === undefined) throw new PyglassError("not-found", `no file or folder '${given}'.`);
  try {
    if (statOf(path)) accessSync(path, constants.R_OK);
  } catch (error) {
    throw new PyglassError("failed", `cannot read '${given}': ${causeOf(error)}.`);
  }
  const found = kind === "folder" ? folderTarget(path, context) : fileTarget(given, path, context);
  const target = withoutOutsideRoots(found, kind === "folder" ? path : dirname(path), context);
  if (target.modules.length > 0) return target;
  const [refusal] = target.refusals ?? [];
  if (refusal !== undefined) throw new PyglassError("failed", `${refusal.file}: ${refusal.message}`);
  throw new PyglassError(
    "not-found",
    `found no Python modules in ${given === "." ? path : `'${given}'`}. Give the path of a package or a file.`,
  );
}

/** A project's files say where its code is, and its `src` may be a link. Neither may lead out of the checkout. */
function withoutOutsideRoots(target: PathTarget, given: string, context: TargetContext): PathTarget {
  if (target.archive !== undefined) return target;
  // The root of the very package or file that was given may lie anywhere above it.
  const isGiven = ({ path }: NamedPath): boolean => path === given || dirname(path) === given;
  const roots = new Set(target.modules.filter((module) => !isGiven(module)).map(({ root }) => root));
  const refusals = [...roots].flatMap((root): Diagnostic[] => {
    const refusal = checkoutBoundary(given, context).refusalOf(root);
    return refusal === undefined
      ? []
      : [{ file: root, line: 0, message: `skipped: ${refusal}`, code: OUTSIDE_CHECKOUT }];
  });
  const modules = target.modules.filter(
    (module) => isGiven(module) || !refusals.some(({ file }) => file === module.root),
  );
  return { ...target, modules, refusals };
}

function fileTarget(given: string, path: string, context: TargetContext): PathTarget {
  if (/^__init__\.py[ic]?$/.test(basename(path))) return singleModule(dirname(path), context);
  if (/\.(py[iwcd]?|so)$/i.test(path)) return singleModule(path, context);
  const refusal = context.scanner.tree.whyArchiveIsRefused(path);
  if (refusal !== undefined) throw new PyglassError("failed", `refused to read '${given}': ${refusal}.`);
  // A zipapp has a shebang too, so this comes first.
  if (context.scanner.tree.isArchive(path)) return archiveTarget(path, context.scanner);
  if (/\.(zip|whl|egg|pyz)$/i.test(path) || TAR_NAME.test(path)) {
    throw new PyglassError("failed", `cannot read '${given}': it is damaged or is not an archive.`);
  }
  if (hasPythonShebang(path)) return singleModule(path, context);
  if (/^(pyproject\.toml|setup\.cfg)$/.test(basename(path))) return folderTarget(dirname(path), context);
  const advice = /\.tar\.\w+$/.test(path) ? "Unpack it and give the folder" : "Give a .py file, a folder or a wheel";
  throw new PyglassError("usage", `'${given}' is not Python source. ${advice}.`);
}

export function hasPythonShebang(file: string): boolean {
  try {
    return /^#!.*\b(python|pypy|uv run)/.test(readStart(file, 256, ANYWHERE).toString("latin1"));
  } catch {
    return false;
  }
}

function folderTarget(folder: string, context: TargetContext): PathTarget {
  const { scanner } = context;
  if (isProject(folder, scanner)) {
    const modules = modulesOfProject(folder, scanner);
    if (modules.length > 0 || !scanner.isPackage(folder)) return { modules, parents: [], projectFolder: folder };
  }
  if (scanner.isPackage(folder) || isNamespacePackage(folder, context)) return singleModule(folder, context);
  const modules = modulesOfFolder(folder, scanner).flatMap((module) =>
    module.name === "src" && module.path.endsWith("src") && !scanner.isPackage(module.path)
      ? modulesOfFolder(module.path, scanner)
      : [module],
  );
  const isInstalled = isSiteFolder(folder) || context.isSearchEntry(folder);
  const all = isInstalled ? modules : withNestedProjects(folder, modules, scanner);
  const found = all.length > 0 ? all : scriptsOfFolder(folder, scanner);
  return { modules: found, parents: [], projectFolder: projectAround(folder) };
}

function isNamespacePackage(folder: string, { cwd, scanner, isSearchEntry }: TargetContext): boolean {
  const name = basename(folder);
  if (!isModuleName(withoutStubsSuffix(name)) || !scanner.holdsModules(folder)) return false;
  if (name !== withoutStubsSuffix(name) || liesInNamespace(folder, scanner, isSearchEntry)) return true;
  if (dirname(folder) !== cwd || name === "src" || name === "lib" || isSearchEntry(folder) || isSiteFolder(folder)) {
    return false;
  }
  return scanner.modulesIn(folder).every((child) => {
    const inner = scanner.lookIn(folder, child).folder;
    return child !== "src" && inner && (scanner.isPackage(inner) || !isDistribution(inner, scanner));
  });
}

function singleModule(path: string, { scanner, isSearchEntry }: TargetContext): PathTarget {
  const chain = moduleChain(path, scanner, isSearchEntry);
  const root = chain[0]?.root ?? dirname(path);
  const top = chain[0]?.path ?? path;
  const projectFolder =
    scanner.tree.kindAt(top) === "folder" && scanner.tree.kind(top, "pyproject.toml") ? top : projectAround(root);
  return { modules: chain.slice(-1), parents: chain.slice(0, -1), projectFolder };
}

function archiveTarget(archive: string, scanner: ModuleScanner): PathTarget {
  const entries = [...scanner.tree.names(archive)];
  // A source distribution, or a download of a repository, has everything in one folder.
  const only = entries.length === 1 ? join(archive, entries[0] ?? "") : archive;
  const project = [archive, only].find((folder) => hasProjectFile(folder, scanner) && !scanner.isPackage(folder));
  const wheelLibraries = entries
    .filter((entry) => entry.endsWith(".data"))
    .flatMap((entry) => [join(archive, entry, "purelib"), join(archive, entry, "platlib")]);
  const roots = [isModuleName(withoutStubsSuffix(basename(only))) ? archive : only, ...wheelLibraries];
  const inRoots = (folders: string[]): NamedPath[] => folders.flatMap((root) => modulesOfFolder(root, scanner));
  const modules = project ? modulesOfProject(project, scanner) : inRoots(roots);
  return { modules: modules.length > 0 ? modules : inRoots([archive]), parents: [], projectFolder: undefined, archive };
}
