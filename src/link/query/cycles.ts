/** A query that has no final answer yet. */
export class Cell<Value> {
  /** `provisional`: its value rests on a query that is still running, at `depth`. */
  state: "idle" | "running" | "provisional" | "done" = "idle";
  depth = 0;
  value: Value | undefined = undefined;
  /** Its answer when it is the way into a cycle, and the other queries of that cycle. */
  entry: { value: Value; cycle: Cell<unknown>[] } | undefined = undefined;
}

/** Chains longer than this are cut like cycles, long before the stack would overflow. */
const MAX_DEPTH = 300;
const NO_QUERY = MAX_DEPTH + 1;

export class Cycles {
  private readonly provisional: Cell<unknown>[] = [];
  private depth = 0;
  /** The outermost running query on which the current one has come to rest. */
  private restsOn = NO_QUERY;

  /**
   * An answer found inside a cycle depends on where the cycle was entered, so it is kept only until the cycle is
   * left. That is what makes results independent of the order of questions.
   */
  solve<Value>(cell: Cell<Value>, compute: () => Value, inCycle: () => Value): Value {
    if (cell.state !== "idle") {
      this.restsOn = Math.min(this.restsOn, cell.depth);
      return cell.state === "running" ? inCycle() : (cell.value as Value);
    }
    if (cell.entry?.cycle.every((other) => other.state === "idle")) return cell.entry.value;
    if (this.depth >= MAX_DEPTH) return inCycle();

    const outer = this.restsOn;
    const mark = this.provisional.length;
    const depth = ++this.depth;
    cell.state = "running";
    cell.depth = depth;
    this.restsOn = NO_QUERY;
    try {
      cell.value = compute();
    } finally {
      this.depth--;
      cell.state = "idle";
    }
    if (this.restsOn < depth) {
      cell.state = "provisional";
      this.provisional.push(cell);
      for (const member of this.provisional.slice(mark)) member.depth = this.restsOn;
      this.restsOn = Math.min(outer, this.restsOn);
      return cell.value;
    }
    this.restsOn = outer;
    if (this.provisional.length === mark) {
      cell.state = "done";
    } else {
      cell.entry = { value: cell.value, cycle: this.provisional.splice(mark) };
      for (const member of cell.entry.cycle) member.state = "idle";
    }
    return cell.value;
  }
}
