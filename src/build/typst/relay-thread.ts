/** A thread that passes each message to a program as a line, and wakes the main thread with the line that comes back. */
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { type MessagePort, workerData } from "node:worker_threads";

export interface RelayData {
  program: string;
  args: string[];
  port: MessagePort;
  /** Set to 1 once the reply is on the port. */
  hasReplied: Int32Array;
}

export interface RelayReply {
  line?: string;
  /** Why there is no line. */
  failure?: string;
}

const { program, args, port, hasReplied }: RelayData = workerData;
const child = spawn(program, args);
const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
let errors = "";
child.stderr.on("data", (text) => {
  errors += text;
});
// A failed write means that the program has ended, which `ending` reports.
child.stdin.on("error", () => {});
const ending = new Promise<string>((resolve) => {
  child.on("error", ({ message }) => resolve(message));
  child.on("close", (status, signal) => resolve(errors.trim().split("\n").at(-1) || signal || `status ${status}`));
});

port.on("message", async (line: string) => {
  child.stdin.write(`${line}\n`);
  const next = await lines.next();
  const reply: RelayReply = next.done ? { failure: await ending } : { line: next.value };
  port.postMessage(reply);
  Atomics.store(hasReplied, 0, 1);
  Atomics.notify(hasReplied, 0);
});
