/** The control page's build: one at a time, in a worker. */
import { lstatSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type Diagnostic, formatDiagnostic, PyglassError } from "../model/diagnostic.ts";
import { ANYWHERE } from "../storage/boundary.ts";
import { readBytes } from "../storage/read-file.ts";
import { BUILT } from "./addresses.ts";
import { settingsAmong } from "./build-settings.ts";
import type { BuildSettings, BuildStatus } from "./build-status.ts";
import type { ServeOptions } from "./options.ts";
import type { WorkerReply } from "./worker/messages.ts";
import { Worker } from "./worker/start.ts";

const MAX_WARNINGS = 1000;

export interface BuildRequest {
  targets: readonly string[];
  options: ServeOptions;
  /** About the settings in pyproject.toml that are not used. Each build shows them first. */
  configWarnings?: readonly Diagnostic[] | undefined;
}

export class Builder {
  /** What the form starts with. Options that it has no field for apply to every build. */
  readonly defaults: BuildSettings;
  status: BuildStatus = { state: "none", message: "", warnings: [], warningCount: 0 };
  private readonly options: ServeOptions;
  private readonly configWarnings: readonly Diagnostic[];
  private worker: Worker | undefined;
  private output: { folder: string; files: ReadonlySet<string> } | undefined;

  constructor({ targets, options, configWarnings = [] }: BuildRequest) {
    this.defaults = settingsAmong({ ...options, targets: targets.length > 0 ? targets : undefined });
    this.options = options;
    this.configWarnings = configWarnings;
  }

  start({ targets = [], ...chosen }: BuildSettings): void {
    if (this.worker !== undefined) throw new PyglassError("usage", "a build is running. Wait for it, or stop it.");
    // A field that the user emptied must not get its first value back.
    const emptied = Object.fromEntries(Object.keys(this.defaults).map((key) => [key, undefined]));
    const warnings = this.configWarnings.map(formatDiagnostic);
    this.status = { state: "running", message: "Starting…", warnings, warningCount: warnings.length };
    this.output = undefined;
    this.worker = new Worker(this.options, (answer) => this.onReply(answer));
    this.worker.ask({
      kind: "build",
      targets: targets as string[],
      options: { ...this.options, ...emptied, ...chosen },
    });
  }

  stop(): void {
    if (this.worker !== undefined) this.end("stopped", "Stopped.");
  }

  /** Only what the build itself wrote, whatever else lies in its folder. */
  read(name: string): Buffer | undefined {
    const path = this.output?.files.has(name) ? join(this.output.folder, name) : undefined;
    return path && lstatSync(path, { throwIfNoEntry: false })?.isFile()
      ? readBytes(path, "binary", ANYWHERE)
      : undefined;
  }

  private onReply(answer: WorkerReply): void {
    const { status } = this;
    if (answer.kind === "progress") {
      const { stage, done, total } = answer.progress;
      status.message = `${stage === "reading" ? "Reading module" : "Writing file"} ${done} of ${total}…`;
      status.fraction = done / total;
    } else if (answer.kind === "warning") {
      if (++status.warningCount <= MAX_WARNINGS) status.warnings.push(formatDiagnostic(answer.diagnostic));
    } else if (answer.kind === "built") {
      const folder = dirname(answer.entry);
      this.output = { folder, files: new Set(answer.files) };
      status.result = BUILT + encodeURIComponent(basename(answer.entry));
      this.end("done", `Documented ${answer.modules} module${answer.modules === 1 ? "" : "s"} in ${folder}`);
    } else if (answer.kind === "failed") {
      this.end("failed", `The build failed: ${answer.message}`);
    }
  }

  private end(state: BuildStatus["state"], message: string): void {
    this.worker?.stop();
    this.worker = undefined;
    Object.assign(this.status, { state, message, fraction: undefined });
  }
}
