/** The index of every name on a site. */

import { publicPartsOf } from "../../link/public-names.ts";
import { addTo } from "../../model/lists.ts";
import type { ApiObject } from "../../model/objects.ts";
import { TextBuilder } from "../../model/text-builder.ts";
import { isHiddenAsPrivate } from "../pages/addresses.ts";
import { escapeHtml, Html, html, joinHtml } from "./html.ts";
import { indexPage, type NoteIndex, type Pages } from "./index-pages.ts";
import type { Site } from "./site.ts";

/** From this many names up, each letter has a page of its own. */
const MAX_NAMES_ON_ONE_PAGE = 3000;

/** `objects` are all that the site shows. Only `front` asks for `others`. */
export function nameIndexPages(
  site: Site,
  objects: readonly ApiObject[],
  others: () => readonly NoteIndex[],
): { front: Pages; letters: Pages } {
  const letters = byInitial(site, objects);
  const isSplit = objects.length >= MAX_NAMES_ON_ONE_PAGE;
  const fileOf = (letter: string): string => (isSplit ? `name-index-${letter}.html` : "name-index.html");
  const menu = html`<p class="letters">${[...letters.keys()].map((letter) => html`<a href="${fileOf(letter)}#letter-${letter}">${letter}</a> `)}</p>\n`;
  const section = ([letter, named]: [string, ApiObject[]]): Html =>
    html`<h2 id="letter-${letter}">${letter}</h2><ul class="index">${rowsOf(site, named)}</ul>`;
  const front = (): string => {
    const links = others().map(({ file, title }) => html`<a href="${file}">${title}</a>`);
    const more = links.length > 0 && html`<p>Other indexes: ${joinHtml(links, ", ")}</p>`;
    return indexPage(site, "Index", [menu, more, !isSplit && [...letters].map(section)]);
  };
  const pages: Pages = new Map();
  for (const entry of isSplit ? letters : [])
    pages.set(fileOf(entry[0]), () => indexPage(site, `Index: ${entry[0]}`, [menu, section(entry)]));
  return { front: new Map([["name-index.html", front]]), letters: pages };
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

function rowsOf(site: Site, objects: readonly ApiObject[]): Html {
  const namesakes = new Map<string, ApiObject[]>();
  for (const object of objects) addTo(namesakes, publicPartsOf(site.linker, object)[1].toLowerCase(), object);
  const rows = new TextBuilder();
  for (const key of [...namesakes.keys()].sort())
    for (const object of namesakes.get(key) ?? []) rows.add(rowOf(site, object));
  return Html.trusted(rows.text());
}

function rowOf(site: Site, object: ApiObject): string {
  const [outer, name] = publicPartsOf(site.linker, object);
  const address = site.addressOf(object);
  const link = address === undefined ? escapeHtml(name) : `<a href="${escapeHtml(address)}">${escapeHtml(name)}</a>`;
  return `<li${isHiddenAsPrivate(site.linker, object) ? " data-private" : ""}>${link} ${escapeHtml(outer)}</li>\n`;
}
