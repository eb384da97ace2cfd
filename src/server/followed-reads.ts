/** Tells whether the files behind some pages have changed, cheaply enough to ask for each request. */
import { type Change, DiskReads } from "../storage/disk-reads.ts";
import { Session } from "../storage/session.ts";
import { untilChanged } from "../storage/watcher.ts";

/** After a comparison, wait this many times as long as it took, which caps them at 5% of the server's time. */
const REST_FACTOR = 20;

export class FollowedReads {
  private readonly reads = new DiskReads();
  private readonly session: Session;
  private restsUntil = 0;
  private found: readonly Change[] = [];

  constructor(session = new Session()) {
    this.session = session;
  }

  /** What the work reads is followed from then on. */
  record<Result>(work: () => Result): Result {
    return this.session.run(this.reads, work);
  }

  changes(): readonly Change[] {
    return performance.now() < this.restsUntil ? this.found : this.compare();
  }

  /** For changes that have been dealt with. */
  clear(): void {
    this.found = [];
  }

  /** It also ends when the signal is aborted. */
  async untilChanged(signal: AbortSignal): Promise<void> {
    await untilChanged(this.reads, () => this.compare(), signal);
  }

  private compare(): readonly Change[] {
    const start = performance.now();
    this.found = this.session.changesOf(this.reads);
    this.restsUntil = start + REST_FACTOR * (performance.now() - start);
    return this.found;
  }
}
