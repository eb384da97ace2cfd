/** A group of a page's members: a table of those that are documented elsewhere, then the others in full. */

import type { ApiObject, Container } from "../../model/objects.ts";
import { descriptionOf, isEmpty } from "../../pages/description.ts";
import { declarationOf, type Entry, summaryOfEntry } from "../../pages/entry.ts";
import { isDetailedHere } from "../../pages/placement.ts";
import { declarationToHtml } from "./declaration.ts";
import { badgesToHtml, contextFor, descriptionToHtml } from "./entry.ts";
import { automaticGraphsToHtml } from "./graph.ts";
import { addressPart, type Content, escapeHtml, Html, html, sourceOf } from "./html.ts";
import { hiddenIf, linkTo, sourceLink } from "./layout.ts";
import { memberRelations } from "./relations.ts";
import type { Site } from "./site.ts";
import { summaryRow, summaryTable, summaryToHtml } from "./summaries.ts";

/** From this many described functions up, a group opens with a table of them. */
const MIN_FOR_OVERVIEW = 8;

type Detailed = Entry & { target: ApiObject };

export function groupToHtml(site: Site, subject: Container, id: string, title: string, entries: Entry[]): Content {
  if (entries.length === 0) return false;
  const detailed: Detailed[] = [];
  const rows: Html[] = [];
  let isAllPrivate = true;
  let hasOnlyAliases = true;
  for (const entry of entries) {
    isAllPrivate &&= entry.isPrivate;
    if (isDetailedHere(site, subject, entry)) {
      detailed.push(entry);
    } else {
      rows.push(listedRow(site, subject, entry));
      hasOnlyAliases &&= entry.isAlias;
    }
  }
  const table = rows.length > 0 ? summaryTable(rows).source : "";
  let full = overview(site, detailed)?.source ?? "";
  for (const entry of detailed) full += member(site, subject, entry);
  return html`<section${hiddenIf(isAllPrivate)}><h2 id="${id}">${title}</h2>
${Html.trusted(hasOnlyAliases ? full + table : table + full)}</section>\n`;
}

/** The row holds the member's anchor, so that every `page#name` leads somewhere. */
function listedRow(site: Site, subject: Container, { name, target, isAlias, isPrivate }: Entry): Html {
  const isOwn = target.name === `${subject.name}.${name}`;
  const isSibling = isAlias && subject.kind === "class" && "parent" in target && target.parent.kind === "class";
  const summary =
    isAlias || (target.kind === "external" && !isOwn)
      ? html`${isAlias ? "Alias of" : "Imported from"} <code>${linkTo(site, target, isSibling ? `${target.parent.simpleName}.${target.simpleName}` : undefined)}</code>.`
      : summaryToHtml(site, target);
  return summaryRow(
    linkTo(site, target, name),
    summary,
    isPrivate,
    target.kind === "module" && isOwn ? undefined : name,
  );
}

function overview(site: Site, entries: readonly Detailed[]): Html | undefined {
  if (entries.length < MIN_FOR_OVERVIEW) return undefined;
  const functions = entries.filter(({ target, isPrivate }) => target.kind === "function" && !isPrivate);
  const described = functions.filter((entry) => summaryOfEntry(site.linker, entry).length > 0);
  if (described.length < MIN_FOR_OVERVIEW) return undefined;
  const rows = functions.map(({ name, target }) =>
    summaryRow(html`<a href="#${addressPart(name)}">${name}</a>`, summaryToHtml(site, target), false),
  );
  return html`<dl class="summary overview">${rows}</dl>`;
}

/** The most made piece of a site, so it joins strings as `document.ts` does. */
function member(site: Site, subject: Container, entry: Detailed): string {
  const { name, target, isPrivate } = entry;
  const declaration = declarationOf(site.linker, target);
  const description = descriptionOf(site.linker, target);
  const context = contextFor(site, target, name, 4);
  const id = escapeHtml(name);
  const label = Html.trusted(`<a class="name" href="#${addressPart(name)}">${id}</a>`);
  const doc =
    (isEmpty(description) ? "" : descriptionToHtml(description, context).source) +
    sourceOf(memberRelations(site, subject.kind === "class" ? subject : undefined, entry, description.borrowedFrom)) +
    sourceOf(automaticGraphsToHtml(site, target)) +
    sourceOf(site.additions.remarksOn?.(target));
  const heading = declarationToHtml(declaration, name, label, context).source;
  const beside = sourceOf(badgesToHtml(declaration.badges)) + sourceOf(sourceLink(site, target));
  const opening = `<div class="member" id="${id}${isPrivate ? '" data-private><header><h3>' : '"><header><h3>'}`;
  return `${opening}${heading}</h3>${beside}${doc === "" ? "</header></div>\n" : `</header><div class="doc">${doc}</div></div>\n`}`;
}
