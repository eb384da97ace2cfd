/** The frame around every page of a site. */

import type { MenuItem, PagePart, Subject } from "../../pages/data/pages.ts";
import { NOT_FOUND_FILE } from "../../pages/data/publishing.ts";
import {
  CLASS_TREE_FILE,
  FRONT_FILE,
  MODULE_TREE_FILE,
  NAME_INDEX_FILE,
  NAVIGATION_FILE,
  SCRIPT_FILE,
  STYLE_FILE,
} from "../../pages/data/site-files.ts";
import type { Draw } from "../svg.ts";
import type { HtmlContext } from "./document.ts";
import { href, linkToHtml } from "./document.ts";
import type { Content } from "./html.ts";
import { Html, html } from "./html.ts";
import { menuToHtml } from "./menu.ts";
import { absoluteAddress, canonicalTags, versionParts } from "./publishing.ts";

export interface FrameLink {
  label: string;
  address: string;
}

export const INDEX_LINKS: readonly FrameLink[] = [
  { label: "Modules", address: MODULE_TREE_FILE },
  { label: "Classes", address: CLASS_TREE_FILE },
  { label: "Index", address: NAME_INDEX_FILE },
];

/** What all the pages of a site share. */
export interface SiteFrame {
  name: string;
  version?: string;
  /** Addresses, as are the style sheets and scripts that follow our own. */
  logo?: string;
  darkLogo?: string;
  logoGround?: string;
  icon?: string;
  styleSheets?: readonly string[];
  scripts?: readonly string[];
  /** Of the front page. */
  homeAddress?: string;
  language?: string;
  copyright?: string;
  /** The navigation of a tree of documents. */
  menu?: readonly MenuItem[];
  hasPrivateNames?: boolean;
  homeUrl?: string;
  /** Where the site is published, with a slash at its end. */
  siteUrl?: string;
  /** The site's path from the top of its host. The 404 page may be shown at any depth, so its links start there. */
  notFoundRoot?: string;
  /** The name of its folder among those of other versions. */
  docVersion?: string;
  /** For a page that has none of its own. */
  description?: string;
  draw?: Draw;
  /** The links above the module tree. Default: `INDEX_LINKS`. */
  links?: readonly FrameLink[];
  /** Goes at the end of `<head>`. */
  head?: Content;
  /** Goes at the end of `<body>`. It is asked once the page's content is made. */
  tail?(): Content;
  /** Answers `?q=…` with a JSON list of `ResultRow` (web/search/result.ts), in place of the index files. */
  searchAddress?: string;
  /** Where a page about this module gets the sidebar's script. */
  navigationAddress?(module: string | undefined): string;
}

export interface PageContent {
  title: string;
  /** Default: one at the top of the site. */
  address?: string;
  /** What the page is about, which places it in the module tree. */
  subject?: Subject;
  description?: string;
  body: Content;
  isWide?: boolean;
}

/** Stands for a part of a page that is made later. No escaped text holds it. */
export const GAP = Html.trusted("\0");

