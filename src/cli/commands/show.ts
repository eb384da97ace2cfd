import { type Command, Option } from "commander";
import { run } from "../run.ts";
import { type SharedFlags, withLoadOptions } from "../shared-options.ts";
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
    .description("show docs in the terminal; the word 'show' is optional")
    .argument("[name...]", "a dotted name, file, folder, keyword, symbol or TOPIC (default: open the help> prompt)");
  for (const option of [
    new Option("-k, --keyword <word>", "list modules with this word in their name or summary"),
    new Option("-w, --write", "write NAME.html into the current folder; for a folder, one page for each module"),
    new Option("--brief", "show only signatures and summaries"),
    new Option("--summary", "show the object's own docs, and only the names of its members"),
    new Option("--full", "show the whole page, even a very long one"),
    new Option("--source", "show the source code"),
    new Option("--json", "print the object and its members as JSON, like 'dump'"),
    new Option("--format <format>", "the output format (default: text)").choices(["text", "markdown"]),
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
