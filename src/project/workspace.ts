/** What is found once for some targets, and shared by every linking of them. */

import { resolve } from "node:path";
import { type Environment, findEnvironment } from "../discover/environment/environment.ts";
import { type ResolvedTargets, resolveTargets } from "../discover/targets.ts";
import { matchesPattern } from "../link/names/members.ts";
import type { LiveModule } from "../model/live.ts";
import type { Module } from "../model/objects.ts";
import { diskMemo } from "../storage/session.ts";
import { Inspector, type Reach } from "./inspector.ts";
import { OutlineCache } from "./outline-cache.ts";
import type { LoadOptions, LookupOptions } from "./project.ts";
import { SourceFiles } from "./source-files.ts";

export interface Workspace extends ResolvedTargets {
  targets: readonly string[];
  cwd: string;
  environment: Environment;
  files: SourceFiles;
  inspector: Inspector;
  options: LoadOptions;
  given: GivenModule | undefined;
}

/** A module that a running Python has described by itself. */
export interface GivenModule {
  name: string;
  source?: string;
  facts: LiveModule;
}

const keptEnvironment = diskMemo<Environment>();
/** Their finder reads on after it is made, and what it reads then counts too. */
const keptTargets = diskMemo<ResolvedTargets>();

export function openWorkspace(
  targets: readonly string[],
  options: LookupOptions,
  given: GivenModule | undefined,
  reach: Reach,
): Workspace {
  const { cwd = process.cwd(), env = process.env, python, cache: useCache = true, inspect: mode = "auto" } = options;
  const found =
    options.environment ?? keptEnvironment(`${cwd}\0${python}`, () => findEnvironment({ cwd, env, python, useCache }));
  const added = (options.searchFolders ?? []).map((path) => ({ path, origin: "local" as const }));
  const environment = added.length === 0 ? found : { ...found, searchPath: [...added, ...found.searchPath] };
  const { allowPath } = options;
  const key = JSON.stringify([
    targets,
    cwd,
    allowPath,
    environment.searchPath,
    [...environment.editablePackages],
    environment.description,
  ]);
  const resolved = keptTargets(key, () => resolveTargets([...targets], environment, cwd, allowPath));
  const inspector = new Inspector(environment, resolved, {
    cwd: resolve(cwd),
    env,
    mode,
    reach: options.importsOnlyStandard ? "standard" : reach,
    useCache,
    isExcluded: (name) => isAmong(options.excludeInspect, name),
  });
  const files = new SourceFiles(
    resolved.finder,
    useCache && options.cachesOutlines ? new OutlineCache(env) : undefined,
  );
  return { ...resolved, targets, cwd, environment, files, inspector, options, given };
}

export function isAmong(patterns: readonly string[] = [], module: string): boolean {
  return patterns.some((pattern) => matchesPattern(pattern, module) || matchesPattern(`${pattern}.*`, module));
}

/** Starts to ask the interpreter what these modules will need. It saves waiting, and changes no answer. */
export function inspectAhead({ inspector, files }: Workspace, modules: readonly Module[]): Promise<void> {
  return inspector.fetchStandardModules(() =>
    modules.map(({ location: { source } }) => (source && files.textOf(source)) ?? ""),
  );
}

/** The files and folders on which the answers so far depend. Undefined if they may change although those do not. */
export function consultedPaths({ inspector, finder, environment }: Workspace): string[] | undefined {
  const imported = inspector.consulted();
  return imported && [...imported, ...finder.tree.consulted(), environment.executable ?? ""];
}
