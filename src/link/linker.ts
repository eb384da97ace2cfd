/** Every question about a project is a query: answered on demand, remembered, and safe in a cycle. */

import type { Report } from "../model/diagnostic.ts";
import type { LiveModule } from "../model/live.ts";
import type { ModuleLocation, Runtime } from "../model/location.ts";
import type { Outline } from "../model/outline.ts";
import { Answers } from "./answers.ts";

/** All that linking needs from the outside world. */
export interface Host {
  runtime: Runtime;
  /** Without an interpreter to ask, a module that is not found may still exist. */
  knowsInstalledModules: boolean;
  /** The packages and modules that are documented as a whole; none for a single look-up. */
  roots: readonly string[];
  /** The markup of modules that name none. */
  docformat: string | undefined;
  isExcluded(module: string): boolean;
  locate(module: string): ModuleLocation | undefined;
  submodules(module: string): string[];
  /** Undefined for a file that cannot be read. */
  outline(file: string): Outline | undefined;
  /** Undefined for a module that is not to be imported, or that cannot be. */
  inspect(location: ModuleLocation): Inspected | undefined;
  report: Report;
}

export interface Inspected {
  facts: LiveModule;
  /** Its source and stub are to be left out. */
  standsAlone: boolean;
  /** The paths within it that were looked up because its source left them in doubt. */
  asked: readonly string[];
}

/** A query that has no final answer yet. */
class Cell<Value> {
  /** `provisional`: its value rests on a query that is still running, at `depth`. */
  state: "idle" | "running" | "provisional" | "done" = "idle";
  depth = 0;
  value: Value | undefined = undefined;
  /** Its answer when it is the way into a cycle, and the other queries of that cycle. */
  entry: { value: Value; cycle: Cell<unknown>[] } | undefined = undefined;
}

/** Stands in a table for the answer `undefined`. */
const NOTHING = Symbol("nothing");

/** Chains longer than this are cut like cycles, long before the stack would overflow. */
const MAX_DEPTH = 300;
const NO_QUERY = MAX_DEPTH + 1;

export class Linker {
  readonly host: Host;
  private readonly tables: (Answers<unknown, unknown> | undefined)[] = new Array(tableCount).fill(undefined);
  private readonly provisional: Cell<unknown>[] = [];
  private depth = 0;
  /** The outermost running query on which the current one has come to rest. */
  private restsOn = NO_QUERY;

  constructor(host: Host) {
    this.host = host;
  }

  table<Key, Value>(id: number): Answers<Key, Value> {
    this.tables[id] ??= new Answers();
    return this.tables[id] as Answers<Key, Value>;
  }

  /**
   * An answer found inside a cycle depends on where the cycle was entered, so it is kept only until the cycle is
   * left. That is what makes results independent of the order of questions.
   */
  solve<Key, Value>(cell: Cell<Value>, key: Key, compute: Query<Key, Value>, inCycle: (key: Key) => Value): Value {
    if (cell.state !== "idle") {
      this.restsOn = Math.min(this.restsOn, cell.depth);
      return cell.state === "running" ? inCycle(key) : (cell.value as Value);
    }
    if (cell.entry?.cycle.every((other) => other.state === "idle")) return cell.entry.value;
    if (this.depth >= MAX_DEPTH) return inCycle(key);

    const outer = this.restsOn;
    const mark = this.provisional.length;
    const depth = ++this.depth;
    cell.state = "running";
    cell.depth = depth;
    this.restsOn = NO_QUERY;
    try {
      cell.value = compute(this, key);
    } finally {
      this.depth--;
      cell.state = "idle";
    }
    if (this.restsOn < depth) {
      cell.state = "provisional";
      this.provisional.push(cell);
      for (const member of this.provisional.slice(mark)) member.depth = this.restsOn;
      this.restsOn = Math.min(outer, this.restsOn);
      return cell.value;
    }
    this.restsOn = outer;
    if (this.provisional.length === mark) {
      cell.state = "done";
    } else {
      cell.entry = { value: cell.value, cycle: this.provisional.splice(mark) };
      for (const member of cell.entry.cycle) member.state = "idle";
    }
    return cell.value;
  }
}

export type Query<Key, Value> = (linker: Linker, key: Key) => Value;

let tableCount = 0;

/** A question that may come back to itself, in which case the inner asking gets `inCycle`. */
export function query<Key, Value>(compute: Query<Key, Value>, inCycle: (key: Key) => Value): Query<Key, Value> {
  const id = tableCount++;
  return (linker, key) => {
    const table = linker.table<Key, Cell<Value> | Value | typeof NOTHING>(id);
    const known = table.get(key);
    if (known === NOTHING) return undefined as Value;
    if (known !== undefined && !(known instanceof Cell)) return known;
    const cell = (known as Cell<Value> | undefined) ?? new Cell<Value>();
    if (known === undefined) table.set(key, cell);
    const value = linker.solve(cell, key, compute, inCycle);
    if (cell.state === "done") table.set(key, value === undefined ? NOTHING : value);
    return value;
  };
}

/** A question whose first answer stands, so that what it makes keeps its identity. It must not loop by itself. */
export function cached<Key, Value>(compute: Query<Key, Value>): Query<Key, Value> {
  const id = tableCount++;
  return (linker, key) => {
    const table = linker.table<Key, Value | typeof NOTHING>(id);
    let known = table.get(key);
    if (known === undefined) {
      const value = compute(linker, key);
      known = table.get(key) ?? (value === undefined ? NOTHING : value);
      table.set(key, known);
    }
    return known === NOTHING ? (undefined as Value) : known;
  };
}
