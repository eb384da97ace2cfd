/**
 * Records which docstrings, line numbers and source texts a piece of work reads, so that a rebuild can skip the work
 * when none of them has changed. Those inputs record their own reading (see `inputs.ts`), and a memo passes on the reads
 * of an answer each time it gives it. Everything else about a module is its shape, which a rebuild compares as a whole.
 */

/** A module's name stands for all its docstrings and line numbers, and a file's path for its text. */
export type Input = string | ModulePart;

export interface ModulePart {
  module: string;
  /** The index of a docstring in `docstringsIn`, or the markup that its docstrings use between them. */
  part: number | "markup";
}

/** A tree, so that passing on all that an answer read takes one step. Subtrees are shared. */
export type Reads = Input | Pair;

class Pair {
  readonly earlier: Reads;
  readonly later: Reads;
  /** The last call of `inputsIn` that came here. */
  visit = 0;

  constructor(earlier: Reads, later: Reads) {
    this.earlier = earlier;
    this.later = later;
  }
}

/** What the innermost work has read so far. It is null outside of any. Such work is synchronous. */
let current: Reads | undefined | null = null;

export function recordRead(reads: Reads | undefined): void {
  if (reads === undefined || current === null || current === reads) return;
  current = current === undefined ? reads : new Pair(current, reads);
}

/** A value with what was read to get it. */
export class Recorded<Value> {
  readonly value: Value;
  readonly reads: Reads | undefined;

  constructor(value: Value, reads: Reads | undefined) {
    this.value = value;
    this.reads = reads;
  }

  /** Whatever uses the value depends on the same reads. */
  use(): Value {
    recordRead(this.reads);
    return this.value;
  }
}

/** The reads count for the surrounding work only once the result is used. */
export function recorded<Value>(work: () => Value): Recorded<Value> {
  const outer = current;
  current = undefined;
  try {
    const value = work();
    return new Recorded(value, current);
  } finally {
    current = outer;
  }
}

/**
 * Keeps reads from the surrounding work. Only for a result that a rebuild compares in another way, as it does a module's
 * shape: without this, every page would depend on each docstring that might declare a member.
 */
export function unrecorded<Value>(work: () => Value): Value {
  return recorded(work).value;
}

let visitCount = 0;

export function inputsIn(reads: Reads | undefined): Set<Input> {
  const inputs = new Set<Input>();
  const visit = ++visitCount;
  const pending: Reads[] = [];
  for (let next = reads; next !== undefined; next = pending.pop()) {
    if (!(next instanceof Pair)) inputs.add(next);
    else if (next.visit !== visit) {
      next.visit = visit;
      pending.push(next.later, next.earlier);
    }
  }
  return inputs;
}
