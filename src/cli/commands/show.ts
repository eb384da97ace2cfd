import { type Command, Option } from "commander";
import { run, type SharedFlags, withLoadOptions } from "../shared-options.ts";
import { asksForServer, withServerOptions } from "./serve.ts";

export interface ShowFlags extends SharedFlags {
  keyword?: string;
  write?: boolean;
  brief?: boolean;
  summary?: boolean;
  full?: boolean;
  source?: boolean;
  json?: boolean;
  format?: "text" | "markdown";
}

const VIEWS = ["keyword", "write", "brief", "summary", "full", "source", "json", "format"];

export function addShow(program: Command): void {
  const command = program
    .command("show")
    .description("help in the terminal; the word 'show' may be left out")
    .argument("[name...]", "a dotted name, file, folder, keyword, symbol or TOPIC; with none, the help> prompt");
  for (const option of [
    new Option("-k, --keyword <word>", "list the modules that have the word in their name or synopsis"),
    new Option("-w, --write", "write NAME.html into this folder; for a folder, a page for each module in it"),
    new Option("--brief", "only signatures and summaries"),
    new Option("--summary", "its own signature and docs, then only the names of its members"),
    new Option("--full", "the whole page in a terminal too, however long it is"),
    new Option("--source", "the source code"),
    new Option("--json", "the object and its members, in the form of 'dump'"),
    new Option("--format <format>", "how to write the page (default: text)").choices(["text", "markdown"]),
  ])
    command.addOption(option.conflicts(VIEWS.filter((view) => view !== option.attributeName())));
  withLoadOptions(withServerOptions(command)).action((names: string[], flags: ShowFlags) =>
    run(flags, async (options, { progress }) =>
      asksForServer(command)
        ? (await import("../serving.ts")).serveUntilStopped([], options, { command, hasPrompt: true, name: names[0] })
        : (await import("../showing.ts")).runShow(
            names,
            options,
            progress,
            program.commands.map((each) => each.name()),
          ),
    ),
  );
}
