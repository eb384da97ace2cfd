/** The instances of evaluated classes, and `super`. */
import { callValue, callWith, nativeFunction, setVariable } from "./calls.ts";
import { ClassObject, classMethodOf } from "./classes.ts";
import { assignThrough, bound } from "./descriptors.ts";
import { type Evaluator, newScope } from "./evaluator.ts";
import {
  type Arguments,
  type Dict,
  fail,
  is,
  isObject,
  type PythonObject,
  raise,
  type Unknown,
  type Value,
} from "./values.ts";

export class Instance implements PythonObject {
  readonly kind = "object";
  readonly type = "instance";
  readonly names: Dict = newScope("function").names;
  readonly cls: ClassObject;
  private readonly evaluator: Evaluator;

  constructor(evaluator: Evaluator, cls: ClassObject) {
    this.evaluator = evaluator;
    this.cls = cls;
  }

  get hasOwnEquality(): boolean {
    return this.cls.member("__eq__") !== undefined;
  }

  getAttribute(name: string): Value {
    const found = this.storedAttribute(name);
    if (found !== undefined) return found;
    const made = this.special("__getattr__", name);
    return made === undefined ? raise("AttributeError") : made;
  }

  /** What there is without `__getattr__`. */
  storedAttribute(name: string): Value | undefined {
    if (name === "__class__") return this.cls;
    if (name === "__dict__") return this.names;
    const member = this.cls.member(name);
    const own = isObject(member, "property") ? undefined : this.names.entries.get(name);
    if (own !== undefined) return own;
    if (this.names.rest && !is(member, "object")) fail(this.names.rest);
    return member === undefined ? objectMethod(this, name) : bound(member, this, this.cls);
  }

  setAttribute(name: Value, value: Value | undefined): void {
    if (value === undefined || this.special("__setattr__", name, value) === undefined) this.store(name, value);
  }

  /** What `object.__setattr__` does. */
  store(name: Value, value: Value | undefined): void {
    const member = typeof name === "string" ? this.cls.member(name) : undefined;
    if (value === undefined || !assignThrough(member, this, value))
      setVariable(this.evaluator, this.names, name, value);
  }

  special(name: string, ...operands: Value[]): Value | undefined {
    const method = this.cls.member(name);
    return method === undefined ? undefined : callValue(this.evaluator, bound(method, this, this.cls), operands);
  }

  bind(instance: Value, cls: Value): Value {
    const got = this.special("__get__", instance, cls);
    return got === undefined ? this : got;
  }

  call(given: Arguments): Value {
    return callWith(this.evaluator, bound(this.cls.member("__call__") ?? fail(), this, this.cls), given);
  }

  callBlindly(cause: Unknown): void {
    this.evaluator.changes.escape([this], cause);
  }
}

export function instantiate(evaluator: Evaluator, cls: ClassObject, given: Arguments): Value {
  if (!cls.isFollowed() || cls.member("__getattribute__") !== undefined) fail();
  const create = cls.member("__new__");
  const instance =
    create === undefined
      ? new Instance(evaluator, cls)
      : callWith(evaluator, bound(create, null, cls), { ...given, positional: [cls, ...given.positional] });
  if (!(instance instanceof Instance) || !instance.cls.mro().includes(cls)) return instance;
  const init = instance.cls.member("__init__");
  if (init !== undefined) callWith(evaluator, bound(init, instance, instance.cls), given);
  return instance;
}

/** What every instance inherits. Undefined for a name that `object` lacks. */
function objectMethod(self: Instance, name: string): Value | undefined {
  if (name === "__init__") return nativeFunction(() => null);
  if (name === "__getattribute__")
    return nativeFunction(({ positional: [wanted] }) => {
      const found = self.storedAttribute(typeof wanted === "string" ? wanted : fail());
      return found === undefined ? raise("AttributeError") : found;
    });
  if (name === "__setattr__")
    return nativeFunction(({ positional: [wanted = null, value] }) => {
      self.store(wanted, value);
      return null;
    });
  return /^__(?:repr|str|eq|ne|hash|format|dir|new|reduce\w*|delattr|sizeof)__$/.test(name) ? fail() : undefined;
}

/** `super(after, self)`, where `self` is an instance or a class. */
export function superObject(evaluator: Evaluator, after: Value, self: Value): PythonObject {
  const cls = self instanceof Instance ? self.cls : self instanceof ClassObject ? self : fail(self);
  // In a metaclass's method, `self` is a class that does not derive from it. `type.__init__` does nothing.
  const isMetaclass = !cls.mro().includes(after);
  const getAttribute = (name: string): Value => {
    const member = isMetaclass ? undefined : cls.member(name, after);
    if (name === "__init_subclass__" && member !== undefined) return classMethodOf(evaluator, member, cls);
    if (member !== undefined) return bound(member, self === cls ? null : self, cls);
    if (name === "__init_subclass__" || name === "__init__") return nativeFunction(() => null);
    if (isMetaclass) fail();
    if (name === "__new__") return { kind: "external", name: "object.__new__" };
    return (self instanceof Instance ? objectMethod(self, name) : undefined) ?? raise("AttributeError");
  };
  return { kind: "object", type: "super", getAttribute };
}
