/** The browser's server. It makes each page when it is asked for. */

import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import { assetFiles } from "../build/assets.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { html } from "../render/html/html.ts";
import { BUILT, CONTROL_PAGE } from "./addresses.ts";
import { Builder, type BuildRequest } from "./builder.ts";
import { control } from "./control.ts";
import { comesFromOtherSite, Guards } from "./guards.ts";
import { forOwnReaders, type ServeOptions, withoutImports } from "./options.ts";
import { OtherSites } from "./other-sites.ts";
import { file, type Reply, refusal, send } from "./reply.ts";
import { Routes } from "./routes.ts";
import { SearchClient } from "./search-client.ts";
import { Snapshots } from "./snapshots.ts";

export interface RunningServer {
  /** The first page. */
  url: string;
  /** With the token that lets it build. Undefined when other machines can connect, since builds are then off. */
  controlUrl: string | undefined;
  close(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";
const KEEP_ALIVE_MS = 120_000;
const ACTION = /^control-page\/(\w+)$/;

/** With no targets, it documents the current folder and everything installed. */
export function serve(targets: readonly string[], options: ServeOptions = {}): Promise<RunningServer> {
  return startServer(targets, options, { targets, options });
}

/** `defaultBuild` is what the control page builds unless the user changes its form. */
export async function startServer(
  targets: readonly string[],
  options: ServeOptions,
  defaultBuild: BuildRequest,
): Promise<RunningServer> {
  const { host = "localhost", port = 0 } = options;
  const restricted = withoutImports(targets, options);
  const snapshots = new Snapshots(targets, forOwnReaders(targets, options));
  // Both throw for a wrong option, so it is reported at start-up and not on every page.
  assetFiles(options, options.cwd ?? process.cwd());
  await snapshots.open();
  // After a slow page, a short limit would cut off the connections whose requests have been waiting.
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS });
  const bound = await listening(server, host, port);
  const guards = new Guards(bound.address, host);
  const searcher = new SearchClient(targets, snapshots.options);
  const builder = new Builder(defaultBuild);
  const routes = new Routes(snapshots, searcher, guards.isPrivate ? builder.defaults : undefined);
  const forOtherSites =
    snapshots.options.importsOnlyStandard || restricted === options ? undefined : new OtherSites(targets, restricted);

  async function answer(request: IncomingMessage, signal: AbortSignal): Promise<Reply> {
    const { headers, method, url = "" } = request;
    const refused = guards.checkReader(headers);
    if (refused !== undefined) return refused;
    const [, encoded, query] = /^\/([^?]*)\??(.*)$/s.exec(url) ?? [];
    const path = decoded(encoded);
    if (path === undefined) return refusal(400, "That address is malformed.");
    const action = ACTION.exec(path)?.[1];
    const allowed = action === undefined ? ["GET", "HEAD"] : ["POST"];
    if (!allowed.includes(method ?? ""))
      return refusal(405, "That method is not allowed here.", { Allow: allowed.join(", ") });
    if (action !== undefined) return guards.checkController(headers) ?? control(builder, action, request);
    if (!path.startsWith(BUILT)) {
      const chosen =
        forOtherSites && comesFromOtherSite(headers)
          ? await forOtherSites.routes(guards.isPrivate ? builder.defaults : undefined)
          : routes;
      return chosen.get(path, new URLSearchParams(query), signal);
    }
    const built = builder.read(path.slice(BUILT.length));
    return built === undefined ? refusal(404, "The last build wrote no such file.") : file(path, built);
  }

  // One request per turn of the event loop: Node accepts one connection a turn, so long turns starve new clients.
  let lastTurn = Promise.resolve();
  server.on("request", async (request, response) => {
    const connection = new AbortController();
    // Without a reason, each abort would make an exception with its stack.
    response.once("close", () => connection.abort("closed"));
    try {
      lastTurn = lastTurn.then(() => nextTurn());
      await lastTurn;
      await send(response, await answer(request, connection.signal));
    } catch (error) {
      if (request.errored) return;
      if (!(error instanceof PyglassError)) options.onFailure?.(error, request.url ?? "");
      const message = `This page cannot be made: ${error instanceof Error ? error.message : error}`;
      if (response.headersSent) response.end(html`<p role="alert">${message}</p>`.source);
      else await send(response, refusal(500, message));
    }
  });

  const name = /^(?:0\.0\.0\.0|::)$/.test(bound.address) ? "localhost" : host.includes(":") ? `[${host}]` : host;
  const url = `http://${name}:${bound.port}/`;
  return {
    url,
    controlUrl: guards.isPrivate ? `${url}${CONTROL_PAGE}#${guards.token}` : undefined,
    close() {
      searcher.stop("the server has stopped");
      builder.stop();
      snapshots.close();
      forOtherSites?.close();
      const closed = new Promise<void>((resolve) => server.close(() => resolve()));
      server.closeAllConnections();
      return closed;
    },
  };
}

function decoded(path: string | undefined): string | undefined {
  try {
    return path && decodeURIComponent(path);
  } catch {
    return undefined;
  }
}

function listening(server: Server, host: string, port: number): Promise<AddressInfo> {
  if (host.trim() === "")
    throw new PyglassError("usage", "the host is empty. Give 0.0.0.0 to listen on every address.");
  const causes: Record<string, string | undefined> = {
    EADDRINUSE: `port ${port} is in use. Give another, or 0 for any free one`,
    EACCES: `port ${port} needs privileges. Give one above 1023, or 0 for any free one`,
    EADDRNOTAVAIL: `${host} is no address of this machine`,
    ENOTFOUND: `the host ${host} is unknown`,
    EAI_AGAIN: `the host ${host} is unknown`,
  };
  return new Promise((resolve, reject) => {
    server.on("error", ({ code = "", message }: NodeJS.ErrnoException) =>
      reject(new PyglassError("failed", `cannot serve: ${causes[code] ?? message}.`)),
    );
    server.listen(port, host === "localhost" ? LOOPBACK : host, () => resolve(server.address() as AddressInfo));
  });
}
