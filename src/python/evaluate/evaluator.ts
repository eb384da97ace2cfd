/**
 * Works out what Python code computes, without running it. An answer is CPython's or `Unknown`, on three assumptions:
 * code that is not followed changes only the collections that it is given; it raises nothing outside a `try`; and
 * imports succeed. Names, modules and files come from a host, so nothing here can reach the disk or the environment.
 */
import type { Runtime } from "../../model/location.ts";
import type { Expression } from "../expression.ts";
import { ChangeLog } from "./changes.ts";
import { type Dict, dict, is, isCollection, type LibraryFunction, Raised, Unknown, type Value } from "./values.ts";

export interface Host {
  runtime: Runtime;
  /** The value of a dotted name from outside the code, such as `sys.argv`. */
  external?(name: string): Value | undefined;
  /** By dotted name. They come before the built-in ones. */
  functions?: ReadonlyMap<string, LibraryFunction>;
  /** The module, or its member `name`. Undefined for a module that the host does not have. */
  import?(module: string, name?: string): Value | undefined;
  /** Asked first about each name, attribute and call that does not begin with a variable of the evaluated code. */
  resolve?(expression: Expression, evaluate: (part: Expression) => Value): Value | undefined;
  /** Hears of code that was not followed, and so might have done anything. */
  onUnfollowed?(code: string): void;
  /** Where a list of names depends on something unknown, prefer its likely items to none. */
  guesses?: boolean;
}

export interface Budget {
  steps: number;
  /** Of nested expressions, blocks and calls. */
  depth: number;
  /** Of one string or collection. */
  size: number;
  /**
   * The steps that one statement of a module or class may spend on code that perhaps does not run. After them, a
   * function that comes to such code is given up. Default: all.
   */
  speculation?: number;
}

export const DEFAULT_BUDGET: Budget = { steps: 300_000, depth: 400, size: 2 ** 22 };

/** An item takes far more memory than a character. */
const MAX_ITEMS = 200_000;

/** Ends the whole evaluation. */
export class OutOfBudget {}

export interface Scope {
  kind: "module" | "function" | "class" | "comprehension";
  names: Dict;
  parent?: Scope;
  /** The names declared `global` or `nonlocal`, with the scope that holds each. */
  declared?: Map<string, Scope>;
  /** What `__qualname__` begins with for a definition in this scope. */
  prefix?: string;
  /** The class that this body has made. */
  cls?: Value;
  /** In a generator: what it has yielded. */
  yielded?: Value;
}

export function newScope(kind: Scope["kind"], parent?: Scope, names: Iterable<[string, Value]> = []): Scope {
  const variables = dict(names);
  variables.hasCertainKeys = true;
  return { kind, names: variables, parent };
}

export function globalScope(scope: Scope): Scope {
  return scope.parent ? globalScope(scope.parent) : scope;
}

export function moduleNameOf(scope: Scope): string {
  const name = globalScope(scope).names.entries.get("__name__");
  return typeof name === "string" ? name : "builtins";
}

export function lookUp(scope: Scope, name: string): Value | undefined {
  for (let each: Scope | undefined = scope; each; each = each.declared?.get(name) ?? each.parent) {
    const isVisible = each === scope || each.kind !== "class" || scope.kind === "comprehension";
    const value = isVisible ? each.names.entries.get(name) : undefined;
    if (value !== undefined) return value;
  }
  return undefined;
}

/** The state of one evaluation. */
export class Evaluator {
  readonly host: Host;
  readonly budget: Budget;
  readonly changes = new ChangeLog(this);
  /** The statement that is being followed. `start` is its offset in the file. */
  position = { file: "", line: 0, start: 0 };
  /** How many operations had an unknown outcome. Each of them may have raised an exception. */
  unknowns = 0;
  lastUnknown: Unknown | undefined;
  /** How many `try` blocks are open. */
  tryDepth = 0;
  /** Set while a class's attributes are defined: they seldom bear on the code around them. */
  isInClassBody = false;
  /** The middle of `a < b < c`, which is evaluated once. */
  lastCompared: [Expression, Value] | undefined;
  /** The call that is being made, as written, and where. */
  callText = "";
  callScope: Scope | undefined;
  /** The objects whose docstring stands in for one that is unknown. See `definitions.ts`. */
  readonly approximated = new Set<Value>();
  /** Whether the current statement of a module or class has made or read such a docstring. */
  isApproximating = false;
  depth = 0;
  stepsLeft: number;
  private speculated = 0;

  constructor(host: Host, budget = DEFAULT_BUDGET) {
    this.host = host;
    this.budget = budget;
    this.stepsLeft = budget.steps;
  }

  spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.changes.isUncertain) this.speculated += steps;
    if (this.stepsLeft < 0) throw new OutOfBudget();
  }

  get maySpeculate(): boolean {
    return this.speculated < (this.budget.speculation ?? Infinity);
  }

  /** Charges for handling a value, in proportion to its size. */
  spendOn(value: Value): void {
    if (typeof value === "string") this.spend(this.checkSize(value.length) / 128);
    if (!isCollection(value)) return;
    const count = value.kind === "dict" ? value.entries.size : value.items.length;
    this.spend(count / 64);
    if (count > MAX_ITEMS) throw new Unknown("is too large");
  }

  checkSize(size: number): number {
    if (size > this.budget.size) throw new Unknown("is too large");
    return size;
  }

  nested<Result>(work: () => Result): Result {
    this.spend(1);
    if (this.depth >= this.budget.depth) throw new OutOfBudget();
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  /**
   * Catches up on code that Python would have run earlier, whatever `try` or undecided branch is open now.
   * Undefined if it fails.
   */
  belatedly<Result>(work: () => Result): Result | undefined {
    const { position, unknowns, lastUnknown, tryDepth, isInClassBody, lastCompared } = this;
    const { callText, callScope, isApproximating, speculated } = this;
    this.speculated = 0;
    this.tryDepth = 0;
    this.isApproximating = false;
    try {
      return this.changes.apart(() => this.nested(work));
    } catch (thrown) {
      if (thrown instanceof Unknown || thrown instanceof Raised) return undefined;
      throw thrown;
    } finally {
      Object.assign(this, { position, unknowns, lastUnknown, tryDepth, isInClassBody, lastCompared });
      Object.assign(this, { callText, callScope, isApproximating, speculated });
    }
  }

  /** Undefined if the work raises this built-in exception. */
  unlessRaised<Result>(type: string, work: () => Result): Result | undefined {
    this.tryDepth++;
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Raised)) throw thrown;
      if (thrown.type === type) return undefined;
      throw thrown.type === undefined ? new Unknown() : thrown;
    } finally {
      this.tryDepth--;
    }
  }

  /** The outcome of `code`, which is unknown because of `reason`. The place of the first cause is kept. */
  unknown(reason: Value | undefined, code: string, holds: readonly Value[] = []): Unknown {
    this.unknowns++;
    const first = is(reason, "unknown") ? reason : isCollection(reason) ? reason.rest : undefined;
    const origin = first?.code ? first : { code, file: this.position.file, line: this.position.line };
    const result = new Unknown(first?.cause);
    [result.code, result.file, result.line] = [origin.code, origin.file, origin.line];
    result.expression = code || (first?.expression ?? "");
    result.holds = [reason ?? null, ...holds].filter((value) => typeof value === "object" && value !== null);
    this.lastUnknown = result;
    return result;
  }

  noteUnfollowed(code: string): void {
    if (!this.isInClassBody) this.host.onUnfollowed?.(code);
  }
}
