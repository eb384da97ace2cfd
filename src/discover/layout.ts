/** The top-level modules of a project, a plain folder or an archive. */
import { basename, dirname, join, resolve } from "node:path";
import { glob, nameMatches } from "../storage/glob.ts";
import { type NamedPath, simpleName } from "./dotted-name.ts";
import { isModuleName, type ModuleScanner, STUBS_SUFFIX, withoutStubsSuffix } from "./module-files.ts";
import { type Declarations, namesItsCode, readDeclarations } from "./project-files.ts";
import { hasProjectFile, isDistribution } from "./project-root.ts";

const TEST_AND_BUILD_FILES = "test tests conftest setup __main__";
/** Top-level folders and modules that support a project but are not its library. */
const AUXILIARY_NAMES = `${TEST_AND_BUILD_FILES} testing unit_test unit_tests unittests integration_tests e2e runtests
  doc docs documentation site news newsfragments changelog example examples demo demos sample samples notebooks
  bench benchmark benchmarks asv_bench build dist debian ci bin script scripts tools requirements htmlcov venv env
  noxfile toxfile fabfile dodo pavement tasks manage conanfile versioneer ez_setup distribute_setup hatch_build pdm_build
  __pypackages__`;

/** Everything that could be imported if the folder were on the search path. */
export function modulesOfFolder(root: string, scanner: ModuleScanner): NamedPath[] {
  const names = new Set([...scanner.modulesIn(root), ...scanner.stubPackagesIn(root)]);
  return [...names].sort().map((name) => {
    const { folder, source, compiled, stub } = scanner.lookIn(root, name);
    return { name, root, path: folder ?? source ?? compiled ?? stub ?? join(root, name + STUBS_SUFFIX) };
  });
}

/** Files such as `my-script.py`, which can be run but not imported. */
export function scriptsOfFolder(root: string, scanner: ModuleScanner): NamedPath[] {
  return [...scanner.tree.names(root)]
    .filter((file) => /^[^.].*\.pyw?$/.test(file) && scanner.tree.kind(root, file) === "file")
    .sort()
    .map((file) => ({ name: simpleName(file, true), path: join(root, file), root }));
}

export function modulesOfProject(project: string, scanner: ModuleScanner): NamedPath[] {
  const declared = readDeclarations(project, scanner.tree);
  const members = declared.members
    .flatMap((pattern) => glob(scanner.tree, project, pattern, { kind: "folder" }))
    .map((member) => join(project, member))
    .filter((member) => member.length > project.length && hasProjectFile(member, scanner));
  const own = ownModules(project, declared, scanner);
  // A file that only configures tools often stands at the top of several projects.
  const configuresOnlyTools =
    members.length === 0 &&
    !namesItsCode(declared) &&
    declared.projectName === undefined &&
    !scanner.tree.kind(project, "setup.py");
  return configuresOnlyTools && !own.some(({ path }) => scanner.isPackage(path))
    ? withNestedProjects(project, own, scanner)
    : withMembers(own, members, scanner);
}

function withMembers(own: NamedPath[], members: readonly string[], scanner: ModuleScanner): NamedPath[] {
  return [
    ...own.filter(({ path }) => !members.some((member) => member === path || dirname(member) === path)),
    ...members.flatMap((member) => modulesOfProject(member, scanner)),
  ];
}

/** Adds the modules of the projects one or two levels below a folder, unless their names would clash. */
export function withNestedProjects(folder: string, own: NamedPath[], scanner: ModuleScanner): NamedPath[] {
  const foldersIn = (parent: string): string[] =>
    [...scanner.tree.names(parent)]
      .filter((name) => !/^\.|^(node_modules|site-packages)$/.test(name) && !isAmongNames(AUXILIARY_NAMES, name))
      .filter((name) => scanner.tree.kind(parent, name) === "folder" && !scanner.isPackage(join(parent, name)))
      .sort()
      .map((name) => join(parent, name));
  const isMember = (path: string): boolean => isDistribution(path, scanner);
  const members = foldersIn(folder).flatMap((child) => (isMember(child) ? [child] : foldersIn(child).filter(isMember)));
  const all = withMembers(own, members, scanner);
  const names = all.filter(({ path }) => scanner.isPackage(path) || path.endsWith(".py")).map(({ name }) => name);
  return new Set(names).size === names.length ? all : own;
}

