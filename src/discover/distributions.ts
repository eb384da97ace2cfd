/** The distributions that are installed in an environment, and the one that targets belong to. */
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { valuesOf } from "../metadata/core-metadata.ts";
import { metadataFoldersIn, readCoreMetadata } from "../metadata/dist-info.ts";
import { metadataAt } from "../metadata/index.ts";
import { canonicalName } from "../metadata/requirements.ts";
import type { Report } from "../model/diagnostic.ts";
import type { InstalledDistribution, ProjectMetadata } from "../model/metadata.ts";
import { at, strings } from "../storage/config-files.ts";
import { FileTree } from "../storage/file-tree.ts";
import type { Environment } from "./environment/environment.ts";
import { modulesOfProject } from "./layout.ts";
import { isModuleName, ModuleScanner, withoutStubsSuffix } from "./module-files.ts";
import type { ResolvedTargets } from "./targets.ts";

/** Sorted by name. Of two with one name, the first on the search path counts. */
export function installedDistributions(environment: Environment): InstalledDistribution[] {
  const tree = new FileTree();
  const found = new Map<string, InstalledDistribution>();
  for (const { path: location } of environment.searchPath) {
    for (const metadataPath of metadataFoldersIn(location, tree)) {
      const core = readCoreMetadata(metadataPath, tree);
      const [name, version = "", summary] = ["Name", "Version", "Summary"].map((field) => valuesOf(core, field)[0]);
      if (name === undefined || found.has(canonicalName(name))) continue;
      const modules = topLevelModules(metadataPath, tree);
      found.set(canonicalName(name), { name, version, summary, modules, location, metadataPath });
    }
  }
  return [...found].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, distribution]) => distribution);
}

/** The public ones of the distribution that pip knows by this name, such as `yaml` for PyYAML. */
export function modulesOfDistribution(name: string, environment: Environment): string[] {
  const tree = new FileTree();
  const folder = environment.searchPath
    .flatMap(({ path }) => metadataFoldersIn(path, tree))
    .find((path) => canonicalName(basename(path).split("-")[0] ?? "") === canonicalName(name));
  return folder === undefined ? [] : topLevelModules(folder, tree).filter((module) => !module.startsWith("_"));
}

/** The metadata of the one project, archive or installed distribution that all the targets belong to. */
export function metadataOfTargets(
  { finder, names, projectFolder, archive }: ResolvedTargets,
  environment: Environment,
  options: { report?: Report; mayRunSetup?: boolean } = {},
): ProjectMetadata | undefined {
  const { tree } = finder;
  const ownerOf = (name: string): string | undefined => {
    const parts = name.split(".");
    // The name may be that of a class or a function.
    const module = parts.map((_, index) => finder.find(parts.slice(0, index + 1).join("."))).findLast(Boolean);
    if (module === undefined || module.origin === "stdlib") return undefined;
    // An editable install is described far from its code.
    const elsewhere = module.origin === "installed" ? environment.searchPath.map(({ path }) => path) : [];
    for (const folder of new Set([module.root, ...elsewhere])) {
      const owner = distributionOf(module.name, metadataFoldersIn(folder, tree), tree);
      if (owner !== undefined) return owner;
    }
    return undefined;
  };
  let path = archive ?? projectFolder;
  if (path === undefined) {
    const first = ownerOf(names[0] ?? "");
    if (first !== undefined && names.slice(1).every((name) => ownerOf(name) === first)) path = first;
  }
  const runWith = options.mayRunSetup ? environment.executable : undefined;
  return path === undefined
    ? undefined
    : metadataAt(path, tree, { report: options.report, runtime: environment, runWith });
}

/** The paths that it installed, relative to the folder that holds it. */
function recordedFiles(metadataPath: string, tree: FileTree): string[] {
  return tree.text(join(metadataPath, "RECORD")).match(/(?<=^"?)[^",\r\n]+(?="?,)/gm) ?? [];
}

function topLevelModules(metadataPath: string, tree: FileTree): string[] {
  const editable = editableProject(metadataPath, tree);
  const recorded = editable ? [] : recordedFiles(metadataPath, tree).filter((path) => /\.(pyi?|so|pyd)$/.test(path));
  let names = recorded.map((path) => withoutStubsSuffix(path.split(path.includes("/") ? "/" : ".")[0] ?? ""));
  if (names.length === 0) names = tree.text(join(metadataPath, "top_level.txt")).split(/\s+/);
  try {
    if (editable && !names.some(isModuleName))
      names = modulesOfProject(editable, new ModuleScanner(tree)).map(({ name }) => name);
  } catch {
    // A broken project file is reported when the project is documented.
  }
  return [...new Set(names)].filter(isModuleName).sort();
}

function editableProject(metadataPath: string, tree: FileTree): string | undefined {
  if (tree.kind(metadataPath, "direct_url.json") === undefined) return undefined;
  try {
    const origin: unknown = JSON.parse(tree.text(join(metadataPath, "direct_url.json")));
    return at(origin, "dir_info", "editable") === true ? fileURLToPath(strings(at(origin, "url"))[0] ?? "") : undefined;
  } catch {
    return undefined;
  }
}

/** The one distribution among these that installed the module. A namespace package may have several. */
function distributionOf(module: string, candidates: readonly string[], tree: FileTree): string | undefined {
  const [top = ""] = module.split(".");
  const path = module.replaceAll(".", "/");
  const installsIt = (candidate: string): boolean =>
    recordedFiles(candidate, tree).some((file) => file.startsWith(`${path}/`) || file.startsWith(`${path}.`));
  const hasTop = (candidate: string): boolean => topLevelModules(candidate, tree).includes(top);
  // Most are named for their module, which spares reading every RECORD.
  const namesake = candidates.find(
    (each) => canonicalName(basename(each).split(/-|\.egg-info/)[0] ?? "") === canonicalName(module),
  );
  if (namesake !== undefined && hasTop(namesake)) return namesake;
  const owners = candidates.filter(hasTop);
  const exact = owners.length > 1 ? owners.filter(installsIt) : owners;
  return exact.length === 1 ? exact[0] : undefined;
}
