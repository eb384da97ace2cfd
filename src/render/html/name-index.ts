/** The index of every name on a site. */

import { outerPartOf, ownPartOf } from "../../link/names/public-names.ts";
import { memo } from "../../link/query/memo.ts";
import { addTo } from "../../model/lists.ts";
import type { ApiObject } from "../../model/objects.ts";
import { TextBuilder } from "../../model/text-builder.ts";
import { isHiddenAsPrivate } from "../../pages/addresses.ts";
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
    addTo(letters, letterFor(site, ownPartOf(site.linker, object).charAt(0)), object);
  }
  return new Map([...letters].sort(([a], [b]) => (a < b ? -1 : 1)));
}

const letterFor = memo((_site: Site, character: string): string => {
  const initial = character.toLowerCase().charAt(0);
  return initial >= "a" && initial <= "z" ? initial.toUpperCase() : "_";
});

function rowsOf(site: Site, objects: readonly ApiObject[]): Html {
  const namesakes = new Map<string, ApiObject[]>();
  for (const object of objects) addTo(namesakes, ownPartOf(site.linker, object).toLowerCase(), object);
  const rows = new TextBuilder();
  for (const key of [...namesakes.keys()].sort())
    for (const object of namesakes.get(key) ?? []) rows.add(rowOf(site, object));
  return Html.trusted(rows.text());
}

function rowOf(site: Site, object: ApiObject): string {
  const name = escapeHtml(ownPartOf(site.linker, object));
  // A variable may be another name for something, even on another site.
  const address = object.kind === "variable" ? escapeHtml(site.addressOf(object) ?? "") : site.ownAddressOf(object);
  const link = address ? `<a href="${address}">${name}</a>` : name;
  const outer = escapeHtml(outerPartOf(site.linker, object));
  return `${isHiddenAsPrivate(site.linker, object) ? "<li data-private>" : "<li>"}${link} ${outer}</li>\n`;
}
