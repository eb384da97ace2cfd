/** A group of a page's members: a table of those that are documented elsewhere, then the others in full. */

import type { ApiObject, Container } from "../../model/objects.ts";
import { descriptionOf } from "../pages/description.ts";
import { declarationOf, type Entry, summaryOfEntry } from "../pages/entry.ts";
import { isDetailedHere } from "../pages/placement.ts";
import { declarationToHtml } from "./declaration.ts";
import { badgesToHtml, contextFor, descriptionToHtml } from "./entry.ts";
import { automaticGraphsToHtml } from "./graph.ts";
import { addressPart, type Content, type Html, html } from "./html.ts";
import { hiddenIf, linkTo, sourceLink } from "./layout.ts";
import { memberRelations } from "./relations.ts";
import type { Site } from "./site.ts";
import { summaryRow, summaryTable, summaryToHtml } from "./summaries.ts";

/** From this many described functions up, a group opens with a table of them. */
const MIN_FOR_OVERVIEW = 8;

type Detailed = Entry & { target: ApiObject };

export function groupToHtml(site: Site, subject: Container, id: string, title: string, entries: Entry[]): Content {
  if (entries.length === 0) return false;
  const detailed = entries.filter((entry) => isDetailedHere(site, subject, entry));
  const listed =
    detailed.length === entries.length ? [] : entries.filter((entry) => !isDetailedHere(site, subject, entry));
  const table = listed.length > 0 && summaryTable(listed.map((entry) => listedRow(site, subject, entry)));
  const full = [overview(site, detailed), detailed.map((entry) => memberToHtml(site, subject, entry))];
  return html`<section${hiddenIf(entries.every(({ isPrivate }) => isPrivate))}><h2 id="${id}">${title}</h2>
${listed.every(({ isAlias }) => isAlias) ? [full, table] : [table, full]}</section>\n`;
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

function overview(site: Site, entries: readonly Detailed[]): Content {
  if (entries.length < MIN_FOR_OVERVIEW) return false;
  const functions = entries.filter(({ target, isPrivate }) => target.kind === "function" && !isPrivate);
  const described = functions.filter((entry) => summaryOfEntry(site.linker, entry).length > 0);
  if (described.length < MIN_FOR_OVERVIEW) return false;
  const rows = functions.map(({ name, target }) =>
    summaryRow(html`<a href="#${addressPart(name)}">${name}</a>`, summaryToHtml(site, target), false),
  );
  return html`<dl class="summary overview">${rows}</dl>`;
}

function memberToHtml(site: Site, subject: Container, entry: Detailed): Html {
  const { name, target, isPrivate } = entry;
  const declaration = declarationOf(site.linker, target);
  const description = descriptionOf(site.linker, target);
  const context = contextFor(site, target, name, 4);
  const label = html`<a class="name" href="#${addressPart(name)}">${name}</a>`;
  const badges = badgesToHtml(declaration.badges);
  const cls = subject.kind === "class" ? subject : undefined;
  const doc = html`${descriptionToHtml(description, context)}${memberRelations(site, cls, entry, description.borrowedFrom)}${automaticGraphsToHtml(site, target)}${site.additions.remarksOn?.(target)}`;
  return html`<div class="member" id="${name}"${hiddenIf(isPrivate)}><header><h3>${declarationToHtml(declaration, name, label, context)}</h3>${badges}${sourceLink(site, target)}</header>${doc.source !== "" && html`<div class="doc">${doc}</div>`}</div>\n`;
}
