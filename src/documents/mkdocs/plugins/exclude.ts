/** The exclude plugin: files that a wildcard or a regular expression leaves out of the site. */

import { ProjectFileError, strings } from "../../../storage/config-files.ts";
import { causeOf } from "../../../storage/disk.ts";
import { nameMatches } from "../../../storage/glob.ts";
import { type NamePattern, namePattern } from "../name-pattern.ts";
import type { MkDocsProject } from "../project.ts";

/** In its wildcards, `*` also matches a slash. A regular expression must match at the start of the path. */
export function excludedPaths(project: MkDocsProject): (path: string) => boolean {
  const { glob, regex } = project.plugins.get("exclude") ?? {};
  const wildcards = strings(glob);
  const patterns = new Map<string, NamePattern | undefined>(strings(regex).map((source) => [source, undefined]));
  const matches = (source: string, path: string): boolean => {
    try {
      const pattern = patterns.get(source) ?? namePattern(`^(?:${source})`);
      patterns.set(source, pattern);
      return pattern(path);
    } catch (error) {
      // Building on would publish what was meant to be left out.
      throw new ProjectFileError(project.locate("regex", source), `cannot exclude files: ${causeOf(error)}`);
    }
  };
  return (path) =>
    wildcards.some((wildcard) => nameMatches(wildcard, path)) ||
    [...patterns.keys()].some((source) => matches(source, path));
}
