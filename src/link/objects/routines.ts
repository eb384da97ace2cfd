/** What a `def` becomes under its decorators: a function, a method of some sort, or a property. */

import type { Class, Target } from "../../model/objects.ts";
import { lastPart, type Property, parentName, type Routine } from "../../model/objects.ts";
import type { FunctionStatement } from "../../model/outline.ts";
import { mroOf } from "../classes/mro.ts";
import { FRAMEWORKS } from "../frameworks/index.ts";
import { withComputedSignature } from "../import-time/definitions.ts";
import { isVague } from "../live/signatures.ts";
import { wrapperOf } from "../names/bindings.ts";
import { certaintyOf } from "../names/conditions.ts";
import { attributeOf, resolveDotted, unaliased } from "../names/resolve.ts";
import { type Step, stepsOf } from "../names/scope.ts";
import type { Linker } from "../query/linker.ts";
import { unrecorded } from "../query/reads.ts";
import { type Decorator, decoratorsOf, deprecationIn } from "./decorators.ts";
import { made, placed } from "./definitions.ts";
import { textArgument } from "./doc-arguments.ts";

const PROPERTY =
  /property$|^(?:reify|DynamicClassAttribute|\w*(?:lazy|cached|memoized)_?attr(?:ibute)?|cache_readonly)$/i;
const CACHED = /cache|memo|lazy|reify/i;
const STANDARD_DECORATOR = /^(?:builtins|abc|typing\w*|functools|contextlib)\./;
const IMPLICIT_CLASS_METHODS = new Set(["__init_subclass__", "__class_getitem__"]);

export function routineOrProperty(linker: Linker, step: Step, statement: FunctionStatement): Routine | Property {
  const history = stepsOf(step.scope, statement.name);
  if (history.length > 1 || statement.decorators.length > 0) return decorated(linker, step, statement, history);
  const { name, signature, isAsync, decorators } = statement;
  const role = step.scope.owner.kind === "class" ? methodRole(name, decorators) : "function";
  // What `placed` gives every other key is right for a plain `def`.
  const routine = placed(linker, step, statement) as Routine;
  routine.kind = "function";
  routine.role = role;
  routine.signature = signature;
  routine.isAsync = isAsync;
  return routine;
}

function decorated(
  linker: Linker,
  step: Step,
  statement: FunctionStatement,
  history: readonly Step[],
): Routine | Property {
  const wrappers =
    history.length === 1
      ? []
      : history.flatMap((later) => (later.at > step.at && wrapperOf(later, statement.name)) || []);
  const texts = wrappers.length === 0 ? statement.decorators : [...wrappers.reverse(), ...statement.decorators];
  const decorators = decoratorsOf(step, texts);
  const isMethod = step.scope.owner.kind === "class";
  const extended = isMethod ? extendedProperty(linker, step, statement, decorators) : undefined;
  if (extended !== undefined) return extended;

  const names = decorators.map((decorator) =>
    isMethod ? builtinKindOf(linker, step, decorator) : lastPart(decorator.name),
  );
  const common = placed(linker, step, statement);
  const deprecation = deprecationIn(step, texts);
  const isAbstract = names.some((name) => /^abstract\w*(?:method|property)$/.test(name));
  const propertyName = isMethod ? names.find((name) => PROPERTY.test(name)) : undefined;
  const descriptor = isMethod && propertyName === undefined ? dataDescriptorAmong(linker, step, decorators) : undefined;
  const computed = isMethod ? decorators.find(({ name }) => isComputedField(name)) : undefined;
  if (propertyName !== undefined || descriptor !== undefined || computed !== undefined) {
    common.docstring = textArgument(computed?.call?.keywords.get("description"), statement.line) ?? common.docstring;
    return made(common, {
      kind: "property",
      decorators: texts,
      deprecation,
      isAbstract,
      annotation: statement.signature.returns,
      isCached: CACHED.test(propertyName ?? ""),
      // One that takes its setter as `property` does is read-only until it gets it.
      hasSetter: descriptor !== undefined && attributeOf(linker, descriptor, "setter") === undefined,
      hasDeleter: false,
      setterDocstring: undefined,
    });
  }
  const overloads = history.length === 1 ? [] : overloadsBefore(linker, step, history);
  const isOverload = names.includes("overload");
  if (overloads.length > 0) common.docstring = documented([statement, ...overloads]);
  const wrapped = isVague(statement.signature) && !isOverload ? wrappedFunction(linker, step, decorators) : undefined;
  const routine = made(common, {
    kind: "function",
    wrapped,
    decorators: texts,
    // One deprecated overload does not make the function so.
    deprecation: isOverload ? undefined : deprecation,
    isAbstract,
    role: isMethod ? methodRole(statement.name, names) : "function",
    signature: wrapped?.signature ?? statement.signature,
    overloads: (isOverload ? [...overloads, statement] : overloads).map(({ signature }) => signature),
    isAsync: statement.isAsync,
    isGenerated: false,
  });
  return decorators.every(({ name }) => STANDARD_DECORATOR.test(name))
    ? routine
    : withComputedSignature(linker, routine);
}

