/** Carries out `pyglass NAME…` in each of its forms. */

import { PyglassError } from "../model/diagnostic.ts";
import type { DumpedObject } from "../model/dump.ts";
import type { LoadOptions } from "../project/project.ts";
import { printable } from "../render/text/style.ts";
import type { ShowFlags } from "./commands/show.ts";
import { withNameAsMeant } from "./guessing.ts";
import type { ProgressBar } from "./progress.ts";
import { forEachName, refuseMistypedCommand, showPages } from "./show-pages.ts";
import { print, printJson } from "./terminal.ts";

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
  await refuseMistypedCommand(first, commands, options);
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
