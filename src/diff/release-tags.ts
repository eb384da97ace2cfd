/** Which git tags name releases. */
import { PyglassError } from "../model/diagnostic.ts";
import { compareParts, parseVersion } from "./bump.ts";
import { hasChanges, type Repository, tagsOf } from "./git.ts";

/** `v2`, `1.2`, `v1.2.3rc1` and `name-1.2`, but not a bare date or build number. */
const VERSION_TAG = /^(?:(.*?[A-Za-z].*?)[-_/@])??(?:v(\d.*)|(\d+\.\d.*))$/;

export function versionInTag(tag: string): string | undefined {
  const [, , marked, dotted] = VERSION_TAG.exec(tag) ?? [];
  const version = marked ?? dotted;
  return version !== undefined && parseVersion(version) ? version : undefined;
}

/** The version tags of the commit that is checked out, unless files have been edited since. */
export function currentTags(repository: Repository): string[] {
  const tags = tagsOf(repository, "--points-at").filter(versionInTag);
  return tags.length > 0 && hasChanges(repository) ? [] : tags;
}

/** The highest final release in HEAD's history. A job that a new tag starts must compare with the one before that. */
export function lastReleaseTag(repository: Repository): string {
  const releases = tagsOf(repository, "--merged").flatMap((tag) => {
    const version = parseVersion(versionInTag(tag) ?? "");
    return version === undefined || version.isPrerelease ? [] : [{ tag, version, prefix: VERSION_TAG.exec(tag)?.[1] }];
  });
  const plain = releases.filter(({ prefix }) => prefix === undefined);
  const candidates = plain.length > 0 ? plain : releases;
  const prefixes = [...new Set(candidates.map(({ prefix }) => prefix))];
  if (prefixes.length > 1)
    throw new PyglassError(
      "usage",
      `the tags name releases of several projects: ${prefixes.join(", ")}. Choose one with --against.`,
    );
  const tags = candidates.sort((a, b) => compareParts(b.version.parts, a.version.parts)).map(({ tag }) => tag);
  const current = currentTags(repository);
  const tag = tags.find((each) => !current.includes(each)) ?? tags[0];
  if (tag !== undefined) return tag;
  throw new PyglassError(
    "usage",
    `${repository.top} has no release tag, such as v1.2, to compare with. Name two versions, as in 'diff old.whl .', or ` +
      "--against REVISION. In a shallow clone, fetch the tags first: 'git fetch --tags --unshallow'.",
  );
}
