/** Which members of a module or class autodoc documents, and in which order. */

import { mroOf } from "../../../link/classes/mro.ts";
import { allOf } from "../../../link/names/exports.ts";
import { isHiddenMember } from "../../../link/names/hidden.ts";
import { definingNameOf, scopeOf } from "../../../link/names/modules.ts";
import { stepsOf } from "../../../link/names/scope.ts";
import type { Linker } from "../../../link/query/linker.ts";
import { sortedBy, sortedByText } from "../../../model/lists.ts";
import { type Class, type Container, isContainer, lastPart, type Module } from "../../../model/objects.ts";
import type { SphinxProject } from "../project.ts";
import { dotted } from "../python/objects.ts";
import type { Attribute } from "./attributes.ts";
import { attributeIn, isReadable, ownAttribute, ownNames, slotNames } from "./attributes.ts";
import { docstringsOf, isDocumented } from "./docstrings.ts";
import type { AutodocOptions, Choice } from "./options.ts";
import { isClassAlias, memberSubject, type Subject } from "./subject.ts";

/** A member that the options name but the source does not show has no `target`. */
export function chosenMembers(project: SphinxProject, subject: Subject, options: AutodocOptions): Subject[] {
  const { linker } = project.host.project;
  const { target } = subject;
  if (target === undefined || !isContainer(target) || isClassAlias(subject)) return [];
  const wantsAll = options.members === "all" || options.inheritedUpTo !== undefined;
  const named = Array.isArray(options.members) ? options.members : [];
  const candidates = wantsAll
    ? allMembers(linker, subject, target, options)
    : named.map((name) => namedMember(linker, subject, target, name));
  const members = candidates.filter(
    (member) =>
      !options.excluded.includes(nameOf(member)) &&
      !isHiddenMember(linker, target, nameOf(member), member.target) &&
      isWanted(project, member, options, wantsAll),
  );
  return inOrder(linker, members, target, options);
}

function nameOf({ qualifiedName }: Subject): string {
  return lastPart(qualifiedName);
}

function namedMember(linker: Linker, outer: Subject, container: Container, name: string): Subject {
  const attribute = attributeIn(linker, container, name);
  if (attribute !== undefined) return memberSubject(linker, outer, attribute);
  const type = container.kind === "class" ? "method" : "function";
  return { type, module: outer.module, qualifiedName: dotted(outer.qualifiedName, name), target: undefined };
}

/** Instructions to Python, which autodoc never documents as members. */
const NEVER_MEMBERS = /^__(?:doc|all)__$/;

function allMembers(linker: Linker, subject: Subject, container: Container, options: AutodocOptions): Subject[] {
  const attributes =
    container.kind === "module"
      ? moduleAttributes(linker, container, options)
      : classAttributes(linker, container, options);
  return attributes.flatMap((attribute) =>
    NEVER_MEMBERS.test(attribute.name) ? [] : memberSubject(linker, subject, attribute),
  );
}

function exportedNames(linker: Linker, module: Module, { ignoresAll }: AutodocOptions): string[] | undefined {
  const all = ignoresAll ? undefined : allOf(linker, module);
  return all && [...all.names];
}

function moduleAttributes(linker: Linker, module: Module, options: AutodocOptions): Attribute[] {
  const exported = exportedNames(linker, module, options);
  if (exported !== undefined) return exported.flatMap((name) => attributeIn(linker, module, name) ?? []);
  const isOwn = ({ target, comment }: Attribute): boolean =>
    comment !== undefined ||
    (target.kind !== "external" && target.kind !== "module" && definingNameOf(linker, target.module) === module.name);
  return ownNames(linker, module, options.includesImported)
    .flatMap((name) => ownAttribute(linker, module, name) ?? [])
    .filter((attribute) => !attribute.isForCheckers && (options.includesImported || isOwn(attribute)));
}

/** Python renames these, so a subclass does not have them. */
const MANGLED = /^__(?!.*__$)/;

