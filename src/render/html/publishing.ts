/** What a page gains from being published: its address on the web, and its place among versions. */

import type { VersionEntry } from "../../pages/data/publishing.ts";
import { LATEST, SITEMAP_FILE, VERSIONS_PAGE, VERSIONS_STYLE } from "../../pages/data/publishing.ts";
import { FRONT_FILE } from "../../pages/data/site-files.ts";
import type { HtmlContext } from "./document.ts";
import { type Content, type Html, html } from "./html.ts";

/** `siteUrl` ends with a slash. */
export function absoluteAddress(siteUrl: string, address: string): string {
  return new URL(address === FRONT_FILE ? "./" : address, siteUrl).href;
}

interface SharedPage {
  siteName: string;
  title: string;
  description: string | undefined;
  url: string;
  imageUrl: string | undefined;
}

/** The canonical link, and the Open Graph tags from which a preview of a link is made. */
export function canonicalTags({ siteName, title, description, url, imageUrl }: SharedPage): Html {
  const properties = { type: "website", site_name: siteName, title, description, url, image: imageUrl };
  const tags = Object.entries(properties).map(
    ([name, value]) => value && html`<meta property="og:${name}" content="${value}">`,
  );
  return html`\n<link rel="canonical" href="${url}">${tags}`;
}

/** The protocol's limit. */
const URLS_PER_SITEMAP = 50_000;

export function sitemapFiles(siteUrl: string, addresses: readonly string[]): [string, () => string][] {
  const list = (root: string, item: string, all: readonly string[]): string => {
    const items = all.map((address) => html`<${item}><loc>${absoluteAddress(siteUrl, address)}</loc></${item}>\n`);
    return html`<?xml version="1.0" encoding="UTF-8"?>
<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
${items}</${root}>
`.source;
  };
  if (addresses.length <= URLS_PER_SITEMAP) return [[SITEMAP_FILE, () => list("urlset", "url", addresses)]];
  const parts: [string, () => string][] = [];
  for (let start = 0; start < addresses.length; start += URLS_PER_SITEMAP) {
    const part = addresses.slice(start, start + URLS_PER_SITEMAP);
    parts.push([`sitemap-${parts.length + 1}.xml`, () => list("urlset", "url", part)]);
  }
  const names = parts.map(([name]) => name);
  return [[SITEMAP_FILE, () => list("sitemapindex", "sitemap", names)], ...parts];
}

/** A page never changes when another version is added. The files beside the versions' folders say which is the latest. */
export function versionParts(version: string, { root }: HtmlContext): Record<"style" | "link" | "notice", Content> {
  return {
    style: html`<link rel="stylesheet" href="${root}../${VERSIONS_STYLE}">`,
    link: html`<a class="version-switcher" href="${root}../${VERSIONS_PAGE}" title="All versions">${version}</a>`,
    notice: html`<p class="version-notice">This is version ${version}, which is not the latest release. <a href="${root}../${FRONT_FILE}">Go to the latest.</a></p>\n`,
  };
}

/** Shows the notice of every version but one. */
export function versionsStyle(latest: string): string {
  const quoted = latest.replace(/[^\w.-]/gu, (sign) => `\\${sign.codePointAt(0)?.toString(16)} `);
  return `:where(:root:not([data-version="${quoted}"])) main > .version-notice { display: block; }\n`;
}

/** For a reader without JavaScript. */
export function versionList(entries: readonly VersionEntry[]): Html {
  const items = entries
    .filter(({ properties }) => !properties?.hidden)
    .map(
      ({ version, title, aliases }) =>
        html`<li><a href="${encodeURIComponent(version)}/${FRONT_FILE}">${title}</a>${aliases.includes(LATEST) && ` (${LATEST})`}</li>\n`,
    );
  return html`<main><header class="title"><h1>Versions</h1></header>\n<div class="doc"><ul>\n${items}</ul></div></main>`;
}
