/** Keeps V8's bytecode for the bundle between runs, since compiling it would take longer than a look-up does. */
import { crc32 } from "node:zlib";
import type { CacheEntry } from "../storage/cache-entry.ts";
import { readCachedBytes, writeCachedBytes } from "../storage/cache-entry.ts";

export interface CodeCache {
  bytecode: Buffer;
  /** The command lines whose functions it holds. V8 compiles a function, and so caches it, only once it has run. */
  commandLines: string[];
}

/** V8 crashes on damaged bytecode, so the entry's checksum matters most here. */
export function readCodeCache(file: string, identity: string): CodeCache | undefined {
  const bytes = readCachedBytes({ file, key: identity, isCode: true });
  if (bytes === undefined) return undefined;
  const end = bytes.lastIndexOf("\n");
  return { bytecode: bytes.subarray(0, end), commandLines: JSON.parse(bytes.toString("utf8", end + 1)) };
}

/** The bytecode comes first, since V8 would copy it if it did not start on a word boundary. */
export function writeCodeCache(file: string, identity: string, make: () => CodeCache): void {
  writeCachedBytes({ file, key: identity }, () => {
    const { bytecode, commandLines } = make();
    return [bytecode, Buffer.from(`\n${JSON.stringify(commandLines)}`)];
  });
}

/** It lies beside the bundle and is trusted as that is. Installing changes stamps, so the key has the bundle's checksum. */
export function shippedEntry(bundleFile: string, code: Buffer): CacheEntry {
  return { file: bundleFile.replace(/\.cjs$/, ".bytecode"), key: [crc32(code), process.version] };
}
