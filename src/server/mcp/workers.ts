/**
 * Each question gets a process of its own. So it sees the files as they are now, a slow import holds up no other
 * question, and the memory is freed afterwards.
 */
import type { Progress } from "../../build/build.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import type { ServeOptions } from "../options.ts";
import type { WorkerReply } from "../worker/messages.ts";
import { Worker } from "../worker/start.ts";
import type { Question } from "./questions.ts";

const MAX_AT_ONCE = 8;

/** A worker, and whoever listens to it now. */
interface Channel {
  worker: Worker;
  onReply: (reply: WorkerReply) => void;
}

export class Workers {
  private readonly options: ServeOptions;
  private readonly queue: (() => void)[] = [];
  private running = 0;
  /** Started ahead of the next question, which then need not wait for Node to start. */
  private spare: Channel | undefined;

  constructor(options: ServeOptions) {
    this.options = options;
    this.startSpare();
  }

  /** Aborting the signal ends the process. */
  ask(question: Question, signal: AbortSignal, onProgress?: (progress: Progress) => void): Promise<string> {
    return this.inTurn(signal, async () => {
      const channel = this.spare ?? this.startSpare();
      this.spare = undefined;
      try {
        return await new Promise<string>((resolve, reject) => {
          signal.addEventListener("abort", () => reject(signal.reason), { once: true });
          channel.onReply = (reply) => {
            if (reply.kind === "progress") onProgress?.(reply.progress);
            if (reply.kind === "answered") resolve(reply.markdown);
            if (reply.kind === "failed") reject(new PyglassError("failed", reply.message));
          };
          channel.worker.ask({ kind: "question", question, options: this.options });
        });
      } finally {
        channel.worker.stop();
        if (this.spare === undefined && !signal.aborted) this.startSpare();
      }
    });
  }

  /** Bounds how many processes run at once. */
  async inTurn<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
    while (this.running >= MAX_AT_ONCE) await new Promise<void>((resolve) => this.queue.push(resolve));
    this.running++;
    try {
      signal.throwIfAborted();
      return await work();
    } finally {
      this.running--;
      this.queue.shift()?.();
    }
  }

  stopSpare(): void {
    this.spare?.worker.stop();
  }

  private startSpare(): Channel {
    const channel: Channel = {
      worker: new Worker(this.options, (reply) => channel.onReply(reply)),
      // All that an idle worker can say is that it has ended.
      onReply: () => {
        if (this.spare === channel) this.spare = undefined;
      },
    };
    this.spare = channel;
    return channel;
  }
}
