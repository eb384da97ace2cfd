/** Connects the files that discovery finds to the linker. Nothing is read until a question needs it. */

import { isAbsolute, relative, resolve } from "node:path";
import { type Environment, findEnvironment } from "../discover/environment/environment.ts";
import { type ResolvedTargets, resolveTargets } from "../discover/targets.ts";
import { matchesPattern, projectModules } from "../link/names/members.ts";
import { type Host, Linker } from "../link/query/linker.ts";
import { markupNamed, markupNames } from "../markup/registry.ts";
import type { Diagnostic, Report } from "../model/diagnostic.ts";
import type { LiveModule } from "../model/live.ts";
import type { ModuleLocation } from "../model/location.ts";
import { nearestName } from "../model/nearest.ts";
import { type ApiObject, isWithin, type Module, moduleOf } from "../model/objects.ts";
import { findObject } from "./find-object.ts";
import { type Asked, nothingAsked } from "./footing.ts";
import { Inspector, runsLocalCode, type Wanted } from "./inspector.ts";
import { OutlineCache } from "./outline-cache.ts";
import { SourceFiles } from "./source-files.ts";
import { modulesWantedFor } from "./wanted-modules.ts";

export interface LoadOptions {
  /** Files and folders outside the checkout that its links and project files may lead to. */
  allowPath?: readonly string[] | undefined;
  /** The folder that relative paths and the first place to look for names refer to. Default: the current one. */
  cwd?: string;
  /** Default: this process's. */
  env?: Record<string, string | undefined>;
  /** The interpreter whose modules are meant. */
  python?: string;
  /** When code may be imported to learn what source cannot tell. Default: `auto`. */
  inspect?: "auto" | "never" | "always" | "only";
  /** The markup of modules that name none. Default: detected. */
  docformat?: string;
  /** Modules to leave out, with their submodules. `*` stands for any text. */
  exclude?: readonly string[];
  /** Modules that are never imported, named as in `exclude`. They are read from source. */
  excludeInspect?: readonly string[];
  /** False ignores the cache and leaves it alone. */
  cache?: boolean;
  /** Called once for each fault in a documented file. */
  onDiagnostic?: (diagnostic: Diagnostic) => void;
}

export interface LookupOptions extends LoadOptions {
  /** For a page that somebody is waiting for. */
  cachesOutlines?: boolean;
}

export interface Project extends ResolvedTargets {
  linker: Linker;
  cwd: string;
  environment: Environment;
  files: SourceFiles;
  /** What the targets name. */
  subjects: ApiObject[];
  /** For any fault. The linker's own `report` lets through only those in the user's files. */
  report: Report;
  /** All that `report` was given, each once. */
  reported: Diagnostic[];
  /** What the linker has asked its host. */
  asked: Asked;
  /** Whether faults in it are the user's to mend, unlike those in what a project merely imports. */
  isOwn(object: ApiObject): boolean;
  /** Whether only `--inspect always` would import it. */
  isHeldBack(module: Module): boolean;
  /** For a look-up of a name that was no target: this project, or one with the modules imported that it calls for. */
  forName(name: string): Project;
  /** Starts to ask the interpreter what a project of these modules will want to know. It spares waiting, and changes no answer. */
  inspectAhead(modules: readonly Module[]): Promise<void>;
  /** The files and folders that its answers so far rest on. Undefined if they may differ although those do not. */
  inputs(): string[] | undefined;
}

/** What all the projects share that come of one opening. */
interface Ground extends ResolvedTargets {
  cwd: string;
  environment: Environment;
  files: SourceFiles;
  inspector: Inspector;
  options: LoadOptions;
  given: GivenModule | undefined;
  reported: Diagnostic[];
}

/** A module that a running Python has described by itself. */
export interface GivenModule {
  name: string;
  source?: string;
  facts: LiveModule;
}

/** Each round follows a name through one more module that only the interpreter can see into. */
const MAX_ROUNDS = 4;

