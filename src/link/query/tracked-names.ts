/** Tables of names that record their own reading. */

import type { Input } from "./reads.ts";
import { inputNamed, recordedOnce, recordRead } from "./reads.ts";

/** The input that stands for all the names of a scope, and their order. */
export function allNamesIn(scope: Input): Input {
  return inputNamed("*", scope);
}

/** A table of the names in a scope. Each name is an input, also while it is absent. */
export class TrackedNames<Value> extends Map<string, Value> {
  private readonly scope: Input;
  private readonly recordValue: ((value: Value) => void) | undefined;
  private readonly recordAll: () => void;

  /** `recordValue` records what else a reader of a value depends on. */
  constructor(names: ReadonlyMap<string, Value>, scope: Input, recordValue?: (value: Value) => void) {
    super();
    for (const [name, value] of names) this.set(name, value);
    this.scope = scope;
    this.recordValue = recordValue;
    this.recordAll = recordedOnce(() => {
      recordRead(allNamesIn(scope));
      if (recordValue !== undefined) for (const value of super.values()) recordValue(value);
    });
  }

  override get(name: string): Value | undefined {
    recordRead(inputNamed(name, this.scope));
    const value = super.get(name);
    if (value !== undefined) this.recordValue?.(value);
    return value;
  }

  override has(name: string): boolean {
    recordRead(inputNamed(name, this.scope));
    return super.has(name);
  }

  override get size(): number {
    recordRead(allNamesIn(this.scope));
    return super.size;
  }

  override keys(): MapIterator<string> {
    recordRead(allNamesIn(this.scope));
    return super.keys();
  }

  override values(): MapIterator<Value> {
    this.recordAll();
    return super.values();
  }

  override entries(): MapIterator<[string, Value]> {
    this.recordAll();
    return super.entries();
  }

  override [Symbol.iterator](): MapIterator<[string, Value]> {
    return this.entries();
  }

  override forEach(visit: (value: Value, name: string, names: Map<string, Value>) => void): void {
    for (const [name, value] of this.entries()) visit(value, name, this);
  }
}
