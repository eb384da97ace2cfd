/**
 * What the linker remembers of one question. Objects and steps are numbered as they are made, so that their answers
 * can lie side by side in arrays: a `Map` keyed by them took a tenth of a whole build.
 */
export class Answers<Key, Value> {
  private readonly pages: (Value | undefined)[][] = [];
  private readonly unnumbered = new Map<Key, Value>();

  get(key: Key): Value | undefined {
    const id = idOf(key);
    return id === undefined ? this.unnumbered.get(key) : this.pages[id >>> PAGE_BITS]?.[id & PAGE_MASK];
  }

  set(key: Key, value: Value): void {
    const id = idOf(key);
    if (id === undefined) {
      this.unnumbered.set(key, value);
      return;
    }
    const page = this.pages[id >>> PAGE_BITS] ?? new Array(PAGE_MASK + 1).fill(undefined);
    this.pages[id >>> PAGE_BITS] = page;
    page[id & PAGE_MASK] = value;
  }
}

const PAGE_BITS = 8;
const PAGE_MASK = 2 ** PAGE_BITS - 1;

function idOf(key: unknown): number | undefined {
  return key === undefined ? 0 : typeof key === "object" ? (key as { id?: number }).id : undefined;
}

/** Each sort of key counts by itself, to keep the arrays dense. 0 is the key of a question that needs none. */
export function counter(): () => number {
  let count = 0;
  return () => {
    count = (count % 2 ** 30) + 1;
    return count;
  };
}

export const nextObjectId = counter();
