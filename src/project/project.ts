/** Connects the files that discovery finds to the linker. Nothing is read until a question needs it. */
import { isAbsolute, relative } from "node:path";
import { type Environment, findEnvironment } from "../discover/environment.ts";
import { type ResolvedTargets, resolveTargets } from "../discover/targets.ts";
import { type Host, Linker } from "../link/linker.ts";
import { matchesPattern } from "../link/members.ts";
import { markupNamed, markupNames } from "../markup/registry.ts";
import type { Diagnostic, Report } from "../model/diagnostic.ts";
import { type ApiObject, isWithin, moduleOf } from "../model/objects.ts";
import { findObject } from "./find-object.ts";
import { SourceFiles } from "./source-files.ts";

export interface LoadOptions {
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
  /** False ignores the cache and leaves it alone. */
  cache?: boolean;
  /** Called once for each fault in a documented file. */
  onDiagnostic?: (diagnostic: Diagnostic) => void;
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
  /** Whether faults in it are the user's to mend, unlike those in what a project merely imports. */
  isOwn(object: ApiObject): boolean;
}

/** For documenting the targets as a whole, with their submodules. */
export function openProject(targets: readonly string[], options: LoadOptions): Project {
  const project = openForLookup(targets, { ...options, onDiagnostic: undefined });
  // A target may name a class, so only finding it tells which module is meant.
  const roots = [...new Set(project.names.map((name) => moduleOf(findObject(project, name)).name))];
  const whole = withRoots(project, roots, options);
  return { ...whole, subjects: project.names.map((name) => findObject(whole, name)) };
}

/** For looking up single names, which reads only the files that each answer needs. */
export function openForLookup(targets: readonly string[], options: LoadOptions): Project {
  const { cwd = process.cwd(), env = process.env, python, cache = true } = options;
  const environment = findEnvironment({ cwd, env, python, useCache: cache });
  const resolved = resolveTargets([...targets], environment, cwd);
  return withRoots({ ...resolved, cwd, environment, files: new SourceFiles(resolved.finder) }, [], options);
}

function withRoots(
  found: Omit<Project, "linker" | "report" | "subjects" | "isOwn">,
  roots: string[],
  options: LoadOptions,
): Project {
  const { environment, finder, files, cwd } = found;
  const ownFiles = new Set<string>();
  const reported = new Set<string>();
  const report: Report = (diagnostic) => {
    const key = `${diagnostic.file}:${diagnostic.line}:${diagnostic.message}`;
    if (reported.size < reported.add(key).size)
      options.onDiagnostic?.({ ...diagnostic, file: shortPath(diagnostic.file, cwd) });
  };
  const host: Host = {
    runtime: environment,
    knowsInstalledModules: environment.executable !== undefined,
    roots,
    docformat: chosenMarkup(options.docformat, report),
    isExcluded: (name) =>
      (options.exclude ?? []).some((pattern) => matchesPattern(pattern, name) || matchesPattern(`${pattern}.*`, name)),
    locate(name) {
      const location = finder.find(name);
      const isOwn =
        roots.length > 0 ? roots.some((root) => isWithin(name, root)) : !isThirdParty(location?.root, location?.origin);
      if (isOwn) for (const file of [location?.source, location?.stub, location?.compiled]) ownFiles.add(file ?? name);
      return location;
    },
    submodules: (name) => finder.submodules(name),
    outline(file) {
      const { outline, diagnostics } = files.read(file);
      for (const diagnostic of diagnostics) host.report(diagnostic);
      return outline;
    },
    report: (diagnostic) => (ownFiles.has(diagnostic.file) ? report(diagnostic) : undefined),
  };
  return {
    ...found,
    linker: new Linker(host),
    subjects: [],
    report,
    isOwn: ({ file, name }) => ownFiles.has(file ?? name),
  };
}

function isThirdParty(root: string | undefined, origin: string | undefined): boolean {
  return origin === "stdlib" || (origin === "installed" && /(?:site|dist)-packages$/.test(root ?? ""));
}

function chosenMarkup(name: string | undefined, report: Report): string | undefined {
  const markup = name === undefined ? undefined : markupNamed(name);
  if (name === undefined || markup !== undefined) return markup;
  const message = `unknown markup '${name}'; read as plain text. The markups are ${markupNames().join(", ")}`;
  report({ file: "--docformat", line: 0, message, code: "unknown-markup" });
  return "plaintext";
}

function shortPath(path: string, cwd: string): string {
  const below = isAbsolute(path) ? relative(cwd, path) : path;
  return below === "" || below.startsWith("..") ? path : below;
}
