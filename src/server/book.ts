/**
 * The pages of the targets, or of one installed package, as they were when it was opened. A large one answers at once
 * from a draft, which reads only what each page needs and so lacks subclasses and some public names.
 */
import { isAbsolute, join, relative } from "node:path";
import { setImmediate as pause } from "node:timers/promises";
import { graphInputs } from "../build/graph-inputs.ts";
import { siteFiles, siteOf } from "../build/html.ts";
import type { OutputFiles } from "../build/output-folder.ts";
import { readGuides } from "../convert/guides/index.ts";
import { PROJECT_FILES } from "../discover/project-root.ts";
import { objectsIn } from "../link/classes/hierarchy.ts";
import { projectModules } from "../link/names/members.ts";
import { findModule, submodulesOf } from "../link/names/modules.ts";
import { type Host, Linker } from "../link/query/linker.ts";
import { type ApiObject, type Module, moduleOf } from "../model/objects.ts";
import { findObject } from "../project/find-object.ts";
import { runsLocalCode } from "../project/inspector.ts";
import { openProject, type Project } from "../project/project.ts";
import type { SiteAdditions, SiteInputs } from "../render/html/site.ts";
import { isSiteFolder } from "../storage/boundary.ts";
import { statOf } from "../storage/disk.ts";
import { faultsToHtml, LiveSite } from "./live-site.ts";
import type { ServeOptions } from "./options.ts";
import { Stamps } from "./stamps.ts";

/** So few modules are read faster than a second look at the page would take. */
const FEW_MODULES = 24;
/** Milliseconds of reading between chances for a request to be answered. */
const SLICE = 15;
/** A linker remembers every name that it did not find, and anybody can ask for new ones. */
const MAX_MISSES = 100_000;
const READMES = ["README.md", "README.rst", "README.txt", "README"];

export interface BookSetting {
  /** Unlike that of any other book, now or in an earlier run. */
  id: string;
  hasNeighbours: boolean;
  externalNames: SiteInputs["externalNames"];
  /** Fills the cache with what only importing can tell, in another process, so that the server is not held up. */
  importAhead(): Promise<void>;
  additionsFor(site: LiveSite): SiteAdditions;
}

function needsImport({ location: { compiled, source, origin } }: Module): boolean {
  return compiled !== undefined && source === undefined && origin !== "stdlib";
}

export class Book {
  readonly project: Project;
  site: LiveSite;
  /** The bytes of source that it has read, to which its memory is proportional. */
  size = 0;
  private readonly stamps = new Stamps();
  private misses = 0;
  private readonly options: ServeOptions;
  private readonly setting: BookSetting;
  private completion: Promise<void> | undefined;
  /** A draft that may import compiled modules. */
  private spare: LiveSite | undefined;
  private pages: OutputFiles | undefined;

  constructor(targets: readonly string[], options: ServeOptions, setting: BookSetting) {
    this.options = options;
    this.setting = setting;
    const opened = openProject(targets, { ...options, cachesOutlines: true });
    const host = this.stamping(opened.linker.host);
    this.project = { ...opened, linker: new Linker(host) };
    const { archive, projectFolder } = opened;
    const about = projectFolder ? [...PROJECT_FILES, ...READMES].map((name) => join(projectFolder, name)) : [];
    for (const path of [...about, ...(archive ? [archive] : [])]) this.stamps.note(path);
    const { inputs } = siteOf(this.project, options);
    inputs.externalNames = setting.externalNames;
    this.site = this.draftWith(inputs);
  }

  get isWhole(): boolean {
    return this.site.linker === this.project.linker;
  }

  isOutdated(): boolean {
    return this.misses > MAX_MISSES || this.stamps.haveChanged();
  }

  get tops(): Module[] {
    return this.site.roots.flatMap((name) => findModule(this.site.linker, name) ?? []);
  }

  /** A draft cannot honour these options. And a small project is read at once, so that each edit shows in one step. */
  needsNoDraft(): boolean {
    const { pages, top, graph, inspect = "auto" } = this.options;
    if (pages !== undefined || top !== undefined || graph?.length || runsLocalCode(inspect)) return true;
    const modules = this.tops;
    if (!modules.every((module) => this.isOwn(module))) return false;
    for (const module of modules)
      if (modules.length <= FEW_MODULES) modules.push(...submodulesOf(this.site.linker, module));
    return modules.length <= FEW_MODULES;
  }