/** For documenting the targets as a whole, with their submodules. */
export function openProject(targets: readonly string[], options: LookupOptions): Project {
  const ground = groundFor(targets, options, undefined);
  const { names, inspector } = ground;
  const silent: Report = () => undefined;
  const wanted = new Map<string, string[]>();
  // A target may name a class, so only finding it tells which module is meant.
  const parts = names.filter((name) => ground.finder.find(name) === undefined);
  const trial = settled(ground, projectOn(ground, [], new Map(), silent), parts, wanted, silent);
  const roots = [...new Set(names.map((name) => moduleOf(findObject(trial, name)).name))];
  if (runsLocalCode(inspector.mode)) {
    const modules = projectModules(projectOn(ground, roots, new Map(), silent).linker);
    for (const { name } of modules) wanted.set(name, wanted.get(name) ?? []);
  }
  const whole = projectOn(ground, roots, wanted, reporterFor(ground));
  for (const refusal of ground.refusals) whole.report(refusal);
  return { ...whole, subjects: names.map((name) => findObject(whole, name)) };
}

/** For looking up single names, which reads only the files that each answer needs. */
export function openForLookup(targets: readonly string[], options: LookupOptions, given?: GivenModule): Project {
  const ground = groundFor(targets, options, given);
  const report = reporterFor(ground);
  return settled(ground, projectOn(ground, [], new Map(), report), ground.names, new Map(), report);
}

function groundFor(targets: readonly string[], options: LookupOptions, given: GivenModule | undefined): Ground {
  const { cwd = process.cwd(), env = process.env, python, cache: useCache = true, inspect: mode = "auto" } = options;
  const environment = findEnvironment({ cwd, env, python, useCache });
  const resolved = resolveTargets([...targets], environment, cwd, options.allowPath);
  const inspector = new Inspector(environment, resolved, {
    cwd: resolve(cwd),
    env,
    mode,
    useCache,
    isExcluded: (name) => isAmong(options.excludeInspect, name),
  });
  const files = new SourceFiles(
    resolved.finder,
    useCache && options.cachesOutlines ? new OutlineCache(env) : undefined,
  );
  return { ...resolved, cwd, environment, files, inspector, options, given, reported: [] };
}

/** Links anew, with more modules imported, for as long as that may tell more about the names. Adds to `wanted`. */
function settled(
  ground: Ground,
  first: Project,
  names: readonly string[],
  wanted: Map<string, string[]>,
  report: Report,
): Project {
  const { inspector, finder } = ground;
  let project = first;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const news = names
      .flatMap((name) => modulesWantedFor(project.linker, name, inspector.mode))
      .filter(([module, path]) => (path === undefined ? !wanted.has(module) : !wanted.get(module)?.includes(path)))
      .filter(([module, path]) => {
        const location = module === ground.given?.name ? undefined : finder.find(module);
        return location !== undefined && inspector.mayImport(location) && (location.source ?? path) !== undefined;
      });
    if (news.length === 0) break;
    for (const [module, path] of news) wanted.set(module, [...(wanted.get(module) ?? []), ...(path ? [path] : [])]);
    project = projectOn(ground, [], new Map(wanted), report);
  }
  return project;
}

function reporterFor({ options, cwd, reported }: Ground): Report {
  const keys = new Set<string>();
  return (diagnostic) => {
    if (keys.size === keys.add(`${diagnostic.file}:${diagnostic.line}:${diagnostic.message}`).size) return;
    reported.push(diagnostic);
    options.onDiagnostic?.({ ...diagnostic, file: shortPath(diagnostic.file, cwd) });
  };
}

