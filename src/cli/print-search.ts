/** Prints what `-k` and `search` find, for the command line and the prompt. */
import { PyglassError } from "../model/diagnostic.ts";
import { wordsIn } from "../model/ranking/words.ts";
import type { LoadOptions } from "../project/project.ts";
import { hitsToText, synopsesToText } from "../render/text/lists.ts";
import { apropos } from "../search/catalogue.ts";
import type { SearchFlags } from "./commands/search.ts";
import { page } from "./pager.ts";
import type { ProgressBar } from "./progress.ts";
import { isTerminal, print, printJson, STDERR, STDOUT, tell, textOptions } from "./terminal.ts";

/** As in pydoc, finding nothing is no failure. */
export function printApropos(word: string, options: LoadOptions, progress: ProgressBar): void {
  const modules = apropos(word, { ...options, onProgress: (step) => progress.update(step) });
  progress.clear();
  print(synopsesToText(modules, textOptions()));
  if (modules.length === 0 && isTerminal(STDERR))
    tell(`No module has '${word}' in its name or synopsis. 'search' looks through all names and docs.`);
}

/** Gives the exit status. */
export async function printSearch(
  words: string,
  options: LoadOptions & SearchFlags,
  progress: ProgressBar,
): Promise<number> {
  if (wordsIn(words).length === 0) throw new PyglassError("usage", `'${words}' has no letter or digit to search for.`);
  const { search } = await import("../search/search.ts");
  const { hits, total } = await search(words, {
    ...options,
    kinds: options.kind,
    within: options.in,
    onProgress: (step) => progress.update(step),
  });
  progress.clear();
  if (options.json) printJson({ total, hits });
  else if (total === 0) tell(`pyglass: nothing matches '${words}'.`);
  else page(hitsToText(hits, isTerminal(STDOUT) ? total : hits.length, textOptions()), `search ${words}`);
  return total === 0 ? 1 : 0;
}
