/** Where an owner, such as a linker or a site, keeps what its memos have worked out. */
import { checkMemory } from "../../model/memory.ts";

/** Gives out the `id` of objects. Modules and classes get the odd ones: they are few, and most memos are about them alone. */
export class Ids {
  private lastEven = -2;
  private lastOdd = -1;

  forMember(): number {
    this.lastEven += 2;
    return this.lastEven;
  }

  forContainer(): number {
    this.lastOdd += 2;
    return this.lastOdd;
  }
}

/** V8 turns an array into a dictionary when it is written far past its end, so arrays are lengthened first, in steps. */
const SPARE_SLOTS = 128;

/**
 * One memo's answers. A key with a numeric `id`, which must be unique among the memo's keys, indexes an array: with
 * `Map`s for those, a build took a tenth longer. Any other object is held weakly.
 */
export class Table {
  private readonly byEvenId: unknown[] = [undefined];
  private readonly byOddId: unknown[] = [undefined];
  private readonly byObject = new WeakMap<object, unknown>();
  private readonly byValue = new Map<unknown, unknown>();
  /** Only such tables look for an `id` in `get`, so that V8 meets few shapes there and reads it quickly. */
  private hasIds = false;

  get(key: unknown): unknown {
    if (typeof key !== "object" || key === null) return this.byValue.get(key);
    const id = this.hasIds ? (key as { id?: unknown }).id : undefined;
    return typeof id === "number" ? (id & 1 ? this.byOddId : this.byEvenId)[id >> 1] : this.byObject.get(key);
  }

  set(key: unknown, value: unknown): void {
    checkMemory();
    if (typeof key !== "object" || key === null) {
      this.byValue.set(key, value);
      return;
    }
    const { id } = key as { id?: unknown };
    if (typeof id !== "number") {
      this.byObject.set(key, value);
      return;
    }
    this.hasIds = true;
    const slots = id & 1 ? this.byOddId : this.byEvenId;
    const index = id >> 1;
    if (index >= slots.length) slots.length = index + SPARE_SLOTS;
    slots[index] = value;
  }
}

let tableCount = 0;

/** Each memo has one number, under which every owner keeps its table. */
export function newTableNumber(): number {
  return tableCount++;
}

export class Answers {
  private readonly tables: (Table | undefined)[] = new Array(tableCount).fill(undefined);

  table(number: number): Table {
    this.tables[number] ??= new Table();
    return this.tables[number];
  }
}
