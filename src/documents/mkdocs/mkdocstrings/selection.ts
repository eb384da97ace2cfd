/** Which members of an object are shown, and in what order. */
import { allOf } from "../../../link/names/exports.ts";
import { scopeOf } from "../../../link/names/modules.ts";
import { stepsOf } from "../../../link/names/scope.ts";
import type { Linker } from "../../../link/query/linker.ts";
import type { ApiObject } from "../../../model/objects.ts";
import { docstringOf } from "./extensions.ts";
import { type Code, isPublic, type Member, membersIn } from "./members.ts";
import type { Options } from "./options.ts";

export type Category = "attributes" | "type_aliases" | "classes" | "functions" | "modules";

const CATEGORY_OF_KIND: Record<ApiObject["kind"], Category> = {
  variable: "attributes",
  property: "attributes",
  "type-alias": "type_aliases",
  class: "classes",
  function: "functions",
  module: "modules",
};

/** What an assignment makes is an attribute, even a type alias or a lambda. A home-made property is a function. */
export function categoryOf(linker: Linker, object: ApiObject): Category {
  if (object.kind === "property" && object.decorators.length > 0 && !object.decorators.some(isPropertyDecorator))
    return "functions";
  const steps = object.kind === "module" ? [] : stepsOf(scopeOf(linker, object.parent), object.simpleName);
  const isAssigned = steps.length > 0 && steps.every(({ statement }) => statement.kind === "assign");
  return isAssigned ? "attributes" : CATEGORY_OF_KIND[object.kind];
}

function isPropertyDecorator(decorator: string): boolean {
  return /(?:^|\.)(?:cached_|abstract)?property$/.test(decorator);
}

/** `listed` is the option `members`, which applies only to the object that `:::` names. */
export function selected(
  code: Code,
  members: readonly Member[],
  options: Options,
  listed: Options["members"],
): Member[] {
  const { inherited_members: inherited, filters } = options;
  const isNamedInherited = ({ isInherited, name }: Member): boolean =>
    isInherited && Array.isArray(inherited) && inherited.includes(name);
  const isShown = (member: Member): boolean => {
    if (member.isInherited && inherited !== true && !isNamedInherited(member)) return false;
    if (isAroundItself(member)) return false;
    if (listed === true || isNamedInherited(member)) return true;
    if (listed !== undefined) return listed.length === 0 ? member.isInherited : listed.includes(member.name);
    if ((filters === "public" || member.isImported) && !isPublic(code.linker, member)) return false;
    if (filters !== "public" && !passesFilters(member.name, filters)) return false;
    return options.show_if_no_docstring || holdsDocstring(code, member, options);
  };
  return ordered(code, members.filter(isShown), options, listed);
}

function isAroundItself({ object, parent }: Member): boolean {
  for (let outer = parent; outer !== undefined; outer = outer.parent) if (outer.object === object) return true;
  return false;
}

/** The last filter that matches decides. If all filters include, a name must match one. */
function passesFilters(name: string, filters: Exclude<Options["filters"], "public">): boolean {
  const decisive = filters.findLast(({ matches }) => matches(name));
  return decisive ? !decisive.excludes : filters.length === 0 || filters.some(({ excludes }) => excludes);
}

/** An object without a docstring is shown for the sake of a member that has one. */
function holdsDocstring(code: Code, member: Member, options: Options): boolean {
  if (docstringOf(code, member.object, options) !== undefined) return true;
  return membersIn(code, member).some(
    (inner) =>
      !inner.isInherited &&
      (!inner.isImported || isPublic(code.linker, inner)) &&
      !isAroundItself(inner) &&
      holdsDocstring(code, inner, options),
  );
}

function ordered({ linker }: Code, members: Member[], options: Options, listed: Options["members"]): Member[] {
  const by = (key: (member: Member) => string | number): Member[] =>
    members.toSorted((a, b) => (key(a) < key(b) ? -1 : Number(key(a) > key(b))));
  const inOrderOf = (names: string[]): Member[] =>
    by(({ name }) => (names.includes(name) ? names.indexOf(name) : names.length));
  if (Array.isArray(listed) && listed.length > 0) return inOrderOf(listed);
  const container = members[0]?.parent?.object;
  const exported = container?.kind === "module" ? allOf(linker, container)?.names : undefined;
  for (const order of options.members_order) {
    if (order === "alphabetical") return by(({ name }) => name);
    if (order === "source") return by(({ line, isInherited }) => (isInherited || !line ? Number.MAX_VALUE : line));
    if (order === "__all__" && exported !== undefined) return inOrderOf([...exported]);
  }
  return members;
}
