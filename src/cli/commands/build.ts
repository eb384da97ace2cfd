import { relative } from "node:path";
import { type Command, Option } from "commander";
import type { BuildOptions, BuildResult } from "../../build/build.ts";
import { FORMATS } from "../../build/formats.ts";
import { checkExcludes, givenPaths, run, type SharedFlags, withLoadOptions } from "../shared-options.ts";
import { withSiteOptions } from "../site-options.ts";
import type { Warnings } from "../warnings.ts";

export function addBuild(program: Command): void {
  const command = program
    .command("build")
    .description("write the reference, or a whole Sphinx or MkDocs tree")
    .argument("[target...]", "default: the project in this folder", givenPaths)
    .option("-o, --output <dir>", "the folder to write into (default: site)")
    .addOption(new Option("--format <format>", "what to write (default: html)").choices(Object.keys(FORMATS)))
    .option("--doc-version <name>", "add or replace this version in the output folder, such as 1.2 or dev")
    .option("--private", "include private names in formats other than html")
    .addOption(new Option("--paper <size>", "for pdf and latex (default: a4)").choices(["a4", "letter"]))
    .option("--separate-classes", "for latex: give each class a file of its own")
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
  const names = count === 1 ? "1 name is" : `${count} names are`;
  const remedy =
    inspect === "always" || inspect === "only"
      ? "The code could not be imported."
      : "--inspect always runs the code to settle that.";
  return `${names} in doubt: source cannot tell what importing makes of ${count === 1 ? "it" : "them"}. ${remedy}`;
}
