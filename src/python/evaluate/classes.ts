/** The classes that evaluated code defines. */
import { lazily } from "../../model/lazily.ts";
import { c3 } from "../c3.ts";
import { callWith, setVariable } from "./calls.ts";
import { bound, boundMethod } from "./descriptors.ts";
import type { Evaluator } from "./evaluator.ts";
import { instantiate } from "./instances.ts";
import { builtInMembers, OBJECT } from "./library/base-classes.ts";
import type { Statement } from "./syntax.ts";
import {
  type Arguments,
  type Dict,
  dict,
  fail,
  is,
  isObject,
  type PythonObject,
  raise,
  sequence,
  special,
  type Value,
} from "./values.ts";

export interface ClassDefinition {
  name: string;
  qualifiedName: string;
  /** The name of the module whose code made it. */
  module: string;
  names: Dict;
  header(): { bases: Value[]; keywords: Map<string, Value> };
  /** Empty for a class that `type(…)` has made. */
  body: readonly Statement[];
}

export class ClassObject implements PythonObject {
  readonly kind = "object";
  readonly type = "class";
  readonly names: Dict;
  readonly definition: ClassDefinition;
  /** Itself first, and without `object`. An ancestor that is not followed stands for its own ancestors too. */
  readonly mro: () => Value[];
  /** Set where calling it does not make an instance, as for a named tuple. */
  construct: ((given: Arguments) => Value) | undefined;
  private readonly evaluator: Evaluator;
  private readonly pending: (() => void)[] = [];
  private isCatchingUp = false;

  constructor(evaluator: Evaluator, definition: ClassDefinition) {
    this.evaluator = evaluator;
    this.definition = definition;
    this.names = definition.names;
    this.mro = lazily(() => evaluator.nested(() => this.linearised()));
  }

  /** Keeps work that may change the class, such as a decorator's, until something might depend on it. */
  postpone(work: () => void): void {
    this.pending.push(work);
  }

  /** Does the postponed work, that of its ancestors first. */
  catchUp(): void {
    for (const ancestor of this.mro().toReversed()) if (ancestor instanceof ClassObject) ancestor.catchUpAlone();
  }

  private catchUpAlone(): void {
    if (this.isCatchingUp) return;
    this.isCatchingUp = true;
    try {
      for (let work = this.pending.shift(); work; work = this.pending.shift()) work();
    } finally {
      this.isCatchingUp = false;
    }
  }

  /** What Python calls once the body has run: a base's `__init_subclass__`, and the metaclass's `__init__`. */
  runHooks(): void {
    const { evaluator } = this;
    const { bases, keywords } = this.definition.header();
    const given = new Map([...keywords].filter(([name]) => name !== "metaclass"));
    const hooks = this.mro().filter((each) => each !== this && each instanceof ClassObject);
    const hook = this.search("__init_subclass__", hooks);
    if (hook !== undefined)
      callWith(evaluator, classMethodOf(evaluator, hook, this), { positional: [], keywords: given });
    const metaclass = this.metaclass();
    const init = metaclass instanceof ClassObject ? metaclass.search("__init__", metaclass.ownAncestors()) : undefined;
    if (init === undefined) return;
    const positional = [this, this.definition.name, sequence("tuple", bases), dict(this.names.entries)];
    callWith(evaluator, init, { positional, keywords: given });
  }

  metaclass(): Value | undefined {
    for (const ancestor of this.ownAncestors()) {
      const named = ancestor.definition.header().keywords.get("metaclass");
      if (named !== undefined && !(is(named, "external") && named.name === "abc.ABCMeta")) return named;
    }
    return undefined;
  }

  /** Those in its MRO that evaluated code defines. */
  ownAncestors(): ClassObject[] {
    return this.mro().filter((each) => each instanceof ClassObject);
  }

  /** Whether all that its ancestors and its metaclass do to it is known. */
  isFollowed(): boolean {
    const isKnown = (each: Value): boolean => each instanceof ClassObject || builtInMembers(each) !== undefined;
    return this.mro().every(isKnown) && this.metaclass() === undefined;
  }

  /**
   * The member as it stands in the class or an ancestor, or in those that come `after` one. Undefined if surely absent.
   * One that is found stands without the postponed work, which seldom replaces a member.
   */
  member(name: string, after?: Value): Value | undefined {
    const own = after === undefined ? this.names.entries.get(name) : undefined;
    if (own !== undefined) return own;
    const ancestors = after === undefined ? this.mro() : this.mro().slice(this.mro().indexOf(after) + 1);
    const found = this.search(name, ancestors);
    if (found !== undefined && !is(found, "unknown")) return found;
    this.catchUp();
    return this.search(name, ancestors);
  }

