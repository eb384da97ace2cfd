/** How the classes of a project relate: subclasses, interfaces and their implementers. */

import { gathered } from "../../model/lists.ts";
import type { ApiObject, Class, Container, Module, Target } from "../../model/objects.ts";
import { type Expression, parseExpression } from "../../python/expression.ts";
import { certaintyOf, runs } from "../names/conditions.ts";
import { type Member, membersOf, projectModules } from "../names/members.ts";
import { scopeOf } from "../names/modules.ts";
import { resolveDotted, unaliased } from "../names/resolve.ts";
import { importedName, type Place } from "../names/scope.ts";
import { decoratorsOf } from "../objects/decorators.ts";
import { placeOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { projectIndex } from "../query/project-index.ts";
import { evaluate, isTarget, itemsOf } from "../values/evaluate.ts";
import { type Ancestor, basesOf } from "./bases.ts";
import { mroOf } from "./mro.ts";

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
  const namesakes = projectIndex<Class>(name, (linker, module, add) => {
    for (const cls of classesIn(linker, module)) for (const other of related(linker, cls)) add(other.name, cls);
  });
  return memo((linker: Linker, to: Ancestor): readonly Class[] => {
    const found = namesakes(linker, to.name);
    return found.length === 0 ? found : [...new Set(found)].filter((cls) => related(linker, cls).includes(to));
  });
}

const classesIn = memo((linker: Linker, module: Module) =>
  objectsIn(linker, module).filter((object) => object.kind === "class"),
);

/** The direct ones within the documented packages. */
export const subclassesOf = classesBy("subclasses", (linker, cls) => basesOf(linker, cls));
export const implementersOf = classesBy("implementers", (linker, cls) => declaredInterfacesOf(linker, cls));

const ZOPE = /^zope\.interface\.(?:\w+\.)?(\w+)$/;

/** The zope interfaces that a class itself declares, in any of the ways to do so. */
export const declaredInterfacesOf = memo((linker: Linker, cls: Class): Ancestor[] => {
  const called = gathered([cls, cls.module], (container) => declarationsIn(linker, container)?.get(cls));
  if (called.length === 0 && cls.decorators.length === 0) return [];
  const place = placeOf(linker, cls);
  const decorators = decoratorsOf(place, cls.decorators).filter(({ name }) =>
    ZOPE.exec(name)?.[1]?.startsWith("implementer"),
  );
  const decorated = decorators.flatMap(({ call }) => interfacesIn(linker, place, call?.positional ?? []));
  return [...new Set([...decorated, ...called])];
});

/** `implements(I)` in a class body; `classImplements(C, I)` and `implementer(I)(C)` in its module. */
const declarationsIn = memo((linker: Linker, container: Container): ReadonlyMap<Target, Ancestor[]> | undefined => {
  const found = new Map<Target, Ancestor[]>();
  for (const step of scopeOf(linker, container).effects) {
    if (step.statement.kind !== "expression" || !/mplement/.test(step.statement.text)) continue;
    const outer = parseExpression(step.statement.text);
    if (outer.kind !== "call" || !runs(certaintyOf(linker, step))) continue;
    const inner = outer.callee.kind === "call" ? outer.callee : outer;
    const name = ZOPE.exec(importedName(step, inner.callee.text))?.[1] ?? "";
    const namesClass = name.startsWith("classImplements");
    if (!namesClass && !name.startsWith("implement")) continue;
    const cls =
      namesClass || inner !== outer ? resolveDotted(linker, step, outer.positional[0]?.text ?? "") : container;
    if (cls)
      found.set(cls, [
        ...(found.get(cls) ?? []),
        ...interfacesIn(linker, step, inner.positional.slice(Number(namesClass))),
      ]);
  }
  return found.size === 0 ? undefined : found;
});

function interfacesIn(linker: Linker, place: Place, expressions: readonly Expression[]): Ancestor[] {
  return expressions
    .flatMap((item) =>
      item.kind === "unary"
        ? itemsOf(evaluate(linker, place, item.operand))
        : [resolveDotted(linker, place, item.text)],
    )
    .flatMap((value) => (isTarget(value) ? [unaliased(linker, value)] : []))
    .filter((target) => target.kind === "class" || target.kind === "external");
}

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
  if (subclasses.length === 0 || !namesBelow(linker, cls).has(name)) return overriders;
  const seen = new Set<Class>();
  const visit = (subclass: Class): void => {
    if (seen.size === seen.add(subclass).size) return;
    const member = membersOf(linker, subclass).get(name);
    if (member === undefined) subclassesOf(linker, subclass).forEach(visit);
    else overriders.push(member);
  };
  subclasses.forEach(visit);
  return overriders;
}

/** The names of a class's members that some class derived from it has too. */
const namesBelow = memo((linker: Linker, cls: Class): ReadonlySet<string> => {
  const own = membersOf(linker, cls);
  const names = new Set<string>();
  const descendants = new Set(subclassesOf(linker, cls));
  for (const descendant of descendants) {
    for (const name of membersOf(linker, descendant).keys()) if (own.has(name)) names.add(name);
    for (const subclass of subclassesOf(linker, descendant)) descendants.add(subclass);
  }
  return names;
});
