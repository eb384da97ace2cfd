import type { Module } from "../model/objects.ts";
import type { Site } from "../pages/site/site.ts";
import { sourcePage } from "../pages/site/source-page.ts";
import type { SiteFrame } from "../render/html/layout.ts";
import { sourcePageFrame } from "../render/html/site-pages.ts";
import type { ListingPage } from "../render/html/source-listing.ts";
import { listingPageToHtml } from "../render/html/source-listing.ts";
import type { FileMaker } from "./file-maker.ts";

/** A module's source page, in as many parts as it needs. */
export function sourceFiles(site: Site, frame: SiteFrame, module: Module): [string, FileMaker][] {
  return site.router.sourcePartsOf(module).map(({ file }, part) => [file, sourceFile(site, frame, module, part)]);
}

export function sourceFile(site: Site, frame: SiteFrame, module: Module, part: number): FileMaker {
  const halfMade = (): ListingPage => sourcePageFrame(frame, sourcePage(site, module, part));
  return Object.assign(() => listingPageToHtml(halfMade()), { halfMade });
}
