/** Carries out `pyglass NAME…` in each of its forms. */

import { fileURLToPath } from "node:url";
import { answer } from "../help/answer.ts";
import type { LookUpOptions } from "../help/look-up.ts";
import { PyglassError } from "../model/diagnostic.ts";
import type { DumpedObject } from "../model/dump.ts";
import { misspelledName } from "../model/nearest.ts";
import { runsLocalCode } from "../project/inspector.ts";
import type { LoadOptions } from "../project/project.ts";
import { printable } from "../render/text/style.ts";
import type { ShowFlags } from "./commands/show.ts";
import { withNameAsMeant } from "./guessing.ts";
import { cachePage } from "./page-cache.ts";
import { page } from "./pager.ts";
import type { ProgressBar } from "./progress.ts";
import { isTerminal, print, printJson, STDOUT, tell, textOptions } from "./terminal.ts";

type Options = ShowFlags & LoadOptions;

/** Gives the exit status. The first name may be one of the `commands`, mistyped. */
export async function runShow(
  names: readonly string[],
  options: Options,
  progress: ProgressBar,
  commands: readonly string[],
): Promise<number> {
  const [first, ...rest] = names;
  const isModuleSearch = first === "modules" && rest.length > 0;
  if (options.keyword !== undefined && first !== undefined)
    throw new PyglassError("usage", `-k takes one word or one quoted phrase. For several words, use 'pyglass search'.`);
  if (options.keyword !== undefined || isModuleSearch) {
    (await import("./print-search.ts")).printApropos(options.keyword ?? rest.join(" "), options, progress);
    return 0;
  }
  if (first === undefined) {
    const view = (["write", "source", "json", "format"] as const).find((flag) => options[flag]);
    if (view !== undefined) throw new PyglassError("usage", `--${view} needs a name, a file or a folder.`);
    await (await import("./prompt.ts")).prompt(options, progress);
    return 0;
  }
  const meant = misspelledName(first, commands);
  if (meant !== undefined && !(await exists(first, options)))
    throw new PyglassError(
      "not-found",
      `there is no command or module named '${first}'. Did you mean 'pyglass ${meant}'?`,
    );
  if (options.write) {
    const { writePages } = await import("../help/write-pages.ts");
    return forEachName(names, (typed) =>
      withNameAsMeant(typed, options, (name) =>
        writePages(name, options, (file) => print(`wrote ${printable(file)}\n`)),
      ),
    );
  }
  if (options.json) {
    const { showAsRecords } = await import("../help/json.ts");
    const records: DumpedObject[][] = [];
    const status = await forEachName(names, async (name) =>
      records.push(await withNameAsMeant(name, options, showAsRecords)),
    );
    printJson({ schema: 1, objects: records.flat() });
    return status;
  }
  return showPages(names, options);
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

async function showPages(names: readonly string[], options: Options): Promise<number> {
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
async function forEachName(names: readonly string[], work: (name: string) => unknown): Promise<number> {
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
