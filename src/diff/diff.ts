/** What changed between two versions of a public API. */

import { basename, resolve } from "node:path";
import { matchesPattern } from "../link/names/members.ts";
import { PyglassError } from "../model/diagnostic.ts";
import type { Dump, DumpedObject } from "../model/dump.ts";
import { firstPart } from "../model/objects.ts";
import type { LoadOptions } from "../project/project.ts";
import { isAmong } from "../project/workspace.ts";
import { isFile } from "../storage/disk.ts";
import { Api } from "./api.ts";
import type { Change } from "./change.ts";
import { compareApis } from "./compare.ts";
import { currentTags, lastReleaseTag, versionInTag } from "./release-tags.ts";
import { dumpedVersion, repositoryOf, type Version, versionAt, versionIn, versionOf } from "./versions.ts";

export interface ApiDiff {
  isBreaking: boolean;
  /** By name. */
  changes: Change[];
}

export interface Comparison {
  changes: Change[];
  old: Version;
  now: Version;
  /** The modules, or other objects, within which all changes lie. */
  roots: string[];
  /** The release tag that was chosen. */
  tag?: string;
  /** Where the file that a change names is now, if it is on disk. */
  pathOf(file: string): string | undefined;
}

/** Each version is a target, the path of a saved dump, or a dump. */
export function diff(old: string | Dump, now: string | Dump, options: LoadOptions = {}): ApiDiff {
  return asDiff(comparePair(old, now, options));
}

/** Compares the targets with what they were at a git revision; with `A..B`, one revision with another. */
export function diffAgainst(revision: string, targets: readonly string[], options: LoadOptions = {}): ApiDiff {
  return asDiff(compareWithRevision(revision, targets, options));
}

function asDiff({ changes }: Comparison): ApiDiff {
  return { isBreaking: changes.some(({ isBreaking }) => isBreaking), changes };
}

export function comparePair(old: string | Dump, now: string | Dump, options: LoadOptions): Comparison {
  const load = (version: string | Dump): Version =>
    typeof version === "string" ? versionAt(version, options) : dumpedVersion(version.objects);
  const [before, after] = [load(old), load(now)];
  const [from, to] = [ownName(old, before.objects, options), ownName(now, after.objects, options)];
  // `old.py` and `new.py` are two versions of one module.
  const isRenamed = from !== undefined && to !== undefined && from !== to;
  return compare(isRenamed ? { ...before, objects: renamed(before.objects, from, to) } : before, after, options);
}

export function compareWithRevision(revision: string, targets: readonly string[], options: LoadOptions): Comparison {
  const [, from = revision, to] = /^(.+?)\.\.([^.].*)?$/.exec(revision) ?? [];
  if (revision.includes("..."))
    throw new PyglassError("usage", `'${revision}' names no single pair of revisions. Write OLD..NEW, with two dots.`);
  const repository = repositoryOf(targets, options);
  const before = versionIn(repository, from, targets, options);
  if (from !== revision) return compare(before, versionIn(repository, to ?? "HEAD", targets, options), options);
  const after = versionOf(targets, options);
  // A project whose build reads its version from git states none itself.
  const number = after.number ?? currentTags(repository).map(versionInTag)[0];
  return compare(before, { ...after, number }, options);
}

export function compareWithLastRelease(targets: readonly string[], options: LoadOptions): Comparison {
  const tag = lastReleaseTag(repositoryOf(targets, options));
  return { ...compareWithRevision(tag, targets, options), tag };
}

function compare(old: Version, now: Version, { exclude = [] }: LoadOptions): Comparison {
  const [oldApi, newApi] = [new Api(old.objects), new Api(now.objects)];
  const modules = [...oldApi.modules.keys(), ...newApi.modules.keys()];
  const ofMembers = exclude.filter((pattern) => !modules.some((name) => matchesPattern(pattern, name)));
  const isExcluded = {
    module: (name: string) => isAmong(exclude, name),
    member: (name: string) => isAmong(ofMembers, name),
  };
  const changes = compareApis(oldApi, newApi, isExcluded, now.sources);
  const orphans = [...oldApi.orphans(), ...newApi.orphans()].map(({ publicName }) => publicName);
  const paths = new Map(now.objects.map((object) => [object.kind === "module" && newApi.fileOf(object), object.file]));
  const pathOf = (file: string): string | undefined => {
    const path = paths.get(file);
    return path && isFile(path) ? path : undefined;
  };
  return { changes, old, now, roots: [...modules, ...orphans], pathOf };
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
