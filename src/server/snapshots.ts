/** The server's cache of snapshots: one for the targets, or else one for each installed package that was asked for. */

import type { DocsProject } from "../build/docs.ts";
import { loadInventories, pythonAddresses } from "../build/inventories.ts";
import type { Materials } from "../build/materials.ts";
import { loadProjectInventories } from "../build/materials.ts";
import { PyglassError } from "../model/diagnostic.ts";
import type { ExternalInventory } from "../model/inventory.ts";
import { NO_SOURCES } from "../pages/routers/reference.ts";
import { openForLookup } from "../project/project.ts";
import type { SiteFrame } from "../render/html/layout.ts";
import { additionsTo } from "./additions.ts";
import { EditHistory } from "./edit-history.ts";
import { InstalledModules } from "./installed-modules.ts";
import { LiveSite } from "./live-site.ts";
import { LruCache } from "./lru-cache.ts";
import type { ReaderOptions } from "./options.ts";
import { Snapshot } from "./snapshot.ts";
import { Worker } from "./worker/start.ts";

/** The bytes of source that the open snapshots may have read. Twisted has 12 million. */
const SOURCE_BUDGET = 40 * 2 ** 20;
/** The fixed cost of a snapshot, counted as bytes of source. */
const SNAPSHOT_COST = 2 ** 19;
/** A browser allows a host six connections over all its tabs, so only a few requests may wait for a change. */
const MAX_WAITING = 3;
/** Below the time after which proxies give up on a silent connection. */
const MAX_WAIT_MS = 25_000;

export class Snapshots {
  readonly targets: readonly string[];
  readonly options: ReaderOptions;
  /** Whether it serves one project, rather than everything installed. */
  readonly hasTargets: boolean;
  /** Grows whenever a file is seen to have changed. */
  changes = 0;
  private readonly cache = new LruCache<Snapshot>(SOURCE_BUDGET, (snapshot) => SNAPSHOT_COST + snapshot.size);
  private readonly workers = new Set<Worker>();
  /** By key, since the cache that they fill outlasts a snapshot. */
  private readonly imports = new Map<string, Promise<void>>();
  private readonly runId = Date.now().toString(36);
  private revisions = 0;
  private waitingCount = 0;
  private listed: InstalledModules | undefined;
  private externalNames: Materials["inventory"];
  private given: ExternalInventory[] = [];
  /** Those that a tree's configuration names, for as long as it names the same. */
  private configured: { key: string; inventories: Promise<ExternalInventory[]> } | undefined;

  constructor(targets: readonly string[], options: ReaderOptions) {
    this.targets = targets;
    // What describes one project would be wrong on the pages of all the others.
    const ofOneProject = { name: undefined, url: undefined, top: undefined, sourceUrl: undefined, pages: undefined };
    this.hasTargets = targets.length > 0 || options.docs !== undefined;
    this.options = this.hasTargets ? options : { ...options, ...ofOneProject, onDiagnostic: undefined };
  }

  /** Throws if the targets or the options are wrong. */
  async open(): Promise<void> {
    const {
      inventory = [],
      cwd = process.cwd(),
      env = process.env,
      cache: useCache = true,
      offline,
      onDiagnostic,
    } = this.options;
    const report = onDiagnostic ?? (() => {});
    this.given = await loadInventories(inventory, { cwd, output: cwd, env, useCache, offline, report });
    this.externalNames = pythonAddresses(this.given);
    if (this.hasTargets) await this.get("");
    else this.installed();
  }

  close(): void {
    for (const worker of this.workers) worker.stop();
  }

  installed(): InstalledModules {
    if (this.listed?.reads.changes().length === 0) return this.listed;
    this.changes++;
    this.listed = new InstalledModules(this.nextId(), this.options);
    return this.listed;
  }

  /** The key of the snapshot in which a top-level name would be; undefined if nothing has that name. */
  keyOf(top: string): string | undefined {
    return this.hasTargets ? "" : this.installed().modules.has(top) ? top : undefined;
  }

  /** Up to date with the files. Only a key from `keyOf` may be given, since any other could name a path. */
  async get(key: string): Promise<Snapshot> {
    const known = this.cache.get(key);
    const isOutdated = known?.isOutdated() === true;
    const isUsable = known !== undefined && (!isOutdated || known.takeEdits());
    const snapshot = isUsable ? known : this.cache.set(key, this.createSnapshot(key, known?.history));
    if (isOutdated) this.changes++;
    if (!snapshot.isComplete && snapshot.needsNoDraft()) await snapshot.completeSite();
    this.cache.trim();
    return snapshot;
  }

