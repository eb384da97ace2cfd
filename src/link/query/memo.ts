/** The two ways to remember an answer: `memo`, and `cyclicMemo` for questions that may lead back to themselves. */
import { type Answers, newTableNumber } from "./answers.ts";
import { Cell } from "./cycles.ts";
import type { Linker } from "./linker.ts";

/** Whatever has `readonly answers = new Answers()`. Its answers live as long as it does. */
export interface Owner {
  readonly answers: Answers;
}

export interface Memo<Of extends Owner, Key, Value> {
  (owner: Of, key: Key): Value;
  /** Frees an answer's memory. Only for answers that nothing compares by identity, and not while one is being computed. */
  forget(owner: Of, key: Key): void;
}

/** Stands in a table for the answer `undefined`. */
const NO_VALUE = Symbol("no value");

/**
 * Computes an answer once for each owner and key; a question about the whole owner has no key. If computing it leads
 * back to the same question, the answer that is finished first stands, so that objects keep their identity.
 */
export function memo<Of extends Owner, Value, Key = void>(
  compute: (owner: Of, key: Key) => Value,
): Memo<Of, Key, Value> {
  const number = newTableNumber();
  const ask = (owner: Of, key: Key): Value => {
    const table = owner.answers.table(number);
    let known = table.get(key);
    if (known === undefined) {
      const value = compute(owner, key);
      known = table.get(key);
      if (known === undefined) {
        table.set(key, value === undefined ? NO_VALUE : value);
        return value;
      }
    }
    return (known === NO_VALUE ? undefined : known) as Value;
  };
  return Object.assign(ask, { forget: (owner: Of, key: Key) => owner.answers.table(number).set(key, undefined) });
}

/** As `memo`, but a question that is asked while it is being answered gets `inCycle`. */
export function cyclicMemo<Key, Value>(
  compute: (linker: Linker, key: Key) => Value,
  inCycle: (key: Key) => Value,
): Memo<Linker, Key, Value> {
  const number = newTableNumber();
  const ask = (linker: Linker, key: Key): Value => {
    const table = linker.answers.table(number);
    const known = table.get(key);
    if (known !== undefined && !(known instanceof Cell)) return (known === NO_VALUE ? undefined : known) as Value;
    const cell = (known as Cell<Value> | undefined) ?? new Cell<Value>();
    table.set(key, cell);
    const value = linker.cycles.solve(
      cell,
      () => compute(linker, key),
      () => inCycle(key),
    );
    if (cell.state === "done") table.set(key, value === undefined ? NO_VALUE : value);
    return value;
  };
  return Object.assign(ask, { forget: (linker: Linker, key: Key) => linker.answers.table(number).set(key, undefined) });
}
