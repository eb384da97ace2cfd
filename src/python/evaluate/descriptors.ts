/** Bound methods, `property`, `classmethod` and `staticmethod`. */
import { attributeOf, callValue, callWith, nativeFunction } from "./calls.ts";
import { type Evaluator, newScope } from "./evaluator.ts";
import { fail, is, type PythonObject, raise, special, type Value } from "./values.ts";

/** The `data` of a bound method, a class method or a static method is the function. */
export function boundMethod(evaluator: Evaluator, callee: Value, self: Value): PythonObject {
  return {
    kind: "object",
    type: "bound-method",
    data: callee,
    hasOwnEquality: true,
    getAttribute: (name) =>
      name === "__func__" ? callee : name === "__self__" ? self : attributeOf(evaluator, callee, name),
    call: (given) => callWith(evaluator, callee, { ...given, positional: [self, ...given.positional] }),
    callBlindly: (cause) => evaluator.changes.escape([self], cause),
  };
}

export function wrappedMethod(evaluator: Evaluator, type: "classmethod" | "staticmethod", callee: Value): PythonObject {
  const { names } = newScope("function");
  const getAttribute = (name: string): Value => {
    if (names.entries.has(name)) return names.entries.get(name) ?? null;
    if (name === "__func__" || name === "__wrapped__") return callee;
    if (/^__(?:doc|name|qualname|module)__$/.test(name)) return attributeOf(evaluator, callee, name);
    return name.startsWith("__") ? fail() : raise("AttributeError");
  };
  const bind = (_: Value, cls: Value): Value => (type === "classmethod" ? boundMethod(evaluator, callee, cls) : callee);
  return { kind: "object", type, data: callee, names, getAttribute, bind };
}

export interface Accessors {
  fget: Value;
  fset: Value;
  fdel: Value;
}

const ACCESSOR_OF = new Map(Object.entries({ getter: "fget", setter: "fset", deleter: "fdel" }));

/** Its `data` is its `Accessors`. Without a `doc` it has the getter's. */
export function property(evaluator: Evaluator, accessors: Accessors, doc: Value = null): PythonObject {
  const { names } = newScope("function", undefined, doc === null ? [] : [["__doc__", doc]]);
  const self: PythonObject = {
    kind: "object",
    type: "property",
    data: accessors,
    names,
    getAttribute(name) {
      if (names.entries.has(name)) return names.entries.get(name) ?? null;
      if (name === "fget" || name === "fset" || name === "fdel") return accessors[name];
      if (name === "__doc__") return accessors.fget === null ? null : attributeOf(evaluator, accessors.fget, name);
      const replaced = ACCESSOR_OF.get(name);
      if (replaced === undefined) return name.startsWith("__") ? fail() : raise("AttributeError");
      return nativeFunction(({ positional: [accessor = null] }) =>
        property(evaluator, { ...accessors, [replaced]: accessor }, names.entries.get("__doc__")),
      );
    },
    bind: (instance) => (instance === null ? self : callValue(evaluator, accessors.fget, [instance])),
    special: (name, ...operands) =>
      name === "__set__" ? callValue(evaluator, accessors.fset ?? raise("AttributeError"), operands) : undefined,
  };
  return self;
}

/** What reading a member of a class gives. `instance` is null if it is read from the class. */
export function bound(member: Value, instance: Value, cls: Value): Value {
  return is(member, "object") && member.bind ? member.bind(instance, cls) : member;
}

/** Whether the member has taken the assignment, as a property does. */
export function assignThrough(member: Value | undefined, instance: Value, value: Value): boolean {
  return special(member, "__set__", instance, value) !== undefined;
}
