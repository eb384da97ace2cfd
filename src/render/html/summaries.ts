/** Tables of names, each with the first sentence of its documentation. */
import { membersOf } from "../../link/names/members.ts";
import { memo } from "../../link/query/memo.ts";
import type { Module, Target } from "../../model/objects.ts";
import { type Entry, summaryOfEntry } from "../../pages/entry.ts";
import { inlineToHtml } from "./document.ts";
import { contextFor } from "./entry.ts";
import { type Content, flat, type Html, html } from "./html.ts";
import { hiddenIf, linkTo } from "./layout.ts";
import type { Site } from "./site.ts";

const MAX_SAMPLED = 5;

export function summaryToHtml(site: Site, target: Target): Html {
  // Asking for it notes that its docs were read, which a remembered answer would not.
  const isBlank = summaryOfEntry(site.linker, { target }).length === 0;
  if (isBlank && target.kind === "module") return sampleOf(site, target);
  return target.kind === "class" || site.options.inheritance === "grouped"
    ? repeatedSummary(site, target)
    : summary(site, target);
}

function summary(site: Site, target: Target): Html {
  return inlineToHtml(summaryOfEntry(site.linker, { target }), contextFor(site, target, undefined, 4));
}

/** A class's is shown again in the class tree, and a member's on the page of every subclass if those are grouped. */
const repeatedSummary = memo((site: Site, target: Target) => flat(summary(site, target)));

/** What a module without a docstring defines, or else passes on, says the most about it. */
function sampleOf(site: Site, module: Module): Html {
  const offered = [...membersOf(site.linker, module).values()].filter(({ isPublic }) => isPublic);
  const all = ["class", "function"].flatMap((kind) => offered.filter(({ object }) => object.kind === kind));
  const own = all.filter(({ isImported }) => !isImported);
  const names = (own.length > 0 ? own : all).map(({ name }) => name);
  // `Console` is the point of `console`, however many helpers stand before it.
  const namesake = names.findIndex((name) => name.toLowerCase() === module.simpleName.replaceAll("_", ""));
  if (namesake > 0) names.unshift(...names.splice(namesake, 1));
  const more = names.length > MAX_SAMPLED && ", ...";
  return html`${names.length > 0 && html`<span class="sample">${names.slice(0, MAX_SAMPLED).join(", ")}${more}</span>`}`;
}

export function summaryRow(label: Content, summary: Content, isPrivate: boolean, id?: string): Html {
  return html`<div${id !== undefined && html` id="${id}"`}${hiddenIf(isPrivate)}><dt>${label}</dt><dd>${summary}</dd></div>\n`;
}

export function summaryTable(rows: Content): Html {
  return html`<dl class="summary">${rows}</dl>`;
}

export function isShown(site: Site, { isPrivate }: Entry): boolean {
  return !isPrivate || site.options.private !== false;
}

/** For objects that are documented on other pages. */
export function summariesOf(site: Site, entries: readonly Entry[]): Html {
  const rows = entries
    .filter((entry) => isShown(site, entry))
    .map(({ name, target, isPrivate }) =>
      summaryRow(linkTo(site, target, name), summaryToHtml(site, target), isPrivate),
    );
  return summaryTable(rows);
}
