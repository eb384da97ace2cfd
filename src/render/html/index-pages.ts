/** The pages that list a whole site: trees of modules and classes, and indexes of names, terms and notes. */

import { basesOf } from "../../link/bases.ts";
import { deprecationOf } from "../../link/deprecation.ts";
import { allBlocksOf } from "../../link/docstring-faults.ts";
import { packageOf } from "../../link/modules.ts";
import { parsedDocstringOf } from "../../link/parsed-docstrings.ts";
import { publicPartsOf } from "../../link/public-names.ts";
import type { Block } from "../../markup/tree.ts";
import { indexTermsOf } from "../../markup/walk.ts";
import { gathered } from "../../model/lists.ts";
import type { ApiObject, Class, Module, Target } from "../../model/objects.ts";
import { isHiddenAsPrivate } from "../pages/addresses.ts";
import { blocksToHtml } from "./document.ts";
import { contextFor } from "./entry.ts";
import { type Content, type Html, html, joinHtml } from "./html.ts";
import { displayName, framed, hiddenIf, linkTo } from "./layout.ts";
import { shownSubmodules } from "./navigation.ts";
import type { Site } from "./site.ts";
import { summaryToHtml } from "./summaries.ts";

export type Pages = Map<string, () => string>;

/** From this many names up, each letter has a page of its own. */
const MAX_NAMES_ON_ONE_PAGE = 3000;
const NOTE_INDEXES = [
  { tag: "bug", title: "Bugs" },
  { tag: "todo", title: "To do" },
  { tag: "since", title: "Additions", admonition: "added" },
  { tag: "change", title: "Changes", admonition: "changed" },
  { tag: "deprecated", title: "Deprecations", admonition: "deprecated" },
];

/** `objects` are all that the site shows. */
export function indexPages(site: Site, objects: readonly ApiObject[]): Pages {
  const page = (title: string, body: Content): string =>
    framed(site, { title, body: html`<header class="title"><h1>${title}</h1></header>\n${body}` });
  const pages: Pages = new Map();
  pages.set("module-tree.html", () => page("Modules", moduleTree(site, topModules(site, objects))));
  pages.set("class-tree.html", () => page("Classes", classTree(site, objects)));

  const notes = noteRows(site, objects);
  const filled = [
    { file: "term-index.html", title: "Terms", rows: termRows(site, objects) },
    ...NOTE_INDEXES.map(({ tag, title }, index) => ({ file: `${tag}-index.html`, title, rows: notes[index] ?? [] })),
  ].filter(({ rows }) => rows.length > 0);
  for (const { file, title, rows } of filled)
    pages.set(file, () => page(title, html`<dl class="summary stacked">${rows.map((row) => row())}</dl>`));

  const letters = byInitial(site, objects);
  const isSplit = objects.length >= MAX_NAMES_ON_ONE_PAGE;
  const fileOf = (letter: string): string => (isSplit ? `name-index-${letter}.html` : "name-index.html");
  const menu = html`<p class="letters">${[...letters.keys()].map((letter) => html`<a href="${fileOf(letter)}#letter-${letter}">${letter}</a> `)}</p>
${
  filled.length > 0 &&
  html`<p>Other indexes: ${joinHtml(
    filled.map(({ file, title }) => html`<a href="${file}">${title}</a>`),
    ", ",
  )}</p>`
}`;
  const section = ([letter, named]: [string, Namesakes]): Html =>
    html`<h2 id="letter-${letter}">${letter}</h2><ul class="index">${gathered([...named.keys()].sort(), (name) => named.get(name)).map((object) => nameRow(site, object))}</ul>`;
  pages.set("name-index.html", () => page("Index", [menu, !isSplit && [...letters].map(section)]));
  for (const entry of isSplit ? letters : [])
    pages.set(fileOf(entry[0]), () => page(`Index: ${entry[0]}`, [menu, section(entry)]));
  return pages;
}

export function topModules(site: Site, objects: readonly ApiObject[]): Module[] {
  return objects.flatMap((object) => {
    const outer = object.kind === "module" ? packageOf(site.linker, object) : undefined;
    return object.kind === "module" && (outer === undefined || !site.shows(outer)) ? [object] : [];
  });
}

function treeRow(site: Site, target: Target, label: string, children: Html[], isPrivate: boolean): Html {
  return html`<li${hiddenIf(isPrivate)}><code>${linkTo(site, target, label)}</code> <span>${summaryToHtml(site, target)}</span>${children.length > 0 && html`<ul>${children}</ul>`}</li>\n`;
}

function moduleTree(site: Site, tops: readonly Module[]): Html {
  const row = (module: Module, label: string): Html => {
    const children = shownSubmodules(site, module).map((submodule) => row(submodule, submodule.simpleName));
    return treeRow(site, module, label, children, isHiddenAsPrivate(site.linker, module));
  };
  return html`<ul class="hierarchy">${tops.map((module) => row(module, module.name))}</ul>`;
}

