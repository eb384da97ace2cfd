/** Keeps V8's bytecode for the bundle between runs, since compiling it would take longer than a look-up does. */

import { closeSync, fstatSync, openSync, readFileSync } from "node:fs";
import { writeCacheFile } from "../storage/cache-folder.ts";

export interface CodeCache {
  bytecode: Buffer;
  /** The command lines whose functions it holds. V8 compiles a function, and so caches it, only once it has run. */
  learned: string[];
}

/**
 * Undefined unless the file is whole, the user's own, and made for this `identity`.
 * V8 does not check what it is given and crashes on damage, so the file holds everything twice:
 * comparing two halves takes microseconds, where a checksum in cold JavaScript takes milliseconds.
 */
export function readCodeCache(file: string, identity: string): CodeCache | undefined {
  try {
    const bytes = readOwnFile(file);
    const half = bytes.subarray(0, bytes.length / 2);
    if (!half.equals(bytes.subarray(half.length))) return undefined;
    const end = half.indexOf("\n");
    const [madeFor, ...learned]: string[] = JSON.parse(half.toString("utf8", 0, end));
    return madeFor === identity ? { bytecode: half.subarray(end + 1), learned } : undefined;
  } catch {
    return undefined;
  }
}

/** Bytecode is run as it stands, so another user's, in a shared cache folder, counts as none. */
function readOwnFile(file: string): Buffer {
  const descriptor = openSync(file, "r");
  try {
    const isOwn = process.getuid === undefined || fstatSync(descriptor).uid === process.getuid();
    return isOwn ? readFileSync(descriptor) : Buffer.alloc(0);
  } finally {
    closeSync(descriptor);
  }
}

/** `make` is called only once the folder has proved writable, so that a read-only cache costs next to nothing. */
export function writeCodeCache(file: string, identity: string, make: () => CodeCache): void {
  writeCacheFile(file, () => {
    const { bytecode, learned } = make();
    // V8 copies bytecode that does not start on a word boundary.
    const header = JSON.stringify([identity, ...learned]);
    const padded = Buffer.from(`${header}${" ".repeat(7 - (Buffer.byteLength(header) % 8))}\n`);
    return Buffer.concat([padded, bytecode, padded, bytecode]);
  });
}
