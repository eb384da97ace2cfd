/** What a directive of autodoc documents, and as which type of object. */

import { derivesFrom } from "../../../link/classes/mro.ts";
import { moduleNamed } from "../../../link/names/imports.ts";
import { resolveDotted, unaliased } from "../../../link/names/resolve.ts";
import { importedName } from "../../../link/names/scope.ts";
import { decoratorsOf } from "../../../link/objects/decorators.ts";
import { definingStepOf } from "../../../link/objects/definitions.ts";
import type { Linker } from "../../../link/query/linker.ts";
import {
  type ApiObject,
  type Container,
  isContainer,
  lastPart,
  type Property,
  parentName,
  type Target,
} from "../../../model/objects.ts";
import type { Docstring, Signature } from "../../../model/outline.ts";
import { type Call, parseExpression } from "../../../python/expression.ts";
import { dotted, type ObjectType } from "../python/objects.ts";
import { type Attribute, attributeIn } from "./attributes.ts";

export interface Subject {
  type: ObjectType;
  /** The names under which it is documented: that of its module, and its own within that. */
  module: string;
  qualifiedName: string;
  /** Undefined if the source does not show it. */
  target: Target | undefined;
  /** The module or class in which it was looked up, and what was found there. A module has neither. */
  parent?: Container | undefined;
  attribute?: Attribute | undefined;
  followed?: Followed | undefined;
}

/** What following import-time code tells of an object that the source does not show. */
export interface Followed {
  /** The variable that holds it, or its module. */
  owner: ApiObject;
  docstring: Docstring;
  call: Signature | undefined;
}

export function fullNameOf({ module, qualifiedName }: Subject): string {
  return dotted(module, qualifiedName);
}

/** The module's name may go on into a class. The type is the one that its parent's `:members:` would give it. */
export function findSubject(linker: Linker, module: string, qualifiedName = ""): Subject | undefined {
  let outer = module;
  while (outer !== "" && moduleNamed(linker, outer) === undefined) outer = parentName(outer);
  const top = moduleNamed(linker, outer);
  if (top === undefined) return undefined;
  let found: Subject | undefined = { type: "module", module, qualifiedName: "", target: top };
  for (const name of dotted(module.slice(outer.length + 1), qualifiedName)
    .split(".")
    .filter(Boolean)) {
    const target: Target | undefined = found?.target;
    if (target?.kind === "external") return { type: "data", module, qualifiedName, target };
    const attribute: Attribute | undefined =
      target && isContainer(target) ? attributeIn(linker, target, name) : undefined;
    found = found && attribute && memberSubject(linker, found, attribute);
  }
  return found && { ...found, module, qualifiedName };
}

export function memberSubject(linker: Linker, outer: Subject, attribute: Attribute): Subject {
  const parent = outer.target && isContainer(outer.target) ? outer.target : undefined;
  const qualifiedName = dotted(outer.qualifiedName, attribute.name);
  const type = typeOf(linker, attribute, parent?.kind === "class");
  return { type, module: outer.module, qualifiedName, target: attribute.target, parent, attribute };
}

function typeOf(linker: Linker, { target, comment }: Attribute, isInClass: boolean): ObjectType {
  const variable = isInClass ? "attribute" : "data";
  switch (target.kind) {
    case "module":
      return isInClass ? variable : "module";
    case "class":
      return derivesFrom(linker, target, /^builtins\.BaseException$/) ? "exception" : "class";
    case "function":
      return isInClass ? "method" : "function";
    case "property":
      return isRealProperty(linker, target) ? "property" : variable;
    case "type-alias":
      return definingStepOf(linker, target).statement.kind === "type" ? "type" : variable;
    case "variable":
      return comment !== undefined && typeMakerOf(linker, target) !== undefined ? "class" : variable;
    case "external":
      return variable;
  }
}

const PROPERTY_CLASSES = /^(?:builtins\.property|functools\.cached_property|abc\.abstractproperty)$/;

/** Other descriptors that the linker takes for properties are attributes to Sphinx. */
function isRealProperty(linker: Linker, property: Property): boolean {
  if (property.parent.kind === "class" && property.parent.origin === "interpreter") return false;
  const step = definingStepOf(linker, property);
  const { statement } = step;
  const makers = statement.kind === "assign" ? [statement.value ?? ""] : property.decorators;
  return decoratorsOf(step, makers).some(({ name, written }) => {
    if (PROPERTY_CLASSES.test(name)) return true;
    const found = resolveDotted(linker, step, written.replace(/[[(].*/s, ""));
    const maker = found && unaliased(linker, found);
    return maker?.kind === "class"
      ? derivesFrom(linker, maker, PROPERTY_CLASSES)
      : maker?.kind === "function" || /^(?:cached_)?property$/.test(lastPart(name));
  });
}

/** The call of `NewType` or `TypeVar` that made it. */
export function typeMakerOf(linker: Linker, target: Target | undefined): Call | undefined {
  if (target?.kind !== "variable" || !/^[\w.]*(?:NewType|TypeVar)\(/.test(target.value ?? "")) return undefined;
  const call = parseExpression(target.value ?? "");
  const isTyping =
    call.kind === "call" && importedName(definingStepOf(linker, target), call.callee.text).startsWith("typing");
  return isTyping ? call : undefined;
}

/** A class under a name that is not its own is documented as an attribute that points to it. */
export function isClassAlias({ type, target, qualifiedName }: Subject): boolean {
  if (type !== "class" && type !== "exception") return false;
  return target?.kind === "type-alias" || (target?.kind === "class" && target.simpleName !== lastPart(qualifiedName));
}