/** Each class stands under its first base, so that it is listed once. */
function classTree(site: Site, objects: readonly ApiObject[]): Html {
  const { linker } = site;
  const classes = objects.filter((object) => object.kind === "class");
  const children = new Map<Target | undefined, Class[]>();
  const outside = new Set<Target>();
  for (const cls of sortedByName(site, classes)) {
    const [base] = basesOf(linker, cls);
    const parent = base?.name === "builtins.object" ? undefined : base;
    if (parent !== undefined && (parent.kind === "external" || !site.shows(parent))) outside.add(parent);
    children.get(parent)?.push(cls) ?? children.set(parent, [cls]);
  }
  const hasPublic = (target: Target): boolean =>
    (target.kind === "class" && site.shows(target) && !isHiddenAsPrivate(linker, target)) ||
    (children.get(target) ?? []).some(hasPublic);
  const row = (target: Target): Html =>
    treeRow(site, target, displayName(site, target), (children.get(target) ?? []).map(row), !hasPublic(target));
  const tops = sortedByName(site, [...(children.get(undefined) ?? []), ...outside]);
  return tops.length === 0 ? html`<p>There are no classes.</p>` : html`<ul class="hierarchy">${tops.map(row)}</ul>`;
}

function sortedByName<Item extends Target>(site: Site, targets: readonly Item[]): Item[] {
  const keyed = targets.map((target) => ({ target, key: displayName(site, target).toLowerCase() }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map(({ target }) => target);
}

/** Objects by their own names in lower case. */
type Namesakes = Map<string, ApiObject[]>;

function byInitial(site: Site, objects: readonly ApiObject[]): Map<string, Namesakes> {
  const letters = new Map<string, Namesakes>();
  for (const object of objects) {
    const name = publicPartsOf(site.linker, object)[1].toLowerCase();
    const letter = name >= "a" && name < "{" ? name.charAt(0).toUpperCase() : "_";
    const named = letters.get(letter) ?? new Map<string, ApiObject[]>();
    named.get(name)?.push(object) ?? letters.set(letter, named.set(name, [object]));
  }
  return new Map([...letters].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function nameRow(site: Site, object: ApiObject): Html {
  const [outer, name] = publicPartsOf(site.linker, object);
  return html`<li${hiddenIf(isHiddenAsPrivate(site.linker, object))}>${linkTo(site, object, name)} ${outer}</li>\n`;
}

function termRows(site: Site, objects: readonly ApiObject[]): (() => Html)[] {
  const terms = new Map<string, ApiObject[]>();
  for (const object of objects) {
    const parsed = parsedDocstringOf(site.linker, object);
    if (parsed === undefined || parsed.markup === "plaintext") continue;
    for (const term of indexTermsOf(allBlocksOf(parsed))) terms.get(term)?.push(object) ?? terms.set(term, [object]);
  }
  return [...terms]
    .sort(([a], [b]) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1))
    .map(
      ([term, users]) =>
        () =>
          html`<div><dt>${term}</dt><dd>${joinHtml(
            users.map((object) => html`<code>${linkTo(site, object)}</code>`),
            ", ",
          )}</dd></div>\n`,
    );
}

/** The rows of each of `NOTE_INDEXES`, found in one pass. Their markup is made only when a page is. */
function noteRows(site: Site, objects: readonly ApiObject[]): (() => Html)[][] {
  const rows = NOTE_INDEXES.map((): (() => Html)[] => []);
  const row = (object: ApiObject, text: Content): Html =>
    html`<div${hiddenIf(isHiddenAsPrivate(site.linker, object))}><dt>${linkTo(site, object)}</dt><dd class="doc">${text}</dd></div>\n`;
  for (const object of objects) {
    const parsed = parsedDocstringOf(site.linker, object);
    const notes = parsed?.fields.notes ?? [];
    const admonitions = parsed?.body.filter((block) => block.tag === "admonition") ?? [];
    const reason = deprecationOf(site.linker, object);
    if (notes.length + admonitions.length === 0 && reason === undefined) continue;
    for (const [index, { tag, admonition }] of NOTE_INDEXES.entries()) {
      const blocks: Block[] = [
        ...notes.flatMap(({ kind, body }) => (kind.tags[0] === tag ? body : [])),
        ...admonitions.filter(({ kind }) => kind === admonition),
      ];
      if (blocks.length > 0)
        rows[index]?.push(() => row(object, blocksToHtml(blocks, contextFor(site, object, undefined, 2))));
      else if (tag === "deprecated" && reason !== undefined) rows[index]?.push(() => row(object, reason));
    }
  }
  return rows;
}
