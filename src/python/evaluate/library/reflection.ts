/** The functions that look into objects, and those that make classes and descriptors. */

import { BUILTIN_TYPES } from "../../words.ts";
import { localsOf } from "../builtins.ts";
import { attributeOf, optionalAttribute, setAttribute } from "../calls.ts";
import { ClassObject } from "../classes.ts";
import { property, wrappedMethod } from "../descriptors.ts";
import { type Evaluator, moduleNameOf, newScope, type Scope } from "../evaluator.ts";
import { Instance, superObject } from "../instances.ts";
import { STRING_METHODS } from "../strings.ts";
import {
  type Arguments,
  argumentsFor,
  asString,
  dict,
  fail,
  is,
  isCollection,
  isObject,
  itemsOf,
  type LibraryFunction,
  raise,
  sequence,
  unaryFunction,
  type Value,
} from "../values.ts";
import { builtInMembers, OBJECT_MEMBERS, ownMembersOf } from "./base-classes.ts";

/** The names of the classes of the objects that the evaluator makes, by their `type`. */
const CLASS_NAMES = new Map(
  Object.entries({
    class: "type",
    function: "types.FunctionType",
    "bound-method": "types.MethodType",
    module: "types.ModuleType",
    property: "property",
    classmethod: "classmethod",
    staticmethod: "staticmethod",
    partial: "functools.partial",
    slice: "slice",
    sentinel: "type",
  }),
);
const KNOWN_CLASSES = new Set([...CLASS_NAMES.values(), "types.NoneType"]);

function classOf(value: Value): Value {
  if (value instanceof Instance) return value.cls;
  if (value instanceof ClassObject) return value.getAttribute("__class__");
  if (is(value, "external") && BUILTIN_TYPES.has(value.name)) return { kind: "external", name: "type" };
  if (is(value, "unknown") || is(value, "external") || is(value, "iterator")) fail(value);
  const primitive = typeof value === "string" ? "str" : typeof value === "number" ? "int" : "bool";
  const name =
    typeof value !== "object"
      ? primitive
      : is(value, "object")
        ? CLASS_NAMES.get(value.type)
        : (value?.kind ?? "types.NoneType");
  return { kind: "external", name: name ?? fail() };
}

function isConcrete(cls: Value): boolean {
  if (cls instanceof ClassObject) return !cls.definition.header().keywords.has("metaclass");
  return is(cls, "external") && (!cls.name.includes(".") || cls.name === "typing.Generic");
}

function isSubclass(cls: Value, wanted: Value): boolean {
  if (is(wanted, "tuple")) return itemsOf(wanted).some((each) => isSubclass(cls, each));
  const ancestors = cls instanceof ClassObject ? cls.mro() : [cls];
  const names = ancestors.map((each) => (is(each, "external") ? each.name : ""));
  if (wanted instanceof ClassObject) {
    if (ancestors.includes(wanted)) return true;
    // An abstract class may have others registered with it.
    const isPlain = wanted.mro().every(isConcrete);
    return isPlain && !ancestors.some((each) => is(each, "unknown")) ? false : fail();
  }
  const name = is(wanted, "external") ? wanted.name : fail(wanted);
  if (name === "object" || names.includes(name) || (name === "int" && names.includes("bool"))) return true;
  const isKnown = (each: string): boolean => BUILTIN_TYPES.has(each) || KNOWN_CLASSES.has(each);
  const isFollowed = (each: Value): boolean =>
    each instanceof ClassObject || (is(each, "external") && (isKnown(each.name) || builtInMembers(each) !== undefined));
  return isKnown(name) && name !== "frozenset" && ancestors.every(isFollowed) ? false : fail();
}

function isInstance(value: Value, wanted: Value): boolean {
  if (is(wanted, "tuple")) return itemsOf(wanted).some((each) => isInstance(value, each));
  if (is(wanted, "external") && /^(?:collections\.abc|typing)\.Callable$/.test(wanted.name)) return isCallable(value);
  if (value instanceof ClassObject && is(wanted, "external") && wanted.name === "type") return true;
  // Which class a named tuple has is not kept.
  return is(value, "tuple") && value.fields && !is(wanted, "external") ? fail() : isSubclass(classOf(value), wanted);
}

function isCallable(value: Value): boolean {
  if (value instanceof Instance) return value.cls.member("__call__") !== undefined;
  if (is(value, "unknown") || is(value, "external") || (is(value, "object") && value.isOpaque)) fail(value);
  return is(value, "object") && value.call !== undefined;
}

/** Undefined if it is surely absent. */
function attributeIfAny(evaluator: Evaluator, owner: Value, name: string): Value | undefined {
  const isPlain = typeof owner !== "object" || owner === null || (isCollection(owner) && !("fields" in owner));
  if (isPlain && /^(?:_[a-z]|__(?:wrapped|name|func|signature)__$)/.test(name)) return undefined;
  if (typeof owner === "string" && !STRING_METHODS.has(name)) fail();
  const found = optionalAttribute(evaluator, owner, name);
  // Whether an outside module has the name is not known, and an unknown value may stand for none.
  return is(found, "unknown") || (is(found, "external") && is(owner, "external")) ? fail(found) : found;
}

