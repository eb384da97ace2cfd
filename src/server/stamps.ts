/** Tells whether the files behind a page have changed. Unlike a watcher, it works on every kind of mount. */

import { areUnchanged, type Stamp, stampOf, stampOnDisk } from "../storage/stamp.ts";

/** After a comparison, wait this many times as long as it took, which caps polling at 5% of the server's time. */
const REST_FACTOR = 20;

export class Stamps {
  private readonly stamps = new Map<string, Stamp>();
  private restsUntil = 0;
  private changed = false;

  /** To be called before the file is read, so that no edit can fall between the two. It need not exist yet. */
  note(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }

  /** What lies in an archive changes with the archive. */
  noteSource(path: string): void {
    if (!this.stamps.has(path)) this.note(stampOnDisk(path)[0]);
  }

  haveChanged(): boolean {
    const start = performance.now();
    if (this.changed || start < this.restsUntil) return this.changed;
    this.changed = !areUnchanged(this.stamps);
    this.restsUntil = start + REST_FACTOR * (performance.now() - start);
    return this.changed;
  }
}
