/** A module's source page, and where the names on it lead. */

import { objectsIn } from "../../link/classes/hierarchy.ts";
import { scopeOf } from "../../link/names/modules.ts";
import { unaliased } from "../../link/names/resolve.ts";
import { CODE_ROLE, resolveReference } from "../../link/references/references.ts";
import type { Module } from "../../model/objects.ts";
import { Html, html } from "./html.ts";
import { breadcrumbs, framed } from "./layout.ts";
import { definitionKey, type ListingPage, listingPageToHtml } from "./listing.ts";
import type { Site } from "./site.ts";

/** No escaped text holds this character. */
const PLACE_OF_LISTING = "\0";
/** From the dot on, since dots are quicker to find than names: the name before it, and the rest of the chain. */
const DOTTED = /\.(?<!self\.)(?<=([\w\x80-\uffff]{1,100})\.)([\w\x80-\uffff.]+)/g;

export function sourcePage(site: Site, module: Module): string {
  return listingPageToHtml(listingPage(site, module));
}

export function listingPage(site: Site, module: Module): ListingPage {
  const text = (site.inputs.textOf(module.file ?? "") ?? "").replace(/\n$/, "");
  const body = html`<header class="title"><p class="kind">source</p>
<h1>${breadcrumbs(site, module, true)}</h1></header>
<div class="listing">${Html.trusted(PLACE_OF_LISTING)}</div>`;
  const page = framed(site, { title: `Source of ${module.name}`, subject: module, body, isWide: true });
  const [before = "", after = ""] = page.split(PLACE_OF_LISTING);
  return { before, after, text, links: linksIn(site, module, text) };
}

function linksIn(site: Site, module: Module, text: string): Map<string, string> {
  const { linker } = site;
  const links = new Map<string, string>();
  const containers = new Set<string>();
  const link = (dotted: string): void => {
    const found = resolveReference(linker, module, { target: dotted, role: CODE_ROLE });
    // A local variable often has the name of a global one, and seldom that of a class or function.
    if (found === undefined || found.kind === "external" || (found.kind === "variable" && /^[a-z_]+$/.test(dotted)))
      return;
    const target = unaliased(linker, found);
    const address = site.ownAddressOf(target);
    if (address !== undefined) links.set(dotted, address);
    if (address !== undefined && (target.kind === "module" || target.kind === "class")) containers.add(dotted);
  };
  for (const { name, steps } of [...scopeOf(linker, module).names.values()]) if (steps.length > 0) link(name);
  for (let match = DOTTED.exec(text); match !== null; match = DOTTED.exec(text)) {
    let dotted = match[1] ?? "";
    if (!containers.has(dotted)) continue;
    for (const part of (match[2] ?? "").split(".")) {
      if (part === "" || !containers.has(dotted)) break;
      dotted += `.${part}`;
      if (!links.has(dotted)) link(dotted);
    }
  }
  for (const object of objectsIn(linker, module)) {
    const address = object.kind === "variable" ? undefined : site.ownAddressOf(object);
    if (address !== undefined) links.set(definitionKey(object.line, object.simpleName), address);
  }
  return links;
}
