/**
 * What is remembered of questions about objects. Those are numbered as they are made, so that their answers can lie side
 * by side in arrays: a `Map` keyed by them took a tenth of a whole build. Each question has two arrays, one for the even
 * numbers and one for the odd. In them, null stands for the answer `undefined`.
 */
export type Answers = (unknown[] | undefined)[];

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

/** Anything but null. */
export type Answer = NonNullable<unknown> | undefined;

let questionCount = 0;

export function newQuestion(): number {
  return 2 * questionCount++;
}

/** Undefined where nothing is remembered. */
export function recall(answers: Answers, question: number, { id }: Numbered): unknown {
  return answers[question + (id & 1)]?.[id >> 1];
}

/** To remember `undefined` is to forget. */
export function remember(answers: Answers, question: number, { id }: Numbered, value: unknown): void {
  const index = id >> 1;
  const half = answers[question + (id & 1)] ?? newHalf(answers, question + (id & 1));
  // V8 turns an array into a dictionary when it is written far past its end, and is slow to change a length.
  if (index >= half.length) half.length = index + SPARE_ROOM;
  half[index] = value;
}

const SPARE_ROOM = 128;

function newHalf(answers: Answers, at: number): unknown[] {
  // With room for holes and objects from the start, since V8 reads arrays of one sort faster.
  const half = new Array(1).fill(undefined);
  while (answers.length < at) answers.push(undefined);
  answers[at] = half;
  return half;
}

/** Gives the remembered answer to a question, and else what `find` gives. A build calls these four million times. */
export function rememberedOr<Holder extends { answers: Answers }, Key extends Numbered, Value extends Answer>(
  question: number,
  find: (holder: Holder, key: Key) => Value,
): (holder: Holder, key: Key) => Value {
  return (holder, key) => {
    const { id } = key;
    const known = holder.answers[question + (id & 1)]?.[id >> 1];
    return known === undefined ? find(holder, key) : ((known ?? undefined) as Value);
  };
}
