/** What changed between two versions of a public API. */

import { basename, resolve } from "node:path";
import { matchesPattern } from "../link/names/members.ts";
import { PyglassError } from "../model/diagnostic.ts";
import type { Dump, DumpedObject } from "../model/dump.ts";
import { firstPart } from "../model/objects.ts";
import type { LoadOptions } from "../project/project.ts";
import { isAmong } from "../project/workspace.ts";
import { Api } from "./api.ts";
import type { Change } from "./change.ts";
import { compareApis } from "./compare.ts";
import { objectsOf, repositoryOf, versionAt, versionIn } from "./versions.ts";

export interface ApiDiff {
  isBreaking: boolean;
  /** By name. */
  changes: Change[];
}

/** Each version is a target, the path of a saved dump, or a dump. */
export function diff(old: string | Dump, now: string | Dump, options: LoadOptions = {}): ApiDiff {
  const load = (version: string | Dump): DumpedObject[] =>
    typeof version === "string" ? versionAt(version, options) : version.objects;
  const [before, after] = [load(old), load(now)];
  const [from, to] = [ownName(old, before, options), ownName(now, after, options)];
  // `old.py` and `new.py` are two versions of one module.
  return compare(
    from !== undefined && to !== undefined && from !== to ? renamed(before, from, to) : before,
    after,
    options,
  );
}

/** Compares the targets with what they were at a git revision; with `A..B`, one revision with another. */
export function diffAgainst(revision: string, targets: readonly string[], options: LoadOptions = {}): ApiDiff {
  const [, from = revision, to] = /^(.+?)\.\.([^.].*)?$/.exec(revision) ?? [];
  if (revision.includes("..."))
    throw new PyglassError("usage", `'${revision}' names no single pair of revisions. Write OLD..NEW, with two dots.`);
  const repository = repositoryOf(targets, options);
  const before = versionIn(repository, from, targets, options);
  const after = from === revision ? objectsOf(targets, options) : versionIn(repository, to ?? "HEAD", targets, options);
  return compare(before, after, options);
}

function compare(before: DumpedObject[], after: DumpedObject[], { exclude = [] }: LoadOptions): ApiDiff {
  const [oldApi, newApi] = [new Api(before), new Api(after)];
  const modules = [...oldApi.modules.keys(), ...newApi.modules.keys()];
  const ofMembers = exclude.filter((pattern) => !modules.some((name) => matchesPattern(pattern, name)));
  const changes = compareApis(oldApi, newApi, {
    module: (name) => isAmong(exclude, name),
    member: (name) => isAmong(ofMembers, name),
  });
  return { isBreaking: changes.some(({ isBreaking }) => isBreaking), changes };
}

/** The name of the top module, where the path is that module's own file or folder. */
function ownName(
  version: string | Dump,
  objects: readonly DumpedObject[],
  { cwd = "." }: LoadOptions,
): string | undefined {
  if (typeof version !== "string") return undefined;
  const name = basename(resolve(cwd, version)).replace(/\.py[iw]?$/, "");
  return objects.every((object) => firstPart(object.name) === name) ? name : undefined;
}

function renamed(objects: readonly DumpedObject[], from: string, to: string): DumpedObject[] {
  const rename = (name: string): string => (firstPart(name) === from ? to + name.slice(from.length) : name);
  const values = (table: Record<string, string>): Record<string, string> =>
    Object.fromEntries(Object.entries(table).map(([key, name]) => [key, rename(name)]));
  return objects.map((object): DumpedObject => {
    const names = { name: rename(object.name), publicName: rename(object.publicName) };
    if (object.kind === "module")
      return { ...object, ...names, reexports: values(object.reexports), otherNames: values(object.otherNames) };
    const member = { ...names, parent: rename(object.parent) };
    if (object.kind === "variable") return { ...object, ...member, aliasOf: object.aliasOf && rename(object.aliasOf) };
    if (object.kind !== "class") return { ...object, ...member };
    const inherited = Object.entries(object.inherited).map(([origin, members]) => [rename(origin), members]);
    return { ...object, ...member, mro: object.mro.map(rename), inherited: Object.fromEntries(inherited) };
  });
}
