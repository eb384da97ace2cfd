/** The trees of modules and classes, and the indexes of names, terms and notes. */

import { TextBuilder } from "../../model/text-builder.ts";
import type { NameIndexPage, NoteIndex, TreeNode } from "../../pages/data/pages.ts";
import { CLASS_TREE_FILE, MODULE_TREE_FILE } from "../../pages/data/site-files.ts";
import { blocksToHtml, linkToHtml } from "./document.ts";
import { escapeHtml, Html, hiddenIf, html, joinHtml, sourceOf } from "./html.ts";
import type { SiteFrame } from "./layout.ts";
import { contextAt, titledPage } from "./layout.ts";
import { mentionToHtml, summaryToHtml, tableRow } from "./lists.ts";

export function treePageToHtml(frame: SiteFrame, title: "Modules" | "Classes", tops: readonly TreeNode[]): string {
  const context = contextAt(frame, "");
  const item = ({ row, children }: TreeNode): Html =>
    html`<li${hiddenIf(row.isPrivate)}><code>${linkToHtml(row.address, row.name, context)}</code> <span>${summaryToHtml(row, context)}</span>${children.length > 0 && html`<ul>${children.map(item)}</ul>`}</li>\n`;
  const none = html`<p>There are no ${title.toLowerCase()}.</p>`;
  const body = tops.length === 0 ? none : html`<ul class="hierarchy">${tops.map(item)}</ul>`;
  return titledPage(frame, title, body, undefined, title === "Modules" ? MODULE_TREE_FILE : CLASS_TREE_FILE);
}

export function noteIndexToHtml(frame: SiteFrame, address: string, { title, notes, terms }: NoteIndex): string {
  const context = contextAt(frame, "");
  const rows = [
    ...notes.map(
      ({ subject, isPrivate, blocks }) =>
        html`<div${hiddenIf(isPrivate)}><dt>${linkToHtml(subject.address, subject.label, context)}</dt><dd class="doc">${blocksToHtml(blocks, context)}</dd></div>\n`,
    ),
    ...terms.map(({ term, users }) =>
      tableRow(
        term,
        joinHtml(
          users.map((user) => mentionToHtml(user, context)),
          ", ",
        ),
        false,
      ),
    ),
  ];
  return titledPage(
    frame,
    title,
    rows.length === 0 ? html`<p>There are none.</p>` : html`<dl class="summary stacked">${rows}</dl>`,
    undefined,
    address,
  );
}

export function nameIndexToHtml(
  frame: SiteFrame,
  address: string,
  { title, letters, otherIndexes, sections }: NameIndexPage,
): string {
  const menu = html`<p class="letters">${letters.map(({ letter, address }) => html`<a href="${address}">${letter}</a> `)}</p>\n`;
  const others = otherIndexes.map(({ title, address }) => html`<a href="${address}">${title}</a>`);
  const lists = sections.map(({ letter, names }) => {
    const rows = new TextBuilder();
    for (const { name, owner, address, isPrivate } of names) {
      const link = address ? `<a href="${escapeHtml(address)}">${escapeHtml(name)}</a>` : escapeHtml(name);
      rows.add(`<li${sourceOf(hiddenIf(isPrivate))}>${link} ${escapeHtml(owner)}</li>\n`);
    }
    return html`<h2 id="letter-${letter}">${letter}</h2><ul class="index">${Html.trusted(rows.text())}</ul>`;
  });
  return titledPage(
    frame,
    title,
    [menu, others.length > 0 && html`<p>Other indexes: ${joinHtml(others, ", ")}</p>`, lists],
    undefined,
    address,
  );
}
