/** The redirects plugin: the old address of a page forwards to its new one. */
import { posix } from "node:path";
import { entriesOf } from "../../../storage/config-files.ts";
import type { DocumentIndex } from "../../document-index.ts";
import type { LinkTarget } from "../../model.ts";
import { outputFileOf } from "../folder.ts";
import { type MkDocsProject, warnOfSetting } from "../project.ts";

export function redirectsOf(project: MkDocsProject, { byPath }: DocumentIndex): Map<string, LinkTarget | string> {
  const redirects = new Map<string, LinkTarget | string>();
  for (const [old, value] of entriesOf(project.plugins.get("redirects")?.redirect_maps)) {
    // A rule for one anchor must not take the place of its page, or of the page's own rule.
    if (old.includes("#")) continue;
    const target = String(value);
    const [path = "", id] = target.split("#");
    const page = byPath.get(path);
    const file = outputFileOf(posix.normalize(old), project.hasFolderUrls);
    const warn = (problem: string): void =>
      warnOfSetting(project, ["redirect_maps", old], `cannot redirect '${old}': ${problem}`, "broken-link");
    if (/^(?:\/|\.\.\/)|[\\:]/.test(file)) warn("it lies outside the site");
    else if (/^https?:\/\//i.test(target)) redirects.set(file, target);
    else if (page === undefined) warn(`there is no page '${target}'`);
    else {
      const hasId = id === undefined || id === page.titleId || page.ids.has(id);
      if (!hasId) warnOfSetting(project, ["redirect_maps", old], `there is no '#${id}' in ${path}`, "broken-link");
      redirects.set(file, { kind: "document", path, id: hasId ? id : undefined });
    }
  }
  return redirects;
}
