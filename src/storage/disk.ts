/** File system queries that never throw: what is missing or unreadable gives an empty answer. */

import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import { noteDiskRead } from "./disk-reads.ts";

export function statOf(path: string): Stats | undefined {
  noteDiskRead("kind", path);
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

export function namesIn(folder: string): string[] {
  noteDiskRead("entries", folder);
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** The path itself, then each folder above it. */
export function upFrom(path: string): string[] {
  const paths = [path];
  for (let above = dirname(path); above !== paths.at(-1); above = dirname(above)) paths.push(above);
  return paths;
}

/** `permission denied` from Node's `EACCES: permission denied, open '…'`. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
