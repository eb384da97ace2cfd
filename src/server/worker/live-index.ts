/** A search index that answers with what it has, while it is made or brought up to date. */
import { setTimeout as wait } from "node:timers/promises";
import { projectModules } from "../../link/names/project-modules.ts";
import { type LoadOptions, openProject } from "../../project/project.ts";
import { apropos, type ModuleSynopsis } from "../../search/catalogue.ts";
import { PackageDescriber } from "../../search/describe.ts";
import { encodePart, IndexPart } from "../../search/index-part.ts";
import { indexOfEverything } from "../../search/object-index.ts";
import { type DescribedRecord, moduleRecord } from "../../search/records.ts";
import { searchIndex } from "../../search/search.ts";
import type { WorkerSearchResult } from "./messages.ts";

/** How long a search waits for the index to be updated before it uses the old one. */
const UPDATE_WAIT_MS = 400;
/** After this long, a package may have been installed that the server has never looked at. */
const MAX_AGE_MS = 60_000;

function partOf(records: readonly DescribedRecord[], references = new Map<string, number>()): IndexPart {
  return new IndexPart("installed", encodePart(records, references));
}

function recordOf({ name, synopsis }: ModuleSynopsis): DescribedRecord {
  return moduleRecord(name, synopsis, !/(?:^|\.)_/.test(name));
}

export class LiveIndex {
  private readonly targets: readonly string[];
  private readonly options: LoadOptions;
  private modules: ModuleSynopsis[] = [];
  private parts: IndexPart[] = [];
  private indexing: WorkerSearchResult["indexing"] = { done: 0, total: 0 };
  private lastUpdate = { revision: Number.NaN, at: 0 };
  private update: Promise<void> | undefined;
  private failure: unknown;

  constructor(targets: readonly string[], options: LoadOptions) {
    this.targets = targets;
    this.options = options;
  }

  async find({
    words,
    limit,
    revision,
  }: {
    words: string;
    limit: number;
    revision: number;
  }): Promise<WorkerSearchResult> {
    if (
      this.update === undefined &&
      (revision !== this.lastUpdate.revision || Date.now() - this.lastUpdate.at > MAX_AGE_MS)
    ) {
      this.update = this.read()
        .catch((error: unknown) => {
          this.failure = error;
        })
        .finally(() => {
          this.lastUpdate = { revision, at: Date.now() };
          this.update = undefined;
        });
      await Promise.race([this.update, wait(UPDATE_WAIT_MS)]);
    }
    if (this.failure !== undefined) throw this.failure;
    const filter = { limit, exclude: this.options.exclude };
    const wanted = words.toLowerCase();
    const modules = this.modules.filter(({ name, synopsis }) => `${name} - ${synopsis}`.toLowerCase().includes(wanted));
    return { ...searchIndex(this.parts, words, filter), modules, indexing: this.indexing };
  }

  private async read(): Promise<void> {
    if (this.targets.length > 0) this.readTargets();
    else {
      this.modules = apropos("", this.options);
      if (this.indexing) this.parts = [partOf(this.modules.map(recordOf))];
      this.parts = await indexOfEverything({
        ...this.options,
        onProgress: ({ done, total }) => {
          this.indexing &&= { done, total };
        },
      });
    }
    this.indexing = undefined;
  }

  private readTargets(): void {
    const { linker } = openProject(this.targets, this.options);
    const describer = new PackageDescriber(linker);
    for (const { name } of projectModules(linker)) describer.addModule(name);
    const records = describer.finish();
    this.modules = records
      .filter(({ kind }) => kind === "module")
      .map(({ name, summary }) => ({ name, synopsis: summary }));
    this.parts = [partOf(records, describer.references.names)];
  }
}
