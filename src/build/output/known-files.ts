/** What a session has written, so that it neither reads those files again nor takes them for edits. */
import { basename, relative, sep } from "node:path";
import { isInside } from "../../storage/boundary.ts";
import { sessionTable } from "../../storage/session.ts";
import type { Stamp } from "../../storage/stamp.ts";

/** By name. A file has that checksum for as long as it has that stamp. */
export type KnownFiles = ReadonlyMap<string, readonly [stamp: Stamp, checksum: string]>;

/** By output folder. */
export const knownOutput = sessionTable<KnownFiles>();

/** For files that are written in another way than `writeOutput`. */
export function noteOwnOutput(folder: string, names: readonly string[]): void {
  knownOutput()?.set(folder, new Map(names.map((name) => [name, ["unknown", ""]])));
}

/** Whether a build of this session made the file or folder. */
export function isOwnOutput(path: string): boolean {
  if (basename(path).startsWith(".pyglass-")) return true;
  for (const [folder, files] of knownOutput() ?? []) {
    if (isInside(folder, path)) return true;
    if (!isInside(path, folder)) continue;
    const name = relative(folder, path).replaceAll(sep, "/");
    if (files.has(name) || [...files.keys()].some((file) => file.startsWith(`${name}/`))) return true;
  }
  return false;
}