  private search(name: string, ancestors: readonly Value[]): Value | undefined {
    this.evaluator.spend(ancestors.length / 8);
    for (const ancestor of ancestors) {
      const isOwn = ancestor instanceof ClassObject;
      const members = isOwn ? undefined : builtInMembers(ancestor);
      const found = isOwn ? ancestor.names.entries.get(name) : members?.(this.evaluator, name);
      if (found !== undefined) return found;
      if (isOwn ? ancestor.names.rest : !members) return this.evaluator.unknown(ancestor, "");
    }
    return undefined;
  }

  getAttribute(name: string): Value {
    switch (name) {
      case "__name__":
        return this.names.entries.get(name) ?? this.definition.name;
      case "__qualname__":
        return this.names.entries.get(name) ?? this.definition.qualifiedName;
      case "__bases__": {
        const { bases } = this.definition.header();
        return sequence("tuple", bases.length > 0 ? [...bases] : [OBJECT]);
      }
      case "__mro__":
        return this.wholeMro();
      case "__class__":
        return this.metaclass() ?? { kind: "external", name: "type" };
      case "__dict__":
        this.catchUp();
        return this.names;
      case "__doc__":
        this.catchUp();
    }
    const member = this.member(name);
    if (member === undefined) return this.inheritedFromType(name);
    // A base class or metaclass may turn the attributes into anything, as an enum's does.
    const isData = !is(member, "object") || member.type === "instance";
    if (isData && !name.startsWith("_") && this.mayTransformAttributes()) fail();
    return bound(member, null, this);
  }

  /** Where only docs are at stake, as in a lazy scope, a base from outside is trusted unless it is an enum. */
  private mayTransformAttributes(): boolean {
    if (!this.names.isLazy) return !this.isFollowed();
    return (
      this.metaclass() !== undefined || this.mro().some((each) => is(each, "external") && each.name.startsWith("enum."))
    );
  }

  private inheritedFromType(name: string): Value {
    if (/^__(?:init|new|repr|str|eq|hash|setattr|getattribute)__$/.test(name))
      return { kind: "external", name: `object.${name}` };
    const isSpecial = name === "mro" || (name.startsWith("__") && name.endsWith("__") && name !== "__wrapped__");
    return isSpecial || this.metaclass() !== undefined ? fail() : raise("AttributeError");
  }

  private wholeMro(): Value {
    const unfollowed = this.mro().find((each) => !(each instanceof ClassObject) && !builtInMembers(each));
    return sequence(
      "tuple",
      [...this.mro(), OBJECT],
      unfollowed === undefined ? undefined : this.evaluator.unknown(unfollowed, ""),
    );
  }

  setAttribute(name: Value, value: Value | undefined): void {
    this.catchUpAlone();
    setVariable(this.evaluator, this.names, name, value);
  }

  /** `Box[int]` serves as `Box` does. */
  operate(operator: string): Value | undefined {
    const isGeneric = operator === "[]" && this.isFollowed() && this.member("__class_getitem__") === undefined;
    return isGeneric ? this : undefined;
  }

  call(given: Arguments): Value {
    this.catchUp();
    return this.construct ? this.construct(given) : instantiate(this.evaluator, this, given);
  }

  /** Tells each member that wants to know what it is called. */
  nameMembers(): void {
    for (const [name, member] of [...this.names.entries])
      if (isObject(member, "instance")) special(member, "__set_name__", this, name);
  }

  private linearised(): Value[] {
    const bases = this.definition.header().bases.filter((base) => !(is(base, "external") && base.name === "object"));
    const orders = bases.map((base) => (base instanceof ClassObject ? base.mro() : [base]));
    this.evaluator.spend(orders.flat().length ** 2 / 64);
    return [
      this,
      ...((orders.length === 1 ? orders[0] : c3([...orders, bases])) ?? [this.evaluator.unknown(undefined, "")]),
    ];
  }
}

/** `__init_subclass__` is a class method without saying so. */
export function classMethodOf(evaluator: Evaluator, member: Value, cls: Value): Value {
  return isObject(member, "function") ? boundMethod(evaluator, member, cls) : bound(member, null, cls);
}
