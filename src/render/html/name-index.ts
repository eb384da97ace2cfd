/** The index of every name on a site. */
import { publicPartsOf } from "../../link/public-names.ts";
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
  const section = ([letter, rows]: [string, RowsByName]): Html => {
    const sorted = [...rows.keys()].sort().map((name) => rows.get(name));
    return html`<h2 id="letter-${letter}">${letter}</h2><ul class="index">${Html.trusted(sorted.join(""))}</ul>`;
  };
  const pages: Pages = new Map();
  pages.set("name-index.html", () => indexPage(site, "Index", [menu, !isSplit && [...letters].map(section)]));
  for (const entry of isSplit ? letters : [])
    pages.set(fileOf(entry[0]), () => indexPage(site, `Index: ${entry[0]}`, [menu, section(entry)]));
  return pages;
}

/** The markup for the objects of each name in lower case. */
type RowsByName = Map<string, string>;

/** Rows are made in the order in which the objects lie in memory, which is much faster than that of the alphabet. */
function byInitial(site: Site, objects: readonly ApiObject[]): Map<string, RowsByName> {
  const letters = new Map<string, RowsByName>();
  for (const object of objects) {
    const [outer, name] = publicPartsOf(site.linker, object);
    const address = site.addressOf(object);
    const link = address === undefined ? escapeHtml(name) : `<a href="${escapeHtml(address)}">${escapeHtml(name)}</a>`;
    const row = `<li${isHiddenAsPrivate(site.linker, object) ? " data-private" : ""}>${link} ${escapeHtml(outer)}</li>\n`;
    const key = name.toLowerCase();
    const letter = key >= "a" && key < "{" ? key.charAt(0).toUpperCase() : "_";
    if (!letters.has(letter)) letters.set(letter, new Map());
    const rows = letters.get(letter);
    rows?.set(key, (rows.get(key) ?? "") + row);
  }
  return new Map([...letters].sort(([a], [b]) => (a < b ? -1 : 1)));
}
