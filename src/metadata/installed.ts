/** The distributions that are installed, as their `.dist-info` and `.egg-info` folders describe them. */
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Environment } from "../discover/environment/environment.ts";
import { modulesOfProject } from "../discover/layout.ts";
import { isModuleName, ModuleScanner, withoutStubsSuffix } from "../discover/module-files.ts";
import type { InstalledDistribution } from "../model/metadata.ts";
import { decodeText } from "../python/decode.ts";
import { at, strings } from "../storage/config-files.ts";
import { FileTree } from "../storage/file-tree.ts";
import { type CoreMetadata, parseCoreMetadata, valuesOf } from "./core-metadata.ts";
import { entryPointGroups } from "./pyproject.ts";
import { canonicalName, formatRequirement, parseRequirement } from "./requirements.ts";

export const METADATA_FOLDER = /\.(dist|egg)-info$|^EGG-INFO$/;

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

export function metadataFoldersIn(folder: string, tree: FileTree): string[] {
  return [...tree.names(folder)]
    .filter((name) => METADATA_FOLDER.test(name))
    .sort()
    .map((name) => join(folder, name));
}

/** `path` is a metadata file, or a folder that holds one. Empty if there is none. */
export function readCoreMetadata(path: string, tree: FileTree): CoreMetadata {
  const file = [join(path, "METADATA"), join(path, "PKG-INFO"), path].find((each) => tree.kindAt(each) === "file");
  let core: CoreMetadata;
  try {
    core = parseCoreMetadata(decodeText(tree.read(file ?? path)).text);
  } catch {
    return { fields: [], description: "" };
  }
  if (valuesOf(core, "Requires-Dist").length === 0) addEggRequirements(core, tree.text(join(path, "requires.txt")));
  return core;
}

/** Until 2023 setuptools kept them out of PKG-INFO, in sections named `[extra:marker]`. */
function addEggRequirements(core: CoreMetadata, text: string): void {
  for (const [section, lines] of entryPointGroups(`[]\n${text}`)) {
    const [extra = "", marker = ""] = section.split(":");
    for (const requirement of lines.split("\n").map(parseRequirement)) {
      if (requirement)
        core.fields.push(["Requires-Dist", formatRequirement(requirement, marker, extra && `extra == "${extra}"`)]);
    }
  }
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
export function distributionOf(module: string, candidates: readonly string[], tree: FileTree): string | undefined {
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
