/** Shows the pages of names, and keeps them for the next time. */

import { fileURLToPath } from "node:url";
import { answer } from "../help/answer.ts";
import type { LookUpOptions } from "../help/look-up.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { misspelledName } from "../model/nearest.ts";
import { runsLocalCode } from "../project/inspector.ts";
import type { LoadOptions } from "../project/project.ts";
import { printable } from "../render/text/style.ts";
import type { ShowFlags } from "./commands/show.ts";
import { withNameAsMeant } from "./guessing.ts";
import { cachePage } from "./page-cache.ts";
import { page } from "./pager.ts";
import { isTerminal, STDOUT, tell, textOptions } from "./terminal.ts";

type Options = ShowFlags & LoadOptions;

/** Throws if the first name on the command line is one of the `commands`, mistyped. */
export async function refuseMistypedCommand(
  first: string,
  commands: readonly string[],
  options: Options,
): Promise<void> {
  const meant = misspelledName(first, commands);
  if (meant !== undefined && !(await exists(first, options)))
    throw new PyglassError(
      "not-found",
      `there is no command or module named '${first}'. Did you mean 'pyglass ${meant}'?`,
    );
}

async function exists(name: string, options: Options): Promise<boolean> {
  try {
    await answer(name, { ...options, brief: true, onDiagnostic: undefined });
    return true;
  } catch (error) {
    if (error instanceof PyglassError && error.reason === "not-found") return false;
    throw error;
  }
}

/** Gives the exit status. */
export async function showPages(names: readonly string[], options: Options): Promise<number> {
  const inputs: string[][] = [];
  // A page from the cache comes without warnings, and without running a plugin or the user's code again.
  let isCacheable =
    options.cache !== false && options.plugin === undefined && !runsLocalCode(options.inspect ?? "auto");
  const watched: Options & LookUpOptions = {
    ...options,
    onInputs: (paths) => inputs.push(paths),
    onDiagnostic(diagnostic) {
      isCacheable = false;
      options.onDiagnostic?.(diagnostic);
    },
  };
  const pages: string[] = [];
  const status = await forEachName(names, async (name) =>
    pages.push(await pageFor(name, watched, `pyglass show --full ${name}`)),
  );
  const shown = { text: pages.join("\n"), title: names.join(" "), python: options.python };
  if (isCacheable && inputs.length === names.length)
    cachePage(process.argv.slice(2), shown, [fileURLToPath(import.meta.url), ...inputs.flat()]);
  if (pages.length > 0) page(shown.text, shown.title);
  return status;
}

/** `howToGetAll` is what a reader types for the whole of a page that a terminal gets as a summary. */
export function pageFor(typed: string, flags: Options, howToGetAll: string): Promise<string> {
  return withNameAsMeant(typed, flags, (name, options) => pageOfName(name, options, howToGetAll));
}

async function pageOfName(name: string, flags: Options, howToGetAll: string): Promise<string> {
  const options = { ...flags, ...textOptions() };
  if (options.source) return (await import("../help/source.ts")).showSource(name, options);
  if (options.format === "markdown")
    return printable((await import("../help/markdown.ts")).showAsMarkdown(name, options));
  return answer(name, isTerminal(STDOUT) && !options.full ? { ...options, howToGetAll } : options);
}

/** A name that fails does not stop the others. Gives the exit status. */
export async function forEachName(names: readonly string[], work: (name: string) => unknown): Promise<number> {
  let status = 0;
  for (const name of names) {
    try {
      await work(name);
    } catch (error) {
      if (!(error instanceof PyglassError) || error.reason !== "not-found") throw error;
      tell(`pyglass: ${error.message}`);
      status = 1;
    }
  }
  return status;
}
