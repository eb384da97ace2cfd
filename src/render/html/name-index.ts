/** The index of every name on a site. */

import { publicPartsOf } from "../../link/public-names.ts";
import { addTo } from "../../model/lists.ts";
import type { ApiObject } from "../../model/objects.ts";
import { isHiddenAsPrivate } from "../pages/addresses.ts";
import { escapeHtml, Html, html, joinHtml } from "./html.ts";
import { indexPage, type NoteIndex, type Pages } from "./index-pages.ts";
import type { Site } from "./site.ts";

/** From this many names up, each letter has a page of its own. */
const MAX_NAMES_ON_ONE_PAGE = 3000;

/** `objects` are all that the site shows. */
export function nameIndexPages(site: Site, objects: readonly ApiObject[], others: readonly NoteIndex[]): Pages {
  const letters = byInitial(site, objects);
  const isSplit = objects.length >= MAX_NAMES_ON_ONE_PAGE;
  const fileOf = (letter: string): string => (isSplit ? `name-index-${letter}.html` : "name-index.html");
  const links = others.map(({ file, title }) => html`<a href="${file}">${title}</a>`);
  const menu = html`<p class="letters">${[...letters.keys()].map((letter) => html`<a href="${fileOf(letter)}#letter-${letter}">${letter}</a> `)}</p>
${links.length > 0 && html`<p>Other indexes: ${joinHtml(links, ", ")}</p>`}`;
  const section = ([letter, named]: [string, ApiObject[]]): Html =>
    html`<h2 id="letter-${letter}">${letter}</h2><ul class="index">${rowsOf(site, named)}</ul>`;
  const pages: Pages = new Map();
  pages.set("name-index.html", () => indexPage(site, "Index", [menu, !isSplit && [...letters].map(section)]));
  for (const entry of isSplit ? letters : [])
    pages.set(fileOf(entry[0]), () => indexPage(site, `Index: ${entry[0]}`, [menu, section(entry)]));
  return pages;
}

function byInitial(site: Site, objects: readonly ApiObject[]): Map<string, ApiObject[]> {
  const letters = new Map<string, ApiObject[]>();
  for (const object of objects) {
    const initial = publicPartsOf(site.linker, object)[1].charAt(0).toLowerCase().charAt(0);
    const letter = initial >= "a" && initial <= "z" ? initial.toUpperCase() : "_";
    addTo(letters, letter, object);
  }
  return new Map([...letters].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Rows are made in the order in which the objects lie in memory, which is much faster than that of the alphabet. */
function rowsOf(site: Site, objects: readonly ApiObject[]): Html {
  const rows = new Map<string, string>();
  for (const object of objects) {
    const [outer, name] = publicPartsOf(site.linker, object);
    const address = site.addressOf(object);
    const link = address === undefined ? escapeHtml(name) : `<a href="${escapeHtml(address)}">${escapeHtml(name)}</a>`;
    const row = `<li${isHiddenAsPrivate(site.linker, object) ? " data-private" : ""}>${link} ${escapeHtml(outer)}</li>\n`;
    const key = name.toLowerCase();
    rows.set(key, (rows.get(key) ?? "") + row);
  }
  return Html.trusted(
    [...rows.keys()]
      .sort()
      .map((key) => rows.get(key))
      .join(""),
  );
}
