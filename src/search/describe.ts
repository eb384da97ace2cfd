/** The search records of a package's objects, under the names by which people import them. */

import { callSignaturesOf } from "../link/classes/constructors.ts";
import { documentationOf, summaryFor } from "../link/docs/documentation.ts";
import { type Member, membersOf } from "../link/names/members.ts";
import { findModule } from "../link/names/modules.ts";
import type { Linker } from "../link/query/linker.ts";
import { textOf } from "../markup/tree.ts";
import { type ApiObject, type Class, firstPart, isPrivateName } from "../model/objects.ts";
import { callAsText } from "../pages/data/entry.ts";
import { callOf, codeWriter } from "../pages/entries/code.ts";
import { implementationOf, signaturesOf } from "../pages/entries/declaration.ts";
import { distinctWords, type SearchRecord } from "./records.ts";

const MAX_NESTING = 4;

function isPublicName(name: string): boolean {
  return !name.split(".").some(isPrivateName);
}

export class PackageDescriber {
  private readonly linker: Linker;
  private readonly records: SearchRecord[] = [];
  private readonly described = new Map<ApiObject, SearchRecord>();
  /** The best name so far of each class. Its members are listed under that one alone. */
  private readonly classes = new Map<Class, SearchRecord>();

  constructor(linker: Linker) {
    this.linker = linker;
  }

  addModule(name: string): void {
    const module = findModule(this.linker, name);
    if (module === undefined) return;
    const record = this.add(module, name, isPublicName(name));
    for (const member of membersOf(this.linker, module).values()) {
      this.addMember(record, member);
      // `os.path` is known by no other name.
      const { target, isPublic } = member;
      if (target.kind !== "module" || !isPublic || firstPart(target.name) === firstPart(name)) continue;
      if (target.simpleName === member.name) continue;
      const alias = this.add(target, `${name}.${member.name}`, record.isPublic);
      for (const inner of membersOf(this.linker, target).values()) this.addMember(alias, inner);
    }
  }

  finish(): SearchRecord[] {
    // Nested classes join the map while it is walked.
    for (const [cls, record] of this.classes) {
      if (record.name.split(".").length - cls.module.name.split(".").length > MAX_NESTING) continue;
      for (const member of membersOf(this.linker, cls).values()) this.addMember(record, member);
    }
    return this.records;
  }

  private addMember(container: SearchRecord, { name, target, isPublic }: Member): void {
    if (target.kind === "external" || target.kind === "module") return;
    const record = this.add(target, `${container.name}.${name}`, container.isPublic && isPublic);
    if (target.kind !== "class") return;
    const rival = this.classes.get(target);
    if (rival === undefined || nameRank(record) < nameRank(rival)) this.classes.set(target, record);
  }

  private add(object: ApiObject, name: string, isPublic: boolean): SearchRecord {
    const record = { ...(this.described.get(object) ?? recordOf(this.linker, object)), name, isPublic };
    this.described.set(object, record);
    this.records.push(record);
    return record;
  }
}

/** Lower is better: public before private, the defining name before an alias, then the shortest path. */
function nameRank({ name, isPublic, definedAs }: SearchRecord): number {
  const parts = name.split(".");
  return (isPublic ? 0 : 100) + (definedAs.endsWith(`.${parts.at(-1)}`) ? 0 : 10) + parts.length;
}

function recordOf(linker: Linker, object: ApiObject): SearchRecord {
  const documentation = documentationOf(linker, object);
  // Indexing inherited docs would make every override a hit.
  const isOwn = documentation?.via !== "inherited" && documentation?.via !== "class";
  const signature = signatureOf(linker, object);
  return {
    name: object.name,
    definedAs: object.name,
    kind: object.kind === "function" && object.parent.kind === "class" ? "method" : object.kind,
    isPublic: true,
    signature,
    summary: documentation?.via === "class" ? "" : textOf(summaryFor(linker, object)),
    words: distinctWords(`${signature} ${isOwn ? (documentation?.docstring.text ?? "") : ""}`),
  };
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
