/** Named tuples and dataclasses, whose constructors Python writes. */
import type { Parameter } from "../../../model/outline.ts";
import { callValue, nativeFunction } from "../calls.ts";
import { ClassObject } from "../classes.ts";
import { boundMethod } from "../descriptors.ts";
import { type Evaluator, moduleNameOf, newScope } from "../evaluator.ts";
import { bindArguments } from "../functions.ts";
import { Instance } from "../instances.ts";
import {
  type Arguments,
  argumentsFor,
  asString,
  fail,
  is,
  isObject,
  itemsOf,
  type LibraryFunction,
  sequence,
  special,
  type Value,
} from "../values.ts";

function asParameters(fields: readonly string[]): Parameter[] {
  return fields.map((name) => ({ name, kind: "positional-or-keyword" }));
}

function tupleMaker(fields: string[], defaults: (Value | undefined)[]): (given: Arguments) => Value {
  return (given) => ({ ...sequence("tuple", bindArguments(asParameters(fields), defaults, given)), fields });
}

/** The names that the class's own body annotates. */
function fieldsOf({ definition }: ClassObject): string[] {
  return definition.body.flatMap((statement) => {
    const annotation = "annotation" in statement ? statement.annotation : undefined;
    if (annotation === undefined || /\bClassVar\b/.test(annotation)) return [];
    if (/\b(?:InitVar|KW_ONLY)\b/.test(annotation)) fail();
    const target = statement.kind === "assign" ? statement.targets[0] : statement;
    return target && "name" in target ? [target.name] : [];
  });
}

/** Does nothing unless it derives directly from `NamedTuple`. */
export function makeNamedTuple(cls: ClassObject): void {
  if (!cls.definition.header().bases.some((base) => is(base, "external") && base.name.endsWith(".NamedTuple"))) return;
  const fields = fieldsOf(cls);
  cls.construct = (given) =>
    tupleMaker(
      fields,
      fields.map((name) => cls.names.entries.get(name)),
    )(given);
}

function namedTuple(evaluator: Evaluator, given: Arguments): ClassObject {
  const [written, listed, defaults = null] = argumentsFor(given, "typename field_names defaults");
  const fields = typeof listed === "string" ? [...(listed.match(/[^\s,]+/g) ?? [])] : itemsOf(listed).map(asString);
  const last = defaults === null ? [] : itemsOf(defaults);
  const name = asString(written);
  const { names } = newScope("class", undefined, [["_fields", sequence("tuple", [...fields])]]);
  const header = { bases: [{ kind: "external" as const, name: "tuple" }], keywords: new Map<string, Value>() };
  const module = moduleNameOf(evaluator.callScope ?? fail());
  const cls = new ClassObject(evaluator, { name, qualifiedName: name, module, names, header: () => header, body: [] });
  cls.construct = tupleMaker(
    fields,
    fields.map((_, index) => last[index - fields.length + last.length]),
  );
  return cls;
}

/** The fields of each dataclass, inherited ones first. */
const FIELDS = new WeakMap<ClassObject, string[]>();

function dataclass(evaluator: Evaluator, cls: Value, options: ReadonlyMap<string, Value>): Value {
  if (!(cls instanceof ClassObject)) fail(cls);
  const inherited = cls
    .ownAncestors()
    .toReversed()
    .flatMap((ancestor) => FIELDS.get(ancestor) ?? []);
  const fields = [...new Set([...inherited, ...fieldsOf(cls)])];
  FIELDS.set(cls, fields);
  const init = nativeFunction(({ positional: [self, ...positional], keywords }) => {
    if (!(self instanceof Instance)) fail(self);
    const defaults = fields.map((name) => cls.member(name));
    for (const [index, value] of bindArguments(asParameters(fields), defaults, { positional, keywords }).entries())
      self.store(fields[index] ?? null, isObject(value, "field") ? callValue(evaluator, value, []) : value);
    special(self, "__post_init__");
    return null;
  });
  const unknown = nativeFunction(() => fail());
  const added = {
    init: { ...init, bind: (self: Value) => boundMethod(evaluator, init, self) },
    repr: unknown,
    eq: unknown,
  };
  for (const [name, method] of Object.entries(added))
    if (options.get(name) !== false && !cls.names.entries.has(`__${name}__`)) cls.setAttribute(`__${name}__`, method);
  return cls;
}

export function recordFunctions(): Record<string, LibraryFunction> {
  return {
    "collections.namedtuple": namedTuple,
    "dataclasses.dataclass": (evaluator, { positional: [cls], keywords }) =>
      cls === undefined
        ? nativeFunction(({ positional: [later = null] }) => dataclass(evaluator, later, keywords))
        : dataclass(evaluator, cls, keywords),
    /** Calling the field gives its default. */
    "dataclasses.field"(evaluator, { keywords }) {
      if (keywords.has("init") || keywords.has("kw_only")) fail();
      const [value, factory] = [keywords.get("default"), keywords.get("default_factory")];
      const call = (): Value => (value !== undefined ? value : callValue(evaluator, factory ?? fail(), []));
      return { kind: "object", type: "field", call, isOpaque: true };
    },
  };
}
