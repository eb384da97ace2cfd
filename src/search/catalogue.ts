/** Every module that can be imported, with its synopsis. Cached by search path entry, and checked on every use. */
import { join } from "node:path";
import { type Environment, findEnvironment } from "../discover/environment/environment.ts";
import type { ModuleFinder } from "../discover/finder.ts";
import { isRunnable } from "../discover/module-files.ts";
import { resolveTargets } from "../discover/targets.ts";
import type { ModuleLocation } from "../model/location.ts";
import type { LoadOptions } from "../project/project.ts";
import { isAmong } from "../project/workspace.ts";
import { type CacheEntry, readCached, writeCached } from "../storage/cache-entry.ts";
import { searchCacheEntry } from "./cache-files.ts";
import { isCurrent, listModules, type ModuleList, oddlyNamedModules } from "./module-list.ts";
import { synopsesOfCompiled } from "./synopsis.ts";

export interface CatalogueOptions extends LoadOptions {
  /** Called while something is read that the cache does not hold. */
  onProgress?: (progress: { stage: "listing" | "indexing"; done: number; total: number }) => void;
}

export interface ModuleSynopsis {
  name: string;
  /** The first line of its docstring; may be empty. */
  synopsis: string;
}

export interface Catalogue {
  environment: Environment;
  /** Sorted by name. */
  packages: { top: ModuleLocation; modules: ModuleList }[];
}

/** The modules that have this text, in any case, in their `name - synopsis` line. An empty text finds all. */
export function apropos(text: string, options: CatalogueOptions = {}): ModuleSynopsis[] {
  const wanted = text.toLowerCase();
  const found: ModuleSynopsis[] = [];
  for (const { modules } of catalogueOf(options).packages) {
    modules.names.forEach((name, at) => {
      const synopsis = modules.synopses[at] ?? "";
      if (`${name} - ${synopsis}`.toLowerCase().includes(wanted) && !isAmong(options.exclude, name))
        found.push({ name, synopsis });
    });
  }
  return found;
}

/** The top-level modules and packages, sorted by name. Reads no module. */
export function topLevelModules(options: LoadOptions = {}): ModuleLocation[] {
  const { environment, finder } = everythingInstalled(options);
  return topLevelIn(finder, environment);
}

export function catalogueOf(options: CatalogueOptions): Catalogue {
  const { env = process.env, cache = true } = options;
  const { environment, finder } = everythingInstalled(options);
  const tops = topLevelIn(finder, environment);
  const entryFor = (root: string): CacheEntry =>
    searchCacheEntry(
      env,
      "modules",
      [root || environment.executable, environment.version, environment.extensionSuffixes],
      options.allowPath,
    );
  const listsByRoot = new Map<string, Map<string, ModuleList>>();
  for (const { root } of tops)
    if (!listsByRoot.has(root))
      listsByRoot.set(root, new Map(Object.entries((cache && readCached(entryFor(root))) || {})));

  const changed = new Set<string>();
  const packages = tops.map((top, done) => {
    const known = listsByRoot.get(top.root)?.get(top.name);
    if (known !== undefined && isCurrent(known, top)) return { top, modules: known };
    options.onProgress?.({ stage: "listing", done, total: tops.length });
    changed.add(top.root);
    return { top, modules: listModules(finder, top) };
  });

  const unasked = packages.filter(({ modules }) => options.inspect !== "never" && modules.synopses.includes(null));
  const compiled = unasked.flatMap(({ modules }) => modules.names.filter((_, at) => modules.synopses[at] === null));
  const answers = synopsesOfCompiled(compiled, environment, env);
  for (const { top, modules } of unasked) {
    modules.synopses = modules.names.map((name, at) => modules.synopses[at] ?? answers.get(name) ?? "");
    changed.add(top.root);
  }
  for (const root of cache ? changed : []) {
    const own = packages.filter(({ top }) => top.root === root);
    writeCached(entryFor(root), Object.fromEntries(own.map(({ top, modules }) => [top.name, modules])));
  }
  return { environment, packages };
}

function everythingInstalled(options: LoadOptions): { environment: Environment; finder: ModuleFinder } {
  const { cwd = process.cwd(), env = process.env, python, cache = true } = options;
  const environment = findEnvironment({ cwd, env, python, useCache: cache });
  // Any dotted name gives the finder that look-ups by name use.
  return { environment, finder: resolveTargets(["builtins"], environment, cwd, options.allowPath).finder };
}

function topLevelIn(finder: ModuleFinder, { searchPath }: Environment): ModuleLocation[] {
  const entries = searchPath.map(({ path }) => path);
  // On Windows the folder of Python itself is searched too, with its `Lib`, `DLLs` and `Scripts`.
  const isPrefix = (root: string): boolean =>
    entries.includes(join(root, "Lib", "site-packages")) || entries.includes(join(root, "lib", "site-packages"));
  const names = new Set([...finder.topLevel(), ...oddlyNamedModules(finder, entries)]);
  return [...names].sort().flatMap((name) => {
    const top = finder.find(name);
    const isFolder = top !== undefined && !isRunnable(top) && !top.stub;
    // Any folder here could be imported as a namespace package: in a home folder, that is the whole disk.
    const isMereFolder = isFolder && ((top.origin === "local" && !entries.includes(top.root)) || isPrefix(top.root));
    // setuptools writes such a module for each editable install, to find the project by.
    return top === undefined || isMereFolder || name.startsWith("__editable__") ? [] : top;
  });
}