function isAmongNames(list: string, name: string): boolean {
  return list.split(/\s+/).includes(name.toLowerCase());
}

function ownModules(project: string, declared: Declarations, scanner: ModuleScanner): NamedPath[] {
  const placed = declared.placed
    .map(([name, place]) => ({ name: withoutStubsSuffix(name), path: resolve(project, place) }))
    .filter(({ name, path }) => name.split(".").every(isModuleName) && scanner.tree.kindAt(path))
    .map((module) => ({ ...module, root: dirname(module.path) }));
  const roots = [...new Set(declared.roots.map((root) => resolve(project, root)))];
  const within = (folders: string[]): NamedPath[] =>
    folders
      .flatMap((root) => modulesOfFolder(root, scanner))
      .filter(({ name }) => !placed.some((other) => other.name === name))
      .filter(({ name }) => !declared.exclude.some((pattern) => nameMatches(pattern, name)));

  const ownName = (declared.projectName ?? basename(project)).replace(/[-_.]+/g, "_").toLowerCase();
  const hasProjectName = ({ name }: NamedPath): boolean => name.toLowerCase() === ownName;
  const isLibraryCode = (module: NamedPath): boolean =>
    hasProjectName(module) || !isAuxiliary(module, module.root === project, scanner);

  // A pattern that starts with `*` does not tell the library from its tests.
  const wanted = declared.include
    .map((entry) => withoutStubsSuffix(entry.split(/[./\\]/)[0] ?? ""))
    .filter((entry) => /^[^*]/.test(entry));
  const isWanted = (module: NamedPath): boolean =>
    wanted.some((pattern) => nameMatches(pattern, module.name)) ||
    (declared.shipped.includes(module.name) && isLibraryCode(module));
  for (const folders of roots.length > 0 ? [roots] : [[project], [join(project, "src")]]) {
    const included = wanted.length + declared.shipped.length > 0 ? within(folders).filter(isWanted) : [];
    if (included.length > 0) return [...placed, ...included];
  }
  if (placed.length > 0 && roots.length === 0) return placed;

  const libraryCodeIn = (root: string): NamedPath[] => within([root]).filter(isLibraryCode);
  const inRoots = [...placed, ...roots.flatMap(libraryCodeIn)];
  return inRoots.length > 0 ? inRoots : guessLayout(project, libraryCodeIn, hasProjectName, scanner);
}

/** `src/` may hold only C and its generators, and `lib/` only helpers, so a module with the project's name decides first. */
function guessLayout(
  project: string,
  libraryCodeIn: (root: string) => NamedPath[],
  hasProjectName: (module: NamedPath) => boolean,
  scanner: ModuleScanner,
): NamedPath[] {
  const [src = [], lib = [], python = []] = ["src", "lib", "python"].map((name) => {
    const folder = join(project, name);
    return scanner.tree.kind(project, name) === "folder" && !scanner.isPackage(folder) ? libraryCodeIn(folder) : [];
  });
  const flat = libraryCodeIn(project).filter(({ name, path }) => name !== "src" || scanner.isPackage(path));
  const hasPackage = flat.some(({ path }) => scanner.isPackage(path));
  const hasCode = (module: NamedPath): boolean => scanner.isPackage(module.path) || module.path.endsWith(".py");
  const withProjectName = [src, lib, python, flat].find((modules) => modules.filter(hasProjectName).some(hasCode));
  return withProjectName ?? [src, hasPackage ? [] : lib].find((modules) => modules.length > 0) ?? flat;
}

function isAuxiliary({ name, path }: NamedPath, isAtTop: boolean, scanner: ModuleScanner): boolean {
  if (isAmongNames(isAtTop ? AUXILIARY_NAMES : TEST_AND_BUILD_FILES, name)) return true;
  if (!isAtTop) return false;
  if (/^tests?_|_tests?$/.test(name)) return true;
  return scanner.tree.kindAt(path) === "folder" && hasProjectFile(path, scanner) && !scanner.isPackage(path);
}
