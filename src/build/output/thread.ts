/** A `Writer` on a thread of its own. */

import { on } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { PyglassError } from "../../model/diagnostic.ts";
import { outOfMemory } from "../../model/memory.ts";
import { flatten } from "../../render/html/html.ts";
import type { ListingPage } from "../../render/html/source-listing.ts";
import { packageFolder } from "../../storage/own-files.ts";
import type { FileMaker } from "../file-maker.ts";
import type { FileContent, Outcome, Plan } from "./writer.ts";

export type Batch = [name: string, content: FileContent | ListingPage][];

export interface Answer {
  outcome?: Outcome;
  failure?: string;
}

/** In characters or bytes. */
const BATCH_SIZE = 250_000;
/** With a slow disk or very large files, this bounds the memory that waiting files take. */
const MAX_WAITING_SIZE = 16_000_000;

export class WriterThread {
  private readonly worker: Worker;
  private readonly answers: AsyncIterator<Answer[]>;
  private batch: Batch = [];
  private batchSize = 0;
  /** The size of each batch that has no reply yet. */
  private readonly waiting: number[] = [];

  constructor(plan: Plan) {
    this.worker = new Worker(join(packageFolder(), "dist", "writer.cjs"), {
      workerData: plan,
      execArgv: [],
      // It keeps nothing from one file to the next, so a small heap is enough.
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
    });
    this.answers = on(this.worker, "message");
    // An empty batch starts its check of the folder, which then runs while the first files are made.
    this.send([]);
  }

  async put(name: string, make: FileMaker): Promise<void> {
    const content = make.halfMade?.() ?? make();
    // Joining a string's pieces is cheapest now, before the garbage collector has moved them.
    if (typeof content === "string") flatten(content);
    this.batch.push([name, content]);
    this.batchSize += (
      typeof content === "string" || content instanceof Uint8Array ? content : content.listing.text
    ).length;
    if (this.batchSize < BATCH_SIZE) return;
    this.send(this.batch);
    while (this.waiting.reduce((sum, size) => sum + size, 0) > MAX_WAITING_SIZE) await this.nextAnswer();
  }

  async finish(): Promise<Outcome> {
    this.send(this.batch);
    this.send(null);
    for (;;) {
      const { outcome } = await this.nextAnswer();
      if (outcome !== undefined) return outcome;
    }
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private send(batch: Batch | null): void {
    this.worker.postMessage(batch);
    this.waiting.push(this.batchSize);
    this.batch = [];
    this.batchSize = 0;
  }

  private async nextAnswer(): Promise<Answer> {
    const [answer]: [Answer] = (await this.answers.next().catch(explainThreadError)).value;
    this.waiting.shift();
    if (answer.failure !== undefined) throw new PyglassError("failed", answer.failure);
    return answer;
  }
}

function explainThreadError(error: NodeJS.ErrnoException): never {
  throw error.code === "ERR_WORKER_OUT_OF_MEMORY" ? outOfMemory() : error;
}
