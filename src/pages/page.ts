/** What the page of a module or class holds, and in which order. */

import { type Inheritance, inheritedMembersOf } from "../link/classes/inheritance.ts";
import { metadataOf } from "../link/docs/documentation.ts";
import { parsedDocstringOf } from "../link/docs/parsed-docstrings.ts";
import { documentedSubmodules, type Member, matchesAny, matchesPattern, membersOf } from "../link/names/members.ts";
import { classRoleOf, variableRoleOf } from "../link/objects/kinds.ts";
import type { Linker } from "../link/query/linker.ts";
import type { Fields } from "../markup/fields/interpret.ts";
import { append, sortedBy } from "../model/lists.ts";
import { type Class, type Container, isPrivateName, type Module, type Target } from "../model/objects.ts";
import { type Entry, entryOf } from "./entry.ts";

export interface Page {
  subject: Container;
  submodules: Entry[];
  groups: Group[];
  inherited: Inheritance[];
}

export interface Group {
  title: string;
  /** The author named it, with `@group` or `#{`. */
  isCustom: boolean;
  entries: Entry[];
}

const MODULE_ORDER = ["Classes", "Interfaces", "Exceptions", "Functions", "Type Aliases", "Variables"];
const CLASS_ORDER = [
  "Members",
  "Attributes",
  "Properties",
  "Methods",
  "Classes",
  "Interfaces",
  "Exceptions",
  "Type Aliases",
];

/** `included` picks the base classes whose members are to stand among the class's own. */
export function pageOf(linker: Linker, subject: Container, included: (origin: Class) => boolean = () => false): Page {
  const inherited = subject.kind === "class" ? inheritedMembersOf(linker, subject) : [];
  const { variables } = metadataOf(linker, subject);
  const members: Member[] = [];
  for (const member of membersOf(linker, subject).values())
    if (variables.size === 0 || !isConsumed(member, variables)) members.push(member);
  const apart: Inheritance[] = [];
  for (const entry of inherited) {
    if (included(entry.origin)) append(members, entry.members);
    else apart.push(entry);
  }
  const submodules = subject.kind === "module" ? listedSubmodules(linker, subject) : [];
  const entries = submodules.map(
    (target): Entry => ({
      name: target.simpleName,
      target,
      isPrivate: isPrivateName(target.simpleName),
      isAlias: false,
    }),
  );
  return {
    subject,
    submodules: entries.length === 0 ? [] : sorted(linker, subject, entries),
    groups: groupsOf(linker, subject, isFacade(subject, members) ? byName(members) : members),
    inherited: apart,
  };
}

/** What a module holds if none of it is public, so that its page would seem empty. */
export function onlyPrivateEntries({ subject, submodules, groups }: Page): Entry[] {
  if (subject.kind !== "module") return [];
  const entries = [...submodules, ...groups.flatMap((group) => group.entries)];
  return entries.every(({ isPrivate }) => isPrivate) ? entries : [];
}

/** A variable such as `__author__` is shown as a note instead, unless it has docs of its own. */
function isConsumed({ name, object }: Member, noted: ReadonlySet<string>): boolean {
  return noted.has(name) && object.kind === "variable" && (object.docstring?.source ?? "comment") === "comment";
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

function byName(members: readonly Member[]): Member[] {
  const keyed = members.map((member) => ({ member, key: member.name.toLowerCase() }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map(({ member }) => member);
}

export function groupsOf(linker: Linker, container: Container, members: readonly Member[]): Group[] {
  const declared = parsedDocstringOf(linker, container)?.fields.groups ?? [];
  const groups = new Map<string, Group>();
  for (const { title } of declared) groups.set(title, { title, isCustom: true, entries: [] });
  const standard = container.kind === "module" ? MODULE_ORDER : CLASS_ORDER;
  for (const member of sorted(linker, container, members)) {
    const entry = entryOf(linker, member);
    const title =
      declaredGroup(declared, member.name) ?? member.group ?? standardGroup(linker, container, entry.target);
    const group = groups.get(title);
    if (group === undefined) groups.set(title, { title, isCustom: !standard.includes(title), entries: [entry] });
    else group.entries.push(entry);
  }
  const filled: Group[] = [];
  for (const group of groups.values()) if (group.entries.length > 0) filled.push(group);
  return sortedBy(filled, ({ title, isCustom }) => (isCustom ? -1 : standard.indexOf(title)));
}

function declaredGroup(declared: Fields["groups"], name: string): string | undefined {
  for (const { title, patterns } of declared) if (matchesAny(patterns, name)) return title;
  return undefined;
}

/** What `@sort` names comes first, then the constructor, then the rest in the order given. */
function sorted<Named extends { name: string }>(
  linker: Linker,
  container: Container,
  items: readonly Named[],
): Named[] {
  const patterns = parsedDocstringOf(linker, container)?.fields.sort ?? [];
  return sortedBy(items.slice(), ({ name }) => {
    const listed = patterns.length === 0 ? -1 : patterns.findIndex((pattern) => matchesPattern(pattern, name));
    return listed >= 0 ? listed : patterns.length + (name === "__new__" ? 0 : name === "__init__" ? 1 : 2);
  });
}

function standardGroup(linker: Linker, container: Container, target: Target): string {
  const isInClass = container.kind === "class";
  switch (target.kind) {
    case "class": {
      const role = classRoleOf(linker, target);
      return role === "exception" ? "Exceptions" : role === "interface" ? "Interfaces" : "Classes";
    }
    case "function":
      return isInClass ? "Methods" : "Functions";
    case "type-alias":
      return "Type Aliases";
    default:
      if (!isInClass) return "Variables";
      if (target.kind === "property") return "Properties";
      return target.kind === "variable" && variableRoleOf(linker, target) === "enum-member" ? "Members" : "Attributes";
  }
}
