/** Tables of where names are documented: Sphinx's `objects.inv`, and epydoc's `api-objects.txt`. */

import { deflateSync, inflateSync } from "node:zlib";
import type { InventoryRow } from "../model/inventory.ts";
import { TextBuilder } from "../model/text-builder.ts";

const HEADER = /^# Sphinx inventory version 2\r?\n.*\n.*\n.*zlib.*\n/;
const SPHINX_ROW = /^(\S.{0,999}?) ([^\s:]+):(\S+) (-?\d+) (\S*) (.*)$/gm;
const MAX_INFLATED_BYTES = 64 * 2 ** 20;
/** Python's own inventory has under 20,000. A few kilobytes can inflate to millions, which would fill the memory. */
const MAX_ROWS = 1_000_000;
const TOO_MANY_ROWS = `it has more than ${MAX_ROWS} lines`;

export function writeSphinxInventory(project: string, version: string, rows: Iterable<InventoryRow>): Buffer {
  const oneLine = (text: string): string => (/\s/.test(text) ? text.replace(/\s+/g, " ") : text);
  const header = `# Sphinx inventory version 2\n# Project: ${oneLine(project)}\n# Version: ${oneLine(version)}\n# The remainder of this file is compressed using zlib.\n`;
  const body = new TextBuilder();
  for (const { name, domain = "py", type, address, priority = 1, label = name } of rows) {
    if (domain === "py" && /\s/.test(name)) continue;
    body.add(`${oneLine(name)} ${domain}:${type} ${priority} ${address} ${label === name ? "-" : oneLine(label)}\n`);
  }
  // The rows repeat so much that the fastest level is nearly as small as the best.
  return Buffer.concat([Buffer.from(header), deflateSync(body.text(), { level: 1 })]);
}

/** The rows of either format, or what is wrong with the bytes. */
export function readInventory(bytes: Buffer): InventoryRow[] | Error {
  const start = bytes.toString("latin1", 0, 4096);
  const header = HEADER.exec(start)?.[0];
  if (header === undefined) {
    const version = /^# Sphinx inventory version (\d+)/.exec(start)?.[1];
    if (version === undefined)
      return hasTooManyRows(bytes) ? new Error(TOO_MANY_ROWS) : readNameTable(bytes.toString());
    return new Error(version === "2" ? "its header is damaged" : `it is of version ${version}, and only 2 is read`);
  }
  let body: Buffer;
  try {
    body = inflateSync(bytes.subarray(header.length), { maxOutputLength: MAX_INFLATED_BYTES });
  } catch {
    return new Error("its compressed part is damaged or too large");
  }
  if (hasTooManyRows(body)) return new Error(TOO_MANY_ROWS);
  return Array.from(
    body.toString().matchAll(SPHINX_ROW),
    ([, name = "", domain, type = "", priority, address = "", label]) => ({
      name,
      domain,
      type,
      priority: Number(priority),
      label: label === "-" ? undefined : label,
      address: address.endsWith("$") ? address.slice(0, -1) + name : address,
    }),
  );
}

function hasTooManyRows(bytes: Buffer): boolean {
  let rows = 0;
  for (let at = bytes.indexOf(0x0a); at >= 0 && rows <= MAX_ROWS; at = bytes.indexOf(0x0a, at + 1)) rows++;
  return rows > MAX_ROWS;
}

function readNameTable(text: string): InventoryRow[] | Error {
  const rows: InventoryRow[] = [];
  for (const [index, line] of text.split("\n").entries()) {
    if (line.trim() === "") continue;
    const [, name, address] = /^([^\s<]+)\t(\S+)\s*$/.exec(line) ?? [];
    if (name === undefined || address === undefined)
      return new Error(`it is no objects.inv, and line ${index + 1} is not a name, a tab and an address`);
    rows.push({ name, type: "obj", address });
  }
  return rows;
}
