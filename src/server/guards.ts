/** Who may ask for what. The dangers are another site open in the user's browser, and another user of the machine. */
import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";
import { type Reply, refusal } from "./reply.ts";

export function isLoopback(address: string): boolean {
  return isIP(address) !== 0 && /^(?:::1$|(?:::ffff:)?127\.)/.test(address);
}

function isMarkedAsForeign(headers: IncomingHttpHeaders): boolean {
  return headers["sec-fetch-site"] === "cross-site" || headers["sec-fetch-site"] === "same-site";
}

/** Older browsers tell only by `Origin` or `Referer`. */
export function comesFromOtherSite(headers: IncomingHttpHeaders): boolean {
  if (headers["sec-fetch-site"] !== undefined) return isMarkedAsForeign(headers);
  const from = headers.origin ?? headers.referer;
  return from !== undefined && !(URL.canParse(from) && new URL(from).host === headers.host?.toLowerCase());
}

export class Guards {
  /** It is in the address that the terminal shows, and on no page, so other users of the machine cannot learn it. */
  readonly token = randomBytes(18).toString("base64url");
  /** Whether only this machine can connect. */
  readonly isPrivate: boolean;
  private readonly names: ReadonlySet<string>;

  /** `address` is the one that is listened on, and `given` what the user called it. */
  constructor(address: string, given: string) {
    this.isPrivate = isLoopback(address);
    const own = this.isPrivate ? [] : [hostname(), `${hostname()}.local`];
    this.names = new Set(["localhost", given, ...own].map((name) => name.toLowerCase()));
  }

  /** Undefined if the request may be answered. */
  checkReader(headers: IncomingHttpHeaders): Reply | undefined {
    // Any port will do, since a tunnel changes it. A name that a stranger's DNS points here will not.
    const [, bracketed, plain] =
      /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d{1,5})?$/.exec(headers.host?.toLowerCase() ?? "") ?? [];
    const name = bracketed ?? plain ?? "";
    if (!this.names.has(name) && !(this.isPrivate ? isLoopback(name) : isIP(name) !== 0))
      return refusal(403, "This server does not answer to that host name. Use the address that it printed.");
    if (isMarkedAsForeign(headers) && headers["sec-fetch-dest"] !== "document")
      return refusal(403, "Another site may link to this server, but not load anything from it.");
    return undefined;
  }

  /** For what the control page asks. Undefined if it may be done. */
  checkController(headers: IncomingHttpHeaders): Reply | undefined {
    if (!this.isPrivate) return refusal(403, "Builds are off, because other machines can reach this server.");
    if (headers.origin !== `http://${headers.host}`) return refusal(403, "Only this server's own page may do that.");
    const [given, expected] = [Buffer.from(String(headers["x-pyglass-token"] ?? "")), Buffer.from(this.token)];
    if (given.length === expected.length && timingSafeEqual(given, expected)) return undefined;
    return refusal(403, "To build, open the control page by the address that the server printed in its terminal.");
  }
}