  /** `isWatched`: a browser has the page open and will reload it, so completing the draft is worth the work. */
  async revisionOf(top: string | undefined, isWatched: boolean): Promise<string> {
    const key = this.keyOf(top ?? "");
    try {
      if (key === undefined) return this.installed().id;
      const snapshot = await this.get(key);
      // A failure shows in whichever page needs the whole snapshot.
      if (isWatched && !snapshot.isComplete) snapshot.complete(() => this.cache.holds(key, snapshot)).catch(() => {});
      return snapshot.site.revision;
    } catch (error) {
      if (error instanceof PyglassError) return error.message;
      throw error;
    }
  }

  /** For a browser that shows the revision `shown`: it answers once there is another, or after a while. */
  async revisionAfter(top: string, shown: string, signal: AbortSignal): Promise<string> {
    // Completing a newer draft would only delay the browser's request for its page.
    const revision = await this.revisionOf(top, false);
    if (revision !== shown) return revision;
    const key = this.keyOf(top);
    const snapshot = key === undefined ? undefined : this.cache.get(key);
    const isShown = key === undefined || snapshot?.site.revision === shown;
    if (!isShown || this.waitingCount >= MAX_WAITING || signal.aborted) return this.revisionOf(top, true);
    const ending = new AbortController();
    const end = (): void => ending.abort();
    const timer = setTimeout(end, MAX_WAIT_MS);
    signal.addEventListener("abort", end);
    if (key !== undefined && snapshot?.isComplete === false)
      snapshot.complete(() => this.cache.holds(key, snapshot)).then(end, end);
    this.waitingCount++;
    try {
      await (snapshot ?? this.installed()).reads.untilChanged(ending.signal);
    } finally {
      this.waitingCount--;
      clearTimeout(timer);
    }
    return signal.aborted ? shown : this.revisionOf(top, false);
  }

  /** The layout for the server's own pages, such as search results. They reload when the snapshot of `top` changes. */
  async frame(top?: string): Promise<LiveSite> {
    const { linker, environment } = openForLookup(["builtins"], {
      ...this.options,
      inspect: "never",
      onDiagnostic: undefined,
    });
    const own = this.hasTargets ? this.cache.get("")?.site : undefined;
    const options = { ...this.options, name: own?.name ?? `Python ${environment.version.slice(0, 2).join(".")}` };
    const materials = { metadata: own?.materials.metadata, sources: NO_SOURCES };
    const site = new LiveSite(linker, options, materials, { roots: [], servesAllPackages: !this.hasTargets });
    site.revision = await this.revisionOf(top, false);
    Object.assign(site.frame, this.additionsTo(site, top ?? "", false));
    return site;
  }

  private additionsTo(site: LiveSite, top: string, isInSnapshot: boolean): Partial<SiteFrame> {
    const { hasTargets, options } = this;
    return additionsTo(site, { top, isInSnapshot, hasTargets, reloads: !options.isFromOtherSite });
  }

  private createSnapshot(key: string, history = new EditHistory()): Snapshot {
    const targets = this.hasTargets ? this.targets : [key];
    return new Snapshot(targets, this.options, {
      nextId: () => this.nextId(),
      servesAllPackages: !this.hasTargets,
      history,
      externalNames: this.externalNames,
      inventoriesOf: (project) => this.inventoriesOf(project),
      importAhead: (name) => {
        if (name !== undefined) return this.importAhead(targets, name);
        const done = this.imports.get(key) ?? this.importAhead(targets);
        this.imports.set(key, done);
        return done;
      },
      isImporting: () => this.workers.size > 0,
      additionsFor: (site) => this.additionsTo(site, key, true),
    });
  }

  private async inventoriesOf(project: DocsProject): Promise<ExternalInventory[]> {
    const key = JSON.stringify(project.docs?.source.inventories ?? []);
    if (this.configured?.key !== key)
      this.configured = {
        key,
        inventories: loadProjectInventories(project, { ...this.options, inventory: [], output: "." }),
      };
    return [...this.given, ...(await this.configured.inventories)];
  }

  /** If it fails, the snapshot asks the interpreter itself. */
  private async importAhead(targets: readonly string[], name?: string): Promise<void> {
    const { options } = this;
    if (options.inspect === "never" || options.importsOnlyStandard || options.cache === false) return;
    await new Promise<void>((resolve) => {
      const worker = new Worker(options, () => {
        worker.stop();
        this.workers.delete(worker);
        resolve();
      });
      this.workers.add(worker);
      worker.ask({ kind: "read", targets, name, options });
    });
  }

  private nextId(): string {
    return `${this.runId}-${++this.revisions}`;
  }
}
