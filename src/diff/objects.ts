/** How two versions of one object differ, apart from their members. */

import { memo } from "../link/query/memo.ts";
import type { DumpedClass, DumpedFunction, DumpedObject, DumpedVariable } from "../model/dump.ts";
import { isPrivateName, lastPart } from "../model/objects.ts";
import { parseExpression } from "../python/expression.ts";
import { ADDS_NOTHING, type Api } from "./api.ts";
import type { Difference } from "./change.ts";
import { numberOf } from "./folding.ts";
import { isSameCode } from "./same-code.ts";
import { signatureDifferences } from "./signatures.ts";
import { changedValue, isLiteral, type Versioned } from "./values.ts";

export function nounOf(object: DumpedObject | undefined): string {
  if (object === undefined) return "name";
  if (object.kind === "function") return object.role.replace("-", " ");
  if (object.kind !== "variable") return object.kind.replace("-", " ");
  return object.role === "module" ? "variable" : object.role === "enum-member" ? "enum member" : "attribute";
}

export function objectDifferences(old: Versioned, now: Versioned): Difference[] {
  const [before, after] = [old.object, now.object];
  if (isSameCode(old, now)) return [];
  const isLambda = (object: DumpedObject): boolean =>
    object.kind === "variable" && /^lambda\b/.test(object.value ?? "");
  if ([before, after].some(isLambda) && [before, after].some(({ kind }) => kind === "function")) return [];
  const kinds = { old: nounOf(before), new: nounOf(after) };
  if ([before, after].some(mayBeFunction) && [before, after].some(({ kind }) => kind === "function"))
    return [{ kind: "kind-changed", isBreaking: false, isUncertain: true, ...kinds }];
  if (
    usageOf(before) !== usageOf(after) ||
    needsInstanceNow(before, after) ||
    (isEnumMember(before) && !isEnumMember(after))
  )
    return [{ kind: "kind-changed", isBreaking: true, ...kinds }];
  if (before.kind === "function" && after.kind === "function")
    return functionDifferences({ api: old.api, object: before }, { api: now.api, object: after });
  if (before.kind === "class" && after.kind === "class")
    return [...lostBases(old.api, before, now.api, after), ...lostOrdering(before, now.api, after)];
  if (isWritable(old) && isReadOnly(now)) return [{ kind: "made-read-only", isBreaking: true }];
  return before.kind === "variable" && after.kind === "variable"
    ? valueDifferences({ api: old.api, object: before }, { api: now.api, object: after })
    : [];
}

/** `wrap(_f)`, `partial(_f, 1)` or `_generator.seed`. */
function mayBeFunction(object: DumpedObject): boolean {
  if (object.kind !== "variable" || object.value === null || object.role === "enum-member") return false;
  const value = parseExpression(object.value);
  const first = value.kind === "call" ? value.positional[0] : undefined;
  return value.kind === "attribute" || (first !== undefined && /^(?:name|attribute|lambda)$/.test(first.kind));
}

function isEnumMember(object: DumpedObject): boolean {
  return object.kind === "variable" && object.role === "enum-member";
}

/** A variable, a property and a type alias are all simply read. */
function usageOf({ kind }: DumpedObject): string {
  return kind === "property" || kind === "type-alias" ? "variable" : kind;
}

/** `Class.method()` worked, and no longer does. */
function needsInstanceNow(before: DumpedObject, after: DumpedObject): boolean {
  const wasOnClass = before.kind === "function" && (before.role === "static-method" || before.role === "class-method");
  return wasOnClass && after.kind === "function" && after.role === "method" && lastPart(before.name) !== "__new__";
}

function isWritable({ api, object }: Versioned): boolean {
  if (object.kind !== "variable") return object.kind === "property" && object.hasSetter;
  return object.role === "instance" || (object.role === "field" && !isFrozen(api.get(object.parent)));
}

/** Other kinds of property may allow assignment without a setter. */
function isReadOnly({ api, object }: Versioned): boolean {
  if (object.kind === "variable") return object.role === "field" && isFrozen(api.get(object.parent));
  return object.kind === "property" && !object.hasSetter && object.decorators.includes("property");
}

function isFrozen(cls: DumpedObject | undefined): boolean {
  if (cls?.kind !== "class") return false;
  return (
    cls.role === "named-tuple" || cls.decorators.some((text) => /^(?:\w+\.)?frozen\b|\bfrozen *= *True/.test(text))
  );
}

function functionDifferences(old: Versioned<DumpedFunction>, now: Versioned<DumpedFunction>): Difference[] {
  const differences = signatureDifferences(old, now);
  if (old.object.isAsync === now.object.isAsync) return differences;
  return [{ kind: now.object.isAsync ? "made-async" : "made-sync", isBreaking: true }, ...differences];
}

