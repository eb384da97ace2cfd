/** Builds again whenever something that the last build read has changed. */
import { DiskReads } from "../storage/disk-reads.ts";
import { Session } from "../storage/session.ts";
import { untilChanged } from "../storage/watcher.ts";
import { isOwnOutput } from "./output/known-files.ts";

/**
 * `buildOnce` is told which paths have changed, and must deal with its own errors: what a failed build read is watched
 * like any other. `settings` are read before each build, and a change in them makes it start from nothing.
 */
export async function watch(
  settings: () => string,
  buildOnce: (changed: readonly string[]) => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  let session = new Session();
  let lastSettings: string | undefined;
  for (let changed: readonly string[] = []; !signal.aborted; ) {
    const reads = new DiskReads();
    const current = reads.record(settings);
    if (current !== lastSettings) session = new Session();
    lastSettings = current;
    await session.run(reads, () => buildOnce(changed));
    const changes = (): string[] =>
      session.run(new DiskReads(), () =>
        [...new Set(session.changesOf(reads).map(({ path }) => path))].filter((path) => !isOwnOutput(path)),
      );
    changed = await untilChanged(reads, changes, signal);
  }
}
