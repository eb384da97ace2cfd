/** The page of a module or class: what it is, then summaries of its members, then their details. */
import {
  declaredInterfacesOf,
  implementedMember,
  implementersOf,
  overridersOf,
  subclassesOf,
} from "../../link/hierarchy.ts";
import { inheritedMember, type Member, SAYS_NOTHING_NEW } from "../../link/members.ts";
import { mroOf } from "../../link/mro.ts";
import { homeOf, publicNameOf } from "../../link/public-names.ts";
import { textOf } from "../../markup/tree.ts";
import {
  type ApiObject,
  type Class,
  type Container,
  firstPart,
  isContainer,
  lastPart,
  type Target,
} from "../../model/objects.ts";
import { isHiddenAsPrivate } from "../pages/addresses.ts";
import { descriptionOf } from "../pages/description.ts";
import { declarationOf, type Entry, entryOf, summaryOfEntry } from "../pages/entry.ts";
import { type Page, pageOf } from "../pages/page.ts";
import { inlineToHtml } from "./document.ts";
import { badgesToHtml, contextFor, declarationToHtml, descriptionToHtml } from "./entry.ts";
import { type Content, type Html, html, joinHtml } from "./html.ts";
import { breadcrumbs, displayName, framed, linkTo } from "./layout.ts";
import type { Site } from "./site.ts";

interface Section {
  id: string;
  title: string;
  entries: Entry[];
}

export function objectPage(site: Site, subject: Container): string {
  const { linker } = site;
  const page = pageOf(linker, subject, (origin) => includesMembersOf(site, subject, origin));
  const groups = [{ title: "Modules", entries: page.submodules }, ...page.groups];
  const sections = groups
    .map(
      ({ title, entries }, index): Section => ({
        id: `section-${index}`,
        title,
        entries: entries.filter((entry) => isShown(site, entry)),
      }),
    )
    .filter(({ entries }) => entries.length > 0);
  const detailed = new Set(
    sections.flatMap(({ entries }) => entries.filter((entry) => isDetailedHere(site, subject, entry))),
  );

  const declaration = declarationOf(linker, subject);
  const context = contextFor(site, subject, "page", 2);
  const name = publicNameOf(linker, subject);
  const isMoved = subject.kind === "class" && name !== subject.name;
  const body = html`<header class="title"><p class="kind">${declaration.keyword}${badgesToHtml([...declaration.badges, ...(isHiddenAsPrivate(linker, subject) ? ["private"] : [])])}${sourceLink(site, subject)}</p>
<h1>${breadcrumbs(site, subject)}</h1></header>
${subject.kind === "class" && html`<div class="declaration">${declarationToHtml(declaration, lastPart(name), html`<strong>${lastPart(name)}</strong>`, context)}</div>`}
<div class="doc">${descriptionToHtml(site, descriptionOf(linker, subject), context)}</div>
${subject.kind === "class" && relations(site, subject, isMoved)}
${sections.map(({ id, title, entries }) => html`<section${privacy(entries)}><h2 id="${id}">${title}</h2>\n${summaryTable(site, entries, subject, detailed)}</section>\n`)}${inheritedSection(site, page)}
${sections.map((section) => details(site, subject, { ...section, entries: section.entries.filter((entry) => detailed.has(entry)) }))}`;

  const outline = sections.map(
    ({ id, title, entries }) =>
      html`<div${privacy(entries)}><a class="group" href="#${id}">${title}</a><ul>${entries.map((entry) => html`<li${privacy([entry])}>${nameLink(site, entry, detailed)}</li>`)}</ul></div>`,
  );
  return framed(site, {
    title: name,
    subject,
    description: textOf(summaryOfEntry(linker, { target: subject })),
    body,
    outline: sections.length > 0 && outline,
  });
}

/** What a public class gets from a private base of its own project has no other place where users would look. */
function includesMembersOf(site: Site, subject: Container, origin: Class): boolean {
  const { linker, options } = site;
  const isKin = firstPart(origin.name) === firstPart(subject.name);
  return (
    options.inheritance === "included" ||
    (isKin &&
      isHiddenAsPrivate(linker, origin) &&
      !isHiddenAsPrivate(linker, subject) &&
      origin.simpleName.startsWith("_"))
  );
}

