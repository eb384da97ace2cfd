/** The site's pages that are not about one object: the front page, guides, source, and a page that only forwards. */

import type { FrontPage, GuideLink, GuidePage, SourcePage } from "../../pages/data/pages.ts";
import { NOT_FOUND_FILE } from "../../pages/data/publishing.ts";
import { FRONT_FILE } from "../../pages/data/site-files.ts";
import { blocksToHtml, href, inlineToHtml } from "./document.ts";
import type { Content } from "./html.ts";
import { html, joinHtml } from "./html.ts";
import type { SiteFrame } from "./layout.ts";
import { breadcrumbs, contextAt, framed, GAP, partsToHtml, titledPage } from "./layout.ts";
import { factList, rowToHtml, summaryTable } from "./lists.ts";
import type { ListingPage } from "./source-listing.ts";

export function frontPageToHtml(frame: SiteFrame, { project, guides, readme, modules }: FrontPage): string {
  const { name, summary, version, license, authors, maintainers, links, requirements } = project;
  const context = contextAt(frame, "");
  const facts = factList([
    ["Version", version],
    ["Licence", license],
    ["Authors", authors.join(", ")],
    ["Maintainers", maintainers.join(", ")],
    [
      "Links",
      links.length > 0 &&
        joinHtml(
          links.map(({ label, url }) => html`<a href="${url}">${label}</a>`),
          " · ",
        ),
    ],
    // A requirement has commas of its own.
    [
      "Requires",
      requirements.length > 0 &&
        joinHtml(
          requirements.map((text) => html`<code>${text}</code>`),
          html` &middot; `,
        ),
    ],
  ]);
  const guideRows = guides.map(
    ({ title, address, depth }) => html`<li style="--depth:${depth}"><a href="${address}">${title}</a></li>`,
  );
  const body = html`<header class="title"><h1>${name}</h1>${summary && html`<p class="lead">${summary}</p>`}</header>
${facts}${guides.length > 0 && html`<section><h2 id="section-guides">Guides</h2><ul class="guides">${guideRows}</ul></section>`}
${readme.length > 0 && html`<div class="doc readme">${blocksToHtml(readme, context)}</div>`}
<section><h2 id="section-modules">Modules</h2>
${summaryTable(modules.map((row) => rowToHtml(row, context)))}</section>`;
  return framed(frame, { title: name, address: FRONT_FILE, description: summary, body });
}

export function guidePageToHtml(
  frame: SiteFrame,
  { title, heading, address, titleId, blocks, previous, next, description, editUrl }: GuidePage,
): string {
  const context = contextAt(frame, address);
  const neighbour = (rel: string, label: string, guide: GuideLink | undefined): Content =>
    guide && html`<a rel="${rel}" href="${href(guide.address, context)}"><small>${label}</small> ${guide.title}</a>`;
  // The labels of the title lead to the top of the page.
  const start = Math.max(
    0,
    blocks.findIndex(({ tag }) => tag !== "anchor"),
  );
  const body = html`<header class="title">${blocksToHtml(blocks.slice(0, start), context)}<h1${titleId && html` id="${titleId}"`}>${inlineToHtml(heading, context)}</h1></header>
<div class="doc guide">${blocksToHtml(blocks.slice(start), context)}</div>
${editUrl && html`<p class="edit-link"><a href="${editUrl}">Edit this page</a></p>\n`}${(previous ?? next) && html`<nav class="neighbours" aria-label="Other guides">${neighbour("prev", "Previous", previous)}${neighbour("next", "Next", next)}</nav>`}`;
  return framed(frame, { title, address, description, body });
}

/** A host shows it at any depth, so without the site's path it can use none of the site's files. */
function bareNotFoundPage(name: string): string {
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><meta name="color-scheme" content="light dark"><meta name="robots" content="noindex"><title>Page not found · ${name}</title></head>
<body><main id="page-content"><h1>Page not found</h1><p>It may have moved. Go to the front page of <a href="/">${name}</a>.</p></main></body></html>
`.source;
}

export function notFoundPage(frame: SiteFrame): string {
  if (frame.notFoundRoot === undefined) return bareNotFoundPage(frame.name);
  const home = href(frame.homeAddress ?? FRONT_FILE, contextAt(frame, NOT_FOUND_FILE));
  const body = html`<div class="doc"><p>It may have moved. Search for it, or start at the <a href="${home}">front page</a>.</p></div>`;
  return titledPage(frame, "Page not found", body, undefined, NOT_FOUND_FILE);
}

/** The listing itself is left to `listingPageToHtml`, which another thread can run. */
export function sourcePageFrame(frame: SiteFrame, { address, subject, listing, parts }: SourcePage): ListingPage {
  const context = contextAt(frame, address);
  const body = html`<header class="title"><p class="kind">source code for</p>
<h1>${breadcrumbs(subject, context, true)}</h1></header>
${partsToHtml("From line", parts, context)}<div class="listing">${GAP}</div>`;
  const page = framed(frame, { title: `Source of ${subject.name}`, address, subject, body, isWide: true });
  const [before = "", after = ""] = page.split(GAP.source);
  return { before, after, listing, root: context.root };
}

export function forwardingPage(title: string, address: string): string {
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>${title}</title><meta http-equiv="refresh" content="0; url=${address}"></head>
<body><main id="page-content"><p><a href="${address}">${title}</a></p></main></body></html>
`.source;
}
