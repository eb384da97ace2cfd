/**
 * The site of the targets, or of one installed package, as the files were when it was opened. A large one starts as a
 * draft, which reads only what each page needs and so lacks subclasses and some public names, and is completed later.
 */

import { isAbsolute, relative } from "node:path";
import { setImmediate as pause } from "node:timers/promises";
import type { DocsProject } from "../build/docs.ts";
import { openWithDocs } from "../build/docs.ts";
import type { Materials } from "../build/materials.ts";
import { gatherMaterials, localMaterials } from "../build/materials.ts";
import type { OutputFiles } from "../build/output-folder.ts";
import { siteFiles } from "../build/site-files.ts";
import { objectsIn } from "../link/classes/hierarchy.ts";
import { findModule, modulesOnPath, scopeOf, submodulesOf } from "../link/names/modules.ts";
import { projectModules } from "../link/names/project-modules.ts";
import { stepsOf } from "../link/names/scope.ts";
import { type Host, Linker } from "../link/query/linker.ts";
import { type Diagnostic, formatDiagnostic } from "../model/diagnostic.ts";
import type { ExternalInventory } from "../model/inventory.ts";
import { type ApiObject, type Module, moduleOf } from "../model/objects.ts";
import { findObject } from "../project/find-object.ts";
import { runsLocalCode } from "../project/inspector.ts";
import { isInstalledCopy } from "../project/installed-code.ts";
import { lookUpWithin } from "../project/project.ts";
import { reporterFor } from "../project/reporter.ts";
import { modulesWantedFor } from "../project/wanted-modules.ts";
import type { SiteFrame } from "../render/html/layout.ts";
import { isSiteFolder } from "../storage/boundary.ts";
import { statOf } from "../storage/disk.ts";
import { editedDocuments } from "../storage/disk-reads.ts";
import { Session } from "../storage/session.ts";
import type { EditHistory } from "./edit-history.ts";
import { FollowedReads } from "./followed-reads.ts";
import { faultsOf, LiveSite } from "./live-site.ts";
import type { ServeOptions } from "./options.ts";
import { notices } from "./pages/notices.ts";

/** Up to this many modules, reading them all is quicker than showing a draft and then reloading. */
const FEW_MODULES = 24;
/** How long to read before yielding to waiting requests. */
const SLICE_MS = 15;
/** The linker caches failed look-ups, so requests for made-up names would grow it without limit. */
const MAX_MISSES = 100_000;

export interface SnapshotContext {
  /** Unique across snapshots and server restarts. */
  nextId(): string;
  servesAllPackages: boolean;
  /** That of the snapshot which this one replaces. */
  history: EditHistory;
  externalNames: Materials["inventory"];
  inventoriesOf(project: DocsProject): Promise<ExternalInventory[]>;
  /** Fills the cache in another process, so that the server does not block: for one name, or else for all the targets. */
  importAhead(name?: string): Promise<void>;
  isImporting(): boolean;
  additionsFor(site: LiveSite): Partial<SiteFrame>;
}

function needsImport({ location: { compiled, source, origin } }: Module): boolean {
  return compiled !== undefined && source === undefined && origin !== "stdlib";
}

export class Snapshot {
  readonly project: DocsProject;
  site: LiveSite;
  /** The bytes of source that it has read, to which its memory is proportional. */
  size = 0;
  readonly reads: FollowedReads;
  private id: string;
  private misses = 0;
  /** It could not take an edit, and is only waiting to be replaced. */
  private isSpoilt = false;
  /** The first error of each file that is shown as it was before. */
  private readonly brokenFiles = new Map<string, Diagnostic>();
  private readonly options: ServeOptions;
  private readonly context: SnapshotContext;
  private completion: Promise<void> | undefined;
  private pages: OutputFiles | undefined;

  constructor(targets: readonly string[], options: ServeOptions, context: SnapshotContext) {
    this.options = options;
    this.context = context;
    this.id = context.nextId();
    this.reads = new FollowedReads(context.history.session);
    const opened = this.reads.record(() => openWithDocs(targets, { ...options, cachesOutlines: true }));
    this.project = { ...opened, linker: new Linker(this.withHistory(opened.linker.host)) };
    const materials = this.reads.record(() => localMaterials(this.project, options));
    this.site = this.draftWith({ ...materials, inventory: context.externalNames });
  }