function isShown(site: Site, { isPrivate }: Entry): boolean {
  return !isPrivate || site.options.private !== false;
}

/** Here, unless it has a page or a place of its own elsewhere. */
function isDetailedHere(site: Site, subject: Container, { name, target, isAlias }: Entry): boolean {
  if (isAlias || target.kind === "external" || target.kind === "module") return false;
  if (!site.shows(target)) return true;
  if (isContainer(target)) return false;
  const home = homeOf(site.linker, target);
  return subject.kind === "class" || (home?.container === subject && home.name === name);
}

function privacy(entries: readonly { isPrivate: boolean }[]): Content {
  return entries.every(({ isPrivate }) => isPrivate) && html` data-private`;
}

function sourceLink(site: Site, object: ApiObject): Content {
  const address = site.sourceAddressOf(object);
  return address && html` <a class="source" href="${address}">source</a>`;
}

function nameLink(site: Site, entry: Entry, detailed: ReadonlySet<Entry>): Html {
  const isLocal = detailed.has(entry) || site.addressOf(entry.target) === undefined;
  return isLocal && entry.target.kind !== "module"
    ? html`<a href="#${encodeURIComponent(entry.name)}">${entry.name}</a>`
    : linkTo(site, entry.target, entry.name);
}

/** A row holds the member's anchor when no details do, so that every `page#name` leads somewhere. */
function summaryTable(
  site: Site,
  entries: readonly Entry[],
  subject: Container | undefined,
  detailed: ReadonlySet<Entry>,
): Html {
  const rows = entries.map((entry) => {
    const { name, target, isAlias } = entry;
    const isSubmodule = target.kind === "module" && target.name === `${subject?.name}.${name}`;
    const id = subject !== undefined && !detailed.has(entry) && !isSubmodule && html` id="${name}"`;
    const summary =
      isAlias || (target.kind === "external" && target.name !== `${subject?.name}.${name}`)
        ? html`${isAlias ? "Alias of" : "Imported from"} <code>${linkTo(site, target)}</code>.`
        : inlineToHtml(summaryOfEntry(site.linker, entry), contextFor(site, target, name, 4));
    const label = subject === undefined ? linkTo(site, target, name) : nameLink(site, entry, detailed);
    return html`<div${id}${privacy([entry])}><dt>${label}</dt><dd>${summary}</dd></div>\n`;
  });
  return html`<dl class="summary">${rows}</dl>`;
}

/** For pages that list objects from elsewhere. */
export function summariesOf(site: Site, entries: readonly Entry[]): Html {
  return summaryTable(
    site,
    entries.filter((entry) => isShown(site, entry)),
    undefined,
    new Set(),
  );
}

function details(site: Site, subject: Container, { id, title, entries }: Section): Content {
  if (entries.length === 0) return false;
  const members = entries.map((entry) => {
    const { name, target } = entry;
    if (target.kind === "external") return false;
    const declaration = declarationOf(site.linker, target);
    const context = contextFor(site, target, name, 4);
    const label = html`<a class="name" href="#${encodeURIComponent(name)}">${name}</a>`;
    const description = descriptionToHtml(site, descriptionOf(site.linker, target), context);
    return html`<section class="member" id="${name}"${privacy([entry])}><div class="declaration"><span class="tags">${badgesToHtml(declaration.badges)}${sourceLink(site, target)}</span><h3>${declarationToHtml(declaration, name, label, context)}</h3></div>
<div class="doc">${description}${subject.kind === "class" && memberRelations(site, subject, entry)}</div></section>\n`;
  });
  return html`<section${privacy(entries)}><h2 id="${id}-details">${title} in detail</h2>\n${members}</section>\n`;
}

const MAX_LISTED = 12;

