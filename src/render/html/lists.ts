/** Names in passing: one by one, in lists, and in tables with their summaries. */

import type { Entry, Mention, Relation, Row } from "../../pages/data/entry.ts";
import { addressPart } from "../../pages/data/site-files.ts";
import type { HtmlContext } from "./document.ts";
import { inlineToHtml, linkToHtml } from "./document.ts";
import type { Content } from "./html.ts";
import { type Html, hiddenIf, html, joinHtml } from "./html.ts";

const MAX_LISTED = 8;
const STEP = html` &rsaquo; `;

export function mentionToHtml({ label, address }: Mention, context: HtmlContext): Html {
  return html`<code>${linkToHtml(address, label, context)}</code>`;
}

/** All but the first few of a long list are folded away. */
export function targetsToHtml({ targets, isChain }: Relation, context: HtmlContext): Html {
  const links = targets.map((target) => mentionToHtml(target, context));
  if (isChain || links.length <= MAX_LISTED + 2) return joinHtml(links, isChain ? STEP : ", ");
  return html`${joinHtml(links.slice(0, MAX_LISTED), ", ")} <details><summary>${links.length - MAX_LISTED} more</summary>${joinHtml(links.slice(MAX_LISTED), ", ")}</details>`;
}

export function relationsToHtml(relations: readonly Relation[], context: HtmlContext): Content {
  return factList(relations.map((relation) => [relation.label, targetsToHtml(relation, context)]));
}

/** Rows with nothing to say are left out. */
export function factList(rows: readonly [label: string, content: Content][]): Content {
  const shown = rows
    .filter(([, content]) => content)
    .map(([label, content]) => html`<dt>${label}</dt><dd>${content}</dd>`);
  return shown.length > 0 && html`<dl class="fields relations">${shown}</dl>`;
}

export function summaryToHtml({ summary, sample, meaning }: Row, context: HtmlContext): Html {
  if (meaning !== undefined) return html`${meaning.relation} ${mentionToHtml(meaning.target, context)}.`;
  return sample === undefined ? inlineToHtml(summary, context) : html`<span class="sample">${sample}</span>`;
}

export function rowToHtml(row: Row, context: HtmlContext): Html {
  return tableRow(linkToHtml(row.address, row.name, context), summaryToHtml(row, context), row.isPrivate, row.anchor);
}

/** A row that leads to an entry on the same page. */
export function overviewRow({ name, anchor, summary }: Entry, context: HtmlContext): Html {
  return tableRow(html`<a href="#${addressPart(anchor)}">${name}</a>`, inlineToHtml(summary, context), false);
}

export function tableRow(label: Content, summary: Content, isPrivate: boolean, id?: string): Html {
  return html`<div${id !== undefined && html` id="${id}"`}${hiddenIf(isPrivate)}><dt>${label}</dt><dd>${summary}</dd></div>\n`;
}

export function summaryTable(rows: Content): Html {
  return html`<dl class="summary">${rows}</dl>`;
}
