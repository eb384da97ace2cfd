import { basename, join } from "node:path";
import { isFile, statOf, upFrom } from "./disk.ts";

export const PROJECT_FILES = ["pyproject.toml", "setup.py", "setup.cfg"];

export function isSiteFolder(folder: string): boolean {
  const name = basename(folder);
  return name === "site-packages" || name === "dist-packages";
}

/** The nearest project at or above a folder. The search ends at a checkout's top and at installed code. */
export function projectAround(start: string): string | undefined {
  for (const folder of upFrom(start)) {
    if (isSiteFolder(folder)) return undefined;
    const has = (name: string): boolean => isFile(join(folder, name));
    // A package may have a module called `setup`.
    if (has("pyproject.toml") || has("setup.cfg") || (has("setup.py") && !has("__init__.py"))) return folder;
    if (statOf(join(folder, ".git"))) return undefined;
  }
  return undefined;
}
