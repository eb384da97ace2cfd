/** The docstrings that autodoc shows for an object, as text. */

import { mroOf } from "../../../link/classes/mro.ts";
import { recordKindOf } from "../../../link/classes/records.ts";
import { ownDocstring } from "../../../link/docs/doc-assignments.ts";
import { classOfValue, wrappedBy } from "../../../link/docs/documentation.ts";
import type { Linker } from "../../../link/query/linker.ts";
import type { ApiObject, Class, Target } from "../../../model/objects.ts";
import type { Docstring } from "../../../model/outline.ts";
import type { SphinxProject } from "../project.ts";
import { type Attribute, attributeIn, isReadable, makesDescriptor, ownAttribute } from "./attributes.ts";
import { isClassAlias, type Subject } from "./subject.ts";

export interface OwnedDocstring {
  /** Where it was written. */
  owner: ApiObject;
  docstring: Docstring;
}

/** For a class, `classContent` adds its constructor's (`both`), or takes that instead (`init`). */
export function docstringsOf(
  project: SphinxProject,
  subject: Subject,
  classContent: string = project.settings.autoclass_content,
): OwnedDocstring[] {
  const { linker } = project.host.project;
  const { target } = subject;
  const comment = subject.followed ?? commentOf(project, subject);
  if (comment !== undefined) return [comment];
  if (target === undefined || isClassAlias(subject)) return [];
  const own = written(linker, target) ?? inherited(project, subject) ?? ofItsClass(linker, subject);
  const ofConstructor =
    target.kind === "class" && classContent !== "class" ? constructorDocstring(project, target) : undefined;
  const all = ofConstructor !== undefined && classContent === "init" ? [ofConstructor] : [own, ofConstructor];
  return all.filter((each) => each !== undefined);
}

/** An attribute's own, or that of the attribute which it overrides. An imported variable brings its comment along. */
export function commentOf(
  { host, settings }: SphinxProject,
  { attribute, parent }: Subject,
): OwnedDocstring | undefined {
  if (attribute === undefined) return undefined;
  const { linker } = host.project;
  const { bound, name } = attribute;
  const isValue = bound.kind === "variable" || bound.kind === "type-alias";
  const others = !isValue
    ? []
    : parent?.kind === "class" && settings.autodoc_inherit_docstrings
      ? namesakesIn(linker, parent, name)
      : [ownAttribute(linker, bound.parent, bound.simpleName)];
  const found = [attribute, ...others].find((each) => each?.comment !== undefined);
  if (found?.comment === undefined) return undefined;
  const isAtObject = found.bound.kind === "variable" || found.bound.kind === "type-alias";
  return { owner: isAtObject ? (found.bound as ApiObject) : found.owner, docstring: found.comment };
}

function namesakesIn(linker: Linker, cls: Class, name: string): Attribute[] {
  return mroOf(linker, cls).flatMap((ancestor) => (isReadable(ancestor) && ownAttribute(linker, ancestor, name)) || []);
}

/** What its `__doc__` holds. */
function written(linker: Linker, target: Target | undefined, depth = 0): OwnedDocstring | undefined {
  if (target === undefined || target.kind === "external" || target.kind === "type-alias") return undefined;
  const docstring = ownDocstring(linker, target);
  // A descriptor may take its docs as an argument, but Python never sees a comment.
  const isSeen =
    target.kind === "variable"
      ? docstring?.source === "assignment" || (docstring?.source === "docstring" && makesDescriptor(linker, target))
      : docstring?.source !== "comment";
  if (docstring !== undefined && isSeen && /\S/.test(docstring.text)) return { owner: target, docstring };
  return target.kind === "function" && depth === 0 ? written(linker, wrappedBy(linker, target), 1) : undefined;
}

function inherited(
  { host, settings }: SphinxProject,
  { parent, attribute, target }: Subject,
): OwnedDocstring | undefined {
  const isCode = target?.kind === "function" || target?.kind === "property";
  if (!settings.autodoc_inherit_docstrings || parent?.kind !== "class" || attribute === undefined || !isCode)
    return undefined;
  const { linker } = host.project;
  return namesakesIn(linker, parent, attribute.name).flatMap((each) => written(linker, each.target) ?? [])[0];
}

/** A module's variable shows the docstring of its class. Those of Python's own classes would tell nothing about it. */
function ofItsClass(linker: Linker, { type, target }: Subject): OwnedDocstring | undefined {
  const cls = type !== "attribute" && target?.kind === "variable" ? classOfValue(linker, target) : undefined;
  return cls?.module.location.origin === "stdlib" ? undefined : written(linker, cls);
}

function constructorDocstring(project: SphinxProject, cls: Class): OwnedDocstring | undefined {
  const { linker } = project.host.project;
  for (const name of ["__init__", "__new__"]) {
    const attribute = attributeIn(linker, cls, name);
    if (attribute?.target.kind !== "function" || attribute.target.isGenerated) continue;
    const subject: Subject = {
      type: "method",
      module: "",
      qualifiedName: name,
      target: attribute.target,
      parent: cls,
      attribute,
    };
    const found = written(linker, attribute.target) ?? inherited(project, subject);
    if (found !== undefined && found.docstring.origin !== "interpreter") return found;
  }
  return undefined;
}

/** Whether autodoc counts it as documented, which it may do and still show no text. */
export function isDocumented(project: SphinxProject, subject: Subject): boolean {
  const { linker } = project.host.project;
  const { target, attribute, parent } = subject;
  if (target === undefined || (written(linker, target) ?? inherited(project, subject) ?? commentOf(project, subject)))
    return true;
  if (target.kind === "external") return subject.type !== "attribute";
  // Python writes a docstring for these.
  const style = (cls: Target | undefined): string => (cls?.kind === "class" && recordKindOf(linker, cls)?.style) || "";
  if (target.kind === "variable")
    return style(attribute?.owner) === "named-tuple" && !target.simpleName.startsWith("_");
  const inherits = project.settings.autodoc_inherit_docstrings;
  if (target.kind === "function")
    return inherits && parent?.kind === "class" && OF_EVERY_OBJECT.test(target.simpleName);
  if (target.kind !== "class") return false;
  const hasText = (base: Target): boolean =>
    base.name !== "builtins.object" && (base.kind === "external" || written(linker, base) !== undefined);
  return /^(?:dataclass|named-tuple)$/.test(style(target)) || (inherits && mroOf(linker, target).some(hasText));
}

/** These inherit a docstring from `object`. */
const OF_EVERY_OBJECT =
  /^__(?:new|init|init_subclass|repr|str|format|hash|dir|eq|ne|[lg][te]|getattribute|(?:set|del)attr|getstate|reduce(?:_ex)?|sizeof|subclasshook)__$/;
