/** The page of a module or class: what it is, then its members by kind, then what it inherits. */

import { metadataOf } from "../../link/docs/documentation.ts";
import { membersOf } from "../../link/names/members.ts";
import { ownPartOf, publicNameOf } from "../../link/names/public-names.ts";
import { memo } from "../../link/query/memo.ts";
import { textOf } from "../../markup/tree.ts";
import { gathered } from "../../model/lists.ts";
import { type Container, isConstructorName, type Module } from "../../model/objects.ts";
import { isHiddenAsPrivate } from "../../pages/addresses.ts";
import { descriptionOf, isEmpty } from "../../pages/description.ts";
import { type Declaration, declarationOf, type Entry, summaryOfEntry } from "../../pages/entry.ts";
import { onlyPrivateEntries, type Page, pageOf } from "../../pages/page.ts";
import { absorbedBasesOf } from "../../pages/placement.ts";
import { declarationToHtml } from "./declaration.ts";
import type { DocumentContext } from "./document.ts";
import { badgesToHtml, contextFor, descriptionToHtml } from "./entry.ts";
import { automaticGraphsToHtml } from "./graph.ts";
import { type Content, Html, html } from "./html.ts";
import { inheritedSection } from "./inherited.ts";
import { breadcrumbs, framed, sourceLink } from "./layout.ts";
import { groupToHtml } from "./members.ts";
import { classRelations } from "./relations.ts";
import type { Site } from "./site.ts";
import { isShown } from "./summaries.ts";

export function objectPage(site: Site, subject: Container): string {
  const { linker } = site;
  const absorbed = absorbedBasesOf(linker, subject);
  const page = pageOf(linker, subject, (origin) => site.options.inheritance === "included" || absorbed.has(origin));
  const name = ownPartOf(linker, subject);
  const declaration = declarationOf(linker, subject);

  const entries = gathered(page.groups, (group) => group.entries);
  const constructors =
    subject.kind === "class" ? entries.filter((entry) => isConstructor(entry) && isShown(site, entry)) : [];
  // The signature is shown once: with the constructor's own words if it has any, else as the way to call the class.
  const isDescribed = constructors.some(({ target }) => !isEmpty(descriptionOf(linker, target)));
  const isFolded = !isDescribed && declaration.signatures.length > 0 && constructors.length === 1;
  if (constructors.length > 0 && !isFolded) declaration.signatures = [];
  const groups = groupsToHtml(site, page, constructors, isFolded);
  const code =
    subject.kind === "class" &&
    html`<div class="declaration"${isFolded && html` id="${constructors[0]?.name}"`}>${declarationToHtml(declaration, name, html`<strong>${name}</strong>`, contextOf(site, subject))}</div>\n`;
  // A package's graphs are several screens tall, so they follow its members.
  const graphs = automaticGraphsToHtml(site, subject);
  const body = html`${opening(site, subject, declaration, code)}${noteAnchors(site, subject, entries)}${whyEmpty(site, page)}</div>
${subject.kind === "class" ? [classRelations(site, subject), graphs, groups] : [groups, graphs]}${inheritedSection(site, page)}`;
  return inFrame(site, subject, body);
}

function whyEmpty(site: Site, page: Page): Content {
  if (onlyPrivateEntries(page).length === 0) return false;
  const advice = site.options.private !== false && " The Private switch shows the rest.";
  return html`<p class="remark">Nothing in this module is public.${advice}</p>`;
}

function groupsToHtml(site: Site, page: Page, constructors: Entry[], isFolded: boolean): Content {
  const ids = ["section-inherited"];
  const sections: Content[] = [];
  const add = (title: string, entries: Entry[]): void => {
    if (entries.length === 0) return;
    let id = sectionId(site, title);
    // An author's group may have the title of another.
    while (ids.includes(id)) id += "-";
    ids.push(id);
    const shown = site.options.private === false ? entries.filter((entry) => isShown(site, entry)) : entries;
    sections.push(groupToHtml(site, page.subject, id, title, shown));
  };
  add("Modules", page.submodules);
  if (!isFolded) add("Constructor", constructors);
  for (const { title, entries } of page.groups) {
    // Methods such as `__repr__` often come first in the source, and are seldom what a reader wants first.
    const ordinary: Entry[] = [];
    const special: Entry[] = [];
    for (const entry of entries) {
      if (!entry.name.startsWith("__")) ordinary.push(entry);
      else if (!constructors.includes(entry))
        (title === "Methods" && entry.name.endsWith("__") ? special : ordinary).push(entry);
    }
    add(title, ordinary);
    add("Special Methods", special);
  }
  return sections;
}

const sectionId = memo((_site: Site, title: string) => `section-${title.toLowerCase().replace(/\s+/g, "-")}`);

/** How a module's page begins, to the end of its description. That takes a few files, and its members may take hundreds. */
export function startOfModulePage(site: Site, module: Module): string {
  // No escaped text holds this character.
  const end = "\0";
  const page = inFrame(site, module, [
    opening(site, module, declarationOf(site.linker, module), false),
    Html.trusted(end),
  ]);
  return page.slice(0, page.indexOf(end));
}

/** It leaves the description's element open. */
function opening(site: Site, subject: Container, { keyword, badges }: Declaration, code: Content): Html {
  const shownBadges = isHiddenAsPrivate(site.linker, subject) ? [...badges, "private"] : badges;
  const description = descriptionOf(site.linker, subject);
  const origin =
    description.borrowedFrom &&
    html`<p class="remark">Described at <code>${breadcrumbs(site, description.borrowedFrom, true)}</code></p>`;
  return html`<header class="title"><p class="kind">${keyword}${badgesToHtml(shownBadges)}${sourceLink(site, subject)}</p>
<h1>${breadcrumbs(site, subject)}</h1></header>
<div class="doc">${descriptionToHtml(description, contextOf(site, subject), code)}${origin}${site.additions.remarksOn?.(subject)}`;
}

function contextOf(site: Site, subject: Container): DocumentContext {
  return contextFor(site, subject, "page-top", 2);
}

function inFrame(site: Site, subject: Container, body: Content): string {
  const description = textOf(summaryOfEntry(site.linker, { target: subject }));
  return framed(site, { title: publicNameOf(site.linker, subject), subject, description, body });
}

function isConstructor({ name, target, isAlias }: Entry): boolean {
  return isConstructorName(name) && target.kind === "function" && !isAlias;
}

/** A variable such as `__author__` is shown as a note, and links to it must still arrive. */
function noteAnchors(site: Site, subject: Container, entries: readonly Entry[]): Content {
  const { variables } = metadataOf(site.linker, subject);
  if (variables.size === 0) return false;
  const isOnPage = (name: string): boolean => entries.some((entry) => entry.name === name && isShown(site, entry));
  return [...variables]
    .filter((name) => membersOf(site.linker, subject).has(name) && !isOnPage(name))
    .map((name) => html`<span id="${name}"></span>`);
}
