/**
 * Records what a piece of work learns from the disk, to tell later whether it would learn anything else. The functions
 * of `storage/` note each path before they touch it, so no caller has to. Outside `Inputs.record` nothing is noted.
 */
import { AsyncLocalStorage } from "node:async_hooks";
import { readdirSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";

/** Of a path: whether it is a file or a folder, its bytes, or the names in it. */
export type Aspect = "kind" | "content" | "entries";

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

const recording = new AsyncLocalStorage<Inputs | undefined>();

/** What lies in these is never noted. */
export const foldersWithoutInputs = new Set<string>();

export function noteInput(aspect: Aspect, path: string): void {
  recording.getStore()?.note(aspect, path);
}

/** Counts earlier work, whose result is used again, as part of the present work. */
export function noteInputs(inputs: Inputs): void {
  recording.getStore()?.include(inputs);
}

/** For pyglass's own files: the cache and the output. */
export function unnoted<Result>(work: () => Result): Result {
  return recording.getStore() === undefined ? work() : recording.run(undefined, work);
}

export class Inputs {
  private readonly observations = new Map<string, Observation>();
  private readonly parts = new Set<Inputs>();
  private compared: { round: object; paths: string[] } | undefined;

  /** It follows asynchronous work to its end. */
  record<Result>(work: () => Result): Result {
    return recording.run(this, work);
  }

  note(aspect: Aspect, path: string): void {
    const key = `${aspect} ${path}`;
    if (this.observations.has(key)) return;
    for (const folder of foldersWithoutInputs) if (path.startsWith(folder)) return;
    const stamp = stampFor(aspect, path, true);
    this.observations.set(key, { aspect, path, stamp, entries: aspect === "entries" ? entriesOf(path) : undefined });
  }

  include(part: Inputs): void {
    this.parts.add(part);
  }

  /** The paths that have changed, appeared or gone. The disk is asked once for each `round`. */
  changes(round: object = {}): readonly string[] {
    if (this.compared?.round === round) return this.compared.paths;
    const paths: string[] = [];
    for (const observation of this.observations.values()) addChanges(observation, paths);
    for (const part of this.parts) for (const path of part.changes(round)) paths.push(path);
    this.compared = { round, paths };
    return paths;
  }

  forEach(visit: (aspect: Aspect, path: string) => void): void {
    for (const { aspect, path } of this.observations.values()) visit(aspect, path);
    for (const part of this.parts) part.forEach(visit);
  }
}

function addChanges(observation: Observation, paths: string[]): void {
  const { aspect, path, entries } = observation;
  const stamp = stampFor(aspect, path, entries !== undefined);
  if (stamp === observation.stamp && stamp !== UNSETTLED) return;
  if (entries === undefined) return void paths.push(path);
  const now = entriesOf(path);
  const different = [...entries, ...now].filter((entry) => entries.has(entry) !== now.has(entry));
  if (different.length === 0) observation.stamp = stamp;
  for (const entry of different) paths.push(join(path, entry.slice(1)));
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

/** Each name follows a letter for its kind. Python makes `__pycache__` whenever the code is run, and no build reads it. */
function entriesOf(folder: string): Set<string> {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== "__pycache__");
    return new Set(entries.map((entry) => (entry.isDirectory() ? "d" : entry.isFile() ? "f" : "l") + entry.name));
  } catch {
    return new Set();
  }
}
