/** One object and all its members as a page that needs no other file, for `-w`. */

import type { Entry, Row } from "../../pages/data/entry.ts";
import { isEntry } from "../../pages/data/entry.ts";
import { badgesToHtml, declarationToHtml } from "./declaration.ts";
import { descriptionToHtml } from "./description.ts";
import type { HtmlContext } from "./document.ts";
import { entryToHtml, nestedMembers } from "./entry.ts";
import { type Html, html } from "./html.ts";
import { selfContainedPage } from "./layout.ts";
import { overviewRow, relationsToHtml, rowToHtml, summaryTable } from "./lists.ts";

/** `style` is our own style sheet. */
export function singlePageToHtml(entry: Entry, style: string): string {
  const { kind, name, fullName, declaration, description, relations, groups } = entry;
  const context: HtmlContext = { root: "", headingLevel: 2 };
  const listed = (member: Entry | Row): Html =>
    isEntry(member) ? overviewRow(member, context) : rowToHtml(member, context);
  const contents = groups.map(({ title, members }) => html`<h2>${title}</h2>\n${summaryTable(members.map(listed))}\n`);
  const details = groups.map(({ title, members }) => {
    const entries = members.filter(isEntry).map((member) => entryToHtml(member, context));
    return entries.length > 0 && html`<h2>${title} in detail</h2>\n${entries}`;
  });
  const main = html`<main>
<header class="title"><p class="kind">${kind === "module" ? declaration.keyword : kind}${badgesToHtml(declaration.badges)}</p><h1>${fullName}</h1></header>
${kind !== "module" && html`<div class="declaration">${declarationToHtml(entry, html`<strong>${name}</strong>`, context)}</div>`}
<div class="doc">${descriptionToHtml(description, context)}</div>
${relationsToHtml(relations, context)}${contents}${details}${nestedMembers({ ...entry, groups: [] }, context)}</main>`;
  return selfContainedPage(fullName, style, main);
}
