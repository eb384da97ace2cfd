/** The files that a site has for the sake of being published. */

import { ACCENT_FILE, LLMS_FILE, NOT_FOUND_FILE, PAGE_LIST_SCRIPT } from "../../pages/data/publishing.ts";
import { hasPage } from "../../pages/data/search-format.ts";
import { FRONT_FILE } from "../../pages/data/site-files.ts";
import { siteContents } from "../../pages/site/contents.ts";
import { inReadingOrder } from "../../pages/site/guide-pages.ts";
import type { Digests } from "../../pages/site/indexes.ts";
import type { Listings } from "../../pages/site/listing.ts";
import { accentStyle } from "../../render/html/accent.ts";
import { absoluteAddress, sitemapFiles } from "../../render/html/publishing.ts";
import { notFoundPage } from "../../render/html/site-pages.ts";
import { llmsText } from "../../render/markdown/llms.ts";
import type { FileMaker } from "../file-maker.ts";
import { madeFrom } from "../file-maker.ts";
import type { HtmlSite } from "../html.ts";

type Files = [string, FileMaker][];

/** A tree's own file of the same name, among `pages`, is kept. */
export function publishingFiles(
  site: HtmlSite,
  pages: ReadonlyMap<string, FileMaker>,
  listings: Listings,
  digests: () => Digests,
): Files {
  const { frame, materials } = site;
  const files: Files = [llmsFile(site, digests)];
  const accent = accentStyle(materials.docs?.about.accent ?? "");
  if (accent !== undefined) files.push([ACCENT_FILE, () => accent]);
  if (frame.notFoundRoot !== undefined || materials.docs !== undefined)
    files.push([NOT_FOUND_FILE, () => notFoundPage(frame)]);
  if (frame.siteUrl !== undefined) {
    const addresses = pagesToIndex(site, listings);
    for (const [name, make] of sitemapFiles(frame.siteUrl, addresses)) files.push([name, madeFrom(addresses, make)]);
  }
  if (frame.docVersion !== undefined) {
    const names = [...pages.keys()].filter((name) => name.endsWith(".html"));
    files.push([PAGE_LIST_SCRIPT, madeFrom(names, () => `pyglassPages(${JSON.stringify(names)});\n`)]);
  }
  return files.filter(([name]) => !pages.has(name));
}

export function llmsFile(site: HtmlSite, digests: () => Digests): Files[number] {
  const { siteUrl } = site.frame;
  const make = (): string => {
    const contents = siteContents(site, site.documents, digests());
    for (const { pages } of contents.sections)
      for (const page of pages) {
        const address = siteUrl === undefined ? page.address : absoluteAddress(siteUrl, page.address);
        page.address = address.replaceAll("(", "%28").replaceAll(")", "%29");
      }
    return llmsText(contents);
  };
  return [LLMS_FILE, make];
}

/** Those with words of their own: no index, source listing or page that only forwards. */
function pagesToIndex({ documents, settings, materials }: HtmlSite, listings: Listings): string[] {
  const addresses = materials.docs === undefined && settings.top === undefined ? [FRONT_FILE] : [];
  for (const document of documents ? inReadingOrder(documents) : [])
    addresses.push(documents?.router.documentAddress(document) ?? "");
  for (const { names } of listings.values())
    for (const { kind, address } of names) if (hasPage(kind)) addresses.push(address);
  return addresses.filter((address) => address !== NOT_FOUND_FILE);
}
