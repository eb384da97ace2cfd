/** A cache that forgets what was used longest ago, so that a server's memory stays level. */
export class LruCache<Value> {
  private readonly entries = new Map<string, Value>();
  private readonly budget: number;
  private readonly weightOf: (value: Value) => number;

  /** A value's weight may grow while it is kept. */
  constructor(budget: number, weightOf: (value: Value) => number) {
    this.budget = budget;
    this.weightOf = weightOf;
  }

  get(key: string): Value | undefined {
    const value = this.entries.get(key);
    if (value === undefined) return undefined;
    // A Map keeps insertion order, so this marks the entry as the most recently used.
    this.entries.delete(key);
    this.entries.set(key, value);
    return value;
  }

  set(key: string, value: Value): Value {
    this.entries.delete(key);
    this.entries.set(key, value);
    this.trim();
    return value;
  }

  /** The newest stays, however heavy. */
  trim(): void {
    let total = 0;
    for (const value of this.entries.values()) total += this.weightOf(value);
    for (const [key, value] of this.entries) {
      if (total <= this.budget || this.entries.size === 1) return;
      total -= this.weightOf(value);
      this.entries.delete(key);
    }
  }

  holds(key: string, value: Value): boolean {
    return this.entries.get(key) === value;
  }
}
