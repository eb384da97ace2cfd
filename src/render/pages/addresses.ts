/** The flat names of pages, for every output that has a file for each module and class. */
import { crc32 } from "node:zlib";
import { cached, type Linker } from "../../link/linker.ts";
import { type Member, membersOf, projectModules } from "../../link/members.ts";
import { packageOf } from "../../link/modules.ts";
import { homeOf, isDocumented } from "../../link/public-names.ts";
import {
  type ApiObject,
  type Container,
  type Definition,
  firstPart,
  isContainer,
  isPrivateName,
  type Target,
} from "../../model/objects.ts";

/** The front page, and the names that Windows keeps for devices whatever follows them. */
const RESERVED = /^(?:index|con|prn|aux|nul|com\d|lpt\d)$/i;
const MAX_STEM_BYTES = 200;

/**
 * A page's file name without its extension: its public name, with `-2`, `-3`… after a part that would clash with
 * a sibling on a disk that ignores case. It depends on siblings alone, so a server can tell it without a build.
 */
export const stemOf = cached((linker: Linker, container: Container): string => {
  const home = container.kind === "class" ? homeOf(linker, container) : undefined;
  const outer = container.kind === "module" ? packageOf(linker, container) : home?.container;
  const name = home?.name ?? container.simpleName;
  const rivals = siblingsOf(linker, outer).get(name.toLowerCase()) ?? [];
  const taken = outer === undefined && RESERVED.test(name) ? 1 : 0;
  const position = taken + Math.max(0, rivals.indexOf(`${container.kind} ${name}`));
  const stem =
    (outer === undefined ? "" : `${stemOf(linker, outer)}.`) + name + (position === 0 ? "" : `-${position + 1}`);
  return Buffer.byteLength(stem) <= MAX_STEM_BYTES
    ? stem
    : `${[...stem].slice(0, 40).join("")}-${crc32(stem).toString(16)}`;
});

/** The pages directly under a container by their names in lower case: modules first, then classes. */
const siblingsOf = cached((linker: Linker, outer: Container | undefined): ReadonlyMap<string, string[]> => {
  const modules =
    outer === undefined
      ? [...new Set(linker.host.roots.map(firstPart))]
      : outer.kind === "module"
        ? linker.host.submodules(outer.name)
        : [];
  const members = outer === undefined ? [] : [...membersOf(linker, outer).values()];
  const classes = members.filter((member) => member.target.kind === "class" && isHomeOf(linker, member, member.target));
  const siblings = new Map<string, string[]>();
  const add = (kind: string, names: string[]): void => {
    for (const name of names.toSorted())
      siblings.set(name.toLowerCase(), [...(siblings.get(name.toLowerCase()) ?? []), `${kind} ${name}`]);
  };
  add("module", modules);
  add(
    "class",
    classes.map(({ name }) => name),
  );
  return siblings;
});

/** The page on which an object is documented, and its anchor there. Undefined outside the documented packages. */
export function placeOnPage(linker: Linker, object: ApiObject): { page: Container; anchor?: string } | undefined {
  if (!isDocumented(linker, object)) return undefined;
  if (isContainer(object)) return { page: object };
  const home = homeOf(linker, object);
  return home && { page: home.container, anchor: home.name };
}

/** Whether leaving out private names hides it. A target is never hidden, whatever its own name. */
export const isHiddenAsPrivate = cached((linker: Linker, object: ApiObject): boolean => {
  if (object.kind !== "module") {
    const home = homeOf(linker, object);
    return home === undefined || !home.isPublic || isHiddenAsPrivate(linker, home.container);
  }
  const outer = packageOf(linker, object);
  if (outer === undefined || linker.host.roots.includes(object.name)) return false;
  return isPrivateName(object.simpleName) || isHiddenAsPrivate(linker, outer);
});

/** The modules and classes around an object's documentation, outermost first. */
export function containersOf(linker: Linker, object: ApiObject): Container[] {
  const outer =
    object.kind === "module" ? packageOf(linker, object) : (homeOf(linker, object)?.container ?? object.parent);
  return outer === undefined ? [] : [...containersOf(linker, outer), outer];
}

/** Everything that has a place on a page, each container before what is documented in it. */
export function documentedObjects(linker: Linker): ApiObject[] {
  const objects: ApiObject[] = [];
  const add = (object: ApiObject): void => {
    objects.push(object);
    for (const member of isContainer(object) ? membersOf(linker, object).values() : []) {
      if (isHomeOf(linker, member, member.object)) add(member.object);
      if (member.target !== member.object && isHomeOf(linker, member, member.target)) add(member.target);
    }
  };
  for (const module of projectModules(linker, undefined)) add(module);
  return objects;
}

function isHomeOf(linker: Linker, { container, name }: Member, target: Target): target is Definition {
  const home = target.kind === "external" || target.kind === "module" ? undefined : homeOf(linker, target);
  return home?.container === container && home.name === name;
}
