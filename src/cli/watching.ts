/** `build --watch`: what it prints, and how it ends. */
import type { Command } from "commander";
import type { BuildOptions, BuildResult } from "../build/build.ts";
import { watch } from "../build/watch.ts";
import { type Diagnostic, formatDiagnostic } from "../model/diagnostic.ts";
import { shortPath } from "../project/reporter.ts";
import { reconfigure } from "./config.ts";
import { statusAfter } from "./failure.ts";
import { loadPlugins } from "./plugins.ts";
import type { SharedFlags } from "./shared-options.ts";
import { tell } from "./terminal.ts";
import { Warnings } from "./warnings.ts";

type Flags = SharedFlags & BuildOptions & { watch?: boolean };

/** It gives the closing lines of the first build to `warnings`. */
type BuildOnce = (targets: string[], options: BuildOptions, warnings: Warnings | undefined) => Promise<BuildResult>;

export async function watchUntilStopped(command: Command, buildOnce: BuildOnce): Promise<void> {
  await loadPlugins(command.opts<Flags>().plugin);
  const stop = new AbortController();
  // A second Ctrl-C does not wait for the build to notice.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
  const watching = new Watching(command, buildOnce, stop.signal);
  await watch(
    () => watching.readSettings(),
    (changed) => watching.build(changed),
    stop.signal,
  );
}

class Watching {
  private readonly command: Command;
  private readonly buildOnce: BuildOnce;
  private readonly signal: AbortSignal;
  private settingsError: unknown;
  private hasBuilt = false;
  /** Those of the last build, which are not printed again. */
  private earlierWarnings: ReadonlySet<string> = new Set();

  constructor(command: Command, buildOnce: BuildOnce, signal: AbortSignal) {
    this.command = command;
    this.buildOnce = buildOnce;
    this.signal = signal;
  }

  readSettings(): string {
    this.settingsError = undefined;
    try {
      reconfigure(this.command);
    } catch (error) {
      this.settingsError = error;
    }
    return JSON.stringify([this.command.processedArgs, this.command.opts()]);
  }

  async build(changed: readonly string[]): Promise<void> {
    const start = performance.now();
    const { watch: _, ...flags } = this.command.opts<Flags>();
    const warnings = new Warnings(flags);
    const current = new Set<string>();
    const onDiagnostic = (diagnostic: Diagnostic): void => {
      if (flags.ignoreWarning?.includes(diagnostic.code)) return;
      const line = formatDiagnostic(diagnostic);
      current.add(line);
      if (!this.earlierWarnings.has(line)) warnings.report(diagnostic);
    };
    const onProgress: BuildOptions["onProgress"] = (step) => {
      this.signal.throwIfAborted();
      warnings.progress.update(step);
    };
    try {
      if (this.settingsError !== undefined) throw this.settingsError;
      flags.configWarnings?.forEach(onDiagnostic);
      const options = { ...flags, onDiagnostic, onProgress };
      const result = await this.buildOnce(this.command.processedArgs[0], options, this.hasBuilt ? undefined : warnings);
      if (this.hasBuilt) warnings.closeWith(rebuiltLine(changed, result, current.size, performance.now() - start));
      warnings.finish();
      this.hasBuilt = true;
      this.earlierWarnings = current;
    } catch (error) {
      warnings.progress.clear();
      if (this.signal.aborted) return;
      statusAfter(error);
    }
    if (changed.length === 0 && !flags.quiet) tell("Watching for changes. Ctrl-C stops.");
  }
}

/** Such as `src/shop/cart.py changed: 3 files written in 85 ms, 2 warnings`. */
function rebuiltLine(
  paths: readonly string[],
  { changed, removed }: BuildResult,
  warnings: number,
  ms: number,
): string {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  const subject = shortPath(paths[0] ?? "", process.cwd()) + (paths.length > 1 ? ` and ${paths.length - 1} more` : "");
  const files = `${counted(changed, "file")} written${removed > 0 ? ` and ${removed} removed` : ""}`;
  const time = ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
  return `${subject} changed: ${files} in ${time}${warnings > 0 ? `, ${counted(warnings, "warning")}` : ""}`;
}
