/**
 * The code as mkdocstrings sees it. Unlike our reference, it takes every name that a module or class binds for a
 * member, and follows imports and base classes only into the packages that it has been asked about.
 */
import { isBuiltinName } from "../../../link/classes/compiled-classes.ts";
import { readableAncestorsOf } from "../../../link/classes/mro.ts";
import { lookup, starredNames } from "../../../link/names/bindings.ts";
import { allOf } from "../../../link/names/exports.ts";
import { isHiddenMember } from "../../../link/names/hidden.ts";
import { externalNamed, findModule, scopeOf, submodulesOf } from "../../../link/names/modules.ts";
import { attributeOf } from "../../../link/names/resolve.ts";
import { absoluteName, imports, type Step } from "../../../link/names/scope.ts";
import { generatedConstructorOf, instanceAttributesOf } from "../../../link/objects/attributes.ts";
import type { Linker } from "../../../link/query/linker.ts";
import { memo } from "../../../link/query/memo.ts";
import {
  type ApiObject,
  type Class,
  type Container,
  firstPart,
  isContainer,
  type Target,
} from "../../../model/objects.ts";

export interface Code {
  linker: Linker;
  /** The top packages whose objects are known. */
  packages: Set<string>;
}

/** An object under one of its names. */
export interface Member {
  name: string;
  path: string;
  object: ApiObject;
  parent: Member | undefined;
  isImported: boolean;
  isInherited: boolean;
  /** Where its container binds it. */
  line: number;
}

export function memberAt(code: Code, path: string): Member | undefined {
  const [top = "", ...names] = path.split(".");
  const object = findModule(code.linker, top);
  let member: Member | undefined = object && {
    ...{ name: top, path: top, object, parent: undefined },
    ...{ isImported: false, isInherited: false, line: 0 },
  };
  for (const name of names) member = member && memberNamed(code, member, name);
  return member;
}

export function memberNamed(code: Code, parent: Member, name: string): Member | undefined {
  for (const container of searchOrder(code, parent.object)) {
    const found = boundIn(code, container, name);
    if (found !== undefined)
      return { ...found, name, path: `${parent.path}.${name}`, parent, isInherited: container !== parent.object };
  }
  return undefined;
}

/** The inherited ones first, then its own in source order, then its submodules. */
export function membersIn(code: Code, parent: Member): Member[] {
  const { object } = parent;
  const names = searchOrder(code, object)
    .reverse()
    .flatMap((container) => namesIn(code.linker, container));
  if (object.kind === "module") names.push(...submodulesOf(code.linker, object).map(({ simpleName }) => simpleName));
  const members = [...new Set(names)].flatMap((name) => memberNamed(code, parent, name) ?? []);
  return members.filter((each) => isContainer(object) && !isHiddenMember(code.linker, object, each.name, each.object));
}

export function searchOrder({ linker, packages }: Code, object: ApiObject): Container[] {
  if (!isContainer(object)) return [];
  const ancestors = object.kind === "class" ? readableAncestorsOf(linker, object) : [];
  return [object, ...ancestors.filter(({ name }) => packages.has(firstPart(name)))];
}

const namesIn = memo((linker: Linker, container: Container): string[] => {
  const scope = scopeOf(linker, container);
  const names = [...scope.names.values()].filter(({ steps }) => steps.some(bindsMember)).map(({ name }) => name);
  if (container.kind === "module") return [...names, ...starredNames(linker, scope.stars)];
  return [...names, ...assignedInConstructor(linker, container), "__init__"];
});

/** Loop variables and unpacked tuples give no members. */
function bindsMember({ statement }: Step): boolean {
  return statement.kind !== "delete" && !(statement.kind === "assign" && statement.isUnpacked);
}

const assignedInConstructor = memo((linker: Linker, cls: Class): string[] =>
  (scopeOf(linker, cls).names.get("__init__")?.steps ?? []).flatMap(({ statement }) =>
    statement.kind === "def" ? (statement.attributes ?? []).map(({ target }) => target) : [],
  ),
);

function boundIn(
  { linker, packages }: Code,
  container: Container,
  name: string,
): Pick<Member, "object" | "isImported" | "line"> | undefined {
  const isPackage = container.kind === "module" && container.location.isPackage;
  const submodule = isPackage ? findModule(linker, `${container.name}.${name}`) : undefined;
  if (submodule !== undefined) return { object: submodule, isImported: false, line: 0 };
  const scope = scopeOf(linker, container);
  const step = scope.names.get(name)?.steps.findLast(bindsMember);
  const isImported = step !== undefined && imports(step);
  // Checked first, since looking the name up would read the other package.
  if (isImported && !packages.has(firstPart(importedPath(step)))) return undefined;
  const bound = lookup(linker, scope, name)?.target;
  const object = container.kind === "class" ? orFromConstructor(linker, container, name, bound) : bound;
  if (object === undefined || object.kind === "external" || !packages.has(firstPart(object.name))) return undefined;
  return { object, isImported, line: isImported && "line" in step.statement ? step.statement.line : object.line };
}

function orFromConstructor(linker: Linker, cls: Class, name: string, bound: Target | undefined): Target | undefined {
  if (name === "__init__" && bound === undefined)
    return cls.decorators.some((text) => text.includes("dataclass")) ? generatedConstructorOf(linker, cls) : undefined;
  if (!assignedInConstructor(linker, cls).includes(name)) return bound;
  const assigned = instanceAttributesOf(linker, cls).get(name);
  const addsDocstring = bound?.kind === "variable" && !bound.docstring && assigned?.docstring;
  return bound === undefined || addsDocstring ? assigned : bound;
}

/** In any package. The name is not searched for, which would read the whole project. */
export function objectWithFullName(linker: Linker, name: string): Target | undefined {
  const [first = "", ...rest] = name.split(".");
  if (isBuiltinName(first)) return externalNamed(linker, `builtins.${name}`);
  let found: Target | undefined = findModule(linker, first);
  for (const part of rest) found = found && attributeOf(linker, found, part);
  return found;
}

/** The full name that an import statement names. */
export function importedPath({ statement, scope }: Step): string {
  if (statement.kind === "from") return `${absoluteName(scope.module, statement.module)}.${statement.name}`;
  if (statement.kind !== "import") return "";
  return statement.alias === undefined ? firstPart(statement.module) : statement.module;
}

export function isPublic(linker: Linker, member: Member): boolean {
  const { name, object, parent, isImported } = member;
  if (object.kind === "module" && !isImported && !name.startsWith("_")) return true;
  const exported = parent?.object.kind === "module" ? allOf(linker, parent.object)?.names : undefined;
  if (exported !== undefined && exported.size > 0) return exported.has(name);
  return !isImported && (!name.startsWith("_") || /^__.*__$/.test(name));
}
