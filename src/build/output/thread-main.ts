/** The thread that highlights source and writes files while a large build makes the next. It answers each message. */

import { parentPort, workerData } from "node:worker_threads";
import { PyglassError } from "../../model/diagnostic.ts";
import { listingPageToHtml } from "../../render/html/listing.ts";
import type { Answer, Batch } from "./thread.ts";
import { explained, Writer } from "./writer.ts";

const { folder, names }: { folder: string; names: string[] } = workerData;
let writer: Writer | undefined;
let failure: Answer | undefined;

function work(batch: Batch | null): Answer {
  writer ??= new Writer(folder, names);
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
    parentPort?.postMessage(failure ?? explained(folder, () => work(batch)));
  } catch (error) {
    if (!(error instanceof PyglassError)) throw error;
    failure = { failure: error.message };
    parentPort?.postMessage(failure);
  }
});
