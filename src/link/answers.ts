/**
 * What is remembered of one question about objects. They are numbered as they are made, so that their answers can lie
 * side by side in arrays: a `Map` keyed by them took a tenth of a whole build.
 */
export type Answers<Value> = readonly [even: (Value | undefined)[], odd: (Value | undefined)[]];

export interface Numbered {
  id: number;
}

/** Modules and classes get the odd numbers. They are few, and most questions are about them alone. */
export class Numbering {
  private readonly next: [even: number, odd: number] = [-2, -1];

  forMember(): number {
    this.next[0] += 2;
    return this.next[0];
  }

  forContainer(): number {
    this.next[1] += 2;
    return this.next[1];
  }
}

/** Stands in a table for the answer `undefined`. */
export const NOTHING = Symbol("nothing");

/** With a hole from the start, since V8 reads arrays of one sort faster. */
export function noAnswers<Value>(): Answers<Value> {
  return [new Array(2).fill(undefined), new Array(2).fill(undefined)];
}

export function remember<Value>(answers: Answers<Value>, { id }: Numbered, value: Value): void {
  const half = answers[id & 1] ?? [];
  const index = id >> 1;
  // V8 turns an array into a dictionary when it is written far past its end.
  if (index >= half.length) half.length = index + 1;
  half[index] = value;
}

export function recall<Value>(answers: Answers<Value> | undefined, { id }: Numbered): Value | undefined {
  return answers?.[id & 1]?.[id >> 1];
}

export function forget<Value>(answers: Answers<Value> | undefined, key: Numbered): void {
  if (answers !== undefined && recall(answers, key) !== undefined) remember<Value | undefined>(answers, key, undefined);
}
