import { relative } from "node:path";
import { type Command, Option } from "commander";
import type { BuildOptions, BuildResult } from "../../build/build.ts";
import { FORMATS } from "../../build/formats.ts";
import { run } from "../run.ts";
import { checkExcludes, givenPaths, type SharedFlags, TARGET_HELP, withLoadOptions } from "../shared-options.ts";
import { withSiteOptions } from "../site-options.ts";
import type { Warnings } from "../warnings.ts";

export function addBuild(program: Command): void {
  const command = program
    .command("build")
    .description("build an API reference, or a Sphinx or MkDocs project")
    .argument("[target...]", TARGET_HELP, givenPaths)
    .option("-o, --output <dir>", "the folder to write into (default: site)")
    .addOption(new Option("--format <format>", "the output format (default: html)").choices(Object.keys(FORMATS)))
    .option("--doc-version <name>", "add or replace this version in the output folder, such as 1.2 or dev")
    .option("--private", "include private names (html has them by default)")
    .addOption(new Option("--paper <size>", "the paper size for pdf and latex (default: a4)").choices(["a4", "letter"]))
    .option("--separate-classes", "write one latex file for each class")
    .option("--watch", "stay running, and build again whenever a file changes");
  withLoadOptions(withSiteOptions(command)).action(
    async (targets: string[], flags: SharedFlags & BuildOptions & { watch?: boolean }) => {
      if (flags.watch)
        return (await import("../watching.ts")).watchUntilStopped(command, (...given) => buildOnce(command, ...given));
      return run(flags, async (options, warnings) => {
        await buildOnce(
          command,
          targets,
          { ...options, onProgress: (step) => warnings.progress.update(step) },
          warnings,
        );
        return 0;
      });
    },
  );
}

/** With `warnings`, it also checks `--exclude` and gives the closing lines. */
async function buildOnce(
  command: Command,
  targets: string[],
  options: BuildOptions,
  warnings: Warnings | undefined,
): Promise<BuildResult> {
  const result = await (await import("../../build/build.ts")).build(targets, options);
  if (warnings === undefined) return result;
  await checkExcludes(command, targets, options);
  const { entry, modules, documents, doubts } = result;
  const path = relative(process.cwd(), entry);
  const [count, noun] = documents === undefined ? [modules, "module"] : [documents, "document"];
  const done = `${documents === undefined ? "Documented" : "Built"} ${count} ${noun}${count === 1 ? "" : "s"}`;
  if (doubts !== undefined) warnings.closeWith(doubtsLine(doubts, options.inspect));
  warnings.closeWith(`${done}. Open ${path.startsWith("..") ? entry : path}`);
  return result;
}

function doubtsLine(count: number, inspect: BuildOptions["inspect"]): string {
  const names = count === 1 ? "1 name" : `${count} names`;
  const remedy =
    inspect === "always" || inspect === "only" ? "The code could not be imported." : "--inspect always runs it.";
  return `The docs of ${names} may be incomplete, because they depend on code that was not run. ${remedy}`;
}
