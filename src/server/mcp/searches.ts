/** Searches that do not keep an assistant waiting for the first index of a large environment. */
import { setTimeout as wait } from "node:timers/promises";
import type { Progress } from "../../build/build.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import type { SearchFilter } from "../../search/search.ts";
import type { Workers } from "./workers.ts";

/** Well within the minute after which clients commonly give up. */
const MAX_WAIT_MS = 20_000;

interface RunningSearch {
  answer: Promise<string>;
  progress?: Progress;
}

export class Searches {
  private readonly workers: Workers;
  private readonly closing: AbortSignal;
  private readonly maxWaitMs: number;
  /** By the packages searched. A second search waits for the first, whose index it then finds in the cache. */
  private readonly running = new Map<string, RunningSearch>();

  /** A search that takes too long goes on until `closing` is aborted, so that the index gets done. */
  constructor(workers: Workers, closing: AbortSignal, maxWaitMs = MAX_WAIT_MS) {
    this.maxWaitMs = maxWaitMs;
    this.workers = workers;
    this.closing = closing;
  }

  async find(query: string, filter: SearchFilter): Promise<string> {
    const scope = filter.within?.join() ?? "";
    const timeout = wait(this.maxWaitMs, "late" as const, { ref: false });
    const inTime = async (search: RunningSearch): Promise<void> => {
      if ((await Promise.race([Promise.allSettled([search.answer]), timeout])) !== "late") return;
      const done = search.progress ? ` (${search.progress.done} of ${search.progress.total} modules)` : "";
      const meanwhile =
        scope === "" ? "the other tools work, and so does a search with 'package'" : "the other tools work";
      throw new PyglassError(
        "failed",
        `the index is still being made${done}. Search again shortly. Meanwhile ${meanwhile}.`,
      );
    };
    for (let earlier = this.running.get(scope); earlier; earlier = this.running.get(scope)) await inTime(earlier);
    const search: RunningSearch = {
      answer: this.workers
        .ask({ query, filter }, this.closing, (progress) => {
          search.progress = progress;
        })
        .finally(() => this.running.delete(scope)),
    };
    this.running.set(scope, search);
    await inTime(search);
    return search.answer;
  }
}