function callingMethod({ callScope }: Evaluator): [cls: Value, self: Value] {
  let method: Scope | undefined = callScope;
  while (method?.kind === "comprehension") method = method.parent;
  const [self = null] = method?.names.entries.values() ?? fail();
  return [method?.parent?.cls ?? fail(), self];
}

function makeClass(evaluator: Evaluator, given: Arguments): Value {
  const [name, bases, members] = argumentsFor(given, "name bases dict");
  if (!is(members, "dict") || members.rest) fail(members);
  const module = moduleNameOf(evaluator.callScope ?? fail());
  const { names } = newScope("class", undefined, Object.entries({ __module__: module, __doc__: null }));
  for (const [key, value] of members.entries) names.entries.set(key, value);
  const header = { bases: itemsOf(bases), keywords: new Map<string, Value>() };
  const cls = new ClassObject(evaluator, {
    name: asString(name),
    qualifiedName: asString(name),
    module,
    names,
    header: () => header,
    body: [],
  });
  cls.nameMembers();
  cls.runHooks();
  return cls;
}

function variablesOf(evaluator: Evaluator, owner: Value): Value {
  const names = is(owner, "external") ? ownMembersOf(owner.name) : undefined;
  if (names === undefined) return attributeOf(evaluator, owner, "__dict__");
  return dict(names.map((name) => [name, attributeOf(evaluator, owner, name)]));
}

function namesOf(owner: Value): Value[] {
  const classes = owner instanceof ClassObject && owner.isFollowed() ? owner.ownAncestors() : fail(owner);
  if (owner instanceof ClassObject && !owner.mro().every((each) => each instanceof ClassObject)) fail();
  const names = new Set(classes.flatMap((cls) => itemsOf(cls.getAttribute("__dict__"))).map(asString));
  return [...new Set([...names, ...OBJECT_MEMBERS])].sort();
}

export function reflectionFunctions(): Record<string, LibraryFunction> {
  const test = (...types: string[]): LibraryFunction =>
    unaryFunction((value) =>
      is(value, "unknown") || is(value, "external") || isObject(value, "method")
        ? fail(value)
        : types.some((type) => isObject(value, type)),
    );
  return {
    getattr(evaluator, given) {
      const [owner = null, name, fallback] = argumentsFor(given, "owner name default");
      if (fallback === undefined) return attributeOf(evaluator, owner, asString(name));
      const found = attributeIfAny(evaluator, owner, asString(name));
      return found === undefined ? fallback : found;
    },
    hasattr(evaluator, given) {
      const [owner = null, name] = argumentsFor(given, "owner name");
      return attributeIfAny(evaluator, owner, asString(name)) !== undefined;
    },
    setattr(evaluator, given) {
      const [owner = null, name = null, value = null] = argumentsFor(given, "owner name value");
      setAttribute(evaluator, owner, name, value);
      return null;
    },
    delattr(evaluator, given) {
      const [owner = null, name = null] = argumentsFor(given, "owner name");
      setAttribute(evaluator, owner, name, undefined);
      return null;
    },
    isinstance: (_, { positional: [value = null, wanted = null] }) => isInstance(value, wanted),
    issubclass: (_, { positional: [cls = null, wanted = null] }) => isSubclass(cls, wanted),
    callable: unaryFunction(isCallable),
    type: (evaluator, given) =>
      given.positional.length === 1 ? classOf(given.positional[0] ?? null) : makeClass(evaluator, given),
    vars: (evaluator, { positional: [owner] }) =>
      owner === undefined ? localsOf(evaluator) : variablesOf(evaluator, owner),
    dir: unaryFunction((owner) => sequence("list", namesOf(owner))),
    super(evaluator, { positional }) {
      const [after = null, self = null] = positional.length === 0 ? callingMethod(evaluator) : positional;
      return superObject(evaluator, after, self);
    },
    object: () => ({ kind: "object", type: "marker" }),
    "object.__new__": (evaluator, { positional: [cls] }) =>
      cls instanceof ClassObject && cls.isFollowed() ? new Instance(evaluator, cls) : fail(cls),
    "object.__init__": () => null,
    "type.__init__": () => null,
    "object.__setattr__"(_, { positional: [self, name = null, value] }) {
      if (!(self instanceof Instance)) fail(self);
      self.store(name, value);
      return null;
    },
    property(evaluator, given) {
      const [fget = null, fset = null, fdel = null, doc] = argumentsFor(given, "fget fset fdel doc");
      return property(evaluator, { fget, fset, fdel }, doc);
    },
    classmethod: unaryFunction((callee, evaluator) => wrappedMethod(evaluator, "classmethod", callee)),
    staticmethod: unaryFunction((callee, evaluator) => wrappedMethod(evaluator, "staticmethod", callee)),
    "inspect.isclass": test("class"),
    "inspect.isfunction": test("function"),
    "inspect.ismethod": test("bound-method"),
    "inspect.ismodule": test("module"),
    "inspect.iscode": test("code"),
    "inspect.getmro": unaryFunction((cls, evaluator) => attributeOf(evaluator, cls, "__mro__")),
    "inspect.getattr_static"(_, given) {
      const [cls, name, fallback] = argumentsFor(given, "obj attr default");
      const member = cls instanceof ClassObject ? cls.member(asString(name)) : fail(cls);
      return member !== undefined ? member : fallback !== undefined ? fallback : raise("AttributeError");
    },
  };
}
