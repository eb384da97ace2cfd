/** Reads a built site: its pages and its inventory. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { inflateSync } from "node:zlib";
import { type Page, readPage } from "./page.ts";
import { isPage } from "./rules.ts";

export interface Row {
  name: string;
  /** With its domain, such as `py:class` or `std:label`. */
  type: string;
  address: string;
}

export interface Site {
  pages: Record<string, Page | undefined>;
  rows: Row[];
}

export function readSite(folder: string): Site {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => path.replaceAll(sep, "/"));
  const pages = paths
    .filter(isPage)
    .sort()
    .map((path) => [path, readPage(readFileSync(join(folder, path), "utf8"))]);
  const inventory = join(folder, "objects.inv");
  return { pages: Object.fromEntries(pages), rows: existsSync(inventory) ? readRows(readFileSync(inventory)) : [] };
}

/** For a site that never changes. The cache is kept beside it, and is made anew when the reading code changes. */
export function readSiteCached(folder: string): Site {
  const hash = createHash("sha256");
  for (const file of ["rules.ts", "page.ts", "site.ts"]) hash.update(readFileSync(new URL(file, import.meta.url)));
  const cache = `${folder}-${hash.digest("hex").slice(0, 8)}.json`;
  if (existsSync(cache)) return JSON.parse(readFileSync(cache, "utf8"));
  const site = readSite(folder);
  writeFileSync(`${cache}.${process.pid}`, JSON.stringify(site));
  renameSync(`${cache}.${process.pid}`, cache);
  return site;
}

/** Does not use pyglass's reader, whose faults would then hide on both sides. */
function readRows(bytes: Buffer): Row[] {
  const header = /^(?:#.*\n){4}/.exec(bytes.toString("latin1"))?.[0] ?? "";
  const lines = inflateSync(bytes.subarray(header.length)).toString();
  return [...lines.matchAll(/^(.+?) +(\S+:\S+) +-?\d+ (\S*) .*$/gm)].map(([, name = "", type = "", address = ""]) => ({
    name,
    type,
    address: address.replace(/\$$/, () => name).replace(/#$/, ""),
  }));
}
