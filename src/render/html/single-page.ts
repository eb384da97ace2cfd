/** One object and all its members as a page that needs no other file, for `-w`. */

import { mroOf } from "../../link/classes/mro.ts";
import { displayNameOf, publicNameOf } from "../../link/names/public-names.ts";
import { unaliased } from "../../link/names/resolve.ts";
import type { Linker } from "../../link/query/linker.ts";
import { addTo } from "../../model/lists.ts";
import { type ApiObject, type Container, isContainer, lastPart, type Target } from "../../model/objects.ts";
import { descriptionOf } from "../../pages/description.ts";
import { declarationOf, type Entry } from "../../pages/entry.ts";
import { pageOf } from "../../pages/page.ts";
import { declarationToHtml } from "./declaration.ts";
import { badgesToHtml, contextFor, descriptionToHtml } from "./entry.ts";
import { type Content, Html, html, joinHtml } from "./html.ts";
import { linkTo } from "./layout.ts";
import { Site } from "./site.ts";
import { summariesOf } from "./summaries.ts";

type Places = Map<Target, { file: string; anchor: string }[]>;

/** The pages of these names, by file. They link to each other and to Python's own documentation. */
export function singlePages(
  linker: Linker,
  subjects: ReadonlyMap<string, ApiObject>,
  style: string,
): Map<string, () => string> {
  const places: Places = new Map();
  const place = (target: Target, file: string, anchor: string, around: readonly Target[]): void => {
    addTo(places, target, { file, anchor });
    if (!isContainer(target) || around.includes(target)) return;
    for (const entry of publicGroupsOf(linker, target).flatMap(({ entries }) => entries))
      if (isDetailed(entry, target)) place(entry.target, file, anchorOf(anchor, entry), [...around, target]);
  };
  const pages = new Map<string, () => string>();
  for (const [name, subject] of subjects) {
    const file = `${name}.html`;
    place(subject, file, "", []);
    pages.set(file, () => new SinglePage(linker, places, file).render(name, subject, style));
  }
  return pages;
}

/** Each is a site of its own, since a link to the same object differs from page to page. */
class SinglePage extends Site {
  private readonly places: Places;
  private readonly file: string;

  constructor(linker: Linker, places: Places, file: string) {
    super(linker, { private: false, source: false }, { textOf: () => undefined, repositoryPathOf: () => undefined });
    this.places = places;
    this.file = file;
  }

  override addressOf(target: Target): string | undefined {
    const places = this.places.get(unaliased(this.linker, target)) ?? this.places.get(target) ?? [];
    const here = places.find(({ file }) => file === this.file);
    const place = here ?? places[0];
    if (place === undefined) return this.externalAddressOf(publicNameOf(this.linker, target));
    return `${here ? "" : encodeURIComponent(place.file)}#${encodeURIComponent(place.anchor)}`;
  }

  /** `style` is our own style sheet. */
  render(name: string, subject: ApiObject, style: string): string {
    const declaration = declarationOf(this.linker, subject);
    const context = contextFor(this, subject, "page", 2);
    const label = html`<strong>${lastPart(name)}</strong>`;
    return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="pyglass">
<title>${name}</title>
<link rel="icon" href="data:,">
<style>${Html.trusted(style)}.member .member{margin-left:1.25rem}</style>
</head>
<body class="alone">
<main>
<header class="title"><p class="kind">${subject.kind === "module" ? declaration.keyword : subject.kind}${badgesToHtml(declaration.badges)}</p><h1>${name}</h1></header>
${subject.kind !== "module" && html`<div class="declaration">${declarationToHtml(declaration, lastPart(name), label, context)}</div>`}
<div class="doc">${descriptionToHtml(descriptionOf(this.linker, subject), context)}</div>
${isContainer(subject) && [this.contents(subject), this.members(subject, "", [subject])]}</main>
</body>
</html>
`.source;
  }

  private contents(subject: Container): Content {
    const submodules = pageOf(this.linker, subject).submodules.filter(({ isPrivate }) => !isPrivate);
    return [{ title: "Modules", entries: submodules }, ...publicGroupsOf(this.linker, subject)].map(
      ({ title, entries }) => entries.length > 0 && html`<h2>${title}</h2>\n${summariesOf(this, entries)}\n`,
    );
  }

  private members(container: Container, outer: string, around: readonly Target[]): Content {
    const details = publicGroupsOf(this.linker, container).map(({ title, entries }) => [
      outer === "" && html`<h2>${title} in detail</h2>\n`,
      entries.map((entry) => this.member(entry, container, anchorOf(outer, entry), around)),
    ]);
    if (container.kind === "module") return details;
    const ancestors = mroOf(this.linker, container).slice(1, -1);
    const { inherited } = pageOf(this.linker, container);
    const rows = ancestors.map((ancestor) => {
      const members = inherited.find(({ origin }) => origin === ancestor)?.members.filter(({ isPublic }) => isPublic);
      const links = (members ?? []).map(({ name, object }) => html`<code>${linkTo(this, object, name)}</code>`);
      return html`<p class="remark">Inherits from <code>${linkTo(this, ancestor)}</code>${links.length > 0 && html`: ${joinHtml(links, ", ")}`}</p>\n`;
    });
    return [details, rows];
  }

  private member(entry: Entry, container: Container, anchor: string, around: readonly Target[]): Html {
    const { name, target } = entry;
    if (!isDetailed(entry, container)) {
      const meaning = linkTo(this, target, displayNameOf(this.linker, target));
      return html`<div class="member" id="${anchor}"><header><h3><code>${name} = ${meaning}</code></h3></header></div>\n`;
    }
    const declaration = declarationOf(this.linker, target);
    const context = contextFor(this, target, anchor, 4);
    const label = html`<a class="name" href="#${encodeURIComponent(anchor)}">${name}</a>`;
    const inner =
      target.kind === "class" && !around.includes(target) && this.members(target, anchor, [...around, target]);
    return html`<div class="member" id="${anchor}"><header><h3>${declarationToHtml(declaration, name, label, context)}</h3>${badgesToHtml(declaration.badges)}</header>
<div class="doc">${descriptionToHtml(descriptionOf(this.linker, target), context)}</div>${inner}</div>\n`;
  }
}

function publicGroupsOf(linker: Linker, container: Container): { title: string; entries: Entry[] }[] {
  return pageOf(linker, container)
    .groups.map(({ title, entries }) => ({ title, entries: entries.filter(({ isPrivate }) => !isPrivate) }))
    .filter(({ entries }) => entries.length > 0);
}

function anchorOf(outer: string, { name }: Entry): string {
  return outer === "" ? name : `${outer}.${name}`;
}

/** A module's page also describes what it re-exports or defines for another's sake: the reader has no other page. */
function isDetailed({ name, target, isAlias }: Entry, container: Container): boolean {
  if (target.kind === "external" || target.kind === "module") return false;
  return !isAlias || (container.kind === "module" && target.simpleName === name);
}
