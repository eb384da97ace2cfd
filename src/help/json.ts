import { dumpObject } from "../dump/records.ts";
import { membersOf } from "../link/names/members.ts";
import { unaliased } from "../link/names/resolve.ts";
import type { Linker } from "../link/query/linker.ts";
import type { DumpedObject } from "../model/dump.ts";
import { type ApiObject, isContainer } from "../model/objects.ts";
import type { LoadOptions } from "../project/project.ts";
import { lookUp } from "./look-up.ts";

/** The named object, then its members wherever they are defined, as `dump` gives them. Submodules are left out. */
export function showAsRecords(target: string, options: LoadOptions = {}): DumpedObject[] {
  const records = lookUp(target, options, ({ project: { linker }, object }) =>
    [...withMembers(linker, object)].map((each) => dumpObject(linker, each)),
  );
  return records.flat();
}

function withMembers(linker: Linker, subject: ApiObject): Set<ApiObject> {
  const actual = unaliased(linker, subject);
  const objects = new Set(actual.kind === "external" ? [subject] : [subject, actual]);
  for (const object of objects) {
    for (const member of isContainer(object) ? membersOf(linker, object).values() : [])
      if (member.object.kind !== "external" && member.object.kind !== "module") objects.add(member.object);
  }
  return objects;
}
