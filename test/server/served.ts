import { request } from "node:http";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import type { ServeOptions } from "../../src/server/options.ts";
import { serve } from "../../src/server/server.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";

/** A server on loopback for a folder of these files. Those under `lib/` count as installed. */
export async function served(
  files: Record<string, string | Uint8Array>,
  targets: string[] = [],
  options: ServeOptions = {},
) {
  const cwd = folderWith(files);
  const env = { ...ENV, PYTHONPATH: join(cwd, "lib/site-packages") };
  const onFailure = (error) => console.error(error);
  const server = await serve(targets, { cwd, env, inspect: "never", onFailure, ...options });
  onTestFinished(() => server.close());
  const { port, origin } = new URL(server.url);

  /** Unlike `fetch`, it sends the path and the headers just as they are given. */
  const ask = (path: string, { method = "GET", headers = {}, body = "" } = {}) =>
    new Promise<{ status: number; text: string; headers: Record<string, string> }>((resolve, reject) => {
      const sent = request(
        { host: "127.0.0.1", port, path, method, headers: { host: `localhost:${port}`, ...headers } },
        async (response) => {
          const text = Buffer.concat(await response.toArray()).toString();
          resolve({ status: response.statusCode, text, headers: response.headers });
        },
      );
      sent.on("error", reject).end(body);
    });
  const controller = { origin, "x-pyglass-token": server.controlUrl?.split("#")[1] ?? "" };
  const act = (action: string, value: unknown = null, headers = controller) =>
    ask(`/control-page/${action}`, { method: "POST", headers, body: JSON.stringify(value) });
  return { ...server, cwd, port, ask, act, controller, text: async (path: string) => (await ask(path)).text };
}
