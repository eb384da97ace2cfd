/** Where a reader can edit a document. */

import { basename } from "node:path";
import type { TreeDocument } from "../../documents/model.ts";
import { addressPart } from "../../pages/data/site-files.ts";
import { pathBelow } from "../../pages/routers/documents.ts";
import { checkoutAround } from "../../storage/boundary.ts";
import { isFile } from "../../storage/disk.ts";
import type { Materials } from "../materials.ts";
import type { SiteOptions } from "../site-options.ts";

export function editLinksOf({ tree, docs }: Materials, { sourceUrl }: SiteOptions): Map<string, string> {
  const links = new Map<string, string>();
  const checkout = tree && sourceUrl !== undefined ? checkoutAround(tree.folder) : undefined;
  const linkOf = ({ editUrl, path, file }: TreeDocument): string | undefined => {
    const pattern = docs?.about.editUrl;
    // A generated document has no file to edit.
    if (
      editUrl !== undefined ||
      (pattern ?? checkout) === undefined ||
      basename(file) !== basename(path) ||
      !isFile(file)
    )
      return editUrl;
    if (pattern !== undefined) return filledIn(pattern, path);
    return checkout && sourceUrl && filledIn(asEditPattern(sourceUrl), pathBelow(checkout, file));
  };
  for (const document of tree?.documents.values() ?? []) {
    const link = linkOf(document);
    if (link !== undefined && /^https?:\/\//i.test(link)) links.set(document.path, link);
  }
  return links;
}

/** GitHub and GitLab have `edit` where they show a file under `blob`. Elsewhere the link leads to the file. */
function asEditPattern(sourceUrl: string): string {
  const pattern = sourceUrl.includes("{path}")
    ? sourceUrl.replace(/#.*/, "")
    : `${sourceUrl.replace(/\/$/, "")}/{path}`;
  return pattern
    .replace(/(?<=^https:\/\/github\.com\/[^/]+\/[^/]+\/|\/-\/)blob(?=\/)/, "edit")
    .replace(/\{(?:last-)?line\}/g, "1");
}

function filledIn(pattern: string, path: string): string {
  return pattern.replaceAll("{path}", path.split("/").map(addressPart).join("/"));
}
