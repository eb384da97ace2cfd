/** Fetches the tables that tell where other projects' names are documented. */

import { dirname, join, relative, resolve, sep } from "node:path";
import type { DocsSource } from "../documents/docs.ts";
import { PyglassError, type Report } from "../model/diagnostic.ts";
import { hexDigest } from "../model/hex-digest.ts";
import type { ExternalInventory, InventoryRow } from "../model/inventory.ts";
import { readInventory } from "../render/inventory.ts";
import { ANYWHERE } from "../storage/boundary.ts";
import { type CacheEntry, readCached, writeCached } from "../storage/cache-entry.ts";
import { cacheFolder } from "../storage/cache-folder.ts";
import { causeOf } from "../storage/disk.ts";
import { download, printableAddress, withoutCredentials } from "../storage/download.ts";
import { readBytes } from "../storage/read-file.ts";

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
  /** Only cached copies are used, however old. */
  offline?: boolean;
  report: Report;
}

const WEB = /^https?:\/\//i;
const FRESH_MS = 24 * 3600 * 1000;

interface Table {
  rows: InventoryRow[];
  /** What its relative addresses start from. It ends in a slash. */
  base: string;
}

interface CachedDownload {
  time: number;
  base: string;
  /** In base64. */
  content: string;
}

/** The tables of `--inventory`, then those that a tree's configuration names. */
export function loadInventories(
  sources: readonly InventorySource[],
  context: InventoryContext,
  configured: DocsSource["inventories"] = [],
): Promise<ExternalInventory[]> {
  return Promise.all([
    ...sources.map(async (source) => ({ name: "", rows: await linkableRows(parsed(source), context) })),
    ...configured.map(async (inventory) => ({ name: inventory.name, rows: await firstLoadable(inventory, context) })),
  ]);
}

/** The address of each Python name. Where tables disagree, the first one holds. */
export function pythonAddresses(inventories: readonly ExternalInventory[]): Map<string, string> {
  const addresses = new Map<string, string>();
  for (const { rows } of inventories.toReversed())
    for (const { name, domain = "py", address } of rows) if (domain === "py") addresses.set(name, address);
  return addresses;
}

/** Only the last location's failure is worth a warning. */
async function firstLoadable(
  { root, locations }: DocsSource["inventories"][number],
  context: InventoryContext,
): Promise<InventoryRow[]> {
  for (const [index, location] of locations.entries()) {
    const report: Report = index === locations.length - 1 ? context.report : () => undefined;
    try {
      const rows = await linkableRows({ location, root: root?.replace(/\/?$/, "/") }, { ...context, report });
      if (rows.length > 0) return rows;
    } catch (error) {
      if (!(error instanceof PyglassError)) throw error;
      report({ file: location, line: 0, message: error.message.replace(/\.$/, ""), code: "inventory" });
    }
  }
  return [];
}

function parsed(source: InventorySource): Exclude<InventorySource, string> {
  if (typeof source !== "string") return source;
  const [, location = source, root] = /^([^?]+?)=((?:https?:\/\/|\.{0,2}\/).*)$/.exec(source) ?? [];
  return { location, root: root?.replace(/\/?$/, "/") };
}

async function linkableRows(
  { location, root }: Exclude<InventorySource, string>,
  context: InventoryContext,
): Promise<InventoryRow[]> {
  const { rows, base } = WEB.test(location) ? await remoteTable(location, context) : localTable(location, context);
  const prefix = root === undefined ? base : withoutCredentials(root);
  return rows.flatMap((row) => {
    const { address } = row;
    const whole = WEB.test(address) ? withoutCredentials(address) : prefix + address;
    // Any other scheme could run a script.
    return WEB.test(whole) || !/^[^/?#]*:/.test(whole) ? [{ ...row, address: whole }] : [];
  });
}

function localTable(file: string, { cwd, output }: InventoryContext): Table {
  const path = resolve(cwd, file);
  const steps = relative(output, dirname(path)).split(sep);
  try {
    const rows = rowsIn(readBytes(path, "inventory", ANYWHERE));
    return { rows, base: `${steps.map(encodeURIComponent).join("/") || "."}/` };
  } catch (error) {
    throw new PyglassError("usage", `cannot read the inventory ${printableAddress(file)}: ${causeOf(error)}.`);
  }
}

async function remoteTable(location: string, { env, useCache, offline, report }: InventoryContext): Promise<Table> {
  const url = /\.(?:inv|txt)(?:\?|$)/.test(location) ? location : location.replace(/\/?(?=\?|$)/, "/objects.inv");
  const entry = entryFor(url, env);
  const cached = useCache ? (readCached(entry) as CachedDownload | undefined) : undefined;
  const tableOf = ({ content, base }: CachedDownload): Table => ({
    rows: rowsIn(Buffer.from(content, "base64")),
    base,
  });
  if (offline) return cached ? tableOf(cached) : { rows: [], base: "" };
  if (cached !== undefined && Date.now() - cached.time < FRESH_MS) return tableOf(cached);
  try {
    const { content, finalUrl } = await download(url, "inventory", env);
    const table = { rows: rowsIn(content), base: new URL(".", finalUrl).href };
    const saved: CachedDownload = { time: Date.now(), base: table.base, content: content.toString("base64") };
    if (useCache) writeCached(entry, saved);
    return table;
  } catch (error) {
    const outcome = cached ? "an earlier copy is used" : "its names are left unlinked";
    const message = `cannot load it: ${causeOf(error)}; ${outcome}`;
    report({ file: printableAddress(url), line: 0, message, code: "inventory" });
    return cached ? tableOf(cached) : { rows: [], base: "" };
  }
}

/** The query may hold a token, so only a hash of the address is stored. A password could be guessed from its hash. */
function entryFor(url: string, env: NodeJS.ProcessEnv): CacheEntry {
  const hash = hexDigest("sha256", withoutCredentials(url));
  return { file: join(cacheFolder(env), "inventories", hash), key: hash };
}

function rowsIn(bytes: Buffer): InventoryRow[] {
  const rows = readInventory(bytes);
  if (rows instanceof Error) throw rows;
  return rows;
}
