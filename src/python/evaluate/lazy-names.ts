/**
 * The variables of a module or class whose statements are followed only when a variable is read, and then only those
 * that bear on it (see `footprints.ts`). Each statement runs at most once, and sees the names as they were at its place.
 */
import { ClassObject } from "./classes.ts";
import { type Evaluator, newScope, type Scope } from "./evaluator.ts";
import { isBuiltIn } from "./expressions.ts";
import { type Footprint, type Footprints, footprintsOf } from "./footprints.ts";
import { runBlock } from "./statements.ts";
import type { Statement } from "./syntax.ts";
import { dict, fail, is, Unknown, type Value } from "./values.ts";

/** Does work as if a block were still at the statement at which it once was. Undefined if the work fails. */
type Resume = <Result>(work: () => Result) => Result | undefined;

export interface Surroundings {
  /** Of a class. */
  parent?: Scope;
  /** What `from module import *` binds to the name, if anything. */
  starred?(module: string, name: string): Value | undefined;
}

const END = Number.MAX_SAFE_INTEGER;

export class LazyNames extends Map<Value, Value> {
  private readonly evaluator: Evaluator;
  private readonly scope: Scope;
  private readonly footprints: Footprints;
  private readonly starred: Surroundings["starred"];
  private readonly resumeParent: Resume;
  /** Each name's values, in the order of the statements that gave them. Undefined stands for a deletion. */
  private readonly histories = new Map<Value, { at: number; value: Value | undefined }[]>();
  private readonly started = new Set<number>();
  private readonly postponed = new Set<Footprint>();
  /** The statement that is being followed. */
  private at = END;

  constructor(evaluator: Evaluator, scope: Scope, block: readonly Statement[], { parent, starred }: Surroundings) {
    super();
    this.evaluator = evaluator;
    this.scope = scope;
    this.footprints = footprintsOf(block);
    this.starred = starred;
    this.resumeParent = parent ? resumable(parent) : (work) => evaluator.belatedly(work);
  }

  /** Binds a name before the first statement. */
  preset(name: string, value: Value): void {
    this.histories.set(name, [{ at: -1, value }]);
  }

  resumable(at = this.at): Resume {
    return (work) =>
      this.resumeParent(() => {
        const current = this.at;
        this.at = at;
        try {
          return work();
        } finally {
          this.at = current;
        }
      });
  }

  override get(name: Value): Value | undefined {
    if (typeof name !== "string") return undefined;
    const footprints = this.footprints.byName.get(name) ?? [];
    this.evaluator.spend(footprints.length / 32);
    const last = footprints.findLastIndex(({ at, how }) => at < this.at && how === "replaces");
    if (footprints.length === 0 && isBuiltIn(name)) return this.current(name);
    const imported = this.fromStars(name, footprints[last]?.at ?? -1);
    if (imported !== undefined && this.current(name) === undefined && last < 0) this.preset(name, imported);
    else if (imported !== undefined && last >= 0) return imported;
    for (const footprint of footprints.slice(Math.max(last, 0)))
      if (footprint.at < this.at) this.follow(name, footprint);
    if (this.current(name) === undefined) this.followWildcards();
    return this.current(name);
  }

  override has(name: Value): boolean {
    return this.get(name) !== undefined;
  }

  override set(name: Value, value: Value | undefined): this {
    const history = this.histories.get(name) ?? [];
    const index = history.findLastIndex(({ at }) => at <= this.at);
    if (history[index]?.at === this.at) history[index] = { at: this.at, value };
    else history.splice(index + 1, 0, { at: this.at, value });
    this.histories.set(name, history);
    return this;
  }

  override delete(name: Value): boolean {
    this.set(name, undefined);
    return true;
  }

  /** Follows nothing, and so is only an estimate. */
  override get size(): number {
    return Math.max(this.footprints.byName.size, this.histories.size);
  }

  override entries(): MapIterator<[Value, Value]> {
    this.followWildcards();
    const all = new Map<Value, Value>();
    for (const name of new Set([...this.footprints.byName.keys(), ...this.histories.keys()])) {
      const value = this.unreadTable(name) ?? this.get(name);
      if (value !== undefined) all.set(name, value);
    }
    // What star imports bring is not listed.
    if (this.footprints.stars.length > 0) this.scope.names.rest ??= this.evaluator.unknown(undefined, "import *");
    return all.entries();
  }

