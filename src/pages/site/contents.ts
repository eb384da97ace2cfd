/** The pages of a site with a sentence each, for `llms.txt`. */

import { textOf } from "../../markup/tree.ts";
import type { Row } from "../data/entry.ts";
import type { SiteContents } from "../data/publishing.ts";
import { type DocumentSite, descriptionOfDocument, inReadingOrder } from "./guide-pages.ts";
import type { Digests } from "./indexes.ts";
import type { Site } from "./site.ts";

type Listed = SiteContents["sections"][number]["pages"];

export function siteContents(site: Site, documents: DocumentSite | undefined, digests: Digests): SiteContents {
  const about = documents?.router.docs?.about;
  const version = about?.version || site.inputs.metadata?.version;
  const [modules, classes]: [Listed, Listed] = [[], []];
  const add = (list: Listed, row: Row | undefined): void => {
    if (row?.address !== undefined && !row.isPrivate)
      list.push({ title: row.name, address: row.address, summary: textOf(row.summary) });
  };
  for (const digest of digests.values()) {
    add(modules, digest.row);
    for (const { row } of digest.classes) add(classes, row);
  }
  return {
    name: site.name,
    summary: about?.description ?? site.inputs.metadata?.summary,
    remark: version && `The documentation of version ${version}.`,
    sections: [
      { title: "Guides", pages: documents ? guidesOf(documents) : [] },
      { title: "Modules", pages: modules },
      { title: "Classes", pages: classes },
    ],
  };
}

function guidesOf(site: DocumentSite): Listed {
  return inReadingOrder(site).map((document) => ({
    title: document.title,
    address: site.router.documentAddress(document),
    summary: descriptionOfDocument(site, document) ?? "",
  }));
}
