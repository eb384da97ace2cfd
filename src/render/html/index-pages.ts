/** The pages that gather a whole site's docstrings: trees of modules and classes, and indexes of terms and notes. */

import { projectModules } from "../../link/names/members.ts";
import { packageOf } from "../../link/names/modules.ts";
import { addTo } from "../../model/lists.ts";
import type { Module } from "../../model/objects.ts";
import { isHiddenAsPrivate } from "../../pages/addresses.ts";
import { type ClassRow, type Digest, NOTE_INDEXES, type TreeRow, treeLabel } from "./digest.ts";
import { type Content, Html, html } from "./html.ts";
import { framed, hiddenIf, linkTo } from "./layout.ts";
import { shownSubmodules } from "./navigation.ts";
import type { Site } from "./site.ts";

export type Pages = Map<string, () => string>;
export type Digests = ReadonlyMap<Module, Digest>;

export interface NoteIndex {
  file: string;
  title: string;
}

/** The first of a site's files to need every module's digest. */
export const MODULE_TREE_FILE = "module-tree.html";

export function indexPage(site: Site, title: string, body: Content): string {
  return framed(site, { title, body: html`<header class="title"><h1>${title}</h1></header>\n${body}` });
}

/** No digest is asked for before a page is made. */
export function indexPages(site: Site, digests: () => Digests): Pages {
  const pages: Pages = new Map();
  pages.set(MODULE_TREE_FILE, () => indexPage(site, "Modules", moduleTree(site, digests())));
  pages.set("class-tree.html", () => indexPage(site, "Classes", classTree(digests())));
  for (const { file, title, rowsOf } of LISTS)
    pages.set(file, () => indexPage(site, title, listOf(rowsOf([...digests().values()]))));
  return pages;
}

const LISTS = [
  { file: "term-index.html", title: "Terms", rowsOf: termRows },
  ...NOTE_INDEXES.map(({ tag, title }, index) => ({
    file: `${tag}-index.html`,
    title,
    rowsOf: (digests: readonly Digest[]) => Html.trusted(digests.map(({ notes }) => notes[index]).join("")),
  })),
];

function listOf(rows: Html): Html {
  return rows.source === "" ? html`<p>There are none.</p>` : html`<dl class="summary stacked">${rows}</dl>`;
}

/** Those that have something to list. */
export function noteIndexes(digests: Digests): NoteIndex[] {
  const all = [...digests.values()];
  return LISTS.filter(({ rowsOf }) => rowsOf(all).source !== "");
}

export function topModules(site: Site): Module[] {
  return projectModules(site.linker).filter((module) => {
    const outer = packageOf(site.linker, module);
    return site.shows(module) && (outer === undefined || !site.shows(outer));
  });
}

function treeItem(label: string, children: Html[], isPrivate: boolean): Html {
  return html`<li${hiddenIf(isPrivate)}>${Html.trusted(label)}${children.length > 0 && html`<ul>${children}</ul>`}</li>\n`;
}

function moduleTree(site: Site, digests: Digests): Html {
  const item = (module: Module, name: string): Html => {
    const label = treeLabel(linkTo(site, module, name), Html.trusted(digests.get(module)?.summary ?? ""));
    const children = shownSubmodules(site, module).map((submodule) => item(submodule, submodule.simpleName));
    return treeItem(label, children, isHiddenAsPrivate(site.linker, module));
  };
  return html`<ul class="hierarchy">${topModules(site).map((module) => item(module, module.name))}</ul>`;
}

/** Each class stands under its first base, so that it is listed once. */
function classTree(digests: Digests): Html {
  const children = new Map<string | undefined, ClassRow[]>();
  const outside = new Map<string, TreeRow>();
  for (const row of sortedByName([...digests.values()].flatMap(({ classes }) => classes))) {
    const { base } = row;
    const id = typeof base === "string" ? base : base?.id;
    if (base !== null && typeof base !== "string" && !outside.has(base.id)) outside.set(base.id, base);
    addTo(children, id, row);
  }
  const hasPublic = (row: TreeRow | ClassRow): boolean =>
    ("isPublic" in row && row.isPublic) || (children.get(row.id) ?? []).some(hasPublic);
  const item = (row: TreeRow): Html => treeItem(row.source, (children.get(row.id) ?? []).map(item), !hasPublic(row));
  const tops = sortedByName([...(children.get(undefined) ?? []), ...outside.values()]);
  return tops.length === 0 ? html`<p>There are no classes.</p>` : html`<ul class="hierarchy">${tops.map(item)}</ul>`;
}

function sortedByName<Row extends TreeRow>(rows: readonly Row[]): Row[] {
  const keyed = rows.map((row) => ({ row, key: row.name.toLowerCase() }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map(({ row }) => row);
}

function termRows(digests: readonly Digest[]): Html {
  const users = new Map<string, string[]>();
  for (const { terms } of digests) for (const [term, link] of terms) addTo(users, term, link);
  const sorted = [...users].sort(([a], [b]) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
  return html`${sorted.map(([term, links]) => html`<div><dt>${term}</dt><dd>${Html.trusted(links.join(", "))}</dd></div>\n`)}`;
}
