/**
 * Records which inputs a piece of work reads, so that a rebuild can skip the work when none of them has changed. Inputs
 * record their own reading (see `inputs.ts`), and a memo passes on the reads of an answer each time it gives it.
 */

import { InputCollector } from "./input-collector.ts";

/** A hash of what the input is called. Two inputs with one hash only cost a needless rebuild. */
export type Input = number;

/** The inputs that some work has read, each once. */
export type Sources = Int32Array;

/**
 * A tree, so that passing on all that an answer read takes one step. Subtrees are shared. A string stands for the input
 * of that name: a module's name for any edit of it, and a file's path for its text.
 */
export type Reads = Input | string | Sources | Pair;

class Pair {
  readonly earlier: Reads;
  readonly later: Reads;
  /** The last call of `sourcesIn` that came here. */
  visit = 0;
  /** How many pairs it has, counting a shared one each time, up to a little over `MAX_PAIRS`. */
  readonly size: number;

  constructor(earlier: Reads, later: Reads) {
    this.earlier = earlier;
    this.later = later;
    this.size = Math.min(1 + sizeOf(earlier) + sizeOf(later), MAX_PAIRS + 1);
  }
}

const MAX_PAIRS = 600;

const sizeOf = (reads: Reads): number => (reads instanceof Pair ? reads.size : 0);

/** For reads that are kept: a large tree becomes a list, or each of thousands of pages would walk it again. */
export function compacted(reads: Reads): Reads {
  return sizeOf(reads) > MAX_PAIRS ? new Pair(sourcesIn(reads), NO_SOURCES) : reads;
}

const NO_SOURCES = new Int32Array();

/** `outer` is the input that it is a part of, such as the scope of a name. The hash is FNV-1a. */
export function inputNamed(name: string, outer: Input = 0): Input {
  let hash = Math.imul(outer ^ 0x811c9dc5, 0x01000193);
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193);
  return hash ^ (hash >>> 15);
}

/** What the innermost work has read so far. It is null outside of any. Such work is synchronous. */
let current: Reads | undefined | null = null;

export function recordRead(reads: Reads | undefined): void {
  if (reads === undefined || current === null || current === reads) return;
  if (current === undefined) current = reads;
  else if (!(current instanceof Pair && current.later === reads)) current = new Pair(current, reads);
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

/** Does the work when it is first asked for, and counts its reads for everyone who asks. */
export function recordedOnce<Value>(work: () => Value): () => Value {
  let result: Recorded<Value> | undefined;
  return () => {
    result ??= recorded(work);
    return result.use();
  };
}

/** Keeps reads from the surrounding work. Only for a result that is an input of its own, which a rebuild compares. */
export function unrecorded<Value>(work: () => Value): Value {
  return recorded(work).value;
}

let visitCount = 0;

const found = new InputCollector();

export function sourcesIn(reads: Reads | undefined): Sources {
  const names = new Set<string>();
  const visit = ++visitCount;
  const pending: Reads[] = [];
  for (let next = reads; next !== undefined; next = pending.pop()) {
    while (next instanceof Pair && next.visit !== visit) {
      next.visit = visit;
      const { earlier, later }: Pair = next;
      if (typeof later === "number") found.add(later);
      else pending.push(later);
      next = earlier;
    }
    if (typeof next === "number") found.add(next);
    else if (typeof next === "string") names.add(next);
    else if (!(next instanceof Pair)) for (const input of next) found.add(input);
  }
  for (const name of names) found.add(inputNamed(name));
  return found.take();
}
