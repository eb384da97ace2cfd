/** The search records of a package's objects, under the names by which people import them. */

import { callSignaturesOf } from "../link/classes/constructors.ts";
import { inheritedMembersOf } from "../link/classes/inheritance.ts";
import { readableAncestorsOf } from "../link/classes/mro.ts";
import { ownDocstring } from "../link/docs/doc-assignments.ts";
import { documentationOf, forgetDocumentation, summaryFor } from "../link/docs/documentation.ts";
import { lookup, starredNames } from "../link/names/bindings.ts";
import { isHiddenAsPrivate } from "../link/names/documented.ts";
import { allOf } from "../link/names/exports.ts";
import { type Member, membersOf, UNINFORMATIVE_BASES } from "../link/names/members.ts";
import { findModule, scopeOf } from "../link/names/modules.ts";
import type { Linker } from "../link/query/linker.ts";
import { summaryOf } from "../markup/summary.ts";
import { textOf } from "../markup/tree.ts";
import { type ApiObject, type Class, firstPart, isPrivateName, type Module } from "../model/objects.ts";
import { isBetterKnown } from "../model/ranking/standing.ts";
import { callAsText } from "../pages/data/entry.ts";
import { callOf, codeWriter } from "../pages/entries/code.ts";
import { implementationOf, signaturesOf } from "../pages/entries/declaration.ts";
import { searchKindOf } from "../pages/site/search-entries.ts";
import type { DescribedRecord } from "./records.ts";
import { ReferenceCounts } from "./references.ts";

const MAX_NESTING = 4;

type NamedTarget = Pick<Member, "name" | "target" | "isPublic">;

function isPublicName(name: string): boolean {
  return !name.split(".").some(isPrivateName);
}

export class PackageDescriber {
  readonly references = new ReferenceCounts();
  private readonly linker: Linker;
  private readonly records: DescribedRecord[] = [];
  private readonly described = new Map<ApiObject, DescribedRecord>();
  /** The best name so far of each class. Its members are listed under that one alone. */
  private readonly classes = new Map<Class, DescribedRecord>();

  constructor(linker: Linker) {
    this.linker = linker;
  }

  addModule(name: string): void {
    const module = findModule(this.linker, name);
    if (module === undefined) return;
    const { source } = module.location;
    this.references.addFile((source && this.linker.host.sourceText?.(source)) ?? "");
    const record = this.add(module, name, isPublicName(name) && !isHiddenAsPrivate(this.linker, module));
    for (const member of membersOf(this.linker, module).values()) {
      this.addMember(record, member);
      // `os.path` is known by no other name.
      const { target, isPublic } = member;
      if (target.kind !== "module" || !isPublic || firstPart(target.name) === firstPart(name)) continue;
      if (target.simpleName === member.name) continue;
      const alias = this.add(target, `${name}.${member.name}`, record.isPublic);
      for (const inner of membersOf(this.linker, target).values()) this.addMember(alias, inner);
    }
    for (const member of unlistedExportsOf(this.linker, module)) this.addMember(record, member);
  }

  finish(): DescribedRecord[] {
    // Nested classes join the map while it is walked.
    for (const [cls, record] of this.classes) {
      if (depthOf(record.name) - depthOf(cls.module.name) > MAX_NESTING) continue;
      for (const member of membersOf(this.linker, cls).values()) this.addMember(record, member);
    }
    this.addInheritedMembers();
    return this.records;
  }

  /** Lists each member of a little-known base once more, under the most used class that inherits it. */
  private addInheritedMembers(): void {
    const usesOf = ({ name }: DescribedRecord): number => this.references.names.get(name) ?? 0;
    const nameOf = ({ name, isPublic }: DescribedRecord) => ({ isPrivate: !isPublic, depth: depthOf(name) });
    const listed = new Set<Member>();
    const publicClasses = [...this.classes].filter(([, { isPublic }]) => isPublic);
    publicClasses.sort(([, a], [, b]) => usesOf(b) - usesOf(a) || nameRank(a) - nameRank(b));
    for (const [cls, record] of publicClasses) {
      for (const { origin, members } of inheritedMembersOf(this.linker, cls)) {
        const base = this.classes.get(origin);
        if (base === undefined || !isBetterKnown(nameOf(record), nameOf(base))) continue;
        for (const member of members) {
          if (member.isPublic && !listed.has(member)) this.addMember(record, member);
          listed.add(member);
        }
      }
    }
  }

