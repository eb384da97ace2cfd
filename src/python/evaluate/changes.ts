/** Every change to a variable or collection passes through here, so that one that may not happen can be made unknown. */
import type { Evaluator } from "./evaluator.ts";
import {
  contentsOf,
  type Dict,
  fail,
  is,
  isCollection,
  isObject,
  nextSerial,
  Raised,
  type Sequence,
  type Unknown,
  type Value,
} from "./values.ts";

/** What a stretch of code did to the collections that are older than it. */
interface Changes {
  firstSerial: number;
  /** The serials of collections that count as older too, since Python would have made them before. */
  belated: [after: number, before: number][];
  /** The items that each sequence had at first, and whether it has only grown since. */
  sequences: Map<Sequence, { before: Value[]; onlyGrew: boolean }>;
  /** Every value that a key has had; undefined for its absence. */
  dicts: Map<Dict, Map<Value, (Value | undefined)[]>>;
}

function isNewer({ serial }: Sequence | Dict, { firstSerial, belated }: Changes): boolean {
  return serial > firstSerial && !belated.some(([after, before]) => serial > after && serial < before);
}

export class ChangeLog {
  /** Set while code is followed that may not run at all. */
  isUncertain = false;
  /** For each open `repeatedly`: whether this round made something older than the loop unknown. */
  private loops: { firstSerial: number; hasLost: boolean }[] = [];
  private open: Changes[] = [];
  private readonly evaluator: Evaluator;

  constructor(evaluator: Evaluator) {
    this.evaluator = evaluator;
  }

  /** Undefined deletes the key. */
  setEntry(dict: Dict, key: Value, value: Value | undefined): void {
    if (dict.isFrozen) fail();
    this.evaluator.spend(this.open.length / 8);
    for (const changes of this.open) {
      if (isNewer(dict, changes)) continue;
      const { dicts } = changes;
      const keys = dicts.get(dict) ?? new Map<Value, (Value | undefined)[]>();
      const history = keys.get(key) ?? [dict.entries.get(key)];
      history.push(value);
      dicts.set(dict, keys.set(key, history));
    }
    if (value === undefined) dict.entries.delete(key);
    else dict.entries.set(key, value);
  }

  /** To be called before the items change. */
  willChange(sequence: Sequence, onlyGrows: boolean): void {
    if (sequence.isFrozen || sequence.kind === "tuple" || sequence.kind === "iterator") fail();
    for (const changes of this.open) {
      if (isNewer(sequence, changes)) continue;
      const { sequences } = changes;
      const change = sequences.get(sequence) ?? { before: [...sequence.items], onlyGrew: true };
      change.onlyGrew &&= onlyGrows;
      sequences.set(sequence, change);
    }
  }

  /** Follows code, and then makes what it changed unknown if `doubt` gives a cause. */
  track(work: () => void, doubt: () => Unknown | undefined): void {
    const changes: Changes = { firstSerial: nextSerial(), belated: [], sequences: new Map(), dicts: new Map() };
    this.open.push(changes);
    try {
      work();
    } finally {
      this.open.pop();
      const cause = doubt();
      if (cause) this.forgetChanges(changes, cause);
    }
  }

  /** Follows code that has surely run, outside of all that is being tracked. */
  apart<Result>(work: () => Result): Result {
    const { isUncertain, loops, open } = this;
    const after = nextSerial();
    Object.assign(this, { isUncertain: false, loops: [], open: [] });
    try {
      return work();
    } finally {
      Object.assign(this, { isUncertain, loops, open });
      for (const changes of open) changes.belated.push([after, nextSerial()]);
    }
  }

  /** Follows code that may or may not run. */
  maybe(cause: Unknown, work: () => void): void {
    if (!this.evaluator.maySpeculate) throw cause;
    const { isUncertain } = this;
    this.isUncertain = true;
    try {
      this.track(work, () => cause);
    } catch (thrown) {
      if (!(thrown instanceof Raised)) throw thrown;
    } finally {
      this.isUncertain = isUncertain;
    }
  }

  /** Follows code that may run any number of times, until another round would make nothing more unknown. */
  repeatedly(cause: Unknown, work: () => void): void {
    const loop = { firstSerial: nextSerial(), hasLost: true };
    this.loops.push(loop);
    try {
      while (loop.hasLost) {
        loop.hasLost = false;
        this.evaluator.nested(() => this.maybe(cause, work));
      }
    } finally {
      this.loops.pop();
    }
  }

  private noteLoss({ serial }: Sequence | Dict): void {
    for (const loop of this.loops) loop.hasLost ||= serial < loop.firstSerial;
  }

  private forgetChanges({ sequences, dicts }: Changes, cause: Unknown): void {
    for (const [sequence, { before, onlyGrew }] of sequences) this.keepOnly(sequence, before, onlyGrew, cause);
    for (const [dict, keys] of dicts) {
      for (const [key, history] of keys) {
        this.evaluator.spend(history.length / 8);
        if (history.every((value) => value === history[0])) continue;
        if (!is(history[0], "unknown")) this.noteLoss(dict);
        const values = history.filter((value) => value !== undefined);
        this.setEntry(dict, key, this.evaluator.unknown(cause, "", values));
        if (values.length < history.length && !dict.hasCertainKeys) dict.rest ??= cause;
      }
    }
  }

  private keepOnly(sequence: Sequence, before: Value[], areKept: boolean, cause: Unknown): void {
    this.evaluator.spend((before.length + sequence.items.length) / 64);
    if (sequence.rest === undefined || (!areKept && before.length > 0)) this.noteLoss(sequence);
    this.willChange(sequence, areKept);
    sequence.rest = this.evaluator.unknown(cause, "", [...before, ...sequence.items, sequence.rest ?? null]);
    sequence.items = areKept ? before : [];
  }

  /** Nothing is known of its content any more. */
  forget(collection: Sequence | Dict, cause: Unknown): void {
    if (collection.isFrozen || collection.kind === "tuple" || collection.kind === "iterator") return;
    this.evaluator.host.onUnfollowed?.(cause.code);
    if (collection.kind !== "dict") {
      this.keepOnly(collection, collection.items, false, cause);
      return;
    }
    if (collection.rest === undefined) this.noteLoss(collection);
    collection.rest = cause;
    // Code that fills a module or class is taken to add names, and to leave those of its source alone.
    if (collection.isLazy) return;
    for (const [key, value] of collection.entries) {
      this.evaluator.spend(1);
      if (is(value, "unknown")) continue;
      this.noteLoss(collection);
      this.setEntry(collection, key, this.evaluator.unknown(cause, "", [value]));
    }
  }

  /** Code that is not followed was given these, and may have changed whatever they lead to. */
  escape(values: readonly Value[], cause: Unknown): void {
    for (const value of this.reachable(values)) {
      if (isCollection(value)) this.forget(value, cause);
      else if (is(value, "object")) value.onEscape?.();
    }
  }

  reachable(values: readonly Value[]): Set<Value> {
    const found = new Set(values);
    for (const value of found) {
      if (isObject(value, "instance")) found.add(value.names ?? null);
      const isMutable = isCollection(value) && !value.isFrozen && !(value.kind === "dict" && value.isLazy);
      const parts = isMutable ? [...contentsOf(value), value.rest] : is(value, "unknown") ? value.holds : [];
      this.evaluator.spend(parts.length / 16);
      for (const part of parts) if (typeof part === "object" && part !== null) found.add(part);
    }
    return found;
  }
}
