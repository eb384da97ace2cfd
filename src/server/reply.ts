/** What a route answers, and how it is sent. */

import type { ServerResponse } from "node:http";
import { extname } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { PICTURE_TYPES } from "../includes/files.ts";

export interface Reply {
  status: number;
  type: string;
  body: string | Uint8Array;
  /** Makes the rest of the response, after `body` has been sent. */
  rest?: () => Promise<string>;
  headers?: Record<string, string>;
}

const TEXT = "text/plain; charset=utf-8";
const TYPES = new Map([
  ...PICTURE_TYPES,
  [".html", "text/html; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".json", "application/json"],
  [".pdf", "application/pdf"],
  [".ico", "image/x-icon"],
  [".inv", "application/octet-stream"],
]);

/** A file of an unknown kind is sent as text, which a browser shows and never runs. */
export function file(name: string, body: Reply["body"], status = 200): Reply {
  return { status, type: TYPES.get(extname(name).toLowerCase()) ?? TEXT, body };
}

export function page(body: string, status = 200): Reply {
  return file("page.html", body, status);
}

export function json(value: unknown, status = 200): Reply {
  return file("value.json", JSON.stringify(value), status);
}

export function refusal(status: number, message: string, headers?: Reply["headers"]): Reply {
  return { status, type: TEXT, body: `${message}\n`, headers };
}

/** `address` is one of the server's own, already encoded. */
export function redirect(address: string): Reply {
  return { status: 302, type: TEXT, body: "", headers: { Location: `/${address}` } };
}

/** A second line of defence: even if some text were not escaped, it could run no script and reach no other host. */
const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; " +
  "base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

export const POLICIES = {
  /** The author of a tree chose its remote pictures. */
  tree: POLICY.replace("img-src 'self'", "img-src 'self' https:"),
  /** A file that is copied from a tree may be a page with scripts, which must not act as the server's own. */
  copied: `${POLICY}; sandbox`,
  /** With `--allow-html`. */
  trusted: "frame-ancestors 'none'",
};

export async function send(response: ServerResponse, { status, type, body, rest, headers }: Reply): Promise<void> {
  response.writeHead(status, {
    "Content-Type": type,
    ...(rest === undefined && { "Content-Length": Buffer.byteLength(body) }),
    "Cache-Control": "no-cache",
    "Content-Security-Policy": POLICY,
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    ...headers,
  });
  if (rest !== undefined) {
    response.write(body);
    // Node holds back what is written until the end of this turn.
    await nextTurn();
  }
  response.end((await rest?.()) ?? body);
}