function isComputedField(decorator: string): boolean {
  return FRAMEWORKS.some(({ makesProperty }) => makesProperty?.(decorator));
}

/** The function whose parameters `inspect.signature` gives for a wrapper. */
function wrappedFunction(linker: Linker, step: Step, decorators: readonly Decorator[]): Routine | undefined {
  const given = decorators.find(({ name }) => /^(?:functools|six)\.wraps$/.test(name))?.call?.positional[0];
  const found = given && resolveDotted(linker, step, given.text);
  const target = found && unaliased(linker, found);
  return target?.kind === "function" && !isVague(target.signature) ? target : undefined;
}

/** A class with only `__get__` may as well hand out a bound method, so it does not count. */
function dataDescriptorAmong(linker: Linker, step: Step, decorators: readonly Decorator[]): Class | undefined {
  for (const decorator of decorators) {
    const cls = decoratorTarget(linker, step, decorator);
    if (cls?.kind !== "class") continue;
    const has = (method: string): boolean => attributeOf(linker, cls, method) !== undefined;
    if (has("__get__") && has("__set__") && !has("__call__")) return cls;
  }
  return undefined;
}

/** Undefined for a call, and for the well-known decorators, whose modules need not be read. */
function decoratorTarget(linker: Linker, step: Step, { name, written, call }: Decorator): Target | undefined {
  if (call !== undefined || STANDARD_DECORATOR.test(name)) return undefined;
  const found = resolveDotted(linker, step, written);
  return found && unaliased(linker, found);
}

function documented(statements: readonly FunctionStatement[]): FunctionStatement["docstring"] {
  return (statements.find(({ docstring }) => docstring?.source === "docstring") ?? statements[0])?.docstring;
}

function methodRole(name: string, decorators: readonly string[]): Routine["role"] {
  if (decorators.length === 0 && !name.startsWith("__")) return "method";
  if (decorators.some((decorator) => decorator.endsWith("staticmethod")) || name === "__new__") return "static-method";
  const isClassMethod =
    decorators.some((decorator) => decorator.endsWith("classmethod")) || IMPLICIT_CLASS_METHODS.has(name);
  return isClassMethod ? "class-method" : "method";
}

/** A decorator's own name, or that of the built-in kind of method from which it derives. */
function builtinKindOf(linker: Linker, step: Step, decorator: Decorator): string {
  const own = lastPart(decorator.name);
  if (PROPERTY.test(own)) return own;
  const target = decoratorTarget(linker, step, decorator);
  const ancestors = target?.kind === "class" ? mroOf(linker, target) : target === undefined ? [] : [target];
  return (
    ancestors
      .map((ancestor) => lastPart(ancestor.name))
      .find((kind) => /property$|^(?:class|static)method$/.test(kind)) ?? own
  );
}

/** `@size.setter`, and `@Base.size.getter`: the property that was there, with one accessor more. */
function extendedProperty(
  linker: Linker,
  step: Step,
  statement: FunctionStatement,
  decorators: readonly Decorator[],
): Property | undefined {
  for (const { written } of decorators) {
    const owner = parentName(written).replace(/\.inplace$/, "");
    if (lastPart(owner) !== statement.name) continue;
    const earlier = resolveDotted(linker, step, owner);
    if (earlier?.kind !== "property") continue;
    const accessor = lastPart(written);
    const docstring = statement.docstring?.source === "docstring" ? statement.docstring : undefined;
    // An accessor in the same class extends the property's lines. One in a subclass makes a property of its own.
    const isOwn = earlier.parent === step.scope.owner;
    const start = isOwn ? unrecorded(() => ({ line: earlier.line, firstLine: earlier.firstLine })) : {};
    const own = placed(linker, step, { ...statement, ...start });
    const { id, name, parent, module, file, origin } = own;
    const place = isOwn ? {} : { name, parent, module, file, origin, docstring: undefined };
    const property: Property = Object.assign(own, earlier, place, { id });
    if (accessor === "getter") property.docstring = docstring ?? property.docstring;
    if (accessor === "setter") property.setterDocstring = docstring;
    property.hasSetter ||= accessor === "setter";
    property.hasDeleter ||= accessor === "deleter";
    return property;
  }
  return undefined;
}

export function overloadsBefore(linker: Linker, step: Step, history: readonly Step[]): FunctionStatement[] {
  const overloads: FunctionStatement[] = [];
  for (const earlier of history.toReversed()) {
    if (earlier.at >= step.at || certaintyOf(linker, earlier) === "never") continue;
    const { statement } = earlier;
    if (statement.kind !== "def") break;
    if (!decoratorsOf(earlier, statement.decorators).some(({ name }) => lastPart(name) === "overload")) break;
    overloads.unshift(statement);
  }
  return overloads;
}
