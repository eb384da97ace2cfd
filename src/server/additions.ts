/** What the server adds to the frame of each page: its script, and its links in the sidebar. */

import { LISTINGS } from "../help/language.ts";
import { html } from "../render/html/html.ts";
import type { FrameLink, SiteFrame } from "../render/html/layout.ts";
import { INDEX_LINKS } from "../render/html/layout.ts";
import * as address from "./addresses.ts";
import type { LiveSite } from "./live-site.ts";
import { sentence } from "./pages/frame.ts";
import { notices } from "./pages/notices.ts";

interface Situation {
  /** The top-level module whose changes reload the page. */
  top: string;
  isInSnapshot: boolean;
  hasTargets: boolean;
  reloads: boolean;
}

const CONTROL = { label: "Build", address: address.CONTROL_PAGE };

export function additionsTo(site: LiveSite, context: Situation): Partial<SiteFrame> {
  const { top, isInSnapshot, hasTargets, reloads } = context;
  const watch = address.withQuery(address.REVISION, { in: top });
  const script = html`<script src="/${address.LIVE_SCRIPT}" defer data-watch="/${watch}" data-revision="${site.revision}"></script>`;
  return {
    head: html`<link rel="stylesheet" href="/${address.LIVE_STYLE}">${reloads && script}`,
    tail: () => notices(false, []),
    navigationAddress: (module = "") => address.treeAddress(isInSnapshot ? top : "", module),
    links: hasTargets
      ? [...(site.frame.links ?? INDEX_LINKS), CONTROL]
      : [{ label: "All modules", address: "index.html" }, ...linksAt(site, context)],
    // Targets have the site's own index.
    searchAddress: hasTargets ? undefined : address.RESULTS,
  };
}

function linksAt({ inputs: { metadata }, linker }: LiveSite, { top, isInSnapshot }: Situation): FrameLink[] {
  if (!isInSnapshot)
    return [...LISTINGS.map((list) => ({ label: sentence(list), address: address.listingAddress(list) })), CONTROL];
  const isInstalled = linker.host.locate(top)?.origin === "installed";
  return [
    ...(metadata && isInstalled ? [{ label: "About", address: address.distributionAddress(metadata.name) }] : []),
    ...INDEX_LINKS.slice(1).map((link) => ({
      label: link.label,
      address: address.withQuery(link.address, { in: top }),
    })),
  ];
}
