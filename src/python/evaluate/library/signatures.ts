/** `inspect.signature`, and the objects with which code describes a function's parameters. */
import type { Parameter, ParameterKind, Signature } from "../../../model/outline.ts";
import { optionalAttribute } from "../calls.ts";
import { ClassObject } from "../classes.ts";
import type { Evaluator } from "../evaluator.ts";
import { repr } from "../formatting.ts";
import { FunctionObject } from "../functions.ts";
import {
  type Arguments,
  argumentsFor,
  asInteger,
  asString,
  dict,
  fail,
  is,
  isObject,
  itemsOf,
  type LibraryFunction,
  objectWith,
  type PythonObject,
  sequence,
  Unknown,
  unaryFunction,
  unlessUnknown,
  type Value,
} from "../values.ts";

const KINDS: readonly ParameterKind[] = [
  "positional-only",
  "positional-or-keyword",
  "var-positional",
  "keyword-only",
  "var-keyword",
];
const KIND_CONSTANTS = Object.fromEntries(KINDS.map((kind, index) => [kind.toUpperCase().replaceAll("-", "_"), index]));
const CODE_FLAGS = { CO_VARARGS: 4, CO_VARKEYWORDS: 8 };

const EMPTY: PythonObject = { kind: "object", type: "sentinel" };

/** The `data` of a parameter: what a page shows of it, and its default as code sees it. */
interface ParameterData {
  shown: Parameter;
  value(): Value;
}

export function signatureConstants(): [string, Value][] {
  return [
    ...Object.entries({ ...KIND_CONSTANTS, empty: EMPTY }).map(([name, value]): [string, Value] => [
      `inspect.Parameter.${name}`,
      value,
    ]),
    ...Object.entries(CODE_FLAGS).map(([name, bit]): [string, Value] => [`inspect.${name}`, bit]),
    ["inspect.Signature.empty", EMPTY],
    ["inspect._empty", EMPTY],
  ];
}

/** An annotation is never evaluated, and can only be passed on. */
export function annotationObject(text: string | undefined): Value {
  return text === undefined ? EMPTY : { kind: "object", type: "annotation", data: text, isOpaque: true };
}

function annotationText(value: Value): string | undefined {
  if (isObject(value, "annotation")) return String(value.data);
  if (value instanceof ClassObject) return value.definition.name;
  return typeof value === "string" ? value : is(value, "external") ? value.name : undefined;
}

function withDefault(evaluator: Evaluator, { shown }: ParameterData, value: Value): ParameterData {
  const text = value === EMPTY ? undefined : (unlessUnknown(() => repr(evaluator, value)) ?? "...");
  return { shown: { ...shown, default: text }, value: () => value };
}

/** The arguments of `Parameter(…)`, or of `replace`, applied to a parameter. */
function changed(evaluator: Evaluator, old: ParameterData, given: Arguments): PythonObject {
  const [name, kind, value, annotation] = argumentsFor(given, "name kind default annotation");
  const data = value === undefined ? old : withDefault(evaluator, old, value);
  const shown = { ...data.shown };
  if (name !== undefined) shown.name = asString(name);
  if (kind !== undefined) shown.kind = KINDS[asInteger(kind)] ?? fail();
  if (annotation !== undefined) shown.annotation = annotationText(annotation);
  return parameterObject(evaluator, { shown, value: data.value });
}

function parameterObject(evaluator: Evaluator, data: ParameterData): PythonObject {
  const { name, kind, annotation } = data.shown;
  const members = objectWith("parameter", {
    ...KIND_CONSTANTS,
    empty: EMPTY,
    name,
    kind: KINDS.indexOf(kind),
    annotation: annotationObject(annotation),
    replace: (given) => changed(evaluator, data, given),
  });
  const attribute = (wanted: string): Value | undefined =>
    wanted === "default" ? data.value() : members.attribute?.(wanted);
  return { ...members, attribute, data, hasOwnEquality: true };
}

function dataOf(parameter: Value): ParameterData {
  return isObject(parameter, "parameter") ? (parameter.data as ParameterData) : fail(parameter);
}

/** Its `data` is the `Signature` that a page shows. */
function signatureObject(evaluator: Evaluator, parameters: Value[], returns: string | undefined): PythonObject {
  const shown = parameters.map((each) => dataOf(each).shown);
  evaluator.spend(parameters.length);
  const members = objectWith("signature", {
    parameters: dict(parameters.map((each) => [dataOf(each).shown.name, each])),
    return_annotation: annotationObject(returns),
    empty: EMPTY,
    replace(given) {
      const [others, annotation] = argumentsFor(given, "parameters return_annotation");
      const text = annotation === undefined ? returns : annotationText(annotation);
      return signatureObject(evaluator, others === undefined ? parameters : itemsOf(others), text);
    },
  });
  return { ...members, data: { parameters: shown, returns }, hasOwnEquality: true };
}

function parametersOf(evaluator: Evaluator, signature: PythonObject): Value[] {
  const parameters = optionalAttribute(evaluator, signature, "parameters");
  return is(parameters, "dict") ? [...parameters.entries.values()] : fail();
}

