/** The name under which a file or folder would be imported. */

import { basename, dirname, parse, relative, sep } from "node:path";
import { PROJECT_FILES } from "../metadata/project-folder.ts";
import { isSiteFolder } from "../storage/boundary.ts";
import { homeFolder } from "../storage/cache-folder.ts";
import { upFrom } from "../storage/disk.ts";
import { isModuleName, type ModuleScanner, stemOf, withoutStubsSuffix } from "./module-files.ts";
import { isProject } from "./project-root.ts";

/** A module, and where it is. */
export interface NamedPath {
  name: string;
  path: string;
  /** The folder that would have to be on the search path. */
  root: string;
}

export type IsSearchEntry = (folder: string) => boolean;

const CHECKOUT_MARKERS = [...PROJECT_FILES, ".git", ".hg", "requirements.txt", "manage.py"];

/** The packages above `path`, outermost first, and then its own module. */
export function moduleChain(path: string, scanner: ModuleScanner, isSearchEntry: IsSearchEntry): NamedPath[] {
  const root = rootAbove(path, scanner, isSearchEntry);
  const paths = upFrom(path).slice(0, relative(root, path).split(sep).length).reverse();
  const parts = paths.map((each) => simpleName(each, each === path && scanner.tree.kindAt(path) === "file"));
  return paths.map((each, index) => ({ name: parts.slice(0, index + 1).join("."), path: each, root }));
}

/** Whether a folder with no `__init__.py` is still part of a dotted name, going by what is above it. */
export function liesInNamespace(folder: string, scanner: ModuleScanner, isSearchEntry: IsSearchEntry): boolean {
  for (const each of upFrom(folder)) {
    if (each !== folder && isRegularPackage(each, scanner)) return true;
    if (isSearchEntry(each) || isSiteFolder(each) || isSourceFolder(each)) return each !== folder;
    if (!isPackageName(each) || CHECKOUT_MARKERS.some((marker) => scanner.tree.kind(each, marker))) return false;
  }
  return false;
}

function rootAbove(path: string, scanner: ModuleScanner, isSearchEntry: IsSearchEntry): string {
  const continuesName = (folder: string): boolean =>
    isRegularPackage(folder, scanner) || liesInNamespace(folder, scanner, isSearchEntry);
  return upFrom(dirname(path)).find((folder) => !continuesName(folder)) ?? dirname(path);
}

function isRegularPackage(folder: string, scanner: ModuleScanner): boolean {
  return isPackageName(folder) && scanner.isPackage(folder) && !isProject(folder, scanner);
}

function isPackageName(folder: string): boolean {
  return isModuleName(withoutStubsSuffix(basename(folder)));
}

/** `~/src` and `/usr/src` hold checkouts, not packages. */
function isSourceFolder(folder: string): boolean {
  if (basename(folder) !== "src") return false;
  const parent = dirname(folder);
  return parent !== "/usr" && parent !== "/usr/local" && parent !== homeFolder(process.env);
}

/** `my-script.py` gives `my_script`. */
export function simpleName(path: string, isFile: boolean): string {
  const base = basename(path);
  const fileName = /\.(so|pyd|pyc)$/.test(base) ? stemOf(base) : parse(base).name;
  const written = isFile ? fileName : withoutStubsSuffix(base);
  return [...written].map((character) => (isModuleName(character) ? character : "_")).join("") || "_";
}
