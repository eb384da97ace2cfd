/** The `file`, `attr` and `find` directives, which setup.cfg and `[tool.setuptools]` share. */
import { join } from "node:path";
import type { Runtime } from "../model/location.ts";
import { entriesOf } from "../storage/config-files.ts";
import { findPackages, folderOfPackage, type PackageSearch } from "./find-packages.ts";
import type { FilePosition, ProjectFolder } from "./project-folder.ts";
import { importAttribute, type Runner } from "./run-setup.ts";
import type { Settings } from "./settings.ts";
import { readAttribute } from "./setup-py.ts";

export interface SettingsContext {
  project: ProjectFolder;
  settings: Settings;
  runtime: Runtime;
  /** Set when the project's code may be run. */
  runner: Runner | undefined;
}

export function packageDirsOf(settings: Settings): Map<string, string> {
  return new Map(settings.table("package_dir").map(([name, path]) => [name, settings.text("package_dir", path) ?? ""]));
}

export function textOfFiles(
  { project, settings }: SettingsContext,
  paths: readonly string[],
  place: FilePosition,
): string {
  const texts = paths.map((path) => project.text(path, place));
  for (const path of paths) settings.referencedFiles.add(path);
  return texts.join("\n");
}

/** The value of `package.module.NAME`. Undefined, with a problem noted, if only running the code would give it. */
export function valueOfAttribute(context: SettingsContext, key: string, dotted: string, place: FilePosition): unknown {
  const { project, settings, runtime, runner } = context;
  const parts = dotted.trim().split(".");
  const name = parts.pop() ?? "";
  const module = parts.join(".") || "__init__";
  const folders = [folderOfPackage(module, packageDirsOf(settings)), join("src", ...parts), join(".", ...parts)];
  const file = folders
    .flatMap((path) => [`${path}.py`, join(path, "__init__.py")])
    .find((path) => project.kind(path) === "file");
  if (file === undefined) {
    settings.problems.push({
      ...place,
      key,
      kind: "invalid",
      message: `'${key}' names '${module}', which is not in the project`,
    });
    return undefined;
  }
  const root = join(file, ...Array<string>(parts.length + (file.endsWith("__init__.py") ? 1 : 0)).fill(".."));
  const found = readAttribute(project, runtime, root, file, name);
  const value = found ?? (runner && importAttribute(runner, project, { root, module, name }, place));
  if (value === undefined) {
    settings.problems.push({ ...place, key, kind: "computed", message: `'${key}' is computed (${dotted.trim()})` });
  }
  return key === "version" && Array.isArray(value) ? value.join(".") : value;
}

/** A search in a subfolder also sets `package_dir`. */
export function setFoundPackages(
  { project, settings }: SettingsContext,
  search: Omit<PackageSearch, "where"> & { where: readonly string[] },
  place: FilePosition,
): void {
  const folders = new Map(entriesOf(settings.get("package_dir")));
  const places = search.where.length > 0 ? search.where : ["."];
  const include = search.include.length > 0 ? search.include : ["*"];
  const packages = places.flatMap((where) => {
    const found = findPackages(project, { ...search, include, where });
    if (project.relative(where) === "" || folders.get("") === where) return found;
    if (places.length === 1 && !folders.has("")) folders.set("", where);
    for (const name of found) {
      if (!folders.has(name) && folders.get("") !== where) folders.set(name, join(where, ...name.split(".")));
    }
    return found;
  });
  settings.set("packages", packages, place);
  if (folders.size > 0) settings.set("package_dir", Object.fromEntries(folders), place);
}
