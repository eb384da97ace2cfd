/** What a class inherits, by the base that it comes from. */

import type { InheritedList, InheritedName } from "../../pages/data/entry.ts";
import { isRow } from "../../pages/data/entry.ts";
import type { HtmlContext } from "./document.ts";
import { href } from "./document.ts";
import type { Content } from "./html.ts";
import { escapeHtml, flatten, Html, hiddenIf, html } from "./html.ts";
import { mentionToHtml, rowToHtml, summaryTable } from "./lists.ts";

/** A class that inherits more has its lists folded. Links in each of thousands of subclasses would double a site. */
const MAX_UNFOLDED = 40;

export function inheritedToHtml(lists: readonly InheritedList[], context: HtmlContext): Content {
  if (lists.length === 0) return false;
  const isFolded = lists.reduce((count, { names }) => count + names.length, 0) > MAX_UNFOLDED;
  const parts = lists.map((list) => sharedList(list, isFolded, context));
  return html`<section class="inherited"${hiddenIf(lists.every(isAllPrivate))}><h2 id="section-inherited">Inherited</h2>\n${parts}</section>`;
}

function isAllPrivate({ names }: InheritedList): boolean {
  return names.every(({ isPrivate }) => isPrivate);
}

/** The subclasses of a base share its list, and all their pages lie in one folder. */
const written = { folded: new WeakMap<InheritedList, Html>(), open: new WeakMap<InheritedList, Html>() };

function sharedList(list: InheritedList, isFolded: boolean, context: HtmlContext): Html {
  const known = isFolded ? written.folded : written.open;
  const markup = known.get(list) ?? listToHtml(list, isFolded, context);
  known.set(list, markup);
  return markup;
}

function listToHtml(list: InheritedList, isFolded: boolean, context: HtmlContext): Html {
  const { origin, anchor, names, members } = list;
  let body: Html;
  if (members !== undefined) body = summaryTable(members.filter(isRow).map((row) => rowToHtml(row, context)));
  else if (isFolded) body = foldedNames(list, context);
  else body = html`<p class="names">${names.map((name) => nameLink(name, context))}</p>`;
  const markup = html`<div id="${anchor}"${hiddenIf(isAllPrivate(list))}><h3>From ${mentionToHtml(origin, context)}</h3>${body}</div>\n`;
  flatten(markup.source);
  return markup;
}

function nameLink({ name, address, isPrivate }: InheritedName, context: HtmlContext): Html {
  return address === undefined
    ? html`<span${hiddenIf(isPrivate)}>${name}</span> `
    : html`<a href="${href(address, context)}"${hiddenIf(isPrivate)}>${name}</a> `;
}

/** A name whose address is the prefix and the name stays bare, and web/inherited.ts links it. */
function foldedNames({ origin: { address }, names }: InheritedList, context: HtmlContext): Html {
  // `page.html#name` here, and `page.html#Class.name` on Sphinx's sites.
  const prefix = address && (address.includes("#") ? `${address}.` : `${address}#`);
  const list = (shown: readonly InheritedName[]): Html => {
    let source = "";
    for (const each of shown)
      source += each.address === prefix + each.name ? `${escapeHtml(each.name)} ` : nameLink(each, context).source;
    return Html.trusted(source);
  };
  const [open, hidden] = [names.filter(({ isPrivate }) => !isPrivate), names.filter(({ isPrivate }) => isPrivate)];
  const count = open.length || names.length;
  return html`<details${prefix && html` data-prefix="${href(prefix, context)}"`}><summary>${count} ${count === 1 ? "member" : "members"}</summary><p class="names">${list(open)}</p>${hidden.length > 0 && html`<p class="names" data-private>${list(hidden)}</p>`}</details>`;
}
