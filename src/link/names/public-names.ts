/** The name under which users should import an object, which is where it is documented. */

import {
  type ApiObject,
  type Container,
  type Definition,
  firstPart,
  isPrivateName,
  isWithin,
  parentName,
  type Target,
} from "../../model/objects.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { projectIndex } from "../query/project-index.ts";
import { allOf } from "./exports.ts";
import { type Member, membersOf, moduleMember } from "./members.ts";
import { findModule, packageOf } from "./modules.ts";
import { isProjectModule } from "./project-modules.ts";

/** The member under which a definition is documented; undefined for one that nothing leads to. */
export const homeOf = memo((linker: Linker, object: Definition): Member | undefined => {
  const { parent, simpleName } = object;
  const isPartlyRead = parent.kind === "module" && !isProjectModule(linker, parent);
  const own = isPartlyRead ? moduleMember(linker, parent, simpleName) : membersOf(linker, parent).get(simpleName);
  const defining = own?.object === object ? own : undefined;
  if (parent.kind === "class") return defining;
  const candidates = reexportsByTargetName(linker, object.name);
  return isPartlyRead || candidates.length > 0 ? bestHome(linker, object, defining, candidates) : defining;
});

/** The names besides its home's that lead to a definition: where it is defined, and each public re-export. */
export function otherNamesOf(linker: Linker, object: Definition): string[] {
  const offers = reexportsByTargetName(linker, object.name).filter(({ target }) => target === object);
  const names = [object.name, ...offers.map(({ container, name }) => `${container.name}.${name}`)];
  return names.filter((name) => name !== publicNameOf(linker, object));
}

function bestHome(
  linker: Linker,
  object: Definition,
  defining: Member | undefined,
  candidates: readonly Member[],
): Member | undefined {
  const { parent, simpleName } = object;
  const reexports = candidates.filter(({ target }) => target === object);

  const isPublicWhereDefined = defining?.isPublic === true && isPublicModule(parent);
  const offers = [...packagesOffering(linker, object), ...reexports].filter(
    // What is public where it stands moves only up into its own packages, and keeps its name.
    ({ container, name }) => !isPublicWhereDefined || (name === simpleName && isWithin(parent.name, container.name)),
  );
  const rank = (member: Member): number[] => [
    Number(!member.isPublic || !isPublicModule(member.container)),
    Number(
      firstPart(member.container.name).replace(/^_(?:py)?_?/, "") !== firstPart(parent.name).replace(/^_(?:py)?_?/, ""),
    ),
    Number(
      member !== defining &&
        !isPublicWhereDefined &&
        !isListed(linker, member) &&
        !isWithin(parent.name, member.container.name),
    ),
    Number(member.name !== simpleName),
    // Among private names, the place of the definition is as good as any.
    member.isPublic && isPublicModule(member.container)
      ? member.container.name.split(".").length
      : Number(member !== defining),
  ];
  const order = (a: Member, b: Member): number => {
    const other = rank(b);
    return (
      rank(a).reduce((result, value, index) => result || value - (other[index] ?? 0), 0) ||
      Number(b === defining) - Number(a === defining) ||
      byName(a, b)
    );
  };
  return offers.length === 0 ? defining : [...(defining ? [defining] : []), ...offers].sort(order)[0];
}

function byName(a: Member, b: Member): number {
  const [left, right] = [`${a.container.name}.${a.name}`, `${b.container.name}.${b.name}`];
  return left < right ? -1 : Number(left > right);
}

function isListed(linker: Linker, { container, name }: Member): boolean {
  return container.kind === "module" && allOf(linker, container)?.names.has(name) === true;
}

/** Outside the documented packages only an object's own packages are asked, which takes few files. */
function packagesOffering(linker: Linker, object: Definition): Member[] {
  if (isProjectModule(linker, object.module)) return [];
  const offers: Member[] = [];
  for (let outer = packageOf(linker, object.module); outer !== undefined; outer = packageOf(linker, outer)) {
    const member = moduleMember(linker, outer, object.simpleName);
    if (member?.target === object && member.isPublic) offers.push(member);
  }
  // `_datetime.date` calls itself `datetime.date`.
  const claimed =
    parentName(object.name) === object.module.name ? undefined : findModule(linker, parentName(object.name));
  const member = claimed && moduleMember(linker, claimed, object.simpleName);
  return member?.target === object && member.isPublic ? [...offers, member] : offers;
}

/** Every public name in the documented packages for something that is defined under another. */
const reexportsByTargetName = projectIndex<Member>("reexports", (linker, module, add) => {
  for (const member of membersOf(linker, module).values()) {
    const { target, isPublic, isImported, object } = member;
    if (!isPublic || target.kind === "external" || target.kind === "module" || (!isImported && object === target))
      continue;
    // Another package's public class stays its own, however often it is passed on.
    if (
      !isProjectModule(linker, target.module) &&
      isPublicModule(target.module) &&
      firstPart(target.name) !== firstPart(module.name)
    )
      continue;
    add(target.name, member);
  }
});

export function isPublicModule(container: Container): boolean {
  return !container.name.includes("_") || !container.name.split(".").some(isPrivateName);
}

export const publicNameOf = memo((linker: Linker, target: Target): string => {
  if (target.kind === "external" || target.kind === "module") return target.name;
  const home = homeOf(linker, target);
  return home === undefined ? target.name : `${publicNameOf(linker, home.container)}.${home.name}`;
});

/** Whether every step of its public name is public. */
export const isPublic = memo((linker: Linker, object: ApiObject): boolean => {
  if (object.kind === "module") return isPublicModule(object);
  const home = homeOf(linker, object);
  return home?.isPublic === true && isPublic(linker, home.container);
});

/** Whether its documentation lies within the documented packages. With none named, everything does. */
export const isDocumented = memo((linker: Linker, object: ApiObject): boolean => {
  if (object.kind === "module") return linker.host.roots.length === 0 || isProjectModule(linker, object);
  const home = homeOf(linker, object);
  return home !== undefined && isDocumented(linker, home.container);
});

/** Its public name as a reader writes it: `int`, not `builtins.int`. */
export function displayNameOf(linker: Linker, target: Target): string {
  const name = publicNameOf(linker, target);
  return name.startsWith("builtins.") ? name.slice("builtins.".length) : name;
}

/** The last part of its public name. */
export function ownPartOf(linker: Linker, object: ApiObject): string {
  return (object.kind === "module" ? undefined : homeOf(linker, object)?.name) ?? object.simpleName;
}

/** What comes before the last part. It is empty for a top-level module. */
export function outerPartOf(linker: Linker, object: ApiObject): string {
  const home = object.kind === "module" ? undefined : homeOf(linker, object);
  return home === undefined ? parentName(object.name) : publicNameOf(linker, home.container);
}