  /** Whichever can show what has this dotted name. */
  async siteFor(name: string): Promise<LiveSite> {
    const parts = name.replace(/(?:-source)?\.html$/, "").split(".");
    const modulesIn = ({ linker }: LiveSite): Module[] =>
      parts.flatMap((_, index) => findModule(linker, parts.slice(0, index + 1).join(".")) ?? []);
    const { site, isWhole } = this;
    const modules = modulesIn(site);
    // A built site leaves out a file such as `table-1-0.py`, but whoever asks for an installed one gets it.
    const isUnlisted = isWhole && site.hasNeighbours && !modules.every((module) => site.shows(module));
    if (!isUnlisted && (isWhole || !modules.some(needsImport))) return site;
    if (modules.some(needsImport)) await this.setting.importAhead();
    this.spare ??= this.siteOver(new Linker({ ...this.project.linker.host, roots: [] }), site.inputs);
    return this.spare;
  }

  async whole(): Promise<LiveSite> {
    while (!this.isWhole) await this.complete();
    return this.site;
  }

  /** Reads the rest. It gives up once `isWanted` is false, and may then be asked again. */
  complete(isWanted: () => boolean = () => true): Promise<void> {
    this.completion ??= this.readAll(isWanted).finally(() => {
      this.completion = undefined;
    });
    return this.completion;
  }

  /** Any file of the built site, but for the style sheets and the script. */
  async fileNamed(name: string): Promise<string | Uint8Array | undefined> {
    const site = await this.whole();
    this.pages ??= siteFiles(site);
    return this.pages.get(name)?.();
  }

  /** Throws if nothing has the name. */
  find(name: string, { linker }: LiveSite): ApiObject {
    return findObject({ ...this.project, linker }, name);
  }

  private async readAll(isWanted: () => boolean): Promise<void> {
    if (this.isWhole) return;
    const { linker } = this.project;
    const modules = projectModules(linker);
    const isImported = (module: Module): boolean => needsImport(module) && module.location.origin === "installed";
    if (modules.some(isImported)) await this.setting.importAhead();
    let sliceEnd = performance.now() + SLICE;
    for (const module of modules) {
      objectsIn(linker, module);
      if (performance.now() < sliceEnd) continue;
      await pause();
      if (!isWanted()) return;
      sliceEnd = performance.now() + SLICE;
    }
    const guides = readGuides(this.project, this.options, (path) => this.stamps.note(path));
    this.site = this.siteOver(linker, {
      ...this.site.inputs,
      guides,
      ...(await graphInputs(this.project, this.options)),
    });
  }

  /** Whether it is the user's to edit. */
  private isOwn({ location: { origin, root } }: Module): boolean {
    return !this.setting.hasNeighbours || (origin !== "stdlib" && !isSiteFolder(root));
  }

  private draftWith(inputs: SiteInputs): LiveSite {
    const { host } = this.project.linker;
    // Importing a package can take seconds. What the standard library says is nearly always in the cache.
    const inspect: Host["inspect"] = (location) => (location.origin === "stdlib" ? host.inspect(location) : undefined);
    return this.siteOver(new Linker({ ...host, roots: [], inspect }), inputs);
  }

  private siteOver(linker: Linker, inputs: SiteInputs): LiveSite {
    const { files, cwd } = this.project;
    const { hasNeighbours } = this.setting;
    const site = Object.assign(new LiveSite(linker, this.options, inputs), {
      hasNeighbours,
      roots: this.project.linker.host.roots,
    });
    const finder = {
      isOwn: (object: ApiObject) => site.shows(object) && this.isOwn(moduleOf(object)),
      faultsIn: (file: string) => files.read(file).diagnostics,
      shortPath: (file: string) =>
        isAbsolute(file) && !relative(cwd, file).startsWith("..") ? relative(cwd, file) : file,
    };
    site.edition = `${this.setting.id}${linker === this.project.linker ? "" : "-draft"}`;
    site.additions = { ...this.setting.additionsFor(site), remarksOn: (object) => faultsToHtml(site, object, finder) };
    return site;
  }

  /** A module is located before it is read, and a new one shows in its folder's stamp. */
  private stamping(host: Host): Host {
    const counted = new Set<string>();
    return {
      ...host,
      locate: (name) => {
        const location = host.locate(name);
        if (location === undefined) this.misses++;
        if (location === undefined || location.origin === "stdlib") return location;
        const { source, stub, compiled, folders, origin, root } = location;
        for (const path of [source, stub, compiled, ...folders, origin === "local" ? root : undefined])
          if (path) this.stamps.noteSource(path);
        return location;
      },
      outline: (file) => {
        if (counted.size < counted.add(file).size)
          this.size += statOf(file)?.size ?? this.project.files.textOf(file)?.length ?? 0;
        return host.outline(file);
      },
    };
  }
}
