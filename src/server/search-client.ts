/** Searches in a worker, which is started by the first search and holds the index. */
import { PyglassError } from "../model/diagnostic.ts";
import type { ServeOptions } from "./options.ts";
import type { WorkerReply, WorkerSearchResult } from "./worker/messages.ts";
import { Worker } from "./worker/start.ts";

const MAX_QUERY = 200;

export class SearchClient {
  private readonly targets: readonly string[];
  private readonly options: ServeOptions;
  private readonly waiting = new Map<
    number,
    { resolve: (found: WorkerSearchResult) => void; reject: (error: Error) => void }
  >();
  private worker: Worker | undefined;
  private lastId = 0;

  constructor(targets: readonly string[], options: ServeOptions) {
    this.targets = targets;
    this.options = options;
  }

  find(words: string, limit: number, revision: number): Promise<WorkerSearchResult> {
    const { targets, options } = this;
    const id = ++this.lastId;
    this.worker ??= new Worker(options, (answer) => this.onReply(answer));
    this.worker.ask({ kind: "search", targets, options, id, words: words.slice(0, MAX_QUERY), limit, revision });
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }

  /** The next search starts another worker. */
  stop(cause: string): void {
    this.worker?.stop();
    this.worker = undefined;
    for (const { reject } of this.waiting.values()) reject(new PyglassError("failed", `the search failed: ${cause}`));
    this.waiting.clear();
  }

  private onReply(answer: WorkerReply): void {
    if (answer.kind === "failed") this.stop(answer.message);
    if (answer.kind !== "found") return;
    this.waiting.get(answer.id)?.resolve(answer.found);
    this.waiting.delete(answer.id);
  }
}
