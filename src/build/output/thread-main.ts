/** The thread that highlights source and writes files while a large build makes the next. It replies to each message. */

import { parentPort, workerData } from "node:worker_threads";
import { PyglassError } from "../../model/diagnostic.ts";
import { listingPageToHtml } from "../../render/html/source-listing.ts";
import type { Answer, Batch } from "./thread.ts";
import { explained, type Plan, Writer } from "./writer.ts";

const plan: Plan = workerData;
let writer: Writer | undefined;
let failure: Answer | undefined;

function work(batch: Batch | null): Answer {
  writer ??= new Writer(plan);
  if (batch === null) return { outcome: writer.finish() };
  for (const [name, content] of batch)
    writer.put(
      name,
      typeof content === "string" || content instanceof Uint8Array ? content : listingPageToHtml(content),
    );
  return {};
}

parentPort?.on("message", (batch: Batch | null) => {
  try {
    parentPort?.postMessage(failure ?? explained(plan.folder, () => work(batch)));
  } catch (error) {
    if (!(error instanceof PyglassError)) throw error;
    failure = { failure: error.message };
    parentPort?.postMessage(failure);
  }
});
