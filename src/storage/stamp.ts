/** The one way to tell, without reading a file or folder, whether it has changed. */

import { statOf, upFrom } from "./disk.ts";
import { noteDiskRead, stampFrom, unnoted } from "./disk-reads.ts";

/** Differs after every edit, even one that restores the size and the modification time. Empty for what is missing. */
export type Stamp = string;

export type StampedPath = [path: string, stamp: Stamp];

/** FAT, the coarsest file system in use, counts time in steps of two seconds. */
const CLOCK_STEP_MS = 2000;

/** Take it before reading the file, so that an edit made meanwhile shows next time. */
export function stampOf(path: string): Stamp {
  const stats = unnoted(() => statOf(path));
  noteDiskRead(stats?.isDirectory() ? "entries" : "content", path);
  return stats ? stampFrom(stats) : "";
}

/** For a path that may lie in an archive, and then changes with the archive: the nearest path that is on disk. */
export function stampOnDisk(path: string): StampedPath {
  const stamp = stampOf(path);
  if (stamp !== "") return [path, stamp];
  const holder = upFrom(path).find((above) => statOf(above) !== undefined) ?? path;
  return [holder, stampOf(holder)];
}

export function areUnchanged(stamps: Iterable<StampedPath>): boolean {
  for (const [path, stamp] of stamps) if (stampOf(path) !== stamp) return false;
  return true;
}

/** Whether a stamp taken now also describes the file as it was at `time`, and will differ after its next edit. */
export function isUnchangedSince(path: string, time: number): boolean {
  return (statOf(path)?.ctimeMs ?? 0) <= time - CLOCK_STEP_MS;
}
