/** The one way to download a file: bounded in time and size, through the user's proxy, and discreet with passwords. */
import { createRequire } from "node:module";
import { unescape as percentDecoded } from "node:querystring";
import type { Dispatcher } from "undici";
import { checkSize, type FileKind } from "./read-file.ts";

export interface Download {
  content: Buffer;
  /** After redirects, and without credentials. */
  finalUrl: string;
}

const TIMEOUT_SECONDS = 15;
const MAX_REDIRECTS = 20;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

/** `user:password@` in the address authenticates. Throws an error whose message is a short cause, with no password. */
export async function download(address: string, kind: FileKind, env: NodeJS.ProcessEnv): Promise<Download> {
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  let url = parsedUrl(address);
  try {
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const answer = await get(url, kind, env, signal);
      if (Buffer.isBuffer(answer)) return { content: answer, finalUrl: withoutCredentials(url.href) };
      url = redirected(url, answer.location);
    }
  } catch (error) {
    throw new Error(signal.aborted ? `no answer in ${TIMEOUT_SECONDS} s` : innermostMessage(error));
  }
  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
}

export function withoutCredentials(address: string): string {
  return address.replace(/^([a-z][a-z\d+.-]*:\/\/)[^/?#]*@/i, "$1");
}

/** For messages. It drops the query, which may hold a token, and also a password with an unescaped `/`, `?` or `#`. */
export function printableAddress(address: string): string {
  if (!address.includes("://")) return address;
  return withoutCredentials(address.replace(/:\/\/[^/]*:.*@/s, "://")).replace(/\?.*/s, "");
}

function parsedUrl(address: string, base?: URL): URL {
  const url = URL.canParse(address, base?.href) ? new URL(address, base) : undefined;
  if (url?.protocol === "http:" || url?.protocol === "https:") return url;
  if (base !== undefined) throw new Error("it redirects to something that is not a web address");
  const advice = address.includes("@") ? " (in a password, write / as %2F, ? as %3F and # as %23)" : "";
  throw new Error(`it is not a valid address${advice}`);
}

/** Credentials follow a redirect only to the same server, or from its `http` to its `https`. */
function redirected(from: URL, location: string): URL {
  const to = parsedUrl(location, from);
  const isUpgrade = to.protocol === "https:" && to.host === from.host && to.port === "";
  if ((to.origin === from.origin || isUpgrade) && to.username === "" && to.password === "") {
    to.username = from.username;
    to.password = from.password;
  }
  return to;
}

async function get(
  url: URL,
  kind: FileKind,
  env: NodeJS.ProcessEnv,
  signal: AbortSignal,
): Promise<Buffer | { location: string }> {
  const dispatcher = dispatcherFor(url, env);
  try {
    const options = { headers: headersFor(url), redirect: "manual", signal, dispatcher } as const;
    const response = await undici().fetch(withoutCredentials(url.href), options);
    const location = response.headers.get("location");
    if (location !== null && REDIRECT_STATUSES.includes(response.status)) return { location };
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      checkSize(size, kind);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    // A body that was not read to its end would keep its connection, and with it the process, alive.
    await dispatcher.destroy();
  }
}

function headersFor({ username, password }: URL): Record<string, string> {
  if (username === "" && password === "") return {};
  return { authorization: `Basic ${Buffer.from(percentDecoded(`${username}:${password}`)).toString("base64")}` };
}

/** As in curl and pip: each scheme has its own variable, lower case wins, and a bare `host:port` means `http://`. */
function dispatcherFor(url: URL, env: NodeJS.ProcessEnv): Dispatcher {
  const variable = (name: string): string => env[name] ?? env[name.toUpperCase()] ?? "";
  const name = url.protocol === "https:" ? "https_proxy" : "http_proxy";
  const given = variable(name);
  if (given === "") return new (undici().Agent)();
  const proxy = given.includes("://") ? given : `http://${given}`;
  if (!URL.canParse(proxy)) throw new Error(`${name.toUpperCase()} is not a valid address`);
  // Most proxies refuse a tunnel to port 80, so plain HTTP goes to them as an ordinary request.
  const options = { httpProxy: proxy, httpsProxy: proxy, noProxy: variable("no_proxy"), proxyTunnel: false };
  return new (undici().EnvHttpProxyAgent)(options);
}

function undici(): typeof import("undici") {
  return createRequire(import.meta.url)("undici") as typeof import("undici");
}

/** `fetch` says only "fetch failed", and keeps the reason in `cause`. */
function innermostMessage(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const inner = error instanceof AggregateError ? error.errors[0] : error.cause;
  return (inner instanceof Error && innermostMessage(inner)) || error.message;
}
