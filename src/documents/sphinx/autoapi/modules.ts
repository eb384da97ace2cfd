/** The modules in `autoapi_dirs`. */
import { basename, dirname, join, resolve } from "node:path";
import { findModule } from "../../../link/names/modules.ts";
import type { Module } from "../../../model/objects.ts";
import { isFile, isFolder } from "../../../storage/disk.ts";
import { nameMatches } from "../../../storage/glob.ts";
import type { SphinxConfiguration } from "../configuration/index.ts";
import { filesBelow } from "../folder.ts";
import type { SphinxProject } from "../project.ts";

export function isPackageFolder(folder: string): boolean {
  return isFile(join(folder, "__init__.py")) || isFile(join(folder, "__init__.pyi"));
}

/** The folder from which the modules in this one are imported. */
export function importRootOf(folder: string, isNamespace = false): string {
  let root = isNamespace ? dirname(folder) : folder;
  while (isPackageFolder(root) && dirname(root) !== root) root = dirname(root);
  return root;
}

export function autoapiRoots({ file, settings }: SphinxConfiguration): string[] {
  const { autoapi_dirs, autoapi_python_use_implicit_namespaces: hasNamespaces } = settings;
  return autoapi_dirs.map((path) => importRootOf(resolve(dirname(file), path), hasNamespaces));
}

export function modulesToDocument(project: SphinxProject): Module[] {
  const { settings, access, host } = project;
  const { autoapi_ignore, autoapi_file_patterns, autoapi_python_use_implicit_namespaces: hasNamespaces } = settings;
  const ignored = autoapi_ignore.length > 0 ? autoapi_ignore : ["*migrations*"];
  const names = settings.autoapi_dirs.flatMap((written) => {
    const top = resolve(access.folder, written);
    const refusal = isFolder(top) ? access.boundary.refusalOf(top) : "there is no such folder";
    if (refusal !== undefined) project.warnOfSetting(`'${written}' of autoapi_dirs is left out, because ${refusal}`);
    if (refusal !== undefined) return [];
    const root = importRootOf(top, hasNamespaces);
    return filesBelow(project, top, (path) => ignored.some((pattern) => nameMatches(pattern, join(top, path))))
      .filter((path) => autoapi_file_patterns.some((pattern) => nameMatches(pattern, basename(path))))
      .map((path) => join(top, path))
      .filter((file) => hasNamespaces || importRootOf(dirname(file)) === root)
      .map((file) =>
        file
          .slice(root.length + 1)
          .replace(/(?:[\\/]__init__)?\.pyi?$/, "")
          .replace(/[\\/]/g, "."),
      );
  });
  return [...new Set(names)].sort().flatMap((name) => findModule(host.project.linker, name) ?? []);
}
