/** `versions.json`, in mike's format, and the rules for the names and order of versions. */

import { lstatSync } from "node:fs";
import { PyglassError } from "../../model/diagnostic.ts";
import { LATEST, type VersionEntry } from "../../pages/data/publishing.ts";
import { ANYWHERE } from "../../storage/boundary.ts";
import { causeOf } from "../../storage/disk.ts";
import { readText } from "../../storage/read-file.ts";

const FOLDER_NAME = /^[a-z\d](?:[\w.+-]{0,98}[a-z\d])?$/i;
/** Our own files beside the versions, and the devices of Windows. */
const RESERVED = /^(?:latest|cname)$|\.(?:html|css|js|json|xml|txt)$|^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i;

export function checkVersionName(name: string): void {
  const refusal = (problem: string): PyglassError =>
    new PyglassError("usage", `--doc-version cannot be ${JSON.stringify(name)}: ${problem}.`);
  if (!FOLDER_NAME.test(name))
    throw refusal("it names a folder, so it takes letters and digits, with '.', '-', '_' or '+' between them");
  if (RESERVED.test(name)) throw refusal("that name is reserved. Use one such as 1.2 or dev");
}

/** What else an entry holds is kept. A damaged file stops the build, since writing it anew would lose versions. */
export function readVersions(file: string): VersionEntry[] {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  if (stats === undefined) return [];
  let problem = stats.isFile()
    ? "it is not a list of versions with a title and aliases each"
    : "it is not a plain file";
  try {
    const entries: unknown = stats.isFile() && JSON.parse(readText(file, "config", ANYWHERE));
    if (Array.isArray(entries) && entries.every(isEntry)) return entries;
  } catch (error) {
    problem = error instanceof SyntaxError ? "it is not JSON" : causeOf(error);
  }
  throw new PyglassError("failed", `cannot read ${file}: ${problem}. Nothing was written.`);
}

function isEntry(value: Partial<VersionEntry> | null): value is VersionEntry {
  const { version, title, aliases } = value ?? {};
  const isName = (name: unknown): boolean =>
    typeof name === "string" && name.isWellFormed() && !/^\.{0,2}$|[/\\]/.test(name);
  return isName(version) && typeof title === "string" && Array.isArray(aliases) && aliases.every(isName);
}

/** As mike lists them: names such as `dev`, then numbers from the highest. */
export function withVersion(entries: readonly VersionEntry[], name: string): VersionEntry[] {
  for (const { version, aliases } of entries) {
    const clash = [version, ...aliases].find((each) => each.toLowerCase() === name.toLowerCase());
    if (clash !== undefined && version !== name)
      throw new PyglassError(
        "usage",
        `--doc-version cannot be "${name}": '${clash}' already names version ${version}.`,
      );
  }
  const added = entries.some(({ version }) => version === name) ? [] : [{ version: name, title: name, aliases: [] }];
  return [...entries, ...added].sort(
    (a, b) => Number(isNumbered(a.version)) - Number(isNumbered(b.version)) || byNumbers(b.version, a.version),
  );
}

/** The alias moves only forward: building an old version again does not take it. */
export function latestAmong(entries: readonly VersionEntry[], built: string): string {
  const holder = entries.find(({ version, aliases }) => [version, ...aliases].includes(LATEST))?.version;
  if (holder === LATEST) return holder;
  const rivals = holder === undefined ? entries.map(({ version }) => version) : [holder, built];
  return rivals.reduce((best, each) =>
    (maturityOf(each) - maturityOf(best) || (isNumbered(each) ? byNumbers(each, best) : 0)) > 0 ? each : best,
  );
}

function isNumbered(name: string): boolean {
  return /^v?\d/.test(name);
}

function isPrerelease(name: string): boolean {
  return /\d[._-]?(?:a|b|c|rc|alpha|beta|pre|preview|dev)(?![a-z])/i.test(name);
}

/** A release ranks above a pre-release, and that above a name such as `dev`. */
function maturityOf(name: string): number {
  return isNumbered(name) ? 2 - Number(isPrerelease(name)) : 0;
}

/** `1.10` follows `1.9`, and `2.0` follows `2.0rc1`. */
function byNumbers(a: string, b: string): number {
  const compare = new Intl.Collator("en", { numeric: true }).compare;
  const releaseOf = (name: string): string => /^v?(\d+(?:\.\d+)*)/.exec(name)?.[1]?.replace(/(?:\.0)+$/, "") ?? name;
  return compare(releaseOf(a), releaseOf(b)) || Number(isPrerelease(b)) - Number(isPrerelease(a)) || compare(a, b);
}
