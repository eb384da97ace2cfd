/** From a dotted name, as a user types it, to the object. */

import { modulesOfDistribution } from "../discover/distributions.ts";
import { isOpenEnded } from "../link/names/imports.ts";
import { moduleMember } from "../link/names/members.ts";
import { findModule, packageOf } from "../link/names/modules.ts";
import type { Linker } from "../link/query/linker.ts";
import { followName, holderOf, namesIn } from "../link/references/paths.ts";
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
    if (modules.length === 0) throw notFound(linker, message, parts, 0, finder.topLevel());
    throw new PyglassError(
      "not-found",
      `${message}. The distribution of that name is imported as ${modules.join(", ")}.`,
    );
  }
  if (rest.length > 0) {
    const owner = holderOf(linker, target);
    const message = `${owner.kind} '${parts.slice(0, found.length).join(".")}' has no '${rest[0]}'`;
    throw notFound(linker, message, parts, found.length, namesIn(linker, owner), adviceOn(owner));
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

/** The class or function that its package offers under a submodule's name, which is what Python's `pkg.name` gives. */
export function memberHiding(linker: Linker, object: ApiObject): ApiObject | undefined {
  const outer = object.kind === "module" ? packageOf(linker, object) : undefined;
  const member = outer && moduleMember(linker, outer, object.simpleName)?.target;
  return member?.kind === "function" || member?.kind === "class" ? member : undefined;
}

function notFound(
  linker: Linker,
  message: string,
  parts: readonly string[],
  index: number,
  candidates: readonly string[],
  advice = "",
): PyglassError {
  const nearest = nearestName(parts[index] ?? "", candidates);
  const meant = nearest === undefined ? undefined : parts.with(index, nearest).join(".");
  const hint = meant !== undefined && followName(linker, meant).rest.length === 0 ? ` Did you mean '${meant}'?` : "";
  return new PyglassError("not-found", `${message}.${hint}${advice}`);
}