/** Only literal constants are compared, not instance attributes or computed values. */
function valueDifferences(old: Versioned<DumpedVariable>, now: Versioned<DumpedVariable>): Difference[] {
  const [before, after] = [knownValue(old), knownValue(now)];
  const isConstant = ({ role }: DumpedVariable): boolean => role !== "instance" && role !== "field";
  if (before === null || after === null || !isConstant(old.object) || !isConstant(now.object)) return [];
  if (!isLiteral(before) || !isLiteral(after) || /^__\w+__$/.test(lastPart(old.object.name))) return [];
  if (before === "..." || after === "..." || !changedValue(old, before, now, after)) return [];
  return [{ kind: "value-changed", isBreaking: old.object.role === "enum-member", old: before, new: after }];
}

const AUTO = /^(?:\w+\.)?auto\(\)$/;

/** Where members are integers too, programs store and compare the numbers that `auto()` gives out. */
function knownValue({ api, object }: Versioned<DumpedVariable>): string | null {
  const cls = api.get(object.parent);
  if (!AUTO.test(object.value ?? "") || cls?.kind !== "class" || !cls.mro.includes("builtins.int")) return object.value;
  return enumNumbers(api, cls).get(object) ?? object.value;
}

/** The number of each member, up to the first that cannot be worked out. */
const enumNumbers = memo((api: Api, cls: DumpedClass): ReadonlyMap<DumpedObject, string> => {
  const numbers = new Map<DumpedObject, string>();
  const entries = api.entriesOf(cls);
  if (entries.get("_generate_next_value_")?.object !== undefined) return numbers;
  const isFlag = cls.mro.includes("enum.Flag");
  let highest = 0;
  for (const { object: member, alias } of entries.values()) {
    if (alias !== undefined || member?.kind !== "variable" || member.role !== "enum-member") continue;
    const next = isFlag ? 2 ** Math.floor(Math.log2(highest || 0.5) + 1) : highest + 1;
    const number = AUTO.test(member.value ?? "") ? next : numberOf(parseExpression(member.value ?? ""));
    if (number === undefined) break;
    numbers.set(member, String(number));
    highest = Math.max(highest, number);
  }
  return numbers;
});

/** A `__lt__` that was written out is told as its own removal. */
function lostOrdering(before: DumpedClass, api: Api, after: DumpedClass): Difference[] {
  if (!generatesOrdering(before)) return [];
  const mayOrder = (name: string): boolean => {
    const cls = api.get(name);
    return cls?.kind === "class"
      ? generatesOrdering(cls) || api.entriesOf(cls).has("__lt__")
      : !ADDS_NOTHING.test(name);
  };
  return after.mro.some(mayOrder) ? [] : [{ kind: "removed", isBreaking: true, old: "ordering" }];
}

/** Of attrs' decorators, only the old ones give `<` and its kin unasked. */
function generatesOrdering({ decorators }: DumpedClass): boolean {
  return decorators.some((text) =>
    /^attrs?\.(?:s|attrs|attributes|dataclass)\b/.test(text)
      ? !/\b(?:order|eq|cmp) *= *False/.test(text)
      : /\border *= *True/.test(text),
  );
}

function lostBases(oldApi: Api, before: DumpedClass, newApi: Api, after: DumpedClass): Difference[] {
  const isKept = (name: string): boolean => {
    const base = oldApi.get(name);
    const successor = base && (newApi.find(base.publicName) ?? newApi.find(name));
    if (after.mro.includes(name) || after.mro.includes(successor?.name ?? name)) return true;
    // It has moved to where it is no longer public, which is told as its own removal.
    const isNamesake = (other: string): boolean => lastPart(other) === lastPart(name) && !before.mro.includes(other);
    if (base !== undefined && successor === undefined) return after.mro.slice(1).some(isNamesake);
    // Another project's class may be known by another module in one version, depending on what was installed.
    const outline = (dotted: string): string => dotted.replace(/^_?(\w+)\..*?(\w+)$/, "$1.$2");
    return base === undefined && after.mro.some((other) => outline(other) === outline(name));
  };
  const isPublicBase = (name: string): boolean =>
    oldApi.get(name)?.isPublic ?? (/^[\w.]+$/.test(name) && !isPrivateName(lastPart(name)) && !ADDS_NOTHING.test(name));
  const bases = before.mro.slice(1).filter(isPublicBase);
  // What a public base has lost, or took with it, is said at that base.
  const isImplied = (name: string): boolean =>
    bases.some((other) => {
      const base = oldApi.get(other);
      return other !== name && base?.kind === "class" && base.mro.includes(name) && isKept(other);
    });
  const lost = bases.filter((name) => !isKept(name) && !isImplied(name));
  const names = lost.map((name) => oldApi.get(name)?.publicName ?? name.replace(/^builtins\./, ""));
  return lost.length === 0 ? [] : [{ kind: "base-removed", isBreaking: true, old: names.join(" ") }];
}
