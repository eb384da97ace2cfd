/** Which members the entry of a module or class holds, and in which order. */

import { basesOf } from "../../link/classes/bases.ts";
import { callSignaturesOf } from "../../link/classes/constructors.ts";
import { type Inheritance, inheritedMembersOf } from "../../link/classes/inheritance.ts";
import { documentationOf, hasDocumentation, metadataOf } from "../../link/docs/documentation.ts";
import { parsedDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import { isHiddenAsPrivate, isHomeOf, isPrivateModuleName } from "../../link/names/documented.ts";
import { type Member, matchesAny, matchesPattern, membersOf } from "../../link/names/members.ts";
import { packageOf } from "../../link/names/modules.ts";
import { documentedSubmodules } from "../../link/names/project-modules.ts";
import { homeOf } from "../../link/names/public-names.ts";
import { isTestModule } from "../../link/names/test-modules.ts";
import { classRoleOf, variableRoleOf } from "../../link/objects/kinds.ts";
import type { Linker } from "../../link/query/linker.ts";
import type { Fields } from "../../markup/fields/interpret.ts";
import { append, sortedBy, sortedByText } from "../../model/lists.ts";
import { type Class, type Container, firstPart, type Module, type Target } from "../../model/objects.ts";
import type { PageContext } from "../context.ts";
import { constructorsAmong } from "./constructors.ts";

/** A name on a page. */
export interface PageMember {
  name: string;
  target: Target;
  isPrivate: boolean;
  /** `name` is a second name for `target`, which is documented under its first. */
  isAlias: boolean;
}

interface MemberGroup {
  title: string;
  isCustom: boolean;
  members: PageMember[];
}

export interface MemberLayout {
  container: Container;
  submodules: Module[];
  groups: MemberGroup[];
  inherited: Inheritance[];
  listsConstructor: boolean;
  foldedConstructor: string | undefined;
  /** Variables such as `__author__`, which are shown as notes. */
  notedVariables: string[];
  onlyPrivateNames: string[] | undefined;
}

const STORED_PARAMETERS = "Attributes from Parameters";
const MODULE_ORDER = ["Classes", "Interfaces", "Exceptions", "Functions", "Type Aliases", "Variables"];
const CLASS_ORDER = [
  "Members",
  "Attributes",
  "Properties",
  "Methods",
  "Special Methods",
  STORED_PARAMETERS,
  "Classes",
  "Interfaces",
  "Exceptions",
  "Type Aliases",
];

export function layOutMembers(context: PageContext, container: Container): MemberLayout {
  const { linker, options } = context;
  const { variables } = metadataOf(linker, container);
  const own = membersOf(linker, container);
  const members = [...own.values()].filter((member) => variables.size === 0 || !isShownAsNote(member, variables));
  const absorbed = options.isAlone ? undefined : absorbedBasesOf(linker, container);
  const inherited: Inheritance[] = [];
  const adopted: Member[] = [];
  for (const inheritance of container.kind === "class" ? inheritedMembersOf(linker, container) : []) {
    if (options.inheritance === "included" || absorbed?.has(inheritance.origin)) append(adopted, inheritance.members);
    else inherited.push(inheritance);
  }
  append(members, sortedByName(adopted));
  const ordered = sorted(
    linker,
    container,
    isFacade(container, members) ? sortedByText(members, ({ name }) => name.toLowerCase()) : members,
    (member) => member.name,
  );
  const all = ordered.map((member) => ({ member, shown: pageMemberOf(linker, member) }));
  const visible = options.private ? all : all.filter(({ shown }) => !shown.isPrivate);
  const { listed, folded } = constructorsAmong(
    linker,
    container,
    visible.map(({ shown }) => shown),
  );
  const others = visible.filter(({ shown }) => shown !== folded && !listed.includes(shown));
  const groups = groupsOf(linker, container, others);
  if (listed.length > 0) groups.unshift({ title: "Constructor", isCustom: false, members: listed });

  const submodules = container.kind === "module" ? listedSubmodules(linker, container) : [];
  const publicSubmodules = submodules.filter((module) => !isPrivateSubmodule(linker, module));
  const seemsEmpty =
    container.kind === "module" &&
    all.length + submodules.length > 0 &&
    publicSubmodules.length === 0 &&
    all.every(({ shown }) => shown.isPrivate);
  return {
    container,
    submodules: sorted(
      linker,
      container,
      options.private || options.listsAllSubmodules ? submodules : publicSubmodules,
      (module) => module.simpleName,
    ),
    groups,
    inherited,
    listsConstructor: listed.length > 0,
    foldedConstructor: folded?.name,
    notedVariables: [...variables].filter((name) => own.has(name) && !visible.some(({ shown }) => shown.name === name)),
    onlyPrivateNames: seemsEmpty
      ? all.flatMap(({ shown }) => (shown.target.kind === "module" ? [] : shown.name))
      : undefined,
  };
}

/** Names that begin with an underscore come last. */
export function sortedByName(members: readonly Member[]): Member[] {
  return sortedByText(members.slice(), ({ name }) => name.toLowerCase().replace(/^_/, "\uffff"));
}

export function pageMemberOf(linker: Linker, member: Member): PageMember {
  const { name, object, target, isPublic } = member;
  const isAlias = target !== object && !isHomeOf(linker, member, target);
  // `Alias = Other` is a thing of its own once it has docs of its own.
  const isDescribed =
    isAlias &&
    object.kind === "variable" &&
    documentationOf(linker, object)?.owner === object &&
    object.docstring?.source !== "comment";
  return { name, target: isDescribed ? object : target, isPrivate: !isPublic, isAlias: isAlias && !isDescribed };
}

/** Whether the container's entry describes the member in full, which it does unless that has a place elsewhere. */
export function isDescribedIn(
  context: PageContext,
  container: Container,
  { name, target, isAlias }: PageMember,
): boolean {
  if (isAlias || target.kind === "external" || target.kind === "module") return false;
  if (!context.shows(target)) return true;
  if (target.kind === "class") return false;
  if (container.kind === "class") return true;
  const home = homeOf(context.linker, target);
  return home?.container === container && home.name === name;
}

/**
 * The bases of its own project that have no public name: what a public class gets from them has no other place
 * where users would look. Those behind a public base are that base's to show.
 */
export function absorbedBasesOf(linker: Linker, subject: Container): Set<Class> {
  const found = new Set<Class>(subject.kind === "class" && !isHiddenAsPrivate(linker, subject) ? [subject] : []);
  for (const cls of found) {
    for (const base of basesOf(linker, cls)) {
      const isPrivateBase =
        base.kind === "class" && firstPart(base.name) === firstPart(subject.name) && isHiddenAsPrivate(linker, base);
      if (isPrivateBase) found.add(base);
    }
  }
  return found;
}

/** A variable such as `__author__` is shown as a note instead, unless it has docs of its own. */
function isShownAsNote({ name, object }: Member, noted: ReadonlySet<string>): boolean {
  return noted.has(name) && object.kind === "variable" && (object.docstring?.source ?? "comment") === "comment";
}

/** Whether its package's page hides it. Within a package of tests, nothing is hidden for being a test. */
export function isPrivateSubmodule(linker: Linker, module: Module): boolean {
  if (isPrivateModuleName(module.simpleName)) return true;
  const outer = isTestModule(linker, module) ? packageOf(linker, module) : undefined;
  return outer !== undefined && !isTestModule(linker, outer);
}

/** `__main__` and its like would sort first, and are seldom what a reader wants. */
export function listedSubmodules(linker: Linker, module: Module): Module[] {
  const lateness = ({ simpleName }: Module): number => Number(simpleName.startsWith("__"));
  return documentedSubmodules(linker, module).toSorted((a, b) => lateness(a) - lateness(b));
}

/** Most of what it offers is imported, and the order of imports tells a reader nothing. */
function isFacade(subject: Container, members: readonly Member[]): boolean {
  if (subject.kind !== "module") return false;
  const offered = members.filter(({ isPublic }) => isPublic);
  return offered.filter(({ isImported }) => isImported).length > offered.length / 2;
}

function groupsOf(
  linker: Linker,
  container: Container,
  members: readonly { member: Member; shown: PageMember }[],
): MemberGroup[] {
  const declared = parsedDocstringOf(linker, container)?.fields.groups ?? [];
  const groups = new Map<string, MemberGroup>();
  for (const { title } of declared) groups.set(title, { title, isCustom: true, members: [] });
  const standard = container.kind === "module" ? MODULE_ORDER : CLASS_ORDER;
  const hasMethods = members.some(({ shown }) => shown.target.kind === "function" && !shown.name.startsWith("_"));
  for (const { member, shown } of members) {
    const usual =
      hasMethods && onlyRepeatsParameter(linker, container, shown)
        ? STORED_PARAMETERS
        : standardGroup(linker, container, shown);
    const title = declaredGroup(declared, member.name) ?? member.group ?? usual;
    const group = groups.get(title);
    if (group === undefined) groups.set(title, { title, isCustom: !standard.includes(title), members: [shown] });
    else group.members.push(shown);
  }
  const filled = [...groups.values()].filter((group) => group.members.length > 0);
  return sortedBy(filled, ({ title, isCustom }) => (isCustom ? -1 : standard.indexOf(title)));
}

/** `self.size = size` says nothing that the constructor has not said. */
function onlyRepeatsParameter(linker: Linker, container: Container, { name, target }: PageMember): boolean {
  if (container.kind !== "class" || target.kind !== "variable" || variableRoleOf(linker, target) !== "instance")
    return false;
  const calls = callSignaturesOf(linker, container);
  return (
    calls.some(({ parameters }) => parameters.some((each) => each.name === name)) && !hasDocumentation(linker, target)
  );
}

function declaredGroup(declared: Fields["groups"], name: string): string | undefined {
  for (const { title, patterns } of declared) if (matchesAny(patterns, name)) return title;
  return undefined;
}

/** What `@sort` names comes first, then the constructor, then the rest in the order given. */
function sorted<Item>(
  linker: Linker,
  container: Container,
  items: readonly Item[],
  nameOf: (item: Item) => string,
): Item[] {
  const patterns = parsedDocstringOf(linker, container)?.fields.sort ?? [];
  return sortedBy(items.slice(), (item) => {
    const name = nameOf(item);
    const listed = patterns.length === 0 ? -1 : patterns.findIndex((pattern) => matchesPattern(pattern, name));
    return listed >= 0 ? listed : patterns.length + (name === "__new__" ? 0 : name === "__init__" ? 1 : 2);
  });
}

function standardGroup(linker: Linker, container: Container, { name, target }: PageMember): string {
  const isInClass = container.kind === "class";
  switch (target.kind) {
    case "class": {
      const role = classRoleOf(linker, target);
      return role === "exception" ? "Exceptions" : role === "interface" ? "Interfaces" : "Classes";
    }
    case "function":
      if (!isInClass) return "Functions";
      // Methods such as `__repr__` often come first in the source, and are seldom what a reader wants first.
      return name.startsWith("__") && name.endsWith("__") ? "Special Methods" : "Methods";
    case "type-alias":
      return "Type Aliases";
    default:
      if (!isInClass) return "Variables";
      if (target.kind === "property") return "Properties";
      return target.kind === "variable" && variableRoleOf(linker, target) === "enum-member" ? "Members" : "Attributes";
  }
}
