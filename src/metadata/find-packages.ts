import { join, resolve } from "node:path";
import { nameMatches } from "../storage/glob.ts";
import type { ProjectFolder } from "./project-folder.ts";

export interface PackageSearch {
  where: string;
  include: readonly string[];
  exclude: readonly string[];
  /** A folder needs no `__init__.py`. */
  namespaces: boolean;
}

/** What setuptools' `find_packages` and `find_namespace_packages` return, sorted. */
export function findPackages(project: ProjectFolder, { where, include, exclude, namespaces }: PackageSearch): string[] {
  const { tree } = project;
  const unwanted = ["ez_setup", "*__pycache__", ...exclude];
  const search = (folder: string, prefix: string): string[] =>
    [...tree.names(folder)].sort().flatMap((name) => {
      const path = join(folder, name);
      if (name.includes(".") || tree.kind(folder, name) !== "folder" || tree.loopsBack(folder, name)) return [];
      if (!namespaces && tree.kind(path, "__init__.py") !== "file") return [];
      const dotted = prefix + name;
      const matches = (pattern: string): boolean => nameMatches(pattern, dotted);
      const isClosed = unwanted.includes(`${dotted}*`) || unwanted.includes(`${dotted}.*`);
      const own = include.some(matches) && !unwanted.some(matches) ? [dotted] : [];
      return isClosed ? own : [...own, ...search(path, `${dotted}.`)];
    });
  return project.kind(where) === "folder" ? search(resolve(project.path, where), "") : [];
}

/** The folder of a package by `package_dir`, relative to the project. The package `""` holds top-level modules. */
export function folderOfPackage(name: string, packageDirs: ReadonlyMap<string, string>): string {
  const parts = name === "" ? [] : name.split(".");
  for (let length = parts.length; length >= 0; length--) {
    const folder = packageDirs.get(parts.slice(0, length).join("."));
    if (folder !== undefined) return join(folder, ...parts.slice(length));
  }
  return join(".", ...parts);
}
