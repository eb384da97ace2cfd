import { type ChildProcess, fork } from "node:child_process";
import { join } from "node:path";
import { outOfMemory } from "../../model/memory.ts";
import { packageFolder } from "../../storage/own-files.ts";
import type { ServeOptions } from "../options.ts";
import type { WorkerReply, WorkerRequest } from "./messages.ts";

/** A process for work that would keep the server from answering. It ends when the server does. */
export class Worker {
  private readonly child: ChildProcess;
  private isOver = false;

  /** If the process ends without `stop()`, the last reply is `failed`. */
  constructor({ plugin = [], cwd }: ServeOptions, onReply: (answer: WorkerReply) => void) {
    const args = ["serve", "--worker", "--no-config", ...plugin.map((file) => `--plugin=${file}`)];
    this.child = fork(join(packageFolder(), "bin", "pyglass.js"), args, {
      cwd,
      execArgv: [],
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    const tell = (answer: WorkerReply): void => (this.isOver ? undefined : onReply(answer));
    this.child.on("message", tell);
    this.child.on("error", ({ message }) => tell({ kind: "failed", message: `its process could not run: ${message}` }));
    this.child.on("close", (status, signal) => {
      // V8 aborts when its heap is full. Windows has no signals, and gives the status that stands for that one.
      const isAborted = signal === "SIGABRT" || status === 134;
      const ending = `its process ended early, with ${signal ?? `status ${status}`}`;
      tell({ kind: "failed", message: isAborted ? outOfMemory().message : ending });
    });
  }

  ask(request: WorkerRequest): void {
    this.child.send(request);
  }

  stop(): void {
    this.isOver = true;
    this.child.kill();
  }
}
