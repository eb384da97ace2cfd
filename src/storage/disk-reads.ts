/**
 * Records what a piece of work learns from the disk, to tell later whether it would learn anything else. The functions
 * of `storage/` note each path before they touch it, so no caller has to. Outside `DiskReads.record` nothing is noted.
 */
import { AsyncLocalStorage } from "node:async_hooks";
import { readdirSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";

/** Of a path: whether it is a file or a folder, the names in it, or its bytes, which may be those of a tree's `document`. */
export type Aspect = "kind" | "entries" | "content" | "document";

/** Under `entries`, the path is the one that has come or gone. */
export interface Change {
  aspect: Aspect;
  path: string;
}

interface Observation {
  aspect: Aspect;
  path: string;
  /** Empty for what is missing. */
  stamp: string;
  /** Of a folder. Saving a file by renaming changes its folder's stamp, but not these. */
  entries?: ReadonlySet<string>;
}

/** A file that was changed within the present step of the clock could change again and keep its stamp. */
const UNSETTLED = "unsettled";

const recording = new AsyncLocalStorage<DiskReads | undefined>();

/** What lies in these is never noted. */
export const unnotedFolders = new Set<string>();

export function noteDiskRead(aspect: Aspect, path: string): void {
  recording.getStore()?.note(aspect, path);
}

/** For a file that is read again, after its change has been dealt with. */
export function noteAnew(aspect: Aspect, path: string): void {
  recording.getStore()?.forget(aspect, path);
  noteDiskRead(aspect, path);
}

/** Undefined if anything else has changed, or one of them was read in another way too. */
export function editedDocuments(changes: readonly Change[]): string[] | undefined {
  return changes.every(({ aspect }) => aspect === "document") ? changes.map(({ path }) => path) : undefined;
}

/** Counts earlier work, whose result is used again, as part of the present work. */
export function noteDiskReads(reads: DiskReads): void {
  recording.getStore()?.include(reads);
}

/** For an object that reads on demand: what it reads through this is noted for the work that made it, whoever asks. */
export function resumeRecording(): <Result>(work: () => Result) => Result {
  return recording.getStore() === undefined ? (work) => work() : AsyncLocalStorage.snapshot();
}

/** For pyglass's own files: the cache and the output. */
export function unnoted<Result>(work: () => Result): Result {
  return recording.getStore() === undefined ? work() : recording.run(undefined, work);
}

export class DiskReads {
  private readonly observations = new Map<string, Observation>();
  private readonly parts = new Set<DiskReads>();
  private compared: { round: object; changes: Change[] } | undefined;

  /** It follows asynchronous work to its end. */
  record<Result>(work: () => Result): Result {
    return recording.run(this, work);
  }

  note(aspect: Aspect, path: string): void {
    const key = `${aspect} ${path}`;
    if (this.observations.has(key)) return;
    for (const folder of unnotedFolders) if (path.startsWith(folder)) return;
    const stamp = stampFor(aspect, path, true);
    this.observations.set(key, { aspect, path, stamp, entries: aspect === "entries" ? entriesOf(path) : undefined });
  }

  forget(aspect: Aspect, path: string): void {
    this.observations.delete(`${aspect} ${path}`);
  }

  include(part: DiskReads): void {
    this.parts.add(part);
  }

  /** The paths that have changed, appeared or gone. The disk is asked once for each `round`. */
  changes(round: object = {}): readonly Change[] {
    if (this.compared?.round === round) return this.compared.changes;
    const changes: Change[] = [];
    for (const observation of this.observations.values()) addChanges(observation, changes);
    for (const part of this.parts) for (const change of part.changes(round)) changes.push(change);
    this.compared = { round, changes };
    return changes;
  }

  forEach(visit: (aspect: Aspect, path: string) => void): void {
    for (const { aspect, path } of this.observations.values()) visit(aspect, path);
    for (const part of this.parts) part.forEach(visit);
  }
}

function addChanges(observation: Observation, changes: Change[]): void {
  const { aspect, path, entries } = observation;
  const stamp = stampFor(aspect, path, entries !== undefined);
  if (stamp === observation.stamp && stamp !== UNSETTLED) return;
  if (entries === undefined) return void changes.push({ aspect, path });
  const now = entriesOf(path);
  const different = [...entries, ...now].filter((entry) => entries.has(entry) !== now.has(entry));
  if (different.length === 0) observation.stamp = stamp;
  for (const entry of different) changes.push({ aspect, path: join(path, entry.slice(1)) });
}

function stampFor(aspect: Aspect, path: string, mustBeSettled: boolean): string {
  let stats: Stats | undefined;
  try {
    stats = statSync(path, { throwIfNoEntry: false });
  } catch {
    // Unreadable counts as missing.
  }
  if (stats === undefined) return "";
  if (aspect === "kind") return stats.isDirectory() ? "folder" : "file";
  // A time in whole seconds shows a file system with a coarse clock, such as FAT.
  const clockStepMs = stats.ctimeMs % 1000 === 0 ? 2000 : 10;
  return mustBeSettled && Math.abs(Date.now() - stats.ctimeMs) < clockStepMs ? UNSETTLED : stampFrom(stats);
}

export function stampFrom({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

/** What Python leaves when the code is run, and Vim, Emacs and JetBrains' editors while it is edited. */
const PASSING_NAMES = /^(?:__pycache__|4913|\..+\.sw.|\.#.+|#.+#|.+~|.+___jb_\w+___)$/;

/** Each name follows a letter for its kind. */
function entriesOf(folder: string): Set<string> {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !PASSING_NAMES.test(name));
    return new Set(entries.map((entry) => (entry.isDirectory() ? "d" : entry.isFile() ? "f" : "l") + entry.name));
  } catch {
    return new Set();
  }
}
