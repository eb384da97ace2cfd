/** Waits for reads to change. The system's events only say when to look: stamps decide, so none has to be trusted. */
import { type FSWatcher, watch } from "node:fs";
import { basename, dirname } from "node:path";
import { isFolder } from "./disk.ts";
import { type DiskReads, unnoted } from "./disk-reads.ts";

/** An editor saves in several steps, and a checkout changes many files. */
const QUIET_MS = 12;
const MAX_SETTLING_MS = 500;
/** Network drives and some containers' mounts send no events, so there is a look now and then as well. */
const MIN_POLL_MS = 1000;
/** The pause lasts this many times as long as a look, which keeps an idle process under 0.5% of a core. */
const POLL_REST_FACTOR = 200;

/** Settles with the first answer of `changes` that is not empty, or with nothing once the signal is aborted. */
export async function untilChanged<Found>(
  reads: DiskReads,
  changes: () => readonly Found[],
  signal: AbortSignal,
): Promise<readonly Found[]> {
  let wake = (): void => {};
  let timer: NodeJS.Timeout | undefined;
  let firstEvent: number | undefined;
  const wakeIn = (ms: number): void => {
    clearTimeout(timer);
    timer = setTimeout(() => wake(), ms);
  };
  const onAbort = (): void => wake();
  signal.addEventListener("abort", onAbort);
  const watchers = watchFolders(reads, () => {
    firstEvent ??= performance.now();
    if (performance.now() - firstEvent < MAX_SETTLING_MS) wakeIn(QUIET_MS);
  });
  try {
    while (!signal.aborted) {
      firstEvent = undefined;
      const start = performance.now();
      const changed = changes();
      if (changed.length > 0) return changed;
      wakeIn(Math.max(MIN_POLL_MS, POLL_REST_FACTOR * (performance.now() - start)));
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
    return [];
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", onAbort);
    for (const watcher of watchers) watcher.close();
  }
}

/** In one folder. */
interface Interest {
  /** Any name that comes or goes matters. */
  isListed: boolean;
  names: Set<string>;
}

function watchFolders(reads: DiskReads, onEvent: () => void): FSWatcher[] {
  const watchers: FSWatcher[] = [];
  for (const [folder, { isListed, names }] of unnoted(() => interestsOf(reads))) {
    try {
      const watcher = watch(folder, (event, name) => {
        if (name === null || names.has(name) || (isListed && event === "rename")) onEvent();
      });
      watchers.push(watcher.on("error", onEvent));
    } catch {
      // The folder is missing, or the system allows no more watchers. Polling covers it.
    }
  }
  return watchers;
}

function interestsOf(reads: DiskReads): Map<string, Interest> {
  const interests = new Map<string, Interest>();
  const interestIn = (folder: string): Interest => {
    const known = interests.get(folder);
    if (known !== undefined) return known;
    const interest: Interest = { isListed: false, names: new Set() };
    interests.set(folder, interest);
    if (dirname(folder) !== folder && !isFolder(folder)) interestIn(dirname(folder)).names.add(basename(folder));
    return interest;
  };
  reads.forEach((aspect, path) => {
    if (aspect === "entries") interestIn(path).isListed = true;
    else interestIn(dirname(path)).names.add(basename(path));
  });
  return interests;
}
