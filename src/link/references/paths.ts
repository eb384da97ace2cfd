/** Follows a dotted name, as a user types it. */

import type { Target } from "../../model/objects.ts";
import { parentName } from "../../model/objects.ts";
import { isBuiltinName } from "../classes/compiled-classes.ts";
import { mroOf } from "../classes/mro.ts";
import { documentationOf } from "../docs/documentation.ts";
import { liveTypeOf } from "../live/types.ts";
import { namespaceOf } from "../names/bindings.ts";
import { moduleNamed } from "../names/imports.ts";
import { membersOf } from "../names/members.ts";
import { findModule, scopeOf } from "../names/modules.ts";
import { heldBy } from "../names/resolve.ts";
import type { Linker } from "../query/linker.ts";
import { memberNamed } from "./references.ts";
import { accessorClassOf, classesOfValue } from "./value-types.ts";

/** What each part of a name stands for, as far as that goes. A submodule wins over a member. */
export function followName(linker: Linker, name: string): { found: Target[]; rest: string[] } {
  const parts = name.split(".");
  const found: Target[] = [];
  for (const [index, part] of parts.entries()) {
    const owner = found.at(-1);
    const next = owner ? step(linker, contentOf(linker, owner), part, parts[index + 1]) : firstStep(linker, part);
    if (next === undefined) break;
    found.push(meantBy(linker, next));
  }
  return { found, rest: parts.slice(found.length) };
}

/** An accessor, or a type alias with no docs, tells less than its class, unless that is one of Python's own. */
function meantBy(linker: Linker, target: Target): Target {
  const accessor = accessorClassOf(linker, target);
  if (accessor && target.kind === "variable" && documentationOf(linker, target)?.owner !== target) return accessor;
  if (target.kind !== "type-alias" || (documentationOf(linker, target)?.docstring.source ?? "comment") !== "comment")
    return target;
  const held = heldBy(linker, target);
  return held.kind === "class" && held.module.location.origin !== "stdlib" ? held : target;
}

function firstStep(linker: Linker, name: string): Target | undefined {
  const module = findModule(linker, name);
  const builtins = module === undefined ? findModule(linker, "builtins") : undefined;
  const builtin = builtins && memberNamed(linker, builtins, name);
  return module ?? (builtin?.kind === "external" && !isBuiltinName(name) ? undefined : builtin);
}

/** What the name holds. A callable object has the members of its class. */
function contentOf(linker: Linker, target: Target): Target {
  const actual = heldBy(linker, target);
  return (actual.kind === "function" ? liveTypeOf(linker, actual) : undefined) ?? actual;
}

/** Whose members follow the next dot: an instance has those of its class. */
export function holderOf(linker: Linker, target: Target): Target {
  const actual = contentOf(linker, target);
  return classesOfValue(linker, actual)[0] ?? actual;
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

/** The module or class in which the last part of a name is looked for. */
export function ownerInPath(linker: Linker, name: string): Target | undefined {
  if (!name.includes(".")) return undefined;
  const { found, rest } = followName(linker, parentName(name));
  const owner = rest.length === 0 ? found.at(-1) : undefined;
  return owner && holderOf(linker, owner);
}
