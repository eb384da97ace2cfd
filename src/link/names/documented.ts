/** Where in the documented packages each object is documented. */

import { gathered } from "../../model/lists.ts";
import { type ApiObject, type Container, type Definition, isPrivateName, type Target } from "../../model/objects.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { type Member, membersOf } from "./members.ts";
import { packageOf } from "./modules.ts";
import { projectModules } from "./project-modules.ts";
import { homeOf, isPublic } from "./public-names.ts";
import { isTestModule } from "./test-modules.ts";

/** Whether leaving out private names hides it, as it does tests. A target is never hidden, whatever its own name. */
export const isHiddenAsPrivate = memo((linker: Linker, object: ApiObject): boolean => {
  if (object.kind !== "module") {
    const home = homeOf(linker, object);
    return home === undefined || !home.isPublic || isHiddenAsPrivate(linker, home.container);
  }
  const outer = packageOf(linker, object);
  if (outer === undefined || linker.host.roots.includes(object.name)) return false;
  return isPrivateModuleName(object.simpleName) || isTestModule(linker, object) || isHiddenAsPrivate(linker, outer);
});

/** `__version__.py` and `__about__.py` only hold values for their package to pass on. */
export function isPrivateModuleName(name: string): boolean {
  return isPrivateName(name) || /^__(?:version|about|meta|metadata|info|pkginfo)__$/.test(name);
}

/** Whether it is documented in a test module. What a public module passes on from one is not. */
export function isTestCode(linker: Linker, object: ApiObject): boolean {
  if (object.kind === "module") return isTestModule(linker, object);
  return isTestCode(linker, homeOf(linker, object)?.container ?? object.parent);
}

/** Public, and no part of the tests. `dump` and `diff` ask only `isPublic`, so that saved dumps show no false break. */
export function isPublicApi(linker: Linker, object: ApiObject): boolean {
  return isPublic(linker, object) && !isTestCode(linker, object);
}

/** The package, module or class in which an object is documented. */
export function containerOf(linker: Linker, object: ApiObject): Container | undefined {
  return object.kind === "module" ? packageOf(linker, object) : (homeOf(linker, object)?.container ?? object.parent);
}

/** Outermost first. */
export function containersOf(linker: Linker, object: ApiObject): Container[] {
  const outer = containerOf(linker, object);
  return outer === undefined ? [] : [...containersOf(linker, outer), outer];
}

/** Everything that has a place on a page, each container before what is documented in it. */
export function documentedObjects(linker: Linker): ApiObject[] {
  return gathered(projectModules(linker), (module) => documentedIn(linker, module));
}

/** The container and what is documented in it, without submodules. */
export function documentedIn(linker: Linker, container: Container, into: ApiObject[] = []): ApiObject[] {
  into.push(container);
  for (const member of membersOf(linker, container).values()) {
    addIfAtHome(linker, member, member.object, into);
    if (member.target !== member.object) addIfAtHome(linker, member, member.target, into);
  }
  return into;
}

function addIfAtHome(linker: Linker, member: Member, target: Target, into: ApiObject[]): void {
  if (!isHomeOf(linker, member, target)) return;
  if (target.kind === "class") documentedIn(linker, target, into);
  else into.push(target);
}

export function isHomeOf(linker: Linker, { container, name }: Member, target: Target): target is Definition {
  const home = target.kind === "external" || target.kind === "module" ? undefined : homeOf(linker, target);
  return home?.container === container && home.name === name;
}
