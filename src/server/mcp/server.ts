/** The tools for coding assistants, over the Model Context Protocol. This process only passes messages. */
import { setMaxListeners } from "node:events";
import { createRequire } from "node:module";
import type { Readable, Writable } from "node:stream";
import type { CallToolResult, McpServer } from "@modelcontextprotocol/server";
import manifest from "../../../package.json" with { type: "json" };
import { printable } from "../../render/text/style.ts";
import { SEARCH_KINDS } from "../../search/records.ts";
import type { ServeOptions } from "../options.ts";
import { checkForAssistant } from "./check.ts";
import { MAX_ANSWER, pageOf } from "./paging.ts";
import { Searches } from "./searches.ts";
import { Workers } from "./workers.ts";

export interface McpOptions extends ServeOptions {
  /** Those of the command line that `check` takes too. */
  flags: readonly string[];
}

const INSTRUCTIONS = `Documentation of the Python packages that are installed for this project, at their installed versions, \
and of the standard library and the project's own code. Look an API up here before relying on memory of it. \
No answer is longer than ${MAX_ANSWER} characters; a longer one comes in pages.`;

const HOUR_MS = 3_600_000;

// The SDK stays out of the bundle, so that no other command loads it.
const load = createRequire(import.meta.url);

/** For the project in the current folder. Ends when the client closes the input. */
export async function serveMcp(input: Readable, output: Writable, options: McpOptions): Promise<void> {
  const stdio = load("@modelcontextprotocol/server/stdio") as typeof import("@modelcontextprotocol/server/stdio");
  const closing = new AbortController();
  // Every search listens to it.
  setMaxListeners(0, closing.signal);
  const workers = new Workers(options);
  // Without a cache, an index that is finished in the background would be of no use to the next search.
  const searches = new Searches(workers, closing.signal, options.cache === false ? HOUR_MS : undefined);
  const transport = new stdio.StdioServerTransport(input, output);
  const connection = stdio.serveStdio(() => withTools(workers, searches, options), { transport });
  // The transport pauses the input when it closes, as it does when the output breaks.
  await new Promise((resolve) => input.once("end", resolve).once("close", resolve).once("pause", resolve));
  closing.abort();
  await connection.close();
  workers.stopSpare();
}

function withTools(workers: Workers, searches: Searches, options: McpOptions): McpServer {
  const sdk = load("@modelcontextprotocol/server") as typeof import("@modelcontextprotocol/server");
  const { z } = load("zod") as typeof import("zod");
  const server = new sdk.McpServer({ name: manifest.name, version: manifest.version }, { instructions: INSTRUCTIONS });
  const annotations = { readOnlyHint: true, openWorldHint: false };
  const text = (description: string) => z.string().trim().min(1).max(300).describe(description);
  const name = text("A dotted name such as 'pandas.DataFrame.merge', or the path of a file in the project.");
  const page = z.int().min(1).default(1).describe("Which page of a long answer.");

  server.registerTool(
    "show",
    {
      description:
        "The signature and documentation of a Python module, class or function, and the names of its members.",
      inputSchema: z.object({ name, full: z.boolean().default(false).describe("Document every member too."), page }),
      annotations,
    },
    ({ name, full, page }, { mcpReq }) =>
      result(page, () => workers.ask({ name, view: full ? "full" : "summary" }, mcpReq.signal)),
  );
  for (const [view, description] of [
    ["members", "The public members of a Python module or class, each with its signature and a line of summary."],
    ["source", "The source code of a Python module, class or function, with its file and line."],
  ] as const) {
    server.registerTool(view, { description, inputSchema: z.object({ name, page }), annotations }, (args, { mcpReq }) =>
      result(args.page, () => workers.ask({ name: args.name, view }, mcpReq.signal)),
    );
  }
  server.registerTool(
    "search",
    {
      description: "Finds Python objects by name or by the words of their documentation, in everything installed.",
      inputSchema: z.object({
        query: text("A name, or a question in plain words."),
        package: text("Search only this package or module.").optional(),
        kind: z.enum(SEARCH_KINDS).optional(),
        limit: z.int().min(1).max(100).default(10),
        page,
      }),
      annotations,
    },
    ({ query, package: within, kind, limit, page }) =>
      result(page, () => searches.find(query, { within: within ? [within] : undefined, kinds: kind && [kind], limit })),
  );
  server.registerTool(
    "check",
    {
      description: "Finds faults in the project's docstrings, such as wrong parameters and broken references.",
      inputSchema: z.object({
        path: text("A file or folder of the project. Default: all of it.").optional(),
        select: z.array(text("A code, or a set such as 'all'.")).max(100).optional().describe("Look only for these."),
        page,
      }),
      annotations,
    },
    ({ page, ...question }, { mcpReq: { signal } }) =>
      result(page, () => workers.inTurn(signal, () => checkForAssistant(question, options, signal))),
  );
  return server;
}

async function result(page: number, work: () => Promise<string>): Promise<CallToolResult> {
  try {
    return { content: [{ type: "text", text: pageOf(printable(await work()), page) }] };
  } catch (error) {
    const message = printable(error instanceof Error ? error.message : String(error));
    return { content: [{ type: "text", text: message.slice(0, MAX_ANSWER) }], isError: true };
  }
}
