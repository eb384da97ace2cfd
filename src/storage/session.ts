/** What a process that builds again and again, as `build --watch` and `serve` do, keeps from one build to the next. */

import { AsyncLocalStorage } from "node:async_hooks";
import type { Change } from "./disk-reads.ts";
import { DiskReads, noteDiskReads } from "./disk-reads.ts";

const running = new AsyncLocalStorage<Session>();

export class Session {
  /** Stands for the last look at the disk. What was unchanged then counts as unchanged until the next. */
  round: object = {};

  /** Lets the work use what earlier work has kept, and records what it reads. */
  run<Result>(reads: DiskReads, work: () => Result): Result {
    return running.run(this, () => reads.record(work));
  }

  /** Takes a new look at the disk. */
  changesOf(reads: DiskReads): readonly Change[] {
    this.round = {};
    return reads.changes(this.round);
  }
}

/** As of the session's last look at the disk. */
export function changesIn(reads: DiskReads): readonly Change[] {
  return reads.changes(running.getStore()?.round);
}

/** Declares a table of which each session has its own. Its owner checks what is still true. Undefined outside a session. */
export function sessionTable<Value>(): () => Map<string, Value> | undefined {
  const tables = new WeakMap<Session, Map<string, Value>>();
  return () => {
    const session = running.getStore();
    if (session !== undefined && !tables.has(session)) tables.set(session, new Map());
    return session && tables.get(session);
  };
}

/**
 * Declares a memo whose answers last, within a session, until something that they read from the disk has changed. The key
 * must hold all else that they depend on, and nobody may change an answer. `compute` is given the outdated one.
 */
export function diskMemo<Value>(): (key: string, compute: (outdated?: Value) => Value) => Value {
  const answers = sessionTable<{ value: Value; reads: DiskReads }>();
  return (key, compute) => {
    const table = answers();
    if (table === undefined) return compute();
    const known = table.get(key);
    const isCurrent = known !== undefined && changesIn(known.reads).length === 0;
    const reads = isCurrent ? known.reads : new DiskReads();
    noteDiskReads(reads);
    if (isCurrent) return known.value;
    const value = reads.record(() => compute(known?.value));
    table.set(key, { value, reads });
    return value;
  };
}
