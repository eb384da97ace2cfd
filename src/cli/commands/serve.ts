import { type Command, InvalidArgumentError, Option } from "commander";
import { run } from "../run.ts";
import { checkExcludes, givenPaths, type SharedFlags, withLoadOptions } from "../shared-options.ts";
import { withSiteOptions } from "../site-options.ts";

export interface ServerFlags {
  port?: number;
  host?: string;
  browser?: boolean;
  gui?: boolean;
}

const SERVER_FLAGS = ["port", "host", "browser", "gui"];
const LAST_PORT = 65535;

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= LAST_PORT) return Number(text);
  throw new InvalidArgumentError(`A port is a number from 0 to ${LAST_PORT}.`);
}

/** pydoc's flags for its server, which `show` has too. */
export function withServerOptions(command: Command): Command {
  return command
    .optionsGroup("The web server:")
    .option("-p, --port <number>", "serve on this port (default: 0, any free one)", port)
    .option("-n, --host <host>", "serve on this address (default: localhost)")
    .option("-b, --browser", "serve, and open a web browser")
    .option("-g, --gui", "serve, and open a page from which to search and build");
}

/** Only flags count: a port in a project's settings must not turn every look-up into a server. */
export function asksForServer(command: Command): boolean {
  return SERVER_FLAGS.some((name) => command.getOptionValueSource(name) === "cli");
}

export function addServe(program: Command): void {
  const command = program
    .command("serve")
    .description("browse the docs; pages update when you save a file")
    .argument("[target...]", "what to document (default: this folder and everything installed)", givenPaths)
    .addOption(
      new Option("--mcp", "run an MCP server for coding assistants, on standard input and output").conflicts(
        SERVER_FLAGS,
      ),
    )
    .addOption(new Option("--worker").hideHelp());
  withLoadOptions(withSiteOptions(withServerOptions(command))).action(
    (targets: string[], flags: SharedFlags & ServerFlags & { worker?: boolean; mcp?: boolean }) =>
      run(flags, async (options) => {
        if (flags.mcp) {
          await (await import("../serving-assistants.ts")).serveAssistants(command, flags);
          return 0;
        }
        if (!flags.worker && targets.length > 0) await checkExcludes(command, targets, options);
        if (flags.worker) (await import("../../server/worker/work.ts")).work();
        else await (await import("../serving.ts")).serveUntilStopped(targets, options, { command, hasPrompt: false });
        return 0;
      }),
  );
}