  get history(): EditHistory {
    return this.context.history;
  }

  get isComplete(): boolean {
    return this.site.linker === this.project.linker;
  }

  isOutdated(): boolean {
    return this.reads.changes().length > 0 || this.isSpoilt || this.misses > MAX_MISSES;
  }

  /** Catches up with edits of a tree's documents that affect no others. False if it has to be replaced instead. */
  takeEdits(): boolean {
    const { project, site } = this;
    const files = this.isSpoilt || this.misses > MAX_MISSES ? undefined : editedDocuments(this.reads.changes());
    // The session's finder remembers failed look-ups too.
    if (this.misses > MAX_MISSES) this.history.session = new Session();
    const earlier = new Set(project.reported);
    this.isSpoilt = true;
    if (files === undefined || !this.reads.record(() => site.materials.editor?.apply(files))) return false;
    this.isSpoilt = false;
    this.reads.clear();
    project.reported.filter((warning) => !earlier.has(warning)).forEach(reporterFor(project).report);
    this.id = this.context.nextId();
    this.site = this.siteOver(project.linker, site.materials);
    this.pages = undefined;
    return true;
  }

  get tops(): Module[] {
    return this.site.coverage.roots.flatMap((name) => findModule(this.site.linker, name) ?? []);
  }

  /** A draft cannot honour these options. And a small project is read at once, so that each edit shows in one step. */
  needsNoDraft(): boolean {
    const { pages, docs, top, graph, inspect = "auto" } = this.options;
    if ((pages ?? docs) !== undefined || top !== undefined || graph?.length || runsLocalCode(inspect)) return true;
    const modules = this.tops;
    if (!modules.every((module) => this.isOwn(module))) return false;
    for (const module of modules)
      if (modules.length <= FEW_MODULES) modules.push(...submodulesOf(this.site.linker, module));
    return modules.length <= FEW_MODULES;
  }

  /**
   * The site that can show this dotted name: the usual one, or a draft that imports for it. With `isOpening`, only a
   * package's own description is needed yet.
   */
  async siteFor(name: string, isOpening = false): Promise<LiveSite> {
    const dotted = name.replace(/(?:-source)?\.html$/, "");
    const { site, isComplete } = this;
    const modules = modulesOnPath(site.linker, dotted);
    // A built site leaves out a file such as `table-1-0.py`, but whoever asks for an installed one gets it.
    const isUnlisted = isComplete && site.coverage.servesAllPackages && !modules.every((module) => site.shows(module));
    if (isComplete && !isUnlisted) return site;
    // While one import runs, other readers get the draft from source. Their pages follow once the snapshot is complete.
    const doubtful =
      isComplete || this.context.isImporting() ? [] : this.modulesInDoubt(dotted, modules.at(-1), isOpening);
    const imported = [...modules.filter(needsImport), ...doubtful];
    if (!isUnlisted && imported.length === 0) return site;
    // Waiting for all of a large package would take seconds, so only what the name needs is imported.
    if (!imported.every(({ location }) => this.project.inspector.knows(location, [])))
      await this.context.importAhead(dotted);
    return this.siteOver(lookUpWithin(this.project, dotted).linker, site.materials);
  }

  async completeSite(): Promise<LiveSite> {
    while (!this.isComplete) await this.complete();
    return this.site;
  }

  /** Reads the remaining modules. It gives up once `isWanted` is false, and may then be asked again. */
  complete(isWanted: () => boolean = () => true): Promise<void> {
    this.completion ??= this.readAll(isWanted).finally(() => {
      this.completion = undefined;
    });
    return this.completion;
  }

  /** Those of the built site, but for the style sheets and the script. */
  async files(): Promise<OutputFiles> {
    const site = await this.completeSite();
    this.pages ??= siteFiles(site);
    return this.pages;
  }

  /** Throws if nothing has the name. */
  find(name: string, { linker }: LiveSite): ApiObject {
    return findObject({ ...this.project, linker }, name);
  }