  private addMember(container: DescribedRecord, member: NamedTarget): void {
    const { target } = member;
    const [name, isPublic] = [`${container.name}.${member.name}`, container.isPublic && member.isPublic];
    if (target.kind === "module") return;
    if (target.kind === "external") {
      // It comes from compiled code, and only its name is known.
      if (isPublic && firstPart(target.name) === firstPart(name))
        this.records.push({ name, definedAs: target.name, kind: "variable", isPublic, ...UNDESCRIBED });
      return;
    }
    const record = this.add(target, name, isPublic);
    record.mentions = container.kind === "module" ? undefined : (this.references.attributes.get(member.name) ?? 0);
    if (target.kind !== "class") return;
    const rival = this.classes.get(target);
    if (rival === undefined || nameRank(record) < nameRank(rival)) this.classes.set(target, record);
  }

  private add(object: ApiObject, name: string, isPublic: boolean): DescribedRecord {
    const known = this.described.get(object);
    const record = known ? { ...known, name, isPublic } : recordOf(this.linker, object, name, isPublic);
    if (known === undefined) this.described.set(object, record);
    this.records.push(record);
    return record;
  }
}

/** `os` offers `listdir` through `import *` and an `__all__` that only running it would complete. */
function unlistedExportsOf(linker: Linker, module: Module): NamedTarget[] {
  if (allOf(linker, module)?.isComplete !== false) return [];
  const [scope, members] = [scopeOf(linker, module), membersOf(linker, module)];
  return [...starredNames(linker, scope.stars)].flatMap((name) => {
    const target = members.has(name) ? undefined : lookup(linker, scope, name)?.target;
    return target === undefined ? [] : { name, target, isPublic: !isPrivateName(name) };
  });
}

const UNDESCRIBED = { signature: "", summary: "", text: "" };

function depthOf(name: string): number {
  return name.split(".").length;
}

/** Lower is better: public before private, the defining name before an alias, then the shortest path. */
function nameRank({ name, isPublic, definedAs }: DescribedRecord): number {
  const parts = name.split(".");
  return (isPublic ? 0 : 100) + (definedAs.endsWith(`.${parts.at(-1)}`) ? 0 : 10) + parts.length;
}

export function recordOf(linker: Linker, object: ApiObject, name: string, isPublic: boolean): DescribedRecord {
  const { summary, text } = plainDocsOf(linker, object) ?? parsedDocsOf(linker, object);
  const signature = signatureOf(linker, object);
  const ancestors = object.kind === "class" ? readableAncestorsOf(linker, object).map(({ name }) => name) : undefined;
  return {
    name,
    definedAs: object.name,
    kind: searchKindOf(linker, object),
    isPublic,
    signature,
    summary,
    ancestors: ancestors?.filter((name) => !UNINFORMATIVE_BASES.test(name)),
    mentions: undefined,
    text,
  };
}

type Docs = Pick<DescribedRecord, "summary" | "text">;

/** An opening paragraph with no character that any markup or template gives a meaning to. */
const PLAIN_OPENING =
  /^[A-Za-z][A-Za-z'-]* (?:[A-Za-z\d ,.;'"!?=+()/]|[-_](?=[A-Za-z\d])|\n(?=[A-Za-z]))+(?=\n\n|\s*$)/;
const MAX_OPENING_LENGTH = 2000;

/** Most docstrings open with plain words, and need no parsing. Parsing all took half the time of indexing. */
function plainDocsOf(linker: Linker, object: ApiObject): Docs | undefined {
  const docstring = ownDocstring(linker, object);
  if (docstring === undefined || docstring.source === "comment") return undefined;
  const opening = PLAIN_OPENING.exec(docstring.text.slice(0, MAX_OPENING_LENGTH))?.[0];
  if (opening === undefined) return undefined;
  const { summary } = summaryOf([{ tag: "paragraph", children: [opening.replaceAll("\n", " ")] }]);
  return { summary: textOf(summary), text: docstring.text };
}

function parsedDocsOf(linker: Linker, object: ApiObject): Docs {
  const documentation = documentationOf(linker, object);
  if (documentation === undefined || documentation.via === "class") return { summary: "", text: "" };
  const summary = textOf(summaryFor(linker, object));
  // The members of a module or class still need its docs, for the fields that describe them.
  if (object.kind === "function") forgetDocumentation(linker, object);
  // Indexing inherited docs would make every override a hit.
  return { summary, text: documentation.via === "inherited" ? "" : documentation.docstring.text };
}

function signatureOf(linker: Linker, object: ApiObject): string {
  if (object.kind === "function" || object.kind === "class") {
    const signature =
      object.kind === "class"
        ? callSignaturesOf(linker, object)[0]
        : (implementationOf(object) ?? signaturesOf(linker, object)[0]);
    return signature ? callAsText(callOf(signature, codeWriter(undefined))) : "";
  }
  return "annotation" in object && object.annotation !== undefined ? `: ${object.annotation}` : "";
}
