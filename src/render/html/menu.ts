/** A tree's navigation in the sidebar. It is part of each page, so that it works without a script. */

import type { MenuItem } from "../../pages/data/pages.ts";
import type { HtmlContext } from "./document.ts";
import { href } from "./document.ts";
import { type Html, html } from "./html.ts";

/** In a larger menu, a page carries only the branches that lead to it or that cannot be reached by a link. */
const MAX_WHOLE_MENU = 250;

export function menuToHtml(menu: readonly MenuItem[], here: string, context: Pick<HtmlContext, "root">): Html {
  const path = new Set(pathTo(menu, here));
  const isWhole = sizeOf(menu) <= MAX_WHOLE_MENU;
  const item = (entry: MenuItem, depth: number): Html => {
    const { title, address, children } = entry;
    const list = (): Html => html`<ul>${children.map((child) => item(child, depth + 1))}</ul>`;
    const isOpen = path.has(entry);
    if (address === undefined && depth === 0 && (isWhole || isOpen))
      return html`<li class="caption"><p>${title}</p>${list()}</li>`;
    if (address === undefined)
      return html`<li><details${isOpen && html` open`}><summary>${title}</summary>${list()}</details></li>`;
    const link = html`<a href="${href(address, context)}"${address === here && html` aria-current="page"`}>${title}</a>`;
    if (children.length === 0 || !(isWhole || isOpen)) return html`<li>${link}</li>`;
    return html`<li>${link}<details${isOpen && html` open`}><summary aria-label="Contents of ${title}"></summary>${list()}</details></li>`;
  };
  return html`<ul class="contents">${menu.map((entry) => item(entry, 0))}</ul>`;
}

function pathTo(items: readonly MenuItem[], address: string): MenuItem[] {
  for (const item of items) {
    const below = item.address === address ? [] : pathTo(item.children, address);
    if (item.address === address || below.length > 0) return [item, ...below];
  }
  return [];
}

function sizeOf(items: readonly MenuItem[]): number {
  return items.reduce((size, { children }) => size + 1 + sizeOf(children), 0);
}