  override [Symbol.iterator](): MapIterator<[Value, Value]> {
    return this.entries();
  }

  override keys(): MapIterator<Value> {
    return new Map(this.entries()).keys();
  }

  override values(): MapIterator<Value> {
    return new Map(this.entries()).values();
  }

  /** The names that have been read or assigned so far. */
  namesSoFar(): string[] {
    return [...this.histories.keys()].filter((name) => typeof name === "string");
  }

  /** The names that the block has assigned so far without spelling them out. */
  namesMade(): string[] {
    return this.namesSoFar().filter((name) => !this.isWritten(name) && this.histories.get(name)?.at(-1)?.at !== -1);
  }

  /** Whether a statement of the block binds it by name. */
  isWritten(name: string): boolean {
    return this.footprints.byName.get(name)?.some(({ how }) => how === "replaces" || how === "binds") === true;
  }

  followWildcards(): void {
    for (const at of this.footprints.wildcards) if (at < this.at) this.run(at);
  }

  /** A listing is made for a few of its names, so a private table in it is left unread: only its type is known. */
  private unreadTable(name: Value): Value | undefined {
    const [only, other] =
      typeof name === "string" && /^_[^_]/.test(name) ? (this.footprints.byName.get(name) ?? []) : [];
    const statement =
      only && !other && only.at < this.at && !this.histories.has(name) && this.footprints.statements[only.at];
    return statement && statement.kind === "assign" && statement.value.kind === "dict"
      ? dict([], new Unknown())
      : undefined;
  }

  private current(name: string): Value | undefined {
    return this.histories.get(name)?.findLast(({ at }) => at <= this.at)?.value;
  }

  private fromStars(name: string, after: number): Value | undefined {
    for (const { at, module } of this.footprints.stars.toReversed()) {
      const value = at > after && at < this.at ? this.resumable(at)(() => this.starred?.(module, name)) : undefined;
      if (value !== undefined) return value;
    }
    return undefined;
  }

  private follow(name: string, footprint: Footprint): void {
    if (this.started.has(footprint.at) || this.postponed.has(footprint)) return;
    const value = footprint.how === "passes" ? this.current(name) : undefined;
    if (!(value instanceof ClassObject)) {
      this.run(footprint.at);
      return;
    }
    this.postponed.add(footprint);
    value.postpone(() => this.run(footprint.at));
  }

  private run(at: number): void {
    if (this.started.has(at)) return;
    this.started.add(at);
    const resume = this.resumable(at);
    const statement = this.footprints.statements.slice(at, at + 1);
    if (resume(() => runBlock(this.evaluator, this.scope, statement) ?? "done") === undefined)
      resume(() => this.giveUp(at));
  }

  /** What a statement would have done is unknown, since it could not be followed to its end. */
  private giveUp(at: number): void {
    const { evaluator, footprints } = this;
    const cause = evaluator.unknown(undefined, footprints.statements[at]?.text ?? "");
    if (footprints.wildcards.includes(at)) this.scope.names.rest = cause;
    evaluator.spend(footprints.byName.size / 16);
    for (const [name, all] of footprints.byName) {
      const how = all.find((footprint) => footprint.at === at)?.how;
      const value = how && this.current(name);
      if (how === "replaces" || how === "binds") this.set(name, cause);
      else if (is(value, "object")) evaluator.approximated.add(value);
      else if (value !== undefined) evaluator.changes.escape([value], cause);
    }
  }
}

/** That of a module, or with a `parent` that of a class. */
export function lazyScope(
  evaluator: Evaluator,
  block: readonly Statement[],
  given: Iterable<[string, Value]>,
  surroundings: Surroundings,
): Scope {
  const scope = newScope(surroundings.parent ? "class" : "module", surroundings.parent);
  const entries = new LazyNames(evaluator, scope, block, surroundings);
  for (const [name, value] of given) entries.preset(name, value);
  Object.assign(scope.names, { entries, isLazy: true });
  return scope;
}

export function resumable({ names: { entries } }: Scope): Resume {
  return entries instanceof LazyNames ? entries.resumable() : (work) => work();
}

/** Does the work now, or in a lazy scope when its result is first needed. */
export function postponed<Result extends object>(scope: Scope, work: () => Result): () => Result {
  const resume = scope.names.isLazy ? resumable(scope) : undefined;
  let result = resume ? undefined : work();
  return () => {
    result ??= resume?.(work);
    return result ?? fail();
  };
}
