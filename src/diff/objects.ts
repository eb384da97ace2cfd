/** How two versions of one object differ, apart from their members. */
import type { DumpedClass, DumpedFunction, DumpedObject, DumpedVariable } from "../model/dump.ts";
import { isPrivateName, lastPart } from "../model/objects.ts";
import { ADDS_NOTHING, type Api } from "./api.ts";
import type { Difference } from "./change.ts";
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
  const isLambda = (object: DumpedObject): boolean =>
    object.kind === "variable" && /^lambda\b/.test(object.value ?? "");
  if ([before, after].some(isLambda) && [before, after].some(({ kind }) => kind === "function")) return [];
  if (usageOf(before) !== usageOf(after) || needsInstanceNow(before, after))
    return [{ kind: "kind-changed", isBreaking: true, old: nounOf(before), new: nounOf(after) }];
  if (before.kind === "function" && after.kind === "function")
    return functionDifferences({ api: old.api, object: before }, { api: now.api, object: after });
  if (before.kind === "class" && after.kind === "class") return lostBases(old.api, before, now.api, after);
  if (before.kind === "variable" && after.kind === "variable")
    return valueDifferences({ api: old.api, object: before }, { api: now.api, object: after });
  return isWritable(before) && isReadOnly(after) ? [{ kind: "made-read-only", isBreaking: true }] : [];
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

function isWritable(object: DumpedObject): boolean {
  return object.kind === "property" ? object.hasSetter : object.kind === "variable" && object.role === "instance";
}

/** Other kinds of property may allow assignment without a setter. */
function isReadOnly(object: DumpedObject): boolean {
  return object.kind === "property" && !object.hasSetter && object.decorators.includes("property");
}

function functionDifferences(old: Versioned<DumpedFunction>, now: Versioned<DumpedFunction>): Difference[] {
  const differences = signatureDifferences(old, now);
  if (old.object.isAsync === now.object.isAsync) return differences;
  return [{ kind: now.object.isAsync ? "made-async" : "made-sync", isBreaking: true }, ...differences];
}

/** What an instance is given, and what is computed, is not part of an interface. */
function valueDifferences(old: Versioned<DumpedVariable>, now: Versioned<DumpedVariable>): Difference[] {
  const [before, after] = [old.object.value, now.object.value];
  const isConstant = ({ role }: DumpedVariable): boolean => role !== "instance" && role !== "field";
  if (before === null || after === null || !isConstant(old.object) || !isConstant(now.object)) return [];
  if (!isLiteral(before) || !isLiteral(after) || /^__\w+__$/.test(lastPart(old.object.name))) return [];
  if (before === "..." || after === "..." || !changedValue(old, before, now, after)) return [];
  return [{ kind: "value-changed", isBreaking: old.object.role === "enum-member", old: before, new: after }];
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
