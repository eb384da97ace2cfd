/** Whether every call that the old version of a function accepted still means the same. */
import type { DumpedFunction, DumpedSignature } from "../model/dump.ts";
import { isPrivateName, lastPart } from "../model/objects.ts";
import type { Difference } from "./change.ts";
import { changedValue, type Versioned } from "./values.ts";

type Parameter = DumpedSignature["parameters"][number];
type ValueChange = (oldText: string, newText: string) => [string, string] | undefined;

/** Python calls the other special methods itself, and by position. */
const CALLED_BY_USERS = /^__(?:init|new|call|init_subclass)__$/;

export function signatureDifferences(old: Versioned<DumpedFunction>, now: Versioned<DumpedFunction>): Difference[] {
  const changed: ValueChange = (oldText, newText) => changedValue(old, oldText, now, newText);
  const breaks = (differences: readonly Difference[]): number =>
    differences.filter(({ isBreaking }) => isBreaking).length;
  const bothOverload = old.object.overloads.length > 0 && now.object.overloads.length > 0;
  const [olds, news] = [callsOf(old, bothOverload), callsOf(now, bothOverload)];
  const unchanged = new Map(news.map((after) => [JSON.stringify(after), [after]]));
  // An overload that is still there needs no comparing with the others.
  const found = olds.flatMap((before) =>
    (unchanged.get(JSON.stringify(before)) ?? news)
      .map((after) => compare(before, after, changed))
      .reduce((best, other) => ((breaks(other) - breaks(best) || other.length - best.length) < 0 ? other : best)),
  );
  const known = new Set(olds.flat().map(starred));
  const isConstructor = lastPart(old.object.name) === "__init__";
  // A removed `__init__(*args, **kwargs)` most likely forwarded to the constructor that is now inherited.
  const wasVague = isConstructor && olds.flat().length > 0 && olds.flat().every(isVariadic);
  const isHandedOn =
    wasVague && !old.object.isGenerated && (now.object.isGenerated || now.object.parent !== old.object.parent);
  const telling = found.filter(({ kind, isBreaking, parameter = "" }) => {
    const isStarred = parameter.startsWith("*");
    if (isHandedOn || (isStarred && (kind === "parameter-added" ? now : old).object.isGenerated)) return false;
    return kind !== "parameter-added" || isBreaking || !known.has(parameter);
  });
  return [...new Map(telling.map((difference) => [`${difference.kind} ${difference.parameter}`, difference])).values()];
}

/** The parameter lists by which it is called, without `self`. Overloads are used only where the implementation's own signature says nothing. */
function callsOf({ api, object }: Versioned<DumpedFunction>, bothOverload: boolean): Parameter[][] {
  const { role, overloads, decorators, parameters } = object;
  const name = lastPart(object.name);
  const owner = api.get(object.parent);
  const isDeclaration = owner?.kind === "class" && owner.role === "interface";
  const hasReceiver = !isDeclaration && (role === "method" || role === "class-method" || name === "__new__");
  const isOperator = role === "method" && /^__\w+__$/.test(name) && !CALLED_BY_USERS.test(name);
  const saysNothing = parameters.slice(Number(hasReceiver)).every(isVariadic);
  const usesOverloads =
    overloads.length > 0 && ((saysNothing && bothOverload) || decorators.some((text) => lastPart(text) === "overload"));
  return (usesOverloads ? overloads : [object]).map(({ parameters }) =>
    parameters
      .filter((parameter, index) => !(hasReceiver && index === 0 && isPositional(parameter)))
      .map((parameter) =>
        // Before `/`, two underscores were the way to say so.
        parameter.kind === "positional-or-keyword" && (isOperator || /^__.*[^_]$/.test(parameter.name))
          ? { ...parameter, kind: "positional-only" }
          : parameter,
      ),
  );
}

