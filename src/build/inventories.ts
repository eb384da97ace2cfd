/** Fetches the tables that tell where other projects' names are documented. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { PyglassError, type Report } from "../model/diagnostic.ts";
import { type InventoryRow, readInventory } from "../render/inventory/formats.ts";
import { cacheFolder, readCached, writeCached } from "../storage/cache-folder.ts";
import { at } from "../storage/config-files.ts";
import { causeOf } from "../storage/disk.ts";

/**
 * An `objects.inv` or `api-objects.txt`: a file, or the address of one or of the site that has one. `root` goes
 * before its addresses; by default they are taken from where the table is. As text it is `LOCATION[=ROOT]`.
 */
export type InventorySource = string | { location: string; root?: string };

export interface InventoryContext {
  cwd: string;
  /** The folder of the pages that will hold the links. */
  output: string;
  env: NodeJS.ProcessEnv;
  useCache: boolean;
  report: Report;
}

const WEB = /^https?:\/\//i;
const FRESH_MS = 24 * 3600 * 1000;
const TIMEOUT_SECONDS = 15;
const MAX_BYTES = 32 * 2 ** 20;

/** Name → address. Where tables disagree, the first one holds. */
export async function loadInventories(
  sources: readonly InventorySource[],
  context: InventoryContext,
): Promise<Map<string, string>> {
  const tables = await Promise.all(sources.map((source) => addressesIn(parsed(source), context)));
  return new Map(tables.reverse().flat());
}

function parsed(source: InventorySource): Exclude<InventorySource, string> {
  if (typeof source !== "string") return source;
  const [, location = source, root] = /^([^?]+?)=((?:https?:\/\/|\.{0,2}\/).*)$/.exec(source) ?? [];
  return { location, root: root?.replace(/\/?$/, "/") };
}

async function addressesIn(
  { location, root }: Exclude<InventorySource, string>,
  context: InventoryContext,
): Promise<[string, string][]> {
  const isRemote = WEB.test(location);
  const isTable = !isRemote || /\.(?:inv|txt)(?:\?|$)/.test(location);
  const table = isTable ? location : location.replace(/\/?$/, "/objects.inv");
  const rows = isRemote ? await remoteRows(table, context) : localRows(table, context.cwd);
  const folder = isRemote
    ? table.replace(/[^/?]*(?:\?.*)?$/, "")
    : `${
        relative(context.output, dirname(resolve(context.cwd, table)))
          .split(sep)
          .map(encodeURIComponent)
          .join("/") || "."
      }/`;
  return rows.flatMap(({ name, address }): [string, string][] => {
    const whole = WEB.test(address) ? address : (root ?? folder) + address;
    // Any other scheme could run a script.
    return WEB.test(whole) || !/^[^/?#]*:/.test(whole) ? [[name, whole]] : [];
  });
}

function localRows(file: string, cwd: string): InventoryRow[] {
  let rows: InventoryRow[] | Error;
  try {
    rows = readInventory(readFileSync(resolve(cwd, file)));
  } catch (error) {
    rows = new Error(causeOf(error));
  }
  if (rows instanceof Error) throw new PyglassError("usage", `cannot read the inventory ${file}: ${rows.message}.`);
  return rows;
}

async function remoteRows(url: string, { env, useCache, report }: InventoryContext): Promise<InventoryRow[]> {
  const file = join(cacheFolder(env), "inventories", `${createHash("sha256").update(url).digest("hex")}.json`);
  const saved = useCache ? readCached(file) : undefined;
  const [time, content] = [at(saved, "time"), at(saved, "content")];
  const earlier = typeof content === "string" ? readInventory(Buffer.from(content, "base64")) : undefined;
  if (Array.isArray(earlier) && Date.now() - Number(time) < FRESH_MS) return earlier;
  try {
    const bytes = await download(url);
    const rows = readInventory(bytes);
    if (rows instanceof Error) throw rows;
    if (useCache) writeCached(file, { time: Date.now(), content: bytes.toString("base64") });
    return rows;
  } catch (error) {
    const outcome = Array.isArray(earlier) ? "an earlier copy is used" : "its names are left unlinked";
    report({ file: url, line: 0, message: `cannot load it: ${failureOf(error)}; ${outcome}`, code: "inventory" });
    return Array.isArray(earlier) ? earlier : [];
  }
}

async function download(url: string): Promise<Buffer> {
  const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000) });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new Error(`it is larger than ${MAX_BYTES / 2 ** 20} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function failureOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error.name === "TimeoutError") return `no answer in ${TIMEOUT_SECONDS} s`;
  return (error.cause instanceof Error && error.cause.message) || error.message;
}