function classAttributes(linker: Linker, cls: Class, { inheritedUpTo }: AutodocOptions): Attribute[] {
  const readable = mroOf(linker, cls).filter(isReadable);
  // An enum hides what it has from `Enum`.
  const owners = readable.filter((each) => each === cls || (inheritedUpTo && each.module.name !== "enum"));
  const end = owners.findIndex((each) => each !== cls && inheritedUpTo?.includes(each.simpleName));
  const beforeEnd = new Set<Container>(end < 0 ? owners : owners.slice(0, end));
  const isPresent = (owner: Class, name: string): boolean => {
    const attribute = ownAttribute(linker, owner, name);
    // A stub with a docstring stands for a method that is added at run time.
    const isOnlyForCheckers =
      attribute?.isForCheckers === true &&
      attribute.bound.kind === "function" &&
      attribute.bound.docstring === undefined;
    return !isOnlyForCheckers && (owner === cls || !MANGLED.test(name));
  };
  const names = owners.flatMap((owner) => ownNames(linker, owner).filter((name) => isPresent(owner, name)));
  // Sphinx takes the nearest `__slots__`, and every commented instance attribute, for the class's own.
  const slotted = readable.find((each) => stepsOf(scopeOf(linker, each), "__slots__").length > 0);
  const slots = slotted ? slotNames(linker, slotted) : [];
  const isKept = ({ owner, name, comment, isOnlyDeclared }: Attribute): boolean =>
    beforeEnd.has(owner) || slots.includes(name) || (isOnlyDeclared && comment !== undefined);
  return [...new Set([...names, ...slots])].flatMap((name) => attributeIn(linker, cls, name) ?? []).filter(isKept);
}

function isWanted(project: SphinxProject, member: Subject, options: AutodocOptions, wantsAll: boolean): boolean {
  const name = nameOf(member);
  if (!canBeMember(member)) return false;
  const text = docstringsOf(project, member, "class")[0]?.docstring.text ?? "";
  const isOnlyMetadata = /^:meta [^\n]*$/.test(text);
  const hasText = !isOnlyMetadata && isDocumented(project, member);
  if (/^:internal:/m.test(text) && project.settings.extensions.includes("pallets_sphinx_themes")) return false;
  if (isAddedByNapoleon(project, member, text)) return true;
  const isShown = hasText || options.includesUndocumented;
  const declared = /^:meta (private|public):/m.exec(text)?.[1];
  const isChosen = (choice: Choice): boolean => choice === "all" || choice?.includes(name) === true;
  if (!wantsAll) return isShown;
  if (/^__.+__$/.test(name)) return isShown && isChosen(options.specialMembers);
  const isPrivate = declared === undefined ? name.startsWith("_") : declared === "private";
  return isShown && (!isPrivate || isChosen(options.privateMembers));
}

/** A module's variable needs a comment of its own there, or an annotation without a value. */
function canBeMember({ type, attribute }: Subject): boolean {
  if (type !== "data" || attribute === undefined) return type !== "module";
  return attribute.comment !== undefined || attribute.isOnlyDeclared;
}

function isAddedByNapoleon({ settings }: SphinxProject, member: Subject, text: string): boolean {
  const name = nameOf(member);
  const isOwnCode = member.attribute?.owner === member.parent && member.target?.kind === "function";
  if (text === "" || !isOwnCode || !name.startsWith("_") || !settings.extensions.includes("sphinx.ext.napoleon"))
    return false;
  if (name === "__init__") return settings.napoleon_include_init_with_doc;
  return /^__.+__$/.test(name)
    ? settings.napoleon_include_special_with_doc
    : settings.napoleon_include_private_with_doc;
}

const GROUPS = "exception class function data class-method static-method method attribute".split(" ");

function groupOf({ type, target }: Subject): number {
  if (type === "method" && target?.kind === "function" && target.role !== "function")
    return GROUPS.indexOf(target.role);
  return GROUPS.indexOf(type === "property" ? "attribute" : type === "type" ? "data" : type);
}

const LAST = Number.MAX_SAFE_INTEGER;

function inOrder(linker: Linker, members: Subject[], container: Container, options: AutodocOptions): Subject[] {
  const byName = sortedByText(members, nameOf);
  if (options.order === "groupwise") return sortedBy(byName, groupOf);
  if (options.order !== "bysource") return byName;
  const exported = container.kind === "module" ? exportedNames(linker, container, options) : undefined;
  const position = ({ attribute }: Subject): number => {
    // What is inherited comes last, and of that what only instances have.
    if (attribute?.owner !== container) return LAST - Number(!attribute?.isOnlyDeclared);
    return exported?.includes(attribute.name) ? exported.indexOf(attribute.name) : attribute.position;
  };
  return sortedBy(byName, (member) => Math.min(position(member), LAST));
}
