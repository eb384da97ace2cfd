/**
 * The two ways to remember an answer: `memo`, and `cyclicMemo` for questions that may lead back to themselves. Both keep
 * with an answer what was read to get it, and count that as read by whoever asks.
 */

import { type Answers, newTableNumber } from "./answers.ts";
import { Question } from "./cycles.ts";
import type { Linker } from "./linker.ts";
import { compacted, Recorded, recorded } from "./reads.ts";

/** Whatever has `readonly answers = new Answers()`. Its answers live as long as it does. */
export interface Owner {
  readonly answers: Answers;
}

export interface Memo<Of extends Owner, Key, Value> {
  (owner: Of, key: Key): Value;
  /** Frees an answer's memory. Only for answers that nothing compares by identity, and not while one is being computed. */
  forget(owner: Of, key: Key): void;
}

/**
 * Computes an answer once for each owner and key; a question about the whole owner has no key. If computing it leads
 * back to the same question, the answer that is finished first stands, so that objects keep their identity.
 */
export function memo<Of extends Owner, Value, Key = void>(
  compute: (owner: Of, key: Key) => Value,
): Memo<Of, Key, Value> {
  const number = newTableNumber();
  const answer = (owner: Of, key: Key): unknown => {
    const result = recorded(() => compute(owner, key));
    const table = owner.answers.table(number);
    const stored = table.get(key) ?? packed(result);
    table.set(key, stored);
    return stored;
  };
  return withForget(number, (owner, key) => unpacked(owner.answers.table(number).get(key) ?? answer(owner, key)));
}

/** As `memo`, but a question that is asked while it is being answered gets `inCycle`. */
export function cyclicMemo<Key, Value>(
  compute: (linker: Linker, key: Key) => Value,
  inCycle: (key: Key) => Value,
): Memo<Linker, Key, Value> {
  const number = newTableNumber();
  const answer = (linker: Linker, key: Key, open: Question<Value> | undefined): Value => {
    const table = linker.answers.table(number);
    const question = open ?? new Question(key, () => compute(linker, key));
    if (open === undefined) table.set(key, question);
    const result = linker.cycles.answer(question);
    if (result === undefined) return inCycle(key);
    if (question.state === "done") table.set(key, packed(result));
    return result.use();
  };
  return withForget(number, (linker, key) => {
    const known = linker.answers.table(number).get(key);
    return known === undefined || known instanceof Question ? answer(linker, key, known) : unpacked(known);
  });
}

function withForget<Of extends Owner, Key, Value>(
  number: number,
  ask: (owner: Of, key: Key) => Value,
): Memo<Of, Key, Value> {
  return Object.assign(ask, { forget: (owner: Of, key: Key) => owner.answers.table(number).set(key, undefined) });
}

const NOTHING = new Recorded(undefined, undefined);

/** Most answers read nothing, and are stored bare. What is stored is never undefined or null. */
function packed(result: Recorded<unknown>): unknown {
  const { value, reads } = result;
  if (reads !== undefined) return new Recorded(value, compacted(reads));
  return value === null ? result : (value ?? NOTHING);
}

function unpacked<Value>(stored: unknown): Value {
  if (stored === NOTHING) return undefined as Value;
  return stored instanceof Recorded ? stored.use() : (stored as Value);
}
