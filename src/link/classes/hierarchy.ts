/** How the classes of a project relate: subclasses, interfaces and their implementers. */

import { gathered } from "../../model/lists.ts";
import type { ApiObject, Class, Container, Module } from "../../model/objects.ts";
import { FRAMEWORKS } from "../frameworks/index.ts";
import { type Member, membersOf } from "../names/members.ts";
import { projectModules } from "../names/project-modules.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { projectIndex } from "../query/project-index.ts";
import { type Ancestor, basesOf } from "./bases.ts";
import { mroOf, readableAncestorsOf } from "./mro.ts";

/** A container and everything defined in it, each container before its members. */
export function objectsIn(linker: Linker, container: Container, into: ApiObject[] = []): ApiObject[] {
  into.push(container);
  for (const { object, isImported, name } of membersOf(linker, container).values()) {
    if (isImported || object.kind === "external" || object.simpleName !== name) continue;
    if (object.kind === "class") objectsIn(linker, object, into);
    else into.push(object);
  }
  return into;
}

export const projectObjects = memo((linker: Linker): readonly ApiObject[] => {
  const objects: ApiObject[] = [];
  for (const module of projectModules(linker)) objectsIn(linker, module, objects);
  return objects;
});

function classesBy(
  name: string,
  related: (linker: Linker, cls: Class) => readonly Ancestor[],
): (linker: Linker, to: Ancestor) => readonly Class[] {
  const byName = projectIndex<Class>(name, (linker, module, add) => {
    for (const cls of classesIn(linker, module)) for (const other of related(linker, cls)) add(other.name, cls);
  });
  return memo((linker: Linker, to: Ancestor): readonly Class[] => {
    const found = byName(linker, to.name);
    return found.length === 0 ? found : [...new Set(found)].filter((cls) => related(linker, cls).includes(to));
  });
}

const classesIn = memo((linker: Linker, module: Module) =>
  objectsIn(linker, module).filter((object) => object.kind === "class"),
);

/** The direct ones within the documented packages. */
export const subclassesOf = classesBy("subclasses", (linker, cls) => basesOf(linker, cls));
export const implementersOf = classesBy("implementers", (linker, cls) => declaredInterfacesOf(linker, cls));

/** The interfaces that a class itself declares that it implements. */
export const declaredInterfacesOf = memo((linker: Linker, cls: Class): Ancestor[] =>
  gathered(FRAMEWORKS, ({ interfacesOf }) => interfacesOf?.(linker, cls)),
);

/** Those of its base classes too, and the interfaces that they extend. */
const allInterfacesOf = memo((linker: Linker, cls: Class): Class[] => {
  const declared = gathered(mroOf(linker, cls), (ancestor) =>
    ancestor.kind === "class" ? declaredInterfacesOf(linker, ancestor) : undefined,
  );
  return declared.length === 0
    ? []
    : [...new Set(gathered(declared, (declaration) => mroOf(linker, declaration)))].filter(
        (ancestor) => ancestor.kind === "class",
      );
});

/** The member of an interface that a class's member implements. */
export function implementedMember(linker: Linker, cls: Class, name: string): Member | undefined {
  for (const declared of allInterfacesOf(linker, cls)) {
    const member = membersOf(linker, declared).get(name);
    if (member !== undefined) return member;
  }
  return undefined;
}

/** The nearest members that override this one. */
export function overridersOf(linker: Linker, cls: Class, name: string): Member[] {
  const overriders: Member[] = [];
  const subclasses = subclassesOf(linker, cls);
  if (subclasses.length === 0 || classesRedefining(linker, `${cls.name}.${name}`).length === 0) return overriders;
  const seen = new Set<Class>();
  const visit = (subclass: Class): void => {
    if (seen.has(subclass)) return;
    seen.add(subclass);
    const member = membersOf(linker, subclass).get(name);
    if (member === undefined) subclassesOf(linker, subclass).forEach(visit);
    else overriders.push(member);
  };
  subclasses.forEach(visit);
  return overriders;
}

/** By the full name of a member, the classes that derive from its class and have a member of that name too. */
const classesRedefining = projectIndex<Class>("overrides", (linker, module, add) => {
  for (const cls of classesIn(linker, module)) {
    for (const ancestor of readableAncestorsOf(linker, cls)) {
      const inherited = membersOf(linker, ancestor);
      for (const name of membersOf(linker, cls).keys()) if (inherited.has(name)) add(`${ancestor.name}.${name}`, cls);
    }
  }
});
