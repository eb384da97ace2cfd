/** Connects the files that discovery finds to the linker. Nothing is read until a question needs it. */

import { projectModules } from "../link/names/project-modules.ts";
import { Linker } from "../link/query/linker.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { type ApiObject, moduleOf } from "../model/objects.ts";
import { withDoubtfulModules } from "./doubtful-modules.ts";
import { findObject } from "./find-object.ts";
import { hostFor, type ProjectHost } from "./host.ts";
import { runsLocalCode, type Wanted } from "./inspector.ts";
import { type Reporter, reporterFor, SILENT } from "./reporter.ts";
import { modulesWantedFor } from "./wanted-modules.ts";
import { type GivenModule, openWorkspace, type Workspace } from "./workspace.ts";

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
  /** Searched for modules before the interpreter's path. */
  searchFolders?: readonly string[];
  /** If it has been found already, which spares asking the interpreter again. */
  environment?: Workspace["environment"];
  /** The look-ups serve a build, which runs nothing that is editable or in the checkout. */
  isForBuild?: boolean;
  /** Under `auto`, nothing but the standard library is imported. */
  importsOnlyStandard?: boolean;
}

/** One linking of a workspace. */
export interface Project extends Workspace, Reporter {
  linker: Linker;
  host: ProjectHost;
  /** What the targets name. */
  subjects: ApiObject[];
}

/** Each round follows a name through one more module that only the interpreter can see into. */
const MAX_ROUNDS = 4;

/** For documenting the targets as a whole, with their submodules. */
export function openProject(targets: readonly string[], options: LookupOptions): Project {
  const workspace = openWorkspace(targets, options, undefined, "installed");
  const { names, inspector, finder } = workspace;
  const wanted = new Map<string, string[]>();
  // A target may name a class, so only finding it tells which module is meant.
  const memberNames = names.filter((name) => finder.find(name) === undefined);
  const trial = withImportsFor(link(workspace, [], new Map(), SILENT), memberNames, wanted);
  const roots = [...new Set(names.map((name) => moduleOf(findObject(trial, name)).name))];
  if (runsLocalCode(inspector.mode)) {
    const modules = projectModules(link(workspace, roots, new Map(), SILENT).linker);
    for (const { name } of modules) wanted.set(name, wanted.get(name) ?? []);
  }
  const imported =
    inspector.mode === "auto" && !options.importsOnlyStandard
      ? withDoubtfulModules(
          wanted,
          new Linker({ ...hostFor(workspace, [], new Map(), SILENT.report), skipsImportTime: () => true }),
          roots,
        )
      : wanted;
  const whole = link(workspace, roots, imported, reporterFor(workspace));
  for (const refusal of workspace.refusals) whole.report(refusal);
  return { ...whole, subjects: names.map((name) => findObject(whole, name)) };
}

/** The same targets, with more folders in which imports are looked for. They count as the project's own. */
export function withSearchFolders(project: Project, folders: readonly string[]): Project {
  const { targets, options, host, environment } = project;
  const wider = { ...options, environment, searchFolders: folders };
  return host.roots.length > 0 ? openProject(targets, wider) : openForLookup(targets, { ...wider, isForBuild: true });
}

/** For looking up single names, which reads only the files that each answer needs. */
export function openForLookup(targets: readonly string[], options: LookupOptions, given?: GivenModule): Project {
  const workspace = openWorkspace(targets, options, given, options.isForBuild ? "installed" : "path");
  return withImportsFor(link(workspace, [], new Map(), reporterFor(workspace)), workspace.names, new Map());
}

/** For a look-up of a name that was no target: this project, or one with the modules imported that the name needs. */
export function projectForName(project: Project, name: string): Project {
  return project.host.roots.length > 0 ? project : withImportsFor(project, [name], new Map());
}

/** A look-up in a project's files, which imports only what this name needs. */
export function lookUpWithin(project: Project, name: string): Project {
  return withImportsFor(link(project, [], new Map(), project), [name], new Map());
}

/** Links anew, with more modules imported, for as long as that may tell more about the names. Adds to `wanted`. */
function withImportsFor(first: Project, names: readonly string[], wanted: Map<string, string[]>): Project {
  const { inspector, finder, given } = first;
  let project = first;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const added = names
      .flatMap((name) => modulesWantedFor(project.linker, name, inspector.mode))
      .filter(([module, path]) => (path === undefined ? !wanted.has(module) : !wanted.get(module)?.includes(path)))
      .filter(([module, path]) => {
        const location = module === given?.name ? undefined : finder.find(module);
        return location !== undefined && inspector.mayImport(location) && (location.source ?? path) !== undefined;
      });
    if (added.length === 0) break;
    for (const [module, path] of added) wanted.set(module, [...(wanted.get(module) ?? []), ...(path ? [path] : [])]);
    project = link(first, [], new Map(wanted), first);
  }
  return project;
}

function link(workspace: Workspace, roots: string[], wanted: Wanted, { report, reported }: Reporter): Project {
  const host = hostFor(workspace, roots, wanted, report);
  return { ...workspace, host, linker: new Linker(host), subjects: [], report, reported };
}
