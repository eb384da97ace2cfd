/** The page of a module or class: what it is, then its members by kind, then what it inherits. */

import { textOf } from "../../markup/tree.ts";
import { isConstructorName } from "../../model/objects.ts";
import type { Entry, Group } from "../../pages/data/entry.ts";
import { isEntry, isRow } from "../../pages/data/entry.ts";
import type { ObjectPage } from "../../pages/data/pages.ts";
import { badgesToHtml, declarationToHtml, foldedToHtml } from "./declaration.ts";
import { descriptionToHtml } from "./description.ts";
import type { HtmlContext } from "./document.ts";
import { atLevel } from "./document.ts";
import { entryToHtml, faultsToHtml, graphsToHtml, sourceLink } from "./entry.ts";
import type { Content } from "./html.ts";
import { type Html, hiddenIf, html } from "./html.ts";
import { inheritedToHtml } from "./inherited.ts";
import type { SiteFrame } from "./layout.ts";
import { breadcrumbs, contextAt, framed, GAP, partsToHtml } from "./layout.ts";
import { mentionToHtml, overviewRow, relationsToHtml, rowToHtml, summaryTable } from "./lists.ts";

/** From this many described functions up, a group opens with a table of them. */
const MIN_FOR_OVERVIEW = 8;

export function objectPageToHtml(frame: SiteFrame, page: ObjectPage): string {
  const { entry, parts, moved } = page;
  const context = contextAt(frame, "");
  const isClass = entry.kind === "class";
  const anchors = entry.otherAnchors
    .filter((anchor) => !isConstructorName(anchor))
    .map((anchor) => html`<span id="${anchor}"></span>`);
  const advice = frame.hasPrivateNames && " The Private switch shows the rest.";
  const whyEmpty = entry.onlyPrivateNames && html`<p class="remark">Nothing in this module is public.${advice}</p>`;
  const groups = [partsToHtml("Part", parts, context), groupsToHtml(entry.groups, context)];
  // A package's graphs are several screens tall, so they follow its members.
  const graphs = graphsToHtml(entry, context);
  const middle = isClass ? [relationsToHtml(entry.relations, context), graphs, groups] : [groups, graphs];
  return inFrame(frame, page, [
    opening(page, context),
    html`${anchors}${whyEmpty}</div>\n${middle}${inheritedToHtml(entry.inherited, context)}${movedToHtml(moved)}`,
  ]);
}

/** How the page begins, to the end of its description. */
export function openingToHtml(frame: SiteFrame, page: ObjectPage): string {
  return inFrame(frame, page, [opening(page, contextAt(frame, "")), GAP]).split(GAP.source)[0] ?? "";
}

function inFrame(frame: SiteFrame, { subject, entry, parts }: ObjectPage, body: Content): string {
  const { address } = parts.find(({ isCurrent }) => isCurrent) ?? subject;
  return framed(frame, { title: subject.name, address, subject, description: textOf(entry.summary), body });
}

/** It leaves the description's element open. */
function opening({ subject, entry }: ObjectPage, context: HtmlContext): Html {
  const { kind, name, declaration, description, describedAt, isPrivate, otherAnchors } = entry;
  const badges = isPrivate ? [...declaration.badges, "private"] : declaration.badges;
  const call = otherAnchors.find(isConstructorName);
  const code =
    kind === "class" &&
    html`<div class="declaration"${call && html` id="${call}"`}>${declarationToHtml(entry, html`<strong>${name}</strong>`, context)}${foldedToHtml(entry, context)}</div>\n`;
  const origin = describedAt && html`<p class="remark">Described at ${mentionToHtml(describedAt, context)}</p>`;
  return html`<header class="title"><p class="kind">${declaration.keyword}${badgesToHtml(badges)}${sourceLink(entry, context)}</p>
<h1>${breadcrumbs(subject, context)}</h1></header>
<div class="doc">${descriptionToHtml(description, context, code)}${origin}${faultsToHtml(entry)}`;
}

function groupsToHtml(groups: readonly Group[], context: HtmlContext): Content {
  const ids = ["section-inherited", "section-other-parts"];
  return groups.map(({ title, members }) => {
    let id = `section-${title.toLowerCase().replace(/\s+/g, "-")}`;
    // An author's group may have the title of another.
    while (ids.includes(id)) id += "-";
    ids.push(id);
    const [rows, entries] = [members.filter(isRow), members.filter(isEntry)];
    const table = rows.length > 0 && summaryTable(rows.map((row) => rowToHtml(row, context)));
    const inner = atLevel(context, 4);
    const full = [overview(entries, context), entries.map((entry) => entryToHtml(entry, inner))];
    const hasOnlyAliases = rows.every(({ meaning }) => meaning?.relation === "Alias of");
    return html`<section${hiddenIf(members.every(({ isPrivate }) => isPrivate))}><h2 id="${id}">${title}</h2>
${hasOnlyAliases ? [full, table] : [table, full]}</section>\n`;
  });
}

function overview(entries: readonly Entry[], context: HtmlContext): Content {
  const functions = entries.filter(({ kind, isPrivate }) => kind === "function" && !isPrivate);
  if (functions.filter(({ summary }) => summary.length > 0).length < MIN_FOR_OVERVIEW) return false;
  return html`<dl class="summary overview">${functions.map((entry) => overviewRow(entry, context))}</dl>`;
}

/** web/parts.ts follows the link when one of them is the address's target. */
function movedToHtml(moved: ObjectPage["moved"]): Content {
  if (moved.length === 0) return false;
  const links = moved.map(({ name, address }) => html`<a id="${name}" href="${address}">${name}</a> `);
  return html`<section><h2 id="section-other-parts">In other parts</h2><details class="moved"><summary>${moved.length} members</summary><p class="names">${links}</p></details></section>`;
}
