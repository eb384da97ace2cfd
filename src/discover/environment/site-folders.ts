/** What `site` would make of the `.pth` files in site-packages, found without running their `import` lines. */
import { join, resolve } from "node:path";
import { ANYWHERE } from "../../storage/boundary.ts";
import { namesIn, statOf } from "../../storage/disk.ts";
import { readTextOrEmpty } from "../../storage/read-file.ts";
import { addedSiteFolders, hookImportedBy, packagesOfHook } from "./editable-hooks.ts";

export interface SiteContents {
  /** Each site folder, followed by the entries that it adds. */
  paths: string[];
  editablePackages: Map<string, string>;
}

export function readSiteFolders(folders: readonly string[]): SiteContents {
  const paths = new Set<string>();
  const editablePackages = new Map<string, string>();
  const visited = new Set<string>();

  const addPath = (path: string): void => {
    if (statOf(path)) paths.add(path);
  };
  const readImportLine = (folder: string, line: string): void => {
    for (const added of addedSiteFolders(line)) readFolder(resolve(folder, added));
    const hook = hookImportedBy(line);
    if (hook === undefined) return;
    for (const [name, path] of packagesOfHook(readTextOrEmpty(join(folder, `${hook}.py`), "config", ANYWHERE))) {
      if (!editablePackages.has(name)) editablePackages.set(name, path);
    }
  };
  const readFolder = (folder: string): void => {
    if (visited.has(folder)) return;
    visited.add(folder);
    addPath(folder);
    const names = namesIn(folder);
    const linesOf = (name: string): string[] =>
      readTextOrEmpty(join(folder, name), "config", ANYWHERE).split(/\r\n?|\n/);
    for (const name of names.filter((file) => file.endsWith(".pth") && !file.startsWith(".")).sort()) {
      for (const line of linesOf(name)) {
        if (/^import[ \t]/.test(line)) readImportLine(folder, line);
        else if (line.trim() !== "" && !line.startsWith("#")) addPath(resolve(folder, line.trimEnd()));
      }
    }
    for (const name of names.filter((file) => file.endsWith(".egg-link")).sort()) {
      const target = linesOf(name)[0]?.trim();
      if (target) addPath(resolve(folder, target));
    }
  };

  for (const folder of folders) readFolder(folder);
  return { paths: [...paths], editablePackages };
}
