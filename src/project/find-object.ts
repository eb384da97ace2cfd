/** From a dotted name, as a user types it, to the object. */

import { modulesOfDistribution } from "../discover/distributions.ts";
import { isBuiltinName } from "../link/classes/compiled-classes.ts";
import { mroOf } from "../link/classes/mro.ts";
import { classOfValue, documentationOf } from "../link/docs/documentation.ts";
import { liveTypeOf } from "../link/live/types.ts";
import { namespaceOf } from "../link/names/bindings.ts";
import { isOpenEnded, moduleNamed } from "../link/names/imports.ts";
import { membersOf, moduleMember } from "../link/names/members.ts";
import { findModule, packageOf, scopeOf } from "../link/names/modules.ts";
import { heldBy } from "../link/names/resolve.ts";
import type { Linker } from "../link/query/linker.ts";
import { memberNamed } from "../link/references/references.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { nearestName } from "../model/nearest.ts";
import { type ApiObject, firstPart, parentName, type Target } from "../model/objects.ts";
import { runsLocalCode } from "./inspector.ts";
import type { Project } from "./project.ts";

/** Throws if nothing readable has the name. */
export function findObject({ linker, finder, environment, inspector }: Project, name: string): ApiObject {
  const adviceOn = (owner: Target | undefined): string =>
    owner?.kind === "module" &&
    owner.location.origin === "local" &&
    !runsLocalCode(inspector.mode) &&
    isOpenEnded(linker, owner)
      ? " The module may make the name as it runs; --inspect always imports it to see."
      : "";
  const parts = name.split(".");
  const { found, rest } = followName(linker, name);
  const target = found.at(-1);
  if (target === undefined) {
    const message = `no module named '${parts[0]}' in ${environment.description}`;
    const modules = modulesOfDistribution(name, environment).map((module) => `'${module}'`);
    if (modules.length === 0) throw notFound(message, parts, 0, finder.topLevel());
    throw new PyglassError(
      "not-found",
      `${message}. The distribution of that name is imported as ${modules.join(", ")}.`,
    );
  }
  if (rest.length > 0) {
    const owner = holderOf(linker, target);
    const message = `${owner.kind} '${parts.slice(0, found.length).join(".")}' has no '${rest[0]}'`;
    throw notFound(message, parts, found.length, namesIn(linker, owner), adviceOn(owner));
  }
  if (target.kind !== "external") return target;
  const cause = findModule(linker, firstPart(target.name))
    ? "has no source to read"
    : `is not installed in ${environment.description}`;
  throw new PyglassError(
    "not-found",
    `'${name}' ${target.name === name ? "" : `is '${target.name}', which `}${cause}.${adviceOn(findModule(linker, parentName(target.name)))}`,
  );
}

/** What each part of a name stands for, as far as that goes. A submodule wins over a member. */
export function followName(linker: Linker, name: string): { found: Target[]; rest: string[] } {
  const parts = name.split(".");
  const found: Target[] = [];
  for (const [index, part] of parts.entries()) {
    const owner = found.at(-1);
    const next = owner ? step(linker, holderOf(linker, owner), part, parts[index + 1]) : firstStep(linker, part);
    if (next === undefined) break;
    found.push(meantBy(linker, next));
  }
  return { found, rest: parts.slice(found.length) };
}

/** A type alias with no docs tells less than the class that it holds, unless that is one of Python's own. */
function meantBy(linker: Linker, target: Target): Target {
  if (target.kind !== "type-alias" || (documentationOf(linker, target)?.docstring.source ?? "comment") !== "comment")
    return target;
  const held = heldBy(linker, target);
  return held.kind === "class" && held.module.location.origin !== "stdlib" ? held : target;
}

/** The class or function that its package offers under a submodule's name, which is what Python's `pkg.name` gives. */
export function memberHiding(linker: Linker, object: ApiObject): ApiObject | undefined {
  const outer = object.kind === "module" ? packageOf(linker, object) : undefined;
  const member = outer && moduleMember(linker, outer, object.simpleName)?.target;
  return member?.kind === "function" || member?.kind === "class" ? member : undefined;
}

function firstStep(linker: Linker, name: string): Target | undefined {
  const module = findModule(linker, name);
  const builtins = module === undefined ? findModule(linker, "builtins") : undefined;
  const builtin = builtins && memberNamed(linker, builtins, name);
  return module ?? (builtin?.kind === "external" && !isBuiltinName(name) ? undefined : builtin);
}

/** An instance has the members of its class. */
function holderOf(linker: Linker, target: Target): Target {
  const actual = heldBy(linker, target);
  if (actual.kind === "function") return liveTypeOf(linker, actual) ?? actual;
  return (actual.kind === "variable" ? classOfValue(linker, actual) : undefined) ?? actual;
}

function step(linker: Linker, owner: Target, part: string, following: string | undefined): Target | undefined {
  const submodule =
    owner.kind === "module" && owner.location.isPackage ? findModule(linker, `${owner.name}.${part}`) : undefined;
  // In `pkg.Thing.method` the class is meant, although its module has the same name.
  if (submodule !== undefined && (following === undefined || step(linker, submodule, following, undefined)))
    return submodule;
  return (
    memberNamed(linker, owner, part) ??
    (owner.kind === "module" ? moduleNamed(linker, `${owner.name}.${part}`) : undefined)
  );
}

/** The names that may follow a dot. */
export function namesIn(linker: Linker, owner: Target): string[] {
  if (owner.kind === "module") {
    return [
      ...linker.host.submodules(owner.name),
      ...membersOf(linker, owner).keys(),
      ...namespaceOf(linker, scopeOf(linker, owner)).keys(),
    ];
  }
  const ancestors = owner.kind === "class" ? mroOf(linker, owner) : [];
  return ancestors.flatMap((ancestor) => (ancestor.kind === "class" ? [...membersOf(linker, ancestor).keys()] : []));
}

function notFound(
  message: string,
  parts: readonly string[],
  index: number,
  candidates: readonly string[],
  advice = "",
): PyglassError {
  const nearest = nearestName(parts[index] ?? "", candidates);
  const hint = nearest === undefined ? "" : ` Did you mean '${parts.with(index, nearest).join(".")}'?`;
  return new PyglassError("not-found", `${message}.${hint}${advice}`);
}