function projectOn(ground: Ground, roots: string[], wanted: Wanted, report: Report): Project {
  const { inspector, options, given, ...found } = ground;
  const { environment, finder, files, names } = found;
  const ownFiles = new Set<string>();
  const asked = nothingAsked();
  const host: Host = {
    runtime: environment,
    knowsInstalledModules: environment.executable !== undefined,
    roots,
    docformat: chosenMarkup(options.docformat, report),
    isExcluded: (name) => isAmong(options.exclude, name),
    locate(name) {
      asked.located.add(name);
      const location = name === given?.name ? locationOf(given, finder.find(name)) : finder.find(name);
      const isOwn =
        roots.length > 0 ? roots.some((root) => isWithin(name, root)) : !isThirdParty(location?.root, location?.origin);
      if (isOwn) for (const file of [location?.source, location?.stub, location?.compiled]) ownFiles.add(file ?? name);
      return location;
    },
    submodules(name) {
      asked.listed.add(name);
      return finder.submodules(name);
    },
    outline(file) {
      asked.read.add(file);
      const { outline, diagnostics } = files.read(file);
      for (const diagnostic of diagnostics) host.report(diagnostic);
      return outline;
    },
    inspect(location) {
      if (location.name === given?.name) return { facts: given.facts, standsAlone: false, asked: [] };
      const { name, source, compiled } = location;
      if (source === undefined) asked.inspected.add(name);
      // A compiled module that only something else imports may fail without anybody missing it.
      const isMissed =
        wanted.has(name) || ownFiles.has(source ?? compiled ?? "") || names.some((target) => isWithin(target, name));
      return inspector.inspect(location, wanted, isMissed ? report : undefined);
    },
    report: (diagnostic) => (ownFiles.has(diagnostic.file) ? report(diagnostic) : undefined),
  };
  const project: Project = {
    ...found,
    linker: new Linker(host),
    subjects: [],
    asked,
    report,
    isOwn: ({ file, name }) => ownFiles.has(file ?? name),
    isHeldBack: ({ location }) => location.origin === "local" && !runsLocalCode(inspector.mode),
    inspectAhead: (modules) =>
      inspector.fetchStandardModules(() =>
        modules.map(({ location: { source } }) => (source && files.textOf(source)) ?? ""),
      ),
    inputs() {
      const imported = inspector.consulted();
      return imported && [...imported, ...finder.tree.consulted(), environment.executable ?? ""];
    },
    forName: (name) => (roots.length > 0 ? project : settled(ground, project, [name], new Map(), report)),
  };
  return project;
}

/** What was typed at a prompt is in no file, and a module may have been loaded from anywhere. */
function locationOf({ name, source }: GivenModule, found: ModuleLocation | undefined): ModuleLocation {
  if (found !== undefined && found.source === source && name !== "__main__") return found;
  const place = { name, isPackage: false, folders: [], root: "", origin: "local" as const };
  return {
    ...(found ?? place),
    source,
    stub: undefined,
    compiled: source ? undefined : (found?.source ?? "<session>"),
  };
}

export function isAmong(patterns: readonly string[] = [], module: string): boolean {
  return patterns.some((pattern) => matchesPattern(pattern, module) || matchesPattern(`${pattern}.*`, module));
}

function isThirdParty(root: string | undefined, origin: string | undefined): boolean {
  return origin === "stdlib" || (origin === "installed" && /(?:site|dist)-packages$/.test(root ?? ""));
}

function chosenMarkup(name: string | undefined, report: Report): string | undefined {
  const markup = name === undefined ? undefined : markupNamed(name);
  if (name === undefined || markup !== undefined) return markup;
  const nearest = nearestName(name, markupNames());
  const message = `unknown markup '${name}'; read as plain text. ${nearest ? `Did you mean '${nearest}'?` : `The markups are ${markupNames().join(", ")}`}`;
  report({ file: "--docformat", line: 0, message, code: "unknown-markup" });
  return "plaintext";
}

export function shortPath(path: string, cwd: string): string {
  const below = isAbsolute(path) ? relative(cwd, path) : path;
  return below === "" || below.startsWith("..") ? path : below;
}
