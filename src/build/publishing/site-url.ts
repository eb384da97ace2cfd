/** Where a site will be published. */

import type { Docs } from "../../documents/docs.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import type { SiteFrame } from "../../render/html/layout.ts";
import type { SiteOptions } from "../site-options.ts";

export function checkSiteUrl({ siteUrl }: SiteOptions): void {
  if (siteUrl && webFolder(siteUrl) === undefined)
    throw new PyglassError(
      "usage",
      `--site-url must be a whole address, such as https://example.org/docs/: '${siteUrl}'.`,
    );
}

/** An empty `siteUrl` turns a tree's own off. */
export function publishedFrame(
  { siteUrl, docVersion }: SiteOptions,
  docs: Docs | undefined,
): Pick<SiteFrame, "siteUrl" | "notFoundRoot" | "docVersion"> {
  const top = webFolder(siteUrl ?? docs?.about.siteUrl ?? "");
  const folder = docVersion === undefined ? "" : `${docVersion}/`;
  const url = top === undefined || top.pathname.endsWith(`/${folder}`) ? top : new URL(folder, top);
  const assumedRoot = docs?.about.notFoundRoot;
  return { siteUrl: url?.href, notFoundRoot: url?.pathname ?? (assumedRoot && assumedRoot + folder), docVersion };
}

/** Without a password, query or fragment, and with a slash at its end. */
function webFolder(text: string): URL | undefined {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) return undefined;
  const { origin, pathname } = new URL(text);
  return new URL(origin + `${pathname.replace(/\/index\.html$/, "")}/`.replace(/\/+/g, "/"));
}
