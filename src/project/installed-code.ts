/** Tells code that an installer copied into an environment from code that somebody is working on. */
import { delimiter, join, resolve, sep } from "node:path";
import type { SearchEntry } from "../discover/environment/environment.ts";
import type { ModuleLocation } from "../model/location.ts";
import { firstPart } from "../model/objects.ts";
import { isInside, isSiteFolder, projectAround } from "../storage/boundary.ts";
import { realPathOf } from "../storage/disk.ts";

function isInSiteFolder(path: string): boolean {
  return path.split(sep).some(isSiteFolder);
}

/** Installed and not editable. Some installers make a package editable by a link to its folder. */
export function isInstalledCopy({ name, origin, root, source, isPackage }: ModuleLocation): boolean {
  if (origin !== "installed" || !isInSiteFolder(root)) return false;
  const top = isPackage || name.includes(".") ? join(root, firstPart(name)) : source;
  return top === undefined || isInSiteFolder(realPathOf(top));
}

/** The folders of `PYTHONPATH` that lie outside the checkout. The user has vouched for them. */
export function libraryFolders(cwd: string, env: NodeJS.ProcessEnv): string[] {
  const checkout = realPathOf(projectAround(cwd) ?? cwd);
  const entries = (env.PYTHONPATH ?? "").split(delimiter).map((entry) => resolve(cwd, entry));
  return entries.filter((entry) => !isInside(realPathOf(entry), checkout));
}

/** The entries of the search path that lead to the checkout, or to an editable install. */
export function workingFolders(searchPath: readonly SearchEntry[], libraries: readonly string[]): string[] {
  return searchPath.flatMap(({ origin, path }) =>
    origin === "stdlib" || isInSiteFolder(path) || libraries.includes(path) ? [] : path,
  );
}
