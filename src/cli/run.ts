import type { LoadOptions } from "../project/project.ts";
import { loadPlugins } from "./plugins.ts";
import type { SharedFlags } from "./shared-options.ts";
import { Warnings } from "./warnings.ts";

/** Runs a command's work with its plugins loaded and its warnings printed. The work may return an exit status. */
export async function run<Flags extends SharedFlags>(
  flags: Flags,
  work: (options: Flags & LoadOptions, warnings: Warnings) => Promise<number | undefined>,
): Promise<void> {
  await loadPlugins(flags.plugin);
  const warnings = new Warnings(flags);
  flags.configWarnings?.forEach(warnings.report);
  try {
    const status = await work({ ...flags, onDiagnostic: warnings.report }, warnings);
    process.exitCode = Math.max(status ?? 0, warnings.finish());
  } finally {
    warnings.progress.clear();
  }
}
