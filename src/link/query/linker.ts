/** Every question about a project is a query: answered on demand, remembered, and safe in a cycle. */

import type { Report } from "../../model/diagnostic.ts";
import type { LiveModule } from "../../model/live.ts";
import type { ModuleLocation, Runtime } from "../../model/location.ts";
import type { Outline } from "../../model/outline.ts";
import {
  type Answer,
  type Answers,
  type Numbered,
  Numbering,
  newQuestion,
  recall,
  remember,
  rememberedOr,
} from "./answers.ts";
import type { DocsRead } from "./docs-read.ts";
import type { IndexHints } from "./project-index.ts";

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
  /** Called as each module, class or docstring is taken up. It may end the work by throwing. */
  onStep?(): void;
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

/** Chains longer than this are cut like cycles, long before the stack would overflow. */
const MAX_DEPTH = 300;
const NO_QUERY = MAX_DEPTH + 1;

export class Linker {
  readonly host: Host;
  /** For each question about objects, about anything else, and about the whole project. */
  readonly answers: Answers = [];
  readonly maps: Map<unknown, unknown>[] = [];
  readonly wholes: unknown[] = [];
  /** Objects and names count apart, to keep the tables dense. */
  readonly objectIds = new Numbering();
  readonly nameIds = new Numbering();
  /** From an earlier linking of the same project. */
  hints: IndexHints | undefined = undefined;
  /** Set while some work is traced. */
  docsRead: DocsRead | undefined = undefined;
  private readonly provisional: Cell<unknown>[] = [];
  private depth = 0;
  /** The outermost running query on which the current one has come to rest. */
  private restsOn = NO_QUERY;

  constructor(host: Host) {
    this.host = host;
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

/** `forget` frees an answer's memory. It is only for answers that nothing compares by identity, and not within a query. */
export type ObjectQuery<Key, Value> = Query<Key, Value> & { forget(linker: Linker, key: Key): void };

let mapCount = 0;
let onceCount = 0;

function withForget<Key extends Numbered, Value extends Answer>(
  question: number,
  find: Query<Key, Value>,
): ObjectQuery<Key, Value> {
  const forget = ({ answers }: Linker, key: Key): void => remember(answers, question, key, undefined);
  return Object.assign(rememberedOr(question, find), { forget });
}

function mapOf<Key, Value>(linker: Linker, number: number): Map<Key, Value> {
  linker.maps[number] ??= new Map();
  return linker.maps[number] as Map<Key, Value>;
}

/** A question about an object that may come back to itself, in which case the inner asking gets `inCycle`. */
export function query<Key extends Numbered, Value extends Answer>(
  compute: Query<Key, Value>,
  inCycle: (key: Key) => Value,
): ObjectQuery<Key, Value> {
  const [question, unfinished] = [newQuestion(), newQuestion()];
  return withForget(question, (linker, key) => {
    const { answers } = linker;
    const cell = (recall(answers, unfinished, key) as Cell<Value> | undefined) ?? new Cell<Value>();
    remember(answers, unfinished, key, cell);
    const value = linker.solve(cell, key, compute, inCycle);
    if (cell.state === "done") {
      remember(answers, question, key, value ?? null);
      remember(answers, unfinished, key, undefined);
    }
    return value;
  });
}

/** A question about an object whose first answer stands, so that what it makes keeps its identity. It must not loop by itself. */
export function cached<Key extends Numbered, Value extends Answer>(
  compute: Query<Key, Value>,
): ObjectQuery<Key, Value> {
  const question = newQuestion();
  return withForget(question, (linker, key) => {
    const value = compute(linker, key);
    const first = recall(linker.answers, question, key);
    if (first !== undefined) return (first ?? undefined) as Value;
    remember(linker.answers, question, key, value ?? null);
    return value;
  });
}

/** As `query`, about anything. */
export function queryBy<Key, Value>(compute: Query<Key, Value>, inCycle: (key: Key) => Value): Query<Key, Value> {
  const cellOf = cachedBy((_linker: Linker, _key: Key) => new Cell<Value>());
  return (linker, key) => {
    const cell = cellOf(linker, key);
    return cell.state === "done" ? (cell.value as Value) : linker.solve(cell, key, compute, inCycle);
  };
}

/** As `cached`, about anything. */
export function cachedBy<Key, Value extends Answer>(compute: Query<Key, Value>): Query<Key, Value> {
  const number = mapCount++;
  return (linker, key) => {
    const map = mapOf<Key, Value | null>(linker, number);
    let known = map.get(key);
    if (known === undefined) {
      const value = compute(linker, key);
      if (!map.has(key)) map.set(key, value ?? null);
      known = map.get(key);
    }
    return (known ?? undefined) as Value;
  };
}

/** As `cached`, about the whole project. */
export function once<Value>(compute: (linker: Linker) => Value): (linker: Linker) => Value {
  const number = onceCount++;
  return (linker) => {
    if (linker.wholes[number] === undefined) {
      const value = compute(linker);
      linker.wholes[number] ??= value;
    }
    return linker.wholes[number] as Value;
  };
}
