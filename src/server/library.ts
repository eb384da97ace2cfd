/** All that a server documents: one book of the targets, or else one for each package that somebody asks for. */
import { loadInventories } from "../build/inventories.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { openForLookup } from "../project/project.ts";
import type { SiteInputs } from "../render/html/site.ts";
import { additionsTo } from "./additions.ts";
import { Book } from "./book.ts";
import { LiveSite } from "./live-site.ts";
import type { ServeOptions } from "./options.ts";
import { Recent } from "./recent.ts";
import { Shelf } from "./shelf.ts";
import { Worker } from "./worker/start.ts";

/** The bytes of source that the open books may have read. Twisted has 12 million. */
const SOURCE_BUDGET = 40 * 2 ** 20;
/** What a book costs before it has read anything, in the same measure. */
const COVER = 2 ** 19;

export class Library {
  readonly targets: readonly string[];
  readonly options: ServeOptions;
  /** Grows whenever a file is seen to have changed. */
  changes = 0;
  private readonly books = new Recent<Book>(SOURCE_BUDGET, (book) => COVER + book.size);
  private readonly workers = new Set<Worker>();
  /** By key, since the cache that they fill outlasts a book. */
  private readonly imports = new Map<string, Promise<void>>();
  private readonly runId = Date.now().toString(36);
  private editions = 0;
  private listed: Shelf | undefined;
  private externalNames: SiteInputs["externalNames"];

  constructor(targets: readonly string[], options: ServeOptions) {
    this.targets = targets;
    // What describes one project would be wrong on the pages of all the others.
    const ofOneProject = { name: undefined, url: undefined, top: undefined, sourceUrl: undefined, pages: undefined };
    this.options = targets.length > 0 ? options : { ...options, ...ofOneProject, onDiagnostic: undefined };
  }

  get hasTargets(): boolean {
    return this.targets.length > 0;
  }

  /** Throws if the targets or the options are wrong. */
  async open(): Promise<void> {
    const {
      inventory = [],
      cwd = process.cwd(),
      env = process.env,
      cache: useCache = true,
      onDiagnostic,
    } = this.options;
    const report = onDiagnostic ?? (() => {});
    this.externalNames = await loadInventories(inventory, { cwd, output: cwd, env, useCache, report });
    if (this.hasTargets) await this.book("");
    else this.shelf();
  }

  close(): void {
    for (const worker of this.workers) worker.stop();
  }

  shelf(): Shelf {
    if (this.listed?.stamps.haveChanged() === false) return this.listed;
    this.changes++;
    this.listed = new Shelf(this.nextId(), this.options);
    return this.listed;
  }

  /** The key of the book in which a top-level name would be; undefined if nothing has that name. */
  keyOf(top: string): string | undefined {
    return this.hasTargets ? "" : this.shelf().modules.has(top) ? top : undefined;
  }

  /** Up to date with the files. Only a key from `keyOf` may be given, since any other could name a path. */
  async book(key: string): Promise<Book> {
    const known = this.books.get(key);
    const book = known === undefined || known.isOutdated() ? this.books.set(key, this.opened(key)) : known;
    if (known !== undefined && book !== known) this.changes++;
    if (!book.isWhole && book.needsNoDraft()) await book.whole();
    this.books.trim();
    return book;
  }

  /** A draft is completed only for the sake of a page that is open in a browser, and so is watching. */
  async editionOf(top: string | undefined, isWatched: boolean): Promise<string> {
    const key = this.keyOf(top ?? "");
    try {
      if (key === undefined) return this.shelf().id;
      const book = await this.book(key);
      // A failure shows in whichever page needs the whole book.
      if (isWatched && !book.isWhole) book.complete(() => this.books.holds(key, book)).catch(() => {});
      return book.site.edition;
    } catch (error) {
      if (error instanceof PyglassError) return error.message;
      throw error;
    }
  }

  /** For a page that is in no book. It is made anew when the book of `top` changes. */
  async frame(top?: string): Promise<LiveSite> {
    const { linker, environment } = openForLookup(["builtins"], {
      ...this.options,
      inspect: "never",
      onDiagnostic: undefined,
    });
    const own = this.hasTargets ? this.books.get("")?.site : undefined;
    const options = { ...this.options, name: own?.name ?? `Python ${environment.version.slice(0, 2).join(".")}` };
    const site = new LiveSite(linker, options, {
      ...own?.inputs,
      textOf: () => undefined,
      repositoryPathOf: () => undefined,
    });
    site.edition = await this.editionOf(top, false);
    site.additions = additionsTo(site, { top: top ?? "", isInBook: false, hasTargets: this.hasTargets });
    return site;
  }

  private opened(key: string): Book {
    const targets = this.hasTargets ? this.targets : [key];
    return new Book(targets, this.options, {
      id: this.nextId(),
      hasNeighbours: !this.hasTargets,
      externalNames: this.externalNames,
      importAhead: () => {
        const done = this.imports.get(key) ?? this.importAhead(targets);
        this.imports.set(key, done);
        return done;
      },
      additionsFor: (site) => additionsTo(site, { top: key, isInBook: true, hasTargets: this.hasTargets }),
    });
  }

  /** If it fails, the book asks the interpreter itself. */
  private async importAhead(targets: readonly string[]): Promise<void> {
    const { options } = this;
    if (options.inspect === "never" || options.cache === false) return;
    await new Promise<void>((resolve) => {
      const worker = new Worker(options, () => {
        worker.stop();
        this.workers.delete(worker);
        resolve();
      });
      this.workers.add(worker);
      worker.ask({ kind: "read", targets, options });
    });
  }

  private nextId(): string {
    return `${this.runId}-${++this.editions}`;
  }
}
