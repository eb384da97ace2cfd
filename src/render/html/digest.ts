/**
 * What the indexes of a site take from the docstrings on one module's pages. It is plain data, so that a rebuild can
 * keep that of the modules it does not read.
 */

import { basesOf } from "../../link/classes/bases.ts";
import { allBlocksOf } from "../../link/docs/docstring-faults.ts";
import { documentationOf, summaryFor } from "../../link/docs/documentation.ts";
import { type ParsedDocstring, parsedDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import { displayNameOf } from "../../link/names/public-names.ts";
import { deprecationOf } from "../../link/objects/deprecation.ts";
import { messageAsInlines } from "../../markup/plaintext.ts";
import { type Block, textOf } from "../../markup/tree.ts";
import { indexTermsOf, wordsOf } from "../../markup/walk.ts";
import { gathered } from "../../model/lists.ts";
import type { ApiObject, Class, Module, Target } from "../../model/objects.ts";
import { isHiddenAsPrivate } from "../../pages/addresses.ts";
import { blocksToHtml, inlineToHtml } from "./document.ts";
import { contextFor } from "./entry.ts";
import { type Content, flat, html } from "./html.ts";
import { hiddenIf, linkTo } from "./layout.ts";
import { searchSummary } from "./search-format.ts";
import { type Site, shownObjectsOf } from "./site.ts";
import { summaryToHtml } from "./summaries.ts";

export interface Digest {
  /** The module's own summary, as HTML. */
  summary: string;
  /** One for each object that is shown, in order. */
  searchSummaries: string[];
  /** The words of each such object's own docs. Borrowed words are found where they were written. */
  searchTexts: string[];
  classes: ClassRow[];
  /** The rows of each of `NOTE_INDEXES`, as HTML. */
  notes: string[];
  /** Each with a link to an object that uses it, as HTML. */
  terms: [term: string, link: string][];
}

export interface TreeRow {
  id: string;
  /** To sort by. */
  name: string;
  /** Its link and summary, as HTML. */
  source: string;
}

export interface ClassRow extends TreeRow {
  isPublic: boolean;
  /** Its first base: the id of a class on the site, or the row for any other. */
  base: string | TreeRow | null;
}

export const NOTE_INDEXES = [
  { tag: "bug", title: "Bugs" },
  { tag: "todo", title: "To do" },
  { tag: "since", title: "Additions", admonition: "added" },
  { tag: "change", title: "Changes", admonition: "changed" },
  { tag: "deprecated", title: "Deprecations", admonition: "deprecated" },
];

export function digestOf(site: Site, module: Module): Digest {
  const { linker } = site;
  const digest: Digest = {
    summary: site.shows(module) ? summaryToHtml(site, module).source : "",
    searchSummaries: [],
    searchTexts: [],
    classes: [],
    notes: NOTE_INDEXES.map(() => ""),
    terms: [],
  };
  for (const object of shownObjectsOf(site, module)) {
    const parsed = parsedDocstringOf(linker, object);
    const documentation = documentationOf(linker, object);
    const isOwn = documentation?.via === "own" || documentation?.via === "field";
    digest.searchSummaries.push(documentation ? searchSummary(textOf(summaryFor(linker, object))) : "");
    digest.searchTexts.push(isOwn ? wordsOf(allBlocksOf(documentation)) : "");
    if (object.kind === "class") digest.classes.push(classRow(site, object));
    addNotes(site, object, parsed, digest.notes);
    if (parsed === undefined || parsed.markup === "plaintext") continue;
    for (const term of indexTermsOf(allBlocksOf(parsed)))
      digest.terms.push([term, html`<code>${linkTo(site, object)}</code>`.source]);
  }
  return digest;
}

function classRow(site: Site, cls: Class): ClassRow {
  const first = basesOf(site.linker, cls)[0];
  const base = first?.name === "builtins.object" ? undefined : first;
  const { id, name, source } = treeRow(site, cls);
  return {
    id,
    name,
    source,
    isPublic: !isHiddenAsPrivate(site.linker, cls),
    base:
      base === undefined ? null : base.kind === "class" && site.shows(base) ? site.fileOf(base) : treeRow(site, base),
  };
}

function treeRow(site: Site, target: Target): TreeRow {
  const name = displayNameOf(site.linker, target);
  const id = target.kind === "class" && site.shows(target) ? site.fileOf(target) : target.name;
  return { id, name, source: treeLabel(linkTo(site, target, name), summaryToHtml(site, target)) };
}

export function treeLabel(link: Content, summary: Content): string {
  return flat(html`<code>${link}</code> <span>${summary}</span>`).source;
}

function addNotes(site: Site, object: ApiObject, parsed: ParsedDocstring | undefined, rows: string[]): void {
  const reason = deprecationOf(site.linker, object);
  if (reason === undefined && !parsed?.fields.notes.length && !parsed?.body.some(isAdmonition)) return;
  for (const [index, { tag, admonition }] of NOTE_INDEXES.entries()) {
    const blocks: Block[] = [
      ...(parsed?.fields.notes ?? []).flatMap(({ kind, body }) => (kind.tags[0] === tag ? body : [])),
      ...(parsed?.body ?? []).filter((block) => isAdmonition(block) && block.kind === admonition),
      ...gathered(tag === "todo" ? (parsed?.body ?? []) : [], (block) =>
        isAdmonition(block) && /^to ?do$/i.test(textOf(block.title)) ? block.children : undefined,
      ),
    ];
    if (blocks.length === 0 && (tag !== "deprecated" || reason === undefined)) continue;
    const context = contextFor(site, object, undefined, 2);
    const text =
      blocks.length > 0 ? blocksToHtml(blocks, context) : inlineToHtml(messageAsInlines(reason ?? ""), context);
    rows[index] +=
      html`<div${hiddenIf(isHiddenAsPrivate(site.linker, object))}><dt>${linkTo(site, object)}</dt><dd class="doc">${text}</dd></div>\n`.source;
  }
}

function isAdmonition(block: Block): block is Extract<Block, { tag: "admonition" }> {
  return block.tag === "admonition";
}