function inspectSignature(evaluator: Evaluator, callee: Value): PythonObject {
  const inner = (value: Value): PythonObject => evaluator.nested(() => inspectSignature(evaluator, value));
  const withoutFirst = (whole: PythonObject): PythonObject => {
    const { parameters, returns } = whole.data as Signature;
    const skipped = parameters[0]?.kind === "var-positional" ? 0 : 1;
    return signatureObject(evaluator, parametersOf(evaluator, whole).slice(skipped), returns);
  };
  if (isObject(callee, "bound-method")) return withoutFirst(inner(callee.data as Value));
  if (callee instanceof ClassObject) {
    const isPlain = callee.metaclass() === undefined && callee.member("__new__") === undefined;
    return withoutFirst(inner((isPlain && callee.member("__init__")) || fail()));
  }
  if (!(callee instanceof FunctionObject)) fail(callee);
  const [stated, wrapped] = ["__signature__", "__wrapped__"].map((name) => callee.names.entries.get(name));
  if (stated !== undefined) return isObject(stated, "signature") ? stated : fail(stated);
  if (wrapped !== undefined) return inner(wrapped);
  const { parameters, returns } = callee.definition.signature;
  const objects = parameters.map((shown, index) =>
    parameterObject(evaluator, {
      shown,
      value: () => (shown.default === undefined ? EMPTY : (callee.defaults()[index] ?? null)),
    }),
  );
  return signatureObject(evaluator, objects, returns);
}

/** What `inspect.signature` says of it, with defaults and annotations as they were written. */
export function signatureOf(evaluator: Evaluator, callee: Value): Signature {
  return inspectSignature(evaluator, callee).data as Signature;
}

/** `__code__`, `__defaults__` and their like. */
export function codeAttribute(callee: FunctionObject, name: string): Value {
  const { parameters } = callee.definition.signature;
  const of = (...kinds: ParameterKind[]): Parameter[] => parameters.filter(({ kind }) => kinds.includes(kind));
  const [positional, named] = [of("positional-only", "positional-or-keyword"), of("keyword-only")];
  const defaults = (some: Parameter[]): [string, Value][] =>
    some.flatMap((each) =>
      each.default === undefined ? [] : [[each.name, callee.defaults()[parameters.indexOf(each)] ?? null]],
    );
  switch (name) {
    case "__defaults__":
      return defaults(positional).length === 0
        ? null
        : sequence(
            "tuple",
            defaults(positional).map(([, value]) => value),
          );
    case "__kwdefaults__":
      return defaults(named).length === 0 ? null : dict(defaults(named));
    case "__annotations__":
      return dict([], new Unknown());
    case "__code__": {
      const [rest, others] = [of("var-positional"), of("var-keyword")];
      return objectWith("code", {
        co_argcount: positional.length,
        co_kwonlyargcount: named.length,
        co_varnames: variableNames([...positional, ...named, ...rest, ...others].map((each) => each.name)),
        co_flags: flagsObject(rest.length * CODE_FLAGS.CO_VARARGS + others.length * CODE_FLAGS.CO_VARKEYWORDS),
      });
    }
    default:
      return fail();
  }
}

/** Only its beginning is known: the parameters, which the local variables follow. */
function variableNames(names: string[]): PythonObject {
  const isWithin = (index: Value, end: number): boolean => typeof index === "number" && index >= 0 && index < end;
  const special = (method: string, key: Value = null): Value => {
    if (method !== "__getitem__") fail();
    if (!isObject(key, "slice")) return isWithin(key, names.length) ? (names[asInteger(key)] ?? null) : fail();
    const [from, to = null, by] = key.data as Value[];
    const isKnown = by === null && isWithin(from ?? 0, Infinity) && isWithin(to, names.length + 1);
    return isKnown ? sequence("tuple", names.slice(asInteger(from ?? 0), asInteger(to))) : fail();
  };
  return { kind: "object", type: "names", special, isOpaque: true };
}

/** Only the bits that tell of `*args` and `**kwargs` are known. */
function flagsObject(bits: number): PythonObject {
  const operate = (operator: string, mask: Value): Value | undefined =>
    operator === "&" && Object.values<Value>(CODE_FLAGS).includes(mask) ? bits & asInteger(mask) : undefined;
  return { kind: "object", type: "flags", operate, isOpaque: true };
}

export function signatureFunctions(): Record<string, LibraryFunction> {
  const blank: ParameterData = { shown: { name: "", kind: "positional-or-keyword" }, value: () => EMPTY };
  return {
    "inspect.signature": unaryFunction((callee, evaluator) => inspectSignature(evaluator, callee)),
    "inspect.Parameter": (evaluator, given) => changed(evaluator, blank, given),
    "inspect.Signature"(evaluator, given) {
      const [parameters = null, returns = EMPTY] = argumentsFor(given, "parameters return_annotation");
      return signatureObject(evaluator, parameters === null ? [] : itemsOf(parameters), annotationText(returns));
    },
    "inspect.isgeneratorfunction": unaryFunction((callee) =>
      callee instanceof FunctionObject
        ? !callee.definition.isAsync && !!callee.definition.isGenerator?.()
        : fail(callee),
    ),
    "inspect.iscoroutinefunction": unaryFunction((callee) =>
      callee instanceof FunctionObject ? callee.definition.isAsync : fail(callee),
    ),
  };
}
