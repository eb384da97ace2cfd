/** The `help>` prompt. Where the input is no terminal, it answers each line and prints no prompt. */
import { createInterface, type Interface } from "node:readline";
import { completeName } from "../help/complete.ts";
import { PyglassError } from "../model/diagnostic.ts";
import type { LoadOptions } from "../project/project.ts";
import type { ShowFlags } from "./commands/show.ts";
import { HISTORY_SIZE, readHistory, saveToHistory } from "./history.ts";
import { page } from "./pager.ts";
import { printApropos, printSearch } from "./print-search.ts";
import type { ProgressBar } from "./progress.ts";
import { pageFor } from "./show-pages.ts";
import { isDumbTerminal, isTerminal, print, STDIN, STDOUT, tell } from "./terminal.ts";

type Options = ShowFlags & LoadOptions;

const INTRODUCTION = `Type a name, such as json.dumps, or a keyword. Tab completes it.

  search WORDS   search all names and docs
  summary NAME   its own docs, and the names of its members
  full NAME      the whole page, however long
  brief NAME     only signatures and summaries
  source NAME    the source code
  modules WORD   modules by name and synopsis
  modules, keywords, symbols, topics   list them
  help           this text
  q              leave
`;
const VIEWS = ["summary", "full", "brief", "source"];
const VERBS = ["search", ...VIEWS];

export async function prompt(options: Options, progress: ProgressBar): Promise<void> {
  const isInteractive = isTerminal(STDIN) && isTerminal(STDOUT);
  const terminal = isInteractive && !isDumbTerminal();
  const reader = createInterface({
    input: process.stdin,
    output: isInteractive ? process.stdout : undefined,
    terminal,
    prompt: "help> ",
    history: terminal ? readHistory(process.env) : [],
    historySize: HISTORY_SIZE,
    removeHistoryDuplicates: true,
    completer: (line: string) => completions(line, options),
  });
  reader.on("SIGINT", () => (reader.line === "" ? reader.close() : discardLine(reader)));
  // Coming back from Ctrl-Z leaves the input paused.
  reader.on("SIGCONT", () => reader.prompt(true));
  let isOpen = true;
  reader.on("close", () => {
    isOpen = false;
  });
  if (isInteractive) print(`${INTRODUCTION}\n`);
  reader.prompt();
  try {
    for await (const line of reader) {
      const request = line.trim().replace(/^(['"])(?!\1)(.+)\1$/, "$2");
      if (/^(?:q|quit|exit)$/i.test(request) || (request === "" && isInteractive)) return;
      if (request === "") continue;
      if (terminal) saveToHistory(process.env, line.trim());
      // Leave raw mode while answering, so that the pager gets the keyboard and Ctrl-C sends a signal.
      if (terminal && isOpen) reader.pause();
      if (terminal) process.stdin.setRawMode(false);
      await respond(request, options, progress);
      print("\n");
      if (terminal && isOpen) process.stdin.setRawMode(true);
      if (isOpen) reader.prompt();
    }
    if (isInteractive) print("\n");
  } finally {
    reader.close();
  }
}

function discardLine(reader: Interface): void {
  reader.write(null, { ctrl: true, name: "e" });
  reader.write(null, { ctrl: true, name: "u" });
}

async function respond(request: string, options: Options, progress: ProgressBar): Promise<void> {
  const [, verb, rest = ""] = /^(\S+)\s+(.+)$/.exec(request) ?? [];
  try {
    if (request === "help" || request === "?") print(INTRODUCTION);
    else if (verb === "search") await printSearch(rest, options, progress);
    else if (verb === "modules") printApropos(rest, options, progress);
    else if (verb !== undefined && VIEWS.includes(verb))
      page(await pageFor(rest, { ...options, brief: false, summary: false, [verb]: true }, `full ${rest}`), rest);
    else page(await pageFor(request, options, `full ${request}`), request);
  } catch (error) {
    if (!(error instanceof PyglassError)) throw error;
    progress.clear();
    tell(error.message.charAt(0).toUpperCase() + error.message.slice(1));
    if (verb !== undefined && !VERBS.includes(verb)) tell(`To search for these words, type 'search ${request}'.`);
  }
}

function completions(line: string, options: Options): [names: string[], typed: string] {
  const typed = /\S*$/.exec(line)?.[0] ?? "";
  const verbs = line.trimStart() === typed ? VERBS.filter((verb) => verb.startsWith(typed)) : [];
  return [[...verbs.map((verb) => `${verb} `), ...completeName(typed, options)], typed];
}
