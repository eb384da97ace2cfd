import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { allowCollectorTuning } from "../model/memory.ts";
import { addBuild } from "./commands/build.ts";
import { addCheck } from "./commands/check.ts";
import { addCompletion } from "./commands/completion.ts";
import { addConvert } from "./commands/convert.ts";
import { addDiff } from "./commands/diff.ts";
import { addDump } from "./commands/dump.ts";
import { addEpydoc } from "./commands/epydoc.ts";
import { addPackage } from "./commands/package.ts";
import { addSearch } from "./commands/search.ts";
import { addServe } from "./commands/serve.ts";
import { addShow } from "./commands/show.ts";
import { addShowLive } from "./commands/show-live.ts";
import { addSphinxBuild } from "./commands/sphinx-build.ts";
import { useConfig } from "./config.ts";
import { statusAfter } from "./failure.ts";
import { print, STDERR, write } from "./terminal.ts";

const COMMANDS = [
  addShow,
  addShowLive,
  addSearch,
  addServe,
  addBuild,
  addCheck,
  addDiff,
  addDump,
  addConvert,
  addPackage,
  addSphinxBuild,
  addEpydoc,
  addCompletion,
];

const EXAMPLES = `
Examples:
  pyglass json.dumps           show the docs of a module, class or function
  pyglass -k zip               list modules with "zip" in their name or summary
  pyglass search read csv      search the docs of everything installed
  pyglass                      open the help> prompt
  pyglass build mypkg -o site  build an API reference site
  pyglass build --docs docs    build a Sphinx or MkDocs project

'pyglass COMMAND --help' lists a command's options.`;

export async function main(args: readonly string[]): Promise<void> {
  const program = new Command("pyglass")
    .description("Documentation for Python code, without running it.")
    .usage("NAME... | COMMAND [options]")
    .version(manifest.version, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand(false)
    .addHelpText("after", EXAMPLES)
    .enablePositionalOptions()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .exitOverride()
    .configureOutput({
      writeOut: print,
      writeErr: (text) => write(STDERR, text),
      outputError: (text, send) => send(text.replace(/^error:/, "pyglass:")),
    });
  for (const add of COMMANDS) add(program);
  useConfig(program);
  allowCollectorTuning();
  try {
    await program.parseAsync(withCommandFirst(program, args), { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    else process.exitCode = statusAfter(error);
  }
}

/** `pyglass json` means `pyglass show json`, and shared options may stand before the command. */
function withCommandFirst(program: Command, args: readonly string[]): readonly string[] {
  if (["-h", "--help", "-V", "--version"].includes(args[0] ?? "")) return args;
  const names = program.commands.map((command) => command.name());
  if (args[0] === "help" && args.length <= 2) {
    const [, subject] = args;
    if (subject === undefined) return ["--help"];
    return names.includes(subject) ? [subject, "--help"] : ["show", subject];
  }
  // The operators that would be taken for options.
  if (args.length === 1 && /^-[=>]$/.test(args[0] ?? "")) return ["show", "--", ...args];
  const options = program.commands.flatMap((command) => command.options);
  const takesValue = (flag: string | undefined): boolean =>
    options.some((option) => option.required && (option.long === flag || option.short === flag));
  const index = args.findIndex((arg, at) => !arg.startsWith("-") && !(at > 0 && takesValue(args[at - 1])));
  const word = args[index] ?? "";
  const isCommand = names.includes(word) && !args.slice(0, index).includes("--");
  return isCommand ? [word, ...args.toSpliced(index, 1)] : ["show", ...args];
}
