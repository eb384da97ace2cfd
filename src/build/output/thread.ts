/** A `Writer` on a thread of its own. */

import { on } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { packageFolder } from "../../discover/own-files.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import { flatten } from "../../render/html/html.ts";
import type { ListingPage } from "../../render/html/listing.ts";
import type { FileMaker } from "../../render/html/site-files.ts";
import type { FileContent, Outcome, Plan } from "./writer.ts";

export type Batch = [name: string, content: FileContent | ListingPage][];

export interface Answer {
  outcome?: Outcome;
  failure?: string;
}

const FILES_IN_BATCH = 32;
/** With a slow disk, this bounds the memory that waiting files take. */
const MAX_UNANSWERED = 100;

export class WriterThread {
  private readonly worker: Worker;
  private readonly answers: AsyncIterator<Answer[]>;
  private batch: Batch = [];
  private unanswered = 0;

  constructor(plan: Plan) {
    this.worker = new Worker(join(packageFolder(), "dist", "writer.cjs"), {
      workerData: plan,
      execArgv: [],
    });
    this.answers = on(this.worker, "message");
    // It checks what is in the folder while the first files are made.
    this.send([]);
  }

  async put(name: string, make: FileMaker): Promise<void> {
    const content = make.halfMade?.() ?? make();
    // While its pieces are still in the processor's cache, and before the garbage collector has to move them.
    if (typeof content === "string") flatten(content);
    if (this.batch.push([name, content]) < FILES_IN_BATCH) return;
    this.send(this.batch);
    if (this.unanswered > MAX_UNANSWERED) await this.nextAnswer();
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
    this.batch = [];
    this.unanswered++;
  }

  private async nextAnswer(): Promise<Answer> {
    const [answer]: [Answer] = (await this.answers.next()).value;
    this.unanswered--;
    if (answer.failure !== undefined) throw new PyglassError("failed", answer.failure);
    return answer;
  }
}
