/** Finds a Sphinx project's documents, and the files that it publishes as they are. */
import { basename, dirname, join, posix, resolve } from "node:path";
import { isFile, isFolder, realPathOf } from "../../storage/disk.ts";
import { FileTree } from "../../storage/file-tree.ts";
import { whyUnreadable } from "../../storage/read-file.ts";
import { matchesAny } from "./patterns.ts";
import type { SphinxProject } from "./project.ts";

const NEVER_READ = ["**/_sources", ".#*", "**/.#*", "*.lproj/**", "**.ipynb_checkpoints", "node_modules"];

/** Sorted, and relative to `top`. What pyglass itself wrote is left out, and so is a virtual environment. */
export function filesBelow({ access }: SphinxProject, top: string, isExcluded: (path: string) => boolean): string[] {
  const tree = new FileTree(access.boundary);
  const below = (path: string): string[] => {
    const folder = join(top, path);
    const names = [...tree.names(folder)].sort();
    if (path !== "" && names.some((name) => name.startsWith(".pyglass-files") || name === "pyvenv.cfg")) return [];
    return names.flatMap((name) => {
      const child = posix.join(path, name);
      if (isExcluded(child)) return [];
      if (tree.kind(folder, name) !== "folder") return [child];
      const isOpen = !tree.loopsBack(folder, name) && access.boundary.refusalOf(join(folder, name)) === undefined;
      return isOpen && !name.startsWith(".") ? below(child) : [];
    });
  };
  return below("");
}

/** `written` gives the texts of the files that conf.py would add, by their paths. */
export function findDocuments(project: SphinxProject, written: ReadonlyMap<string, () => string | undefined>): void {
  const { settings, sources } = project;
  const { exclude_patterns, templates_path, html_static_path, html_extra_path } = settings;
  const folders = [...templates_path, ...html_static_path, ...html_extra_path].map((path) =>
    posix.normalize(path).replace(/\/$/, ""),
  );
  const isIncluded = matchesAny(settings.include_patterns);
  const suffixes = Object.keys(settings.source_suffix);
  const isExcluded = matchesAny([...NEVER_READ, ...exclude_patterns, ...folders]);
  const isBelowExcluded = (path: string): boolean =>
    path !== "." && (isExcluded(path) || isBelowExcluded(posix.dirname(path)));
  const onDisk = new Set(filesBelow(project, project.access.folder, isExcluded));
  const paths = [...new Set([...onDisk, ...[...written.keys()].filter((path) => !isBelowExcluded(path))])];
  const named = paths.filter(isIncluded).flatMap((path) => {
    const suffix = suffixes.find((each) => path.endsWith(each));
    const text = suffix === undefined ? undefined : written.get(path)?.();
    if (suffix === undefined || (text === undefined && !onDisk.has(path))) return [];
    return { name: path.slice(0, path.length - suffix.length), path, text };
  });
  for (const { name, path, text } of named.sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)))) {
    const first = sources.get(name);
    if (first === undefined) sources.set(name, text === undefined ? { path } : { path, text });
    else project.warnOfSetting(`${first.path} and ${path} are both the document '${name}'; the first is used`);
  }
}

/** Gives the file's name on the site, if it can be published. */
export function publish(project: SphinxProject, file: string, name: string): string | undefined {
  const fault = whyUnreadable(file, "binary", project.access.boundary);
  if (fault === undefined) project.files.set(name, realPathOf(file));
  else project.warnOfSetting(`'${name}' is left out, because ${fault.message}`);
  return fault === undefined ? name : undefined;
}

/** `html_static_path` goes to `_static`, and `html_extra_path` to the top of the site. */
export function publishStaticFiles(project: SphinxProject): void {
  const { html_static_path, html_extra_path, exclude_patterns } = project.settings;
  const isExcluded = matchesAny([...exclude_patterns, "**/.*"]);
  for (const [prefix, paths] of [["_static/", html_static_path] as const, ["", html_extra_path] as const]) {
    for (const written of paths) {
      const path = resolve(dirname(project.configuration.file), written);
      const refusal = isFolder(path) ? project.access.boundary.refusalOf(path) : undefined;
      if (refusal !== undefined) project.warnOfSetting(`'${written}' is left out, because ${refusal}`);
      else if (isFile(path)) publish(project, path, prefix + basename(path));
      else if (isFolder(path))
        for (const each of filesBelow(project, path, (name) => name.startsWith(".") || isExcluded(name)))
          publish(project, join(path, each), prefix + each);
    }
  }
}