  /** The installed modules that the terminal would import for this name. `module` is the innermost that the name holds. */
  private modulesInDoubt(name: string, module: Module | undefined, isOpening: boolean): Module[] {
    const { inspector } = this.project;
    const { linker } = this.site;
    if (module === undefined || !this.importsIfInDoubt(module.location)) return [];
    if (isOpening && module.name === name && module.location.isPackage)
      return stepsOf(scopeOf(linker, module), "__doc__").length > 0 ? [module] : [];
    const wanted = modulesWantedFor(linker, name, inspector.mode);
    return wanted
      .flatMap(([each]) => findModule(linker, each) ?? [])
      .filter(({ location }) => this.importsIfInDoubt(location));
  }

  private importsIfInDoubt(location: Module["location"]): boolean {
    return isInstalledCopy(location) && this.project.inspector.mayImport(location);
  }

  private async readAll(isWanted: () => boolean): Promise<void> {
    if (this.isComplete) return;
    const { linker } = this.project;
    // A tree reads only the modules that it places.
    const modules = this.project.docs ? [] : projectModules(linker);
    const isImported = (module: Module): boolean =>
      isInstalledCopy(module.location) || (needsImport(module) && module.location.origin === "installed");
    if (modules.some(isImported)) await this.context.importAhead();
    let sliceEnd = performance.now() + SLICE_MS;
    for (const module of modules) {
      objectsIn(linker, module);
      if (performance.now() < sliceEnd) continue;
      await pause();
      if (!isWanted()) return;
      sliceEnd = performance.now() + SLICE_MS;
    }
    const loaded = await this.context.inventoriesOf(this.project);
    const materials = await this.reads.record(() => gatherMaterials(this.project, this.options, loaded));
    this.site = this.siteOver(linker, materials);
  }

  /** Whether it is the user's to edit. */
  private isOwn({ location: { origin, root } }: Module): boolean {
    return !this.context.servesAllPackages || (origin !== "stdlib" && !isSiteFolder(root));
  }

  private draftWith(materials: Materials): LiveSite {
    const { host } = this.project.linker;
    // Importing a package can take seconds. What the standard library says is nearly always in the cache.
    const inspect: Host["inspect"] = (location) => (location.origin === "stdlib" ? host.inspect(location) : undefined);
    // As in the terminal, what import-time code would tell is left to the import.
    const skipsImportTime: Host["skipsImportTime"] = (location) => this.importsIfInDoubt(location);
    return this.siteOver(new Linker({ ...host, roots: [], inspect, skipsImportTime }), materials);
  }

  private siteOver(linker: Linker, materials: Materials): LiveSite {
    const { files, cwd } = this.project;
    const { servesAllPackages } = this.context;
    const site = new LiveSite(linker, this.options, materials, {
      servesAllPackages,
      roots: this.project.linker.host.roots,
    });
    const finder = {
      isOwn: (object: ApiObject) => site.shows(object) && this.isOwn(moduleOf(object)),
      faultsIn: (file: string) => files.read(file).diagnostics,
      shortPath: (file: string) =>
        isAbsolute(file) && !relative(cwd, file).startsWith("..") ? relative(cwd, file) : file,
    };
    site.revision = `${this.id}${linker === this.project.linker ? "" : "-draft"}`;
    Object.assign(site.frame, this.context.additionsFor(site));
    site.frame.tail = () =>
      notices(
        !this.isComplete,
        [...this.brokenFiles.values()].map((fault) =>
          formatDiagnostic({ ...fault, file: finder.shortPath(fault.file) }),
        ),
      );
    site.inputs.faultsOf = (object) => faultsOf(linker, object, finder);
    return site;
  }

  /** Counts what is read, and shows a half-edited file as it last parsed. */
  private withHistory(host: Host): Host {
    const counted = new Set<string>();
    return {
      ...host,
      locate: (name) => {
        const location = host.locate(name);
        if (location === undefined) this.misses++;
        return location;
      },
      outline: (file) => {
        if (!counted.has(file)) this.size += statOf(file)?.size ?? this.project.files.textOf(file)?.length ?? 0;
        counted.add(file);
        const outline = host.outline(file);
        const shown = outline && this.history.outlineToShow(file, outline);
        const [error] = shown === outline ? [] : (outline?.errors ?? []);
        if (error) this.brokenFiles.set(file, { file, ...error, code: "syntax-error" });
        return shown;
      },
    };
  }
}
