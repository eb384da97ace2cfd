/** What pieces of work gave, each with the inputs that it read. A rebuild keeps those whose inputs have not changed. */

import type { Input, Sources } from "../../link/query/reads.ts";
import { inputNamed, recorded, sourcesIn } from "../../link/query/reads.ts";

export interface Result<Value> {
  value: Value;
  sources: Sources;
}

/** By the name of the module or file that each is about. */
export type Results<Value> = Map<string, Result<Value>>;

/** Does the work, and lists what it read. */
export function traced<Value>(work: () => Value): Result<Value> {
  const { value, reads } = recorded(work);
  return { value, sources: sourcesIn(reads) };
}

/** The result that was kept, or else a new one, which is kept from now on. */
export function resultOf<Value>(results: Results<Value>, name: string, work: () => Value): Result<Value> {
  const result = results.get(name) ?? traced(work);
  results.set(name, result);
  return result;
}

/** A set of inputs that is quick to say no: a large site has a million sources, and an edit changes a few dozen. */
export class InputSet {
  private readonly inputs = new Set<Input>();
  private readonly byLowBits = new Uint8Array(2 ** 16);

  get size(): number {
    return this.inputs.size;
  }

  /** A string stands for the input of that name. */
  add(input: Input | string): void {
    const number = typeof input === "string" ? inputNamed(input) : input;
    this.inputs.add(number);
    this.byLowBits[number & 0xffff] = 1;
  }

  /** The position of the first of the sources that is in the set, from `start` on, or -1. */
  findIn(sources: Sources, start = 0): number {
    const { inputs, byLowBits } = this;
    for (let index = start; index < sources.length; index++) {
      const input = sources[index] ?? 0;
      if (byLowBits[input & 0xffff] === 1 && inputs.has(input)) return index;
    }
    return -1;
  }

  isReadBy({ sources }: Result<unknown>): boolean {
    return this.findIn(sources) >= 0;
  }
}

export function withoutStale<Value>(results: Results<Value>, changed: InputSet): Results<Value> {
  return new Map([...results].filter(([, result]) => !changed.isReadBy(result)));
}
