/** Answers those who follow a link from another site, with pages that are made without importing anything. */
import type { BuildSettings } from "./build-status.ts";
import type { ReaderOptions } from "./options.ts";
import { Routes } from "./routes.ts";
import { SearchClient } from "./search-client.ts";
import { Snapshots } from "./snapshots.ts";

export class OtherSites {
  private readonly snapshots: Snapshots;
  private readonly searcher: SearchClient;
  private opened: Promise<Routes> | undefined;

  constructor(targets: readonly string[], options: ReaderOptions) {
    this.snapshots = new Snapshots(targets, { ...options, isFromOtherSite: true, onDiagnostic: undefined });
    this.searcher = new SearchClient(targets, this.snapshots.options);
  }

  /** Nothing is read before the first such reader comes. */
  routes(settings: BuildSettings | undefined): Promise<Routes> {
    this.opened ??= this.snapshots.open().then(
      () => new Routes(this.snapshots, this.searcher, settings),
      (error: unknown) => {
        this.opened = undefined;
        throw error;
      },
    );
    return this.opened;
  }

  close(): void {
    this.searcher.stop("the server has stopped");
    this.snapshots.close();
  }
}
