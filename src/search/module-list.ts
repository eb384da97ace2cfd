/** Lists the modules of one top-level package, with the files whose change would make the list wrong. */
import { join } from "node:path";
import type { ModuleFinder } from "../discover/finder.ts";
import { isModuleName } from "../discover/module-files.ts";
import type { ModuleLocation } from "../model/location.ts";
import { areUnchanged, type Stamp, type StampedPath, stampOnDisk } from "../storage/stamp.ts";
import { synopsisOfFile } from "./synopsis.ts";

/** A top-level module or package, as it is cached. */
export interface ModuleList {
  /** The `ModuleLocation` of the top-level name when the list was made, as JSON. */
  location: string;
  stamps: StampedPath[];
  names: string[];
  /** One for each name. Null for a compiled module of the standard library, until the interpreter has been asked. */
  synopses: (string | null)[];
}

export function isCurrent(modules: ModuleList, top: ModuleLocation): boolean {
  return modules.location === JSON.stringify(top) && areUnchanged(modules.stamps);
}

export function listModules(finder: ModuleFinder, top: ModuleLocation): ModuleList {
  const stamps = new Map<string, Stamp>();
  const watch = (path: string): void => {
    stamps.set(...stampOnDisk(path));
  };
  const names: string[] = [];
  const synopses: ModuleList["synopses"] = [];
  const visit = (location: ModuleLocation | undefined): void => {
    if (location === undefined) return;
    const { name, source, stub, compiled, folders } = location;
    // Stamps are taken before reading, so that an edit made meanwhile shows next time.
    for (const file of [source, stub, compiled]) if (file !== undefined) watch(file);
    for (const folder of folders) for (const path of [folder, ...subfolders(finder, folder)]) watch(path);
    names.push(name);
    synopses.push(synopsisOf(finder, location));
    if (!location.isPackage) return;
    for (const child of [...finder.submodules(name), ...oddlyNamedModules(finder, folders)].sort())
      visit(finder.find(`${name}.${child}`));
  };
  visit(top);
  return { location: JSON.stringify(top), stamps: [...stamps], names, synopses };
}

/** A folder that is empty now becomes a package without any change to the folder above. */
function subfolders({ tree }: ModuleFinder, folder: string): string[] {
  return [...tree.names(folder)]
    .filter((name) => name !== "__pycache__" && tree.kind(folder, name) === "folder")
    .map((name) => join(folder, name));
}

/** Names such as `make-docs`, which no `import` statement can spell but `importlib` and pydoc accept. */
export function oddlyNamedModules({ tree }: ModuleFinder, folders: readonly string[]): string[] {
  const names = folders.flatMap((folder) =>
    [...tree.names(folder)].flatMap((entry) => {
      const name = entry.endsWith(".py") ? entry.slice(0, -3) : entry;
      if (name.includes(".") || isModuleName(name)) return [];
      const isPackage = tree.kind(folder, entry) === "folder" && tree.kind(join(folder, entry), "__init__.py");
      return name !== entry || isPackage ? name : [];
    }),
  );
  return [...new Set(names)];
}

function synopsisOf(
  finder: ModuleFinder,
  { source, stub, compiled, isBuiltin, origin }: ModuleLocation,
): string | null {
  if (origin === "stdlib" && source === undefined && (isBuiltin || compiled?.endsWith(".pyc") === false)) return null;
  const file = source ?? stub;
  try {
    return file === undefined ? "" : synopsisOfFile(file, finder.tree);
  } catch {
    // An unreadable module is still found by its name.
    return "";
  }
}
