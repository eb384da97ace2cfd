/** Runs the server in the foreground. */
import { createInterface } from "node:readline";
import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";
import { PyglassError } from "../model/diagnostic.ts";
import { lookUpAddress } from "../server/addresses.ts";
import type { ServeOptions } from "../server/options.ts";
import { startServer } from "../server/server.ts";
import type { ServerFlags } from "./commands/serve.ts";
import { equivalentBuild } from "./equivalent-build.ts";
import { openInBrowser } from "./open-browser.ts";
import { isTerminal, print, STDIN, tell } from "./terminal.ts";

interface Invocation {
  /** `serve`, or `show` with one of pydoc's server flags. */
  command: Command;
  /** Whether `b` and `q` are read from standard input, as pydoc's users expect. */
  hasPrompt: boolean;
  /** The name whose page is to be opened first. */
  name?: string;
}

export async function serveUntilStopped(
  targets: readonly string[],
  options: ServeOptions & ServerFlags,
  { command, hasPrompt, name }: Invocation,
): Promise<undefined> {
  // Left alone, V8 lets the heap grow to several times what is in use before it collects.
  setFlagsFromString("--heap-growing-percent=25");
  const server = await startServer(targets, { ...options, onFailure }, equivalentBuild(command));
  try {
    const { url, controlUrl } = server;
    if (options.gui && controlUrl === undefined)
      throw new PyglassError("usage", "the control page works on loopback only. Leave out the host.");
    const stopped = new Promise<void>((resolve) => {
      for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => resolve());
    });
    print(`Server ready at ${url}\n${controlUrl === undefined ? "" : `Control page at ${controlUrl}\n`}`);
    if (controlUrl === undefined)
      tell("pyglass: other machines can now read these docs and their source. Builds are off.");
    const first = (options.gui && controlUrl) || url + (name === undefined ? "" : lookUpAddress(name));
    if (options.browser || options.gui) openInBrowser(first);
    await (hasPrompt ? prompt(first, stopped) : stopped);
  } finally {
    await server.close();
  }
  print("Server stopped\n");
}

function onFailure(error: unknown, path: string): void {
  const details = error instanceof Error ? (process.env.PYGLASS_DEBUG ? error.stack : error.message) : String(error);
  for (const line of `pyglass: internal error at ${path}: ${details}`.split("\n")) tell(line);
}

/** End of input stops the server only in a terminal, so that it can also run as a service. */
async function prompt(url: string, stopped: Promise<void>): Promise<void> {
  const isTyped = isTerminal(STDIN);
  const lines = createInterface({ input: process.stdin, terminal: false });
  const ask = (help: boolean): void =>
    isTyped ? print(`${help ? "Type b to open a browser, or q to quit.\n" : ""}server> `) : undefined;
  ask(true);
  const quit = new Promise<void>((resolve) => {
    lines.on("close", () => isTyped && resolve());
    lines.on("line", (line) => {
      const word = line.trim().toLowerCase();
      const opens = word === "b" || word === "browser";
      if (opens) openInBrowser(url);
      if (word === "q" || word === "quit") resolve();
      else ask(!opens);
    });
  });
  await Promise.race([quit, stopped]);
  lines.close();
  process.stdin.destroy();
}
