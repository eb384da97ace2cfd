/** An entry as a member of a page: its declaration, its description, and the members that it holds. */

import type { ObjectBlock } from "../../markup/object-block.ts";
import { isEmpty } from "../../pages/data/description.ts";
import type { Entry, Row } from "../../pages/data/entry.ts";
import { isEntry } from "../../pages/data/entry.ts";
import { addressPart } from "../../pages/data/site-files.ts";
import { badgesToHtml, declarationToHtml, foldedToHtml } from "./declaration.ts";
import { descriptionToHtml } from "./description.ts";
import type { HtmlContext } from "./document.ts";
import { atLevel, diagramToHtml, flow, href, linkToHtml } from "./document.ts";
import type { Content } from "./html.ts";
import { escapeHtml, Html, hiddenIf, html, joinHtml, sourceOf } from "./html.ts";
import { mentionToHtml, rowToHtml, summaryTable, targetsToHtml } from "./lists.ts";

/** The most made piece of a site, so it joins strings as `document.ts` does. */
export function entryToHtml(entry: Entry, outer: HtmlContext): Html {
  const { name, anchor, isPrivate, declaration, description } = entry;
  const context = outer.headingLevel === 4 ? outer : atLevel(outer, 4);
  const label = Html.trusted(`<a class="name" href="#${addressPart(anchor)}">${escapeHtml(name)}</a>`);
  let doc = isEmpty(description) ? "" : descriptionToHtml(description, context).source;
  doc += sourceOf(remarks(entry, context)) + sourceOf(graphsToHtml(entry, context)) + sourceOf(faultsToHtml(entry));
  let source = `<div class="member" id="${escapeHtml(anchor)}"${sourceOf(hiddenIf(isPrivate))}><header><h3>`;
  source += `${declarationToHtml(entry, label, context).source}</h3>${sourceOf(badgesToHtml(declaration.badges))}`;
  source += `${sourceOf(sourceLink(entry, context))}${sourceOf(foldedToHtml(entry, context))}</header>`;
  if (doc !== "") source += `<div class="doc">${doc}</div>`;
  if (entry.kind === "class") source += sourceOf(nestedMembers(entry, context));
  return Html.trusted(`${source}</div>\n`);
}

/** An object that a document places, with all that it holds. */
export function placedToHtml(block: ObjectBlock, outer: HtmlContext): string {
  const { entry, description, ids, body, children } = block;
  const context = entry?.anchor ? atLevel(outer, outer.headingLevel + 1) : outer;
  const text = description ? descriptionToHtml(description, context).source : flow(body, context);
  const doc = text + flow(children, context);
  const anchors = sourceOf(ids.slice(entry ? 1 : 0).map((id) => html`<span id="${id}"></span>`));
  if (entry === undefined) return anchors + doc;
  const { anchor, declaration, otherDeclarations = [] } = entry;
  const lines = [entry, ...otherDeclarations].map((each) => {
    const label = anchor
      ? html`<a class="name" href="#${addressPart(anchor)}">${each.name}</a>`
      : html`<span class="name">${each.name}</span>`;
    return declarationToHtml(each, label, context).source;
  });
  // One that cannot be linked to stands under a heading already, as a rule.
  const heading = anchor ? `h${Math.min(outer.headingLevel, 6)}` : "div";
  let source = `<div class="member placed"${anchor && ` id="${escapeHtml(anchor)}"`}>${anchors}<header>`;
  source += `<${heading}>${lines.join("")}</${heading}>${sourceOf(badgesToHtml(declaration.badges))}`;
  source += `${sourceOf(sourceLink(entry, context))}</header>`;
  return `${source}${doc && `<div class="doc">${doc}</div>`}</div>\n`;
}

/** The members of a class that has no page of its own. */
export function nestedMembers({ otherAnchors, groups, inherited }: Entry, context: HtmlContext): Content {
  const members = groups.flatMap((group) => group.members).map((member) => memberToHtml(member, context));
  const bases = inherited.map(({ origin, names }) => {
    const links = names.map(({ name, address }) => html`<code>${linkToHtml(address, name, context)}</code>`);
    return html`<p class="remark">Inherited from ${mentionToHtml(origin, context)}: ${joinHtml(links, ", ")}</p>\n`;
  });
  return [otherAnchors.map((anchor) => html`<span id="${anchor}"></span>`), members, bases];
}

export function memberToHtml(member: Entry | Row, context: HtmlContext): Html {
  return isEntry(member) ? entryToHtml(member, context) : summaryTable(rowToHtml(member, context));
}

export function sourceLink({ sourceAddress }: Entry, context: HtmlContext): Content {
  return sourceAddress && html` <a class="source" href="${href(sourceAddress, context)}">source</a>`;
}

export function graphsToHtml({ graphs }: Entry, context: HtmlContext): Content {
  return graphs.length > 0 && graphs.map((diagram) => diagramToHtml(diagram, context));
}

export function faultsToHtml({ faults }: Entry): Content {
  return (
    faults.length > 0 &&
    html`<ul class="faults" aria-label="Warnings">${faults.map((fault) => html`<li>${fault}</li>`)}</ul>`
  );
}

const DOT = html` &middot; `;

function remarks({ relations, describedAt }: Entry, context: HtmlContext): Content {
  if (relations.length === 0 && describedAt === undefined) return false;
  const facts = relations.map(
    (relation) =>
      html`${relation.label} ${targetsToHtml(relation, context)}${relation.isDescribedThere && ", as described there"}`,
  );
  if (describedAt !== undefined) facts.push(html`Described at ${mentionToHtml(describedAt, context)}`);
  return html`<div class="remark">${joinHtml(facts, DOT)}</div>`;
}
