/** The frame around every page of a site. */
import { displayNameOf, ownPartOf, publicNameOf } from "../../link/names/public-names.ts";
import { memo } from "../../link/query/memo.ts";
import type { ApiObject, Container, Target } from "../../model/objects.ts";
import { containerOf } from "../../pages/addresses.ts";
import { type Content, escapeHtml, flat, Html, html } from "./html.ts";
import type { Site } from "./site.ts";

export const STYLE_FILE = "pyglass.css";
export const CUSTOM_STYLE_FILE = "pyglass-custom.css";
export const SCRIPT_FILE = "pyglass.js";
export const NAVIGATION_FILE = "pyglass-modules.js";

export const INDEX_LINKS = [
  { label: "Modules", address: "module-tree.html" },
  { label: "Classes", address: "class-tree.html" },
  { label: "Index", address: "name-index.html" },
];

export interface Frame {
  title: string;
  /** What the page is about, which places it in the module tree. */
  subject?: ApiObject;
  description?: string;
  body: Content;
  isWide?: boolean;
}

/** The module tree and the outline are filled in by script, so that no page has to carry them. */
export function framed(site: Site, { title, subject, description, body, isWide }: Frame): string {
  const { name, additions } = site;
  const navigation = additions.navigationAddress?.(subject) ?? NAVIGATION_FILE;
  return html`<!doctype html>
<html lang="en"${additions.searchAddress && html` data-search="${additions.searchAddress}"`}><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<title>${title}${title !== name && html` &middot; ${name}`}</title>${description && html`<meta name="description" content="${description}">`}
${assets(site, undefined)}<script src="${navigation}" defer></script>${additions.head}</head>
<body>${bar(site, undefined)}
<nav class="site" aria-label="Site"${subject && html` data-here="${publicNameOf(site.linker, subject)}"`}>${links(site, additions.links ?? INDEX_LINKS)}</nav>
<main id="page-content"${isWide && html` class="wide"`}>
${body}
</main></body></html>
`.source;
}

const assets = memo(
  ({ inputs, options }: Site, _: undefined): Html =>
    flat(
      html`<link rel="icon" href="${inputs.logoFile ?? "data:,"}"><link rel="stylesheet" href="${STYLE_FILE}">${options.css !== undefined && html`<link rel="stylesheet" href="${CUSTOM_STYLE_FILE}">`}<script src="${SCRIPT_FILE}"></script>`,
    ),
);

const bar = memo(
  ({ name, inputs: { logoFile, metadata } }: Site, _: undefined): Html =>
    flat(
      html`<header class="bar"><a class="skip" href="#page-content">Skip to content</a><a class="project" href="index.html">${logoFile && html`<img src="${logoFile}" alt="">`}${name}${metadata?.version && html` <small>${metadata.version}</small>`}</a></header>`,
    ),
);

const links = memo(({ options: { url } }: Site, own: Readonly<typeof INDEX_LINKS>): Html => {
  const all = url !== undefined && isSafeAddress(url) ? [...own, { label: "Home", address: url }] : own;
  return flat(html`<p class="links">${all.map(({ label, address }) => html`<a href="${address}">${label}</a> `)}</p>`);
});

/** Relative, or on the web: no other scheme. */
export function isSafeAddress(url: string): boolean {
  return !/^(?!https?:)[^/?#]*:/i.test(url);
}

/** The label alone where there is nothing to link to. */
export function linkTo(site: Site, target: Target, label: Content = displayNameOf(site.linker, target)): Html {
  const address = site.addressOf(target);
  return address === undefined ? html`${label}` : html`<a href="${address}">${label}</a>`;
}

/** Its public name, with each outer part a link. */
export function breadcrumbs(site: Site, object: ApiObject, isLinked = false): Html {
  const last = html`<strong>${ownPartOf(site.linker, object)}</strong>`;
  return html`${crumbsBefore(site, object)}${isLinked ? linkTo(site, object, last) : last}`;
}

function crumbsBefore(site: Site, object: ApiObject): Html | undefined {
  const outer = containerOf(site.linker, object);
  return outer && crumbs(site, outer);
}

const crumbs = memo(
  (site: Site, container: Container): Html =>
    flat(html`${crumbsBefore(site, container)}${linkTo(site, container, ownPartOf(site.linker, container))}.<wbr>`),
);

const PRIVATE = html` data-private`;

/** The attribute by which the reader's switch hides an element. */
export function hiddenIf(isPrivate: boolean): Content {
  return isPrivate && PRIVATE;
}

export function sourceLink(site: Site, object: ApiObject): Content {
  const address = site.sourceAddressOf(object);
  if (!address) return false;
  // The site's own addresses hold nothing to escape.
  return Html.trusted(
    ` <a class="source" href="${site.options.sourceUrl === undefined ? address : escapeHtml(address)}">source</a>`,
  );
}
