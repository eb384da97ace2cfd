/** The pages that Sphinx generates beside a tree's documents. */

import type { Row } from "../../pages/data/entry.ts";
import type { GeneralIndex, IndexedTerm } from "../../pages/data/pages.ts";
import { linkToHtml } from "./document.ts";
import { type Html, html } from "./html.ts";
import type { SiteFrame } from "./layout.ts";
import { contextAt, framed } from "./layout.ts";
import { rowToHtml, summaryTable } from "./lists.ts";

export function generalIndexToHtml(frame: SiteFrame, address: string, letters: GeneralIndex): string {
  const context = contextAt(frame, address);
  const item = ({ term, addresses: [first, ...others], see, subterms }: IndexedTerm): Html => {
    const more = others.map((other, index) => html`, ${linkToHtml(other, `[${index + 2}]`, context)}`);
    const nested = subterms.length > 0 && html`<ul>${subterms.map(item)}</ul>`;
    return html`<li>${linkToHtml(first, term, context)}${more}${see.map((other) => html`, <em>see</em> ${other}`)}${nested}</li>\n`;
  };
  const menu = html`<p class="letters">${letters.map(({ letter }) => html`<a href="#${letter}">${letter}</a> `)}</p>\n`;
  const sections = letters.map(
    ({ letter, terms }) => html`<h2 id="${letter}">${letter}</h2><ul class="index terms">${terms.map(item)}</ul>`,
  );
  const body = html`<header class="title"><h1 id="index">Index</h1></header>\n${letters.length === 0 ? html`<p>Nothing is indexed.</p>` : [menu, sections]}`;
  return framed(frame, { title: "Index", address, body });
}

export function moduleListToHtml(
  frame: SiteFrame,
  address: string,
  title: string,
  rows: readonly Row[],
  lead?: string,
): string {
  const context = contextAt(frame, address);
  const table =
    rows.length === 0 ? html`<p>There are none.</p>` : summaryTable(rows.map((row) => rowToHtml(row, context)));
  return framed(frame, {
    title,
    address,
    body: html`<header class="title"><h1>${title}</h1></header>\n${lead !== undefined && html`<p>${lead}</p>\n`}${table}`,
  });
}

/** web/search/page.ts fills it from `?q=`, which is how links to Sphinx's search page ask. */
export function searchPageToHtml(frame: SiteFrame, address: string): string {
  const body = html`<header class="title"><h1 id="search-documentation">Search</h1></header>
<div data-search-page><noscript><p>Search needs JavaScript. The index lists every name.</p></noscript></div>`;
  return framed(frame, { title: "Search", address, body });
}
