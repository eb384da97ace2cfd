/** Answers the questions of `cyclicMemo`, which may form cycles, and chains too long for the call stack. */
import { type Recorded, recorded } from "./reads.ts";

export class Question<Value> {
  readonly key: unknown;
  readonly compute: () => Value;
  /** `provisional`: its result used a question that is still running, the one at `depth`. */
  state: "idle" | "running" | "provisional" | "done" = "idle";
  depth = 0;
  result: Recorded<Value> | undefined = undefined;
  /** Its result when a cycle is entered through it, and the other questions of that cycle. */
  asEntry: { result: Recorded<Value>; cycle: Question<unknown>[] } | undefined = undefined;
  wasTooDeep = false;

  constructor(key: unknown, compute: () => Value) {
    this.key = key;
    this.compute = compute;
  }
}

/** How many questions may be running at once, well within the call stack. */
const MAX_DEPTH = 200;
/** How many such stretches a chain may have. */
const MAX_STRETCHES = 25;
/** A cycle at the end of a stretch has to be answered in one piece, and may take this much more depth. */
const SPARE_DEPTH = 30;
const NO_CYCLE = MAX_DEPTH + SPARE_DEPTH + 1;

/** Unwinds the call stack, so that the question can be answered from its bottom. */
class TooDeep {
  readonly question: Question<unknown>;

  constructor(question: Question<unknown>) {
    this.question = question;
  }
}

export class Cycles {
  private readonly onCut: (key: unknown) => void;
  private readonly provisional: Question<unknown>[] = [];
  /** The questions that were too deep and are to be answered first, the last one first. */
  private readonly postponed: Question<unknown>[] = [];
  private depth = 0;
  /** The depth of the outermost running question that the current one has led back to. */
  private cycleDepth = NO_CYCLE;

  constructor(onCut: (key: unknown) => void) {
    this.onCut = onCut;
  }

  /** Undefined for a question that is running already, or at which a chain is cut. */
  answer<Value>(question: Question<Value>): Recorded<Value> | undefined {
    if (this.depth > 0) return this.attempt(question);
    for (;;) {
      try {
        const first = this.postponed.at(-1);
        if (first === undefined) return this.attempt(question);
        this.attempt(first);
        this.postponed.pop();
      } catch (thrown) {
        for (const unfinished of this.provisional.splice(0)) unfinished.state = "idle";
        if (!(thrown instanceof TooDeep)) {
          this.postponed.length = 0;
          throw thrown;
        }
        this.postponed.push(thrown.question);
      }
    }
  }

  private attempt<Value>(question: Question<Value>): Recorded<Value> | undefined {
    if (question.state === "done") return question.result;
    if (question.state !== "idle") {
      this.cycleDepth = Math.min(this.cycleDepth, question.depth);
      return question.state === "running" ? undefined : question.result;
    }
    if (question.asEntry?.cycle.every(({ state }) => state === "idle")) return question.asEntry.result;
    if (this.depth < MAX_DEPTH + (question.wasTooDeep ? SPARE_DEPTH : 0)) return this.run(question);
    if (question.wasTooDeep || this.postponed.length >= MAX_STRETCHES) {
      this.onCut(question.key);
      return undefined;
    }
    question.wasTooDeep = true;
    throw new TooDeep(question);
  }

  /**
   * A result found inside a cycle depends on where the cycle was entered, so it is kept only until the cycle is left.
   * That makes results independent of the order of questions.
   */
  private run<Value>(question: Question<Value>): Recorded<Value> {
    const outerCycleDepth = this.cycleDepth;
    const firstInner = this.provisional.length;
    const depth = ++this.depth;
    question.state = "running";
    question.depth = depth;
    this.cycleDepth = NO_CYCLE;
    try {
      question.result = recorded(question.compute);
    } finally {
      this.depth--;
      question.state = "idle";
    }
    if (this.cycleDepth < depth) {
      question.state = "provisional";
      this.provisional.push(question);
      for (const member of this.provisional.slice(firstInner)) member.depth = this.cycleDepth;
      this.cycleDepth = Math.min(outerCycleDepth, this.cycleDepth);
      return question.result;
    }
    this.cycleDepth = outerCycleDepth;
    if (this.provisional.length === firstInner) {
      question.state = "done";
    } else {
      question.asEntry = { result: question.result, cycle: this.provisional.splice(firstInner) };
      for (const member of question.asEntry.cycle) member.state = "idle";
    }
    return question.result;
  }
}
