/** A set of integers that is filled and emptied thousands of times. A `Set` for each took 6% of a recorded build. */
export class InputCollector {
  /** A hash table: each slot has a position in `inputs` plus one, or zero. It is at most half full. */
  private slots = new Int32Array(0);
  private inputs = new Int32Array(0);
  private count = 0;

  add(input: number): void {
    if (this.count === this.inputs.length) this.grow();
    const slot = this.slotOf(input);
    if (this.slots[slot] !== 0) return;
    this.inputs[this.count++] = input;
    this.slots[slot] = this.count;
  }

  /** Gives what was added, in that order, and empties the set. */
  take(): Int32Array {
    const taken = this.inputs.slice(0, this.count);
    // The last goes first, since the way to its slot may lead over those of earlier ones.
    for (; this.count > 0; this.count--) this.slots[this.slotOf(taken[this.count - 1] ?? 0)] = 0;
    return taken;
  }

  /** The slot that has it, or the free one where it belongs. */
  private slotOf(input: number): number {
    const { slots, inputs } = this;
    const mask = slots.length - 1;
    let slot = input & mask;
    for (let at = slots[slot] ?? 0; at !== 0 && inputs[at - 1] !== input; at = slots[slot] ?? 0)
      slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const earlier = this.inputs;
    this.inputs = new Int32Array(Math.max(4096, 2 * earlier.length));
    this.slots = new Int32Array(2 * this.inputs.length);
    this.count = 0;
    for (const input of earlier) this.add(input);
  }
}