function linkList(
  site: Site,
  targets: readonly Target[],
  labelOf: (target: Target) => string,
  separator = ", ",
): Content {
  const shown = targets.filter(
    (target) =>
      target.kind === "external" ||
      site.options.private !== false ||
      !isHiddenAsPrivate(site.linker, target) ||
      separator !== ", ",
  );
  const links = shown.map((target) => html`<code>${linkTo(site, target, labelOf(target))}</code>`);
  if (links.length <= MAX_LISTED + 2) return links.length > 0 && joinHtml(links, separator);
  return html`${joinHtml(links.slice(0, MAX_LISTED), separator)}<details><summary>${links.length - MAX_LISTED} more</summary>${joinHtml(links.slice(MAX_LISTED), separator)}</details>`;
}

function relations(site: Site, cls: Class, isMoved: boolean): Content {
  const { linker } = site;
  const short = (target: Target): string =>
    site.addressOf(target) ? lastPart(displayName(site, target)) : displayName(site, target);
  const ancestors = mroOf(linker, cls).slice(1, -1);
  const rows: [string, Content][] = [
    ["Inherits from", linkList(site, ancestors, short, " → ")],
    ["Implements", linkList(site, declaredInterfacesOf(linker, cls), short)],
    ["Subclasses", linkList(site, subclassesOf(linker, cls), short)],
    ["Implemented by", linkList(site, implementersOf(linker, cls), short)],
    ["Defined in", isMoved && cls.parent.kind === "module" && html`<code>${linkTo(site, cls.module)}</code>`],
  ];
  const shown = rows.filter(([, content]) => content);
  return (
    shown.length > 0 &&
    html`<dl class="fields relations">${shown.map(([label, content]) => html`<dt>${label}</dt><dd>${content}</dd>`)}</dl>`
  );
}

function memberRelations(site: Site, cls: Class, { name, target }: Entry): Content {
  const { linker } = site;
  if (target.kind === "external" || target.kind === "module" || /^__(?:init|new)__$/.test(name)) return false;
  const inherited = inheritedMember(linker, cls, name);
  const ownerName = (other: Target): string =>
    other.kind === "external" || other.kind === "module" ? other.name : lastPart(displayName(site, other.parent));
  const list = (members: readonly (Member | undefined)[]): Content =>
    linkList(
      site,
      members.flatMap((member) => (member && !SAYS_NOTHING_NEW.test(member.container.name) ? [member.object] : [])),
      ownerName,
    );
  const facts: [string, Content][] = [
    [inherited?.target === target ? "Inherited from" : "Overrides", list([inherited])],
    ["Implements", list([implementedMember(linker, cls, name)])],
    ["Overridden in", list(overridersOf(linker, cls, name))],
  ];
  const shown = facts.filter(([, content]) => content).map(([label, content]) => html`${label} ${content}`);
  return shown.length > 0 && html`<div class="remark">${joinHtml(shown, " · ")}</div>`;
}

function inheritedSection(site: Site, { inherited }: Page): Content {
  const parts = inherited.flatMap(({ origin, members }) => {
    // Another project's private names are of no use even to those who ask for private names.
    const shown = members.filter(({ isPublic }) => isPublic || (site.options.private !== false && site.shows(origin)));
    if (shown.length === 0) return [];
    const listing =
      site.options.inheritance === "grouped"
        ? summariesOf(
            site,
            shown.map((member) => entryOf(site.linker, member)),
          )
        : html`<p class="names">${shown.map((member) => inheritedLink(site, member))}</p>`;
    return html`<h3>From <code>${linkTo(site, origin)}</code></h3>${listing}\n`;
  });
  return (
    parts.length > 0 && html`<section class="inherited"><h2 id="section-inherited">Inherited</h2>\n${parts}</section>`
  );
}

/** The same members are listed on the page of every subclass, so each link is made once. */
const inheritedLinks = new WeakMap<Site, Map<Member, Html>>();

function inheritedLink(site: Site, member: Member): Html {
  const links = inheritedLinks.get(site) ?? new Map<Member, Html>();
  let link = links.get(member);
  if (link === undefined) {
    const address = site.addressOf(member.object);
    const hidden = privacy([{ isPrivate: !member.isPublic }]);
    link =
      address === undefined
        ? html`<span${hidden}>${member.name}</span> `
        : html`<a href="${address}"${hidden}>${member.name}</a> `;
    inheritedLinks.set(site, links.set(member, link));
  }
  return link;
}
