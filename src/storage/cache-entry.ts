/**
 * The one format of every cache file: the content, a line with its key, and a CRC-32 of both. An entry that is missing,
 * damaged or written for another key is a miss, and a failure to write only costs a later miss.
 */

import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { crc32 } from "node:zlib";
import { ANYWHERE } from "./boundary.ts";
import { unnoted } from "./disk-reads.ts";
import { readBytes, readOwnFile } from "./read-file.ts";

export interface CacheEntry {
  file: string;
  /** All that the content depends on, as a JSON value. A new key replaces the file, so the cache does not grow. */
  key: unknown;
  /** The content gets run, so another user's entry, in a shared cache folder, counts as a miss. */
  isCode?: boolean;
}

const CHECKSUM_BYTES = 4;

export function readCachedBytes({ file, key, isCode }: CacheEntry): Buffer | undefined {
  let bytes: Buffer;
  try {
    bytes = unnoted(() => (isCode ? readOwnFile(file, "binary") : readBytes(file, "binary", ANYWHERE)));
  } catch {
    return undefined;
  }
  const keyLine = keyLineOf(key);
  const checked = bytes.subarray(0, -CHECKSUM_BYTES);
  const contentLength = checked.length - keyLine.length;
  if (contentLength < 0 || !checked.subarray(contentLength).equals(keyLine)) return undefined;
  return bytes.readUInt32BE(checked.length) === crc32(checked) ? bytes.subarray(0, contentLength) : undefined;
}

/**
 * Readers see the old entry or the new, never a part. `makeParts` is called only once the folder has proved writable,
 * so that a read-only cache costs next to nothing.
 */
export function writeCachedBytes({ file, key }: CacheEntry, makeParts: () => Iterable<Uint8Array>): void {
  const draft = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    try {
      const descriptor = openSync(draft, "wx", 0o600);
      try {
        writeWithChecksum(descriptor, makeParts(), keyLineOf(key));
      } finally {
        closeSync(descriptor);
      }
      renameSync(draft, file);
    } catch {
      rmSync(draft, { force: true });
    }
  } catch {
    // Read-only or full.
  }
}

/** The value that `writeCached` was given, or undefined. */
export function readCached(entry: CacheEntry): unknown {
  const bytes = readCachedBytes(entry);
  return bytes && JSON.parse(bytes.toString());
}

export function writeCached(entry: CacheEntry, value: object): void {
  writeCachedBytes(entry, () => [Buffer.from(JSON.stringify(value))]);
}

/** 16 hex digits for a file's name, from two multiplicative hashes: loading node:crypto would slow every look-up. */
export function hashOf(text: string): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul((high << 5) ^ (high >>> 27) ^ code, 0x85ebca6b);
  }
  return [low, high].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

function keyLineOf(key: unknown): Buffer {
  return Buffer.from(`\n${JSON.stringify(key)}\n`);
}

function writeWithChecksum(descriptor: number, parts: Iterable<Uint8Array>, keyLine: Buffer): void {
  let checksum = 0;
  for (const part of parts) {
    // zlib starts afresh when it is given an empty buffer that has no memory.
    if (part.length > 0) checksum = crc32(part, checksum);
    writeFileSync(descriptor, part);
  }
  const end = Buffer.alloc(CHECKSUM_BYTES);
  end.writeUInt32BE(crc32(keyLine, checksum));
  writeFileSync(descriptor, Buffer.concat([keyLine, end]));
}