function compare(olds: readonly Parameter[], news: readonly Parameter[], changed: ValueChange): Difference[] {
  const successors = new Map(olds.map((before) => [before, successorOf(before, olds, news)]));
  const differences = olds.flatMap((before): Difference[] => {
    const after = successors.get(before);
    if (isPrivateName(before.name) && before.default !== null) return [];
    // A function that took anything, and now spells out what it takes, is given the same as before.
    if (after !== undefined && olds.every(isVariadic)) return [];
    if (after !== undefined) return changesTo(before, after, olds.indexOf(before), news.indexOf(after), changed);
    return isAbsorbed(before, olds.indexOf(before), news)
      ? []
      : [{ kind: "parameter-removed", isBreaking: true, parameter: starred(before) }];
  });
  const kept = new Set(successors.values());
  for (const after of news) {
    const isBreaking = after.default === null && !isVariadic(after);
    if (!kept.has(after) && (isBreaking || !isPrivateName(after.name)))
      differences.push({ kind: "parameter-added", isBreaking, parameter: starred(after) });
  }
  return differences;
}

function successorOf(before: Parameter, olds: readonly Parameter[], news: readonly Parameter[]): Parameter | undefined {
  if (isVariadic(before)) return news.find(({ kind }) => kind === before.kind);
  const named = news.find((after) => after.name === before.name && !isVariadic(after));
  const inPlace = isPositional(before) ? news[olds.indexOf(before)] : undefined;
  if (named !== undefined || inPlace === undefined || !isPositional(inPlace)) return named;
  const isNewName = !olds.some(({ name }) => name === inPlace.name);
  return isNewName && (before.kind === "positional-only" || isAlike(before, inPlace)) ? inPlace : undefined;
}

/** Otherwise one was dropped, and another happens to have its place. */
function isAlike(before: Parameter, after: Parameter): boolean {
  return before.default === after.default || (before.annotation !== null && before.annotation === after.annotation);
}

/** `*args` and `**kwargs` still take it, in every way in which it could be given. */
function isAbsorbed(before: Parameter, position: number, news: readonly Parameter[]): boolean {
  const starAt = news.findIndex(({ kind }) => kind === "var-positional");
  const byPosition = !isPositional(before) || (starAt >= 0 && starAt <= position);
  const byName = before.kind === "positional-only" || news.some(({ kind }) => kind === "var-keyword");
  return !isVariadic(before) && byPosition && byName;
}

function changesTo(before: Parameter, after: Parameter, from: number, to: number, changed: ValueChange): Difference[] {
  const differences: Difference[] = [];
  const add = (kind: Difference["kind"], old?: string, now?: string): void => {
    differences.push({ kind, isBreaking: true, parameter: starred(before), old, new: now });
  };
  const wasNamed = before.kind === "positional-or-keyword" && !isPrivateName(before.name);
  if (before.kind !== after.kind && after.kind !== "positional-or-keyword")
    add("parameter-narrowed", before.kind, after.kind);
  else if (before.name !== after.name && wasNamed) add("parameter-renamed", before.name, after.name);
  // `*args` that starts earlier still takes what it took; one that starts later has lost some to another parameter.
  const hasMoved =
    before.kind === "var-positional" ? to > from : isPositional(before) && isPositional(after) && from !== to;
  if (hasMoved) add("parameter-moved", String(from + 1), String(to + 1));
  if (before.default === null) return differences;
  if (after.default === null) add("parameter-required", before.default);
  // A stub writes `...` for any default.
  const isKnown = before.default !== "..." && after.default !== "...";
  const values = isKnown && after.default !== null ? changed(before.default, after.default) : undefined;
  if (values !== undefined) add("default-changed", ...values);
  return differences;
}

function isVariadic({ kind }: Parameter): boolean {
  return kind === "var-positional" || kind === "var-keyword";
}

function isPositional({ kind }: Parameter): boolean {
  return kind === "positional-only" || kind === "positional-or-keyword";
}

function starred({ name, kind }: Parameter): string {
  return `${kind === "var-keyword" ? "**" : kind === "var-positional" ? "*" : ""}${name}`;
}
