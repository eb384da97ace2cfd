/** The options that several commands have. */

import { resolve } from "node:path";
import { type Command, Option } from "commander";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { LoadOptions } from "../project/project.ts";
import { expandWildcards } from "../storage/wildcards.ts";
import type { WarningFlags } from "./warnings.ts";

export interface SharedFlags
  extends WarningFlags,
    Pick<LoadOptions, "python" | "inspect" | "docformat" | "exclude" | "cache" | "allowPath"> {
  plugin?: string[];
  /** About the settings in pyproject.toml that are not used. */
  configWarnings?: Diagnostic[];
}

export const TARGET_HELP = "a dotted name, file, folder or archive (default: the project in this folder)";
const READING_GROUP = "Reading the project:";

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Words for the end of a command's help, wrapped and indented. */
export function helpList(words: readonly string[]): string {
  return words.join(", ").replace(/(.{1,76})(?: |$)/g, "\n  $1");
}

/** `diff` opens each version from its own folder, where a relative path would mean another place. */
function absolutePaths(value: string, earlier?: string[]): string[] {
  return repeated(resolve(value), earlier);
}

export function withMarkupOptions(command: Command): Command {
  return command
    .optionsGroup(READING_GROUP)
    .option("--plugin <file>", "load a JavaScript module that adds markups, directives or roles (repeatable)", repeated)
    .option(
      "--allow-path <path>",
      "let symbolic links and settings reach this path outside the checkout (repeatable)",
      absolutePaths,
    )
    .optionsGroup("Warnings:")
    .option("--strict", "exit with status 1 if there are warnings")
    .option("--ignore-warning <code>", "ignore warnings with this code, also under --strict (repeatable)", repeated)
    .option("-q, --quiet", "print no warnings")
    .option("-v, --verbose", "print every warning, not only the first 25 of each code")
    .optionsGroup("Options:");
}

export function withLoadOptions(command: Command): Command {
  command
    .optionsGroup(READING_GROUP)
    .option("--python <exe>", "the Python interpreter or virtual environment to use")
    .addOption(
      new Option("--inspect <when>", "when to import code as well as read it (default: auto)").choices([
        "auto",
        "never",
        "always",
        "only",
      ]),
    )
    .option("--docformat <markup>", "the docstring markup of modules without __docformat__ (default: detected)")
    .option(
      "--exclude <pattern>",
      "leave out modules, classes or members, such as '*.tests' or 'pkg.Old' (repeatable)",
      repeated,
    )
    .option("--no-cache", "do not read or write the cache");
  return withMarkupOptions(command);
}

/** Warns of patterns that match nothing, except configured ones when the targets come from the command line. */
export async function checkExcludes(command: Command, targets: string[], options: LoadOptions): Promise<void> {
  const source = command.getOptionValueSource("exclude");
  if (source === "cli" || (source === "config" && command.args.length === 0))
    (await import("./unmatched-excludes.ts")).reportUnmatchedExcludes(targets, options);
}

/** Collects the paths of a command line. Windows' shells leave wildcards to the program. */
export function givenPaths(value: string, earlier: string[] = []): string[] {
  return earlier.concat(process.platform === "win32" ? expandWildcards(value, process.cwd()) : value);
}
