/** Carries out `serve --mcp`. Standard output is the protocol's, so nothing else may be printed there. */
import { basename, resolve } from "node:path";
import type { Command } from "commander";
import { PyglassError } from "../model/diagnostic.ts";
import { serveMcp } from "../server/mcp/server.ts";
import { isFolder } from "../storage/disk.ts";
import type { SharedFlags } from "./shared-options.ts";
import { isTerminal, STDIN, tell } from "./terminal.ts";

export async function serveAssistants(command: Command, given: SharedFlags & { config?: boolean }): Promise<void> {
  // Not the targets of the settings, which say what a site documents.
  const [folder = ".", ...others] = command.args;
  if (others.length > 0 || !isFolder(folder))
    throw new PyglassError("usage", `--mcp takes the project's folder or no target, not '${command.args.join(" ")}'.`);
  const isPath = (program: string): boolean => basename(program) !== program || isFolder(program);
  const python = given.python !== undefined && isPath(given.python) ? resolve(given.python) : given.python;
  const plugin = given.plugin?.map((file) => resolve(file));
  const { inspect, docformat, exclude, cache, allowPath } = given;
  const options = { python, plugin, inspect, docformat, exclude, cache, allowPath };
  const flags = command.options.flatMap((option) => {
    const name = option.attributeName();
    if (command.getOptionValueSource(name) !== "cli" || !(name in options || name === "config")) return [];
    if (option.negate) return `${option.long}`;
    return [options[name as keyof typeof options]].flat().map((value) => `${option.long}=${value}`);
  });
  process.chdir(folder);
  if (isTerminal(STDIN)) tell("pyglass: waiting for an MCP client on standard input. Ctrl-D ends it.");
  await serveMcp(process.stdin, process.stdout, { ...options, flags });
}
