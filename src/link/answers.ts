/**
 * What is remembered of one question about objects. They are numbered as they are made, so that their answers can lie
 * side by side in an array: a `Map` keyed by them took a tenth of a whole build.
 */
export type Answers<Value> = (Value | undefined)[];

export interface Numbered {
  id: number;
}

/** Stands in a table for the answer `undefined`. */
export const NOTHING = Symbol("nothing");

/** With a hole from the start, since V8 reads arrays of one sort faster. */
export function noAnswers<Value>(): Answers<Value> {
  return new Array<Value | undefined>(2).fill(undefined);
}

export function remember<Value>(answers: Answers<Value>, { id }: Numbered, value: Value): void {
  // V8 turns an array into a dictionary when it is written far past its end.
  if (id >= answers.length) answers.length = id + (id >> 1) + 16;
  answers[id] = value;
}
