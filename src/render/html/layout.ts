/** The frame around every page of a site. */
import { publicNameOf } from "../../link/public-names.ts";
import { type ApiObject, lastPart, moduleOf, type Target } from "../../model/objects.ts";
import { containersOf } from "../pages/addresses.ts";
import { type Content, type Html, html, joinHtml } from "./html.ts";
import type { Site } from "./site.ts";

export const STYLE_FILE = "pyglass.css";
export const SCRIPT_FILE = "pyglass.js";
export const NAVIGATION_FILE = "pyglass-modules.js";

export interface Frame {
  title: string;
  /** What the page is about, which places it in the module tree. */
  subject?: ApiObject;
  description?: string;
  body: Content;
  outline?: Content;
  isWide?: boolean;
}

export function framed(site: Site, { title, subject, description, body, outline, isWide }: Frame): string {
  const { name, metadata, options } = site;
  const trail =
    subject === undefined
      ? []
      : [...containersOf(site.linker, subject), subject].filter(({ kind }) => kind === "module");
  const current = trail.at(-1) ?? (subject && moduleOf(subject));
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="pyglass">
<title>${title === name ? title : `${title} · ${name}`}</title>${
    description
      ? html`
<meta name="description" content="${description}">`
      : ""
  }
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${STYLE_FILE}">
<script src="${SCRIPT_FILE}"></script>
<script src="${NAVIGATION_FILE}" defer></script>
</head>
<body>
<a class="skip" href="#page-content">Skip to content</a>
<header class="bar"><a class="project" href="index.html">${name}</a>${metadata?.version && html`<span class="version">${metadata.version}</span>`}</header>
<nav class="site" aria-label="Site" data-module="${current?.name ?? ""}">
<ul class="links"><li><a href="module-tree.html">Modules</a></li><li><a href="class-tree.html">Classes</a></li><li><a href="name-index.html">Index</a></li>${isWebAddress(options.url) && html`<li><a href="${options.url}">Home page</a></li>`}</ul>
<ul class="tree">${trail.map((module) => html`<li>${linkTo(site, module, module.name)}</li>`)}</ul>
</nav>
<main id="page-content"${isWide && html` class="wide"`}>
${body}
</main>${
    outline
      ? html`
<nav class="outline" aria-label="On this page">${outline}</nav>`
      : ""
  }
</body>
</html>
`.source;
}

function isWebAddress(url: string | undefined): url is string {
  return url !== undefined && !/^(?!https?:)[^/?#]*:/i.test(url);
}

/** The label alone where there is nothing to link to. */
export function linkTo(site: Site, target: Target, label: Content = displayName(site, target)): Html {
  const address = site.addressOf(target);
  return address === undefined ? html`${label}` : html`<a href="${address}">${label}</a>`;
}

export function displayName(site: Site, target: Target): string {
  return publicNameOf(site.linker, target).replace(/^builtins\./, "");
}

/** Its public name, with each outer part a link. */
export function breadcrumbs(site: Site, object: ApiObject, isLinked = false): Html {
  const partOf = (part: ApiObject): string => lastPart(publicNameOf(site.linker, part));
  const outer = containersOf(site.linker, object).map((container) => linkTo(site, container, partOf(container)));
  const last = html`<strong>${partOf(object)}</strong>`;
  return joinHtml([...outer, isLinked ? linkTo(site, object, last) : last], html`.<wbr>`);
}