/** For the top of the page at an address. */
export function contextAt({ draw, notFoundRoot }: SiteFrame, address: string): HtmlContext {
  if (notFoundRoot !== undefined && address === NOT_FOUND_FILE) return { root: notFoundRoot, headingLevel: 2, draw };
  return { root: "../".repeat(address.replace(/^\.\//, "").split("/").length - 1), headingLevel: 2, draw };
}

/** The module tree and the outline are filled in by script, so that no page has to carry them. */
export function framed(
  frame: SiteFrame,
  { title, address = "", subject, description: own, body, isWide }: PageContent,
): string {
  const description = own || frame.description;
  const {
    name,
    version,
    logo,
    darkLogo,
    icon = logo,
    homeUrl,
    searchAddress,
    head,
    menu,
    language = "en",
    copyright,
  } = frame;
  const context = contextAt(frame, address);
  const at = (target: string): string => href(target, context);
  const navigation = frame.navigationAddress?.(subject?.module) ?? NAVIGATION_FILE;
  const links = [...(frame.links ?? INDEX_LINKS)];
  if (homeUrl !== undefined && isSafeAddress(homeUrl)) links.push({ label: "Home", address: homeUrl });
  const versions = frame.docVersion === undefined ? undefined : versionParts(frame.docVersion, context);
  const settings = [
    context.root !== "" && html` data-root="${context.root}"`,
    searchAddress && html` data-search="${at(searchAddress)}"`,
    !frame.hasPrivateNames && html` data-all-public`,
    frame.docVersion && html` data-version="${frame.docVersion}"`,
  ];
  const sheets = [STYLE_FILE, ...(frame.styleSheets ?? [])].map(
    (sheet) => html`<link rel="stylesheet" href="${at(sheet)}">`,
  );
  const scripts = [navigation, ...(frame.scripts ?? [])].map(
    (script) => html`<script src="${at(script)}" defer></script>`,
  );
  const ground = frame.logoGround && html` class="on-ground" style="background: ${frame.logoGround}"`;
  const logos =
    darkLogo && logo
      ? html`<img class="only-light" src="${at(logo)}" alt=""><img class="only-dark" src="${at(darkLogo)}" alt="">`
      : logo && html`<img src="${at(logo)}" alt=""${ground}>`;
  const linkList =
    links.length > 0 &&
    html`<p class="links">${links.map((link) => html`<a href="${at(link.address)}">${link.label}</a> `)}</p>`;
  return html`<!doctype html>
<html lang="${language}"${settings}><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<title>${title}${title !== name && html` &middot; ${name}`}</title>${description && html`<meta name="description" content="${description}">`}${searchEngineTags(frame, { title, address, description })}
<link rel="icon" href="${icon ? at(icon) : "data:,"}">${sheets}${versions?.style}<script src="${at(SCRIPT_FILE)}"></script>${scripts}${head}</head>
<body><header class="bar"><a class="skip" href="#page-content">Skip to content</a><a class="project" href="${at(frame.homeAddress ?? FRONT_FILE)}">${logos}${name}${!versions && version && html` <small>${version}</small>`}</a>${versions?.link}</header>
<nav class="site" aria-label="Site"${subject && html` data-here="${subject.name}"`}>${linkList}${menu && menuToHtml(menu, address, context)}</nav>
<main id="page-content"${isWide && html` class="wide"`}>
${versions?.notice}${body}
</main>${copyright && html`<footer>${copyright}</footer>`}${frame.tail?.()}</body></html>
`.source;
}

function searchEngineTags(
  { name, siteUrl, logo }: SiteFrame,
  { title, address, description }: Omit<PageContent, "body">,
): Content {
  if (address === NOT_FOUND_FILE) return html`<meta name="robots" content="noindex">`;
  if (siteUrl === undefined || !address) return undefined;
  // Previews take no SVG.
  const hasImage = logo !== undefined && /\.(?:png|jpe?g|gif|webp)$/i.test(logo) && URL.canParse(logo, siteUrl);
  const imageUrl = hasImage ? absoluteAddress(siteUrl, logo) : undefined;
  return canonicalTags({ siteName: name, title, description, url: absoluteAddress(siteUrl, address), imageUrl });
}

export function titledPage(frame: SiteFrame, title: string, body: Content, lead?: Content, address?: string): string {
  const header = html`<header class="title"><h1>${title}</h1>${lead && html`<p class="lead">${lead}</p>`}</header>`;
  return framed(frame, { title, address, body: html`${header}\n${body}` });
}

/** A page that needs no other file. `style` is our own style sheet. */
export function selfContainedPage(title: string, style: string, main: Html): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="pyglass">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${Html.trusted(style)}</style>
</head>
<body class="alone">
${main}
</body>
</html>
`.source;
}

/** Relative, or on the web: no other scheme. */
export function isSafeAddress(url: string): boolean {
  return !/^(?!https?:)[^/?#]*:/i.test(url);
}

/** Its public name, with each outer part a link. */
export function breadcrumbs({ outer, label, address }: Subject, context: HtmlContext, isLinked = false): Html {
  const crumbs = outer.map((each) => html`${linkToHtml(each.address, each.label, context)}.<wbr>`);
  return html`${crumbs}${linkToHtml(isLinked ? address : undefined, html`<strong>${label}</strong>`, context)}`;
}

/** The links between the parts of a page that is split. */
export function partsToHtml(
  title: string,
  parts: readonly (PagePart & { firstLine?: number })[],
  context: HtmlContext,
): Content {
  const links = parts.map(
    ({ label, address, isCurrent, firstLine }) =>
      html` <a href="${href(address, context)}"${firstLine && html` data-first-line="${firstLine}"`}${isCurrent && html` aria-current="page"`}>${label}</a>`,
  );
  return parts.length > 0 && html`<nav class="parts" aria-label="Parts of this page">${title}${links}</nav>\n`;
}
