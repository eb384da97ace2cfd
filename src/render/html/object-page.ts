/** The page of a module or class: what it is, then its members by kind, then what it inherits. */

import { metadataOf } from "../../link/documentation.ts";
import { membersOf } from "../../link/members.ts";
import { publicNameOf } from "../../link/public-names.ts";
import { textOf } from "../../markup/tree.ts";
import { gathered } from "../../model/lists.ts";
import { type Container, lastPart, type Module } from "../../model/objects.ts";
import { isHiddenAsPrivate } from "../pages/addresses.ts";
import { type Description, descriptionOf } from "../pages/description.ts";
import { type Declaration, declarationOf, type Entry, summaryOfEntry } from "../pages/entry.ts";
import { type Group, pageOf } from "../pages/page.ts";
import { absorbedBasesOf } from "../pages/placement.ts";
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
  const name = publicNameOf(linker, subject);
  const declaration = declarationOf(linker, subject);

  const entries = gathered(page.groups, (group) => group.entries.filter((entry) => isShown(site, entry)));
  const constructors = subject.kind === "class" ? entries.filter(isConstructor) : [];
  // The signature is shown once: with the constructor's own words if it has any, else as the way to call the class.
  const isDescribed = constructors.some(({ target }) => !isEmpty(descriptionOf(linker, target)));
  const isFolded = !isDescribed && declaration.signatures.length > 0 && constructors.length === 1;
  const shown = { ...declaration, signatures: constructors.length > 0 && !isFolded ? [] : declaration.signatures };
  const ids = new Set(["section-inherited"]);
  const groups = [
    { title: "Modules", entries: page.submodules },
    { title: "Constructor", entries: isFolded ? [] : constructors },
    ...gathered(page.groups, (group) => withSpecialMethodsApart(group, constructors)),
  ].map(({ title, entries }) => {
    if (entries.length === 0) return false;
    let id = `section-${title.toLowerCase().replace(/\s+/g, "-")}`;
    // An author's group may have the title of another.
    while (ids.size === ids.add(id).size) id += "-";
    const visible = entries.filter((entry) => isShown(site, entry));
    return groupToHtml(site, subject, id, title, visible);
  });

  const code =
    subject.kind === "class" &&
    html`<div class="declaration"${isFolded && html` id="${constructors[0]?.name}"`}>${declarationToHtml(shown, lastPart(name), html`<strong>${lastPart(name)}</strong>`, contextOf(site, subject))}</div>\n`;
  // A package's graphs are several screens tall, so they follow its members.
  const graphs = automaticGraphsToHtml(site, subject);
  const body = html`${opening(site, subject, declaration, code)}${noteAnchors(site, subject, entries)}</div>
${subject.kind === "class" ? [classRelations(site, subject), graphs, groups] : [groups, graphs]}${inheritedSection(site, page)}`;
  return inFrame(site, subject, body);
}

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
  return (name === "__init__" || name === "__new__") && target.kind === "function" && !isAlias;
}

/** Methods such as `__repr__` often come first in the source, and are seldom what a reader wants first. */
function withSpecialMethodsApart({ title, isCustom, entries }: Group, constructors: readonly Entry[]): Group[] {
  const others = entries.filter((entry) => !constructors.includes(entry));
  const isSpecial = ({ name }: Entry): boolean => title === "Methods" && name.startsWith("__") && name.endsWith("__");
  return [
    { title, isCustom, entries: others.filter((entry) => !isSpecial(entry)) },
    { title: "Special Methods", isCustom, entries: others.filter(isSpecial) },
  ];
}

function isEmpty({ lead, sections, rest, notes }: Description): boolean {
  return lead.length + sections.length + rest.length + notes.length === 0;
}

/** A variable such as `__author__` is shown as a note, and links to it must still arrive. */
function noteAnchors(site: Site, subject: Container, entries: readonly Entry[]): Content {
  return [...metadataOf(site.linker, subject).variables]
    .filter((name) => membersOf(site.linker, subject).has(name) && !entries.some((entry) => entry.name === name))
    .map((name) => html`<span id="${name}"></span>`);
}
