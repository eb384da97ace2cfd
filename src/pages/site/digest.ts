/** What the indexes of a site take from the docstrings on one module's pages. A rebuild keeps it for the modules that it does not read. */

import { basesOf } from "../../link/classes/bases.ts";
import { allBlocksOf } from "../../link/docs/docstring-faults.ts";
import { documentationOf, summaryFor } from "../../link/docs/documentation.ts";
import type { ParsedDocstring } from "../../link/docs/parsed-docstrings.ts";
import { parsedDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import { isHiddenAsPrivate } from "../../link/names/documented.ts";
import { displayNameOf } from "../../link/names/public-names.ts";
import { deprecationOf } from "../../link/objects/deprecation.ts";
import { messageAsInlines } from "../../markup/plaintext.ts";
import type { Block } from "../../markup/tree.ts";
import { textOf } from "../../markup/tree.ts";
import { indexTermsOf, wordsOf } from "../../markup/walk.ts";
import { gathered } from "../../model/lists.ts";
import type { ApiObject, Class, Module, Target } from "../../model/objects.ts";
import type { Mention, Row } from "../data/entry.ts";
import type { NoteIndex } from "../data/pages.ts";
import { searchSummary } from "../data/search-format.ts";
import { linksAt } from "../entries/links.ts";
import { summaryRow } from "../entries/rows.ts";
import { TextResolver } from "../text.ts";
import type { SearchFacts } from "./search-entries.ts";
import { searchFactsOf } from "./search-entries.ts";
import { type Site, shownObjectsOf } from "./site.ts";

export interface Digest {
  /** Undefined if the site leaves the module out. */
  row: Row | undefined;
  /** One for each object that is shown, in order. */
  searchSummaries: string[];
  /** The words of each such object's own docs. Borrowed words are found where they were written. */
  searchTexts: string[];
  /** What else the search knows of each. */
  searchFacts: SearchFacts[];
  classes: ClassRow[];
  /** For each of `INDEXED_NOTES`. */
  notes: NoteIndex["notes"][];
  terms: { term: string; user: Mention }[];
}

export interface ClassRow {
  /** The address of a class on the site, and the full name of any other. */
  key: string;
  row: Row;
  /** Its first base: the key of a class on the site, or the row for any other. */
  base: string | ClassRow | undefined;
}

export const INDEXED_NOTES = [
  { tag: "bug", title: "Bugs" },
  { tag: "todo", title: "To do" },
  { tag: "since", title: "Additions", admonition: "added" },
  { tag: "change", title: "Changes", admonition: "changed" },
  { tag: "deprecated", title: "Deprecations", admonition: "deprecated" },
];

export function digestOf(site: Site, module: Module): Digest {
  const { linker } = site;
  const digest: Digest = {
    row: site.shows(module) ? summaryRow(site, module.name, module, isHiddenAsPrivate(linker, module)) : undefined,
    searchSummaries: [],
    searchTexts: [],
    searchFacts: [],
    classes: [],
    notes: INDEXED_NOTES.map(() => []),
    terms: [],
  };
  for (const object of shownObjectsOf(site, module)) {
    const parsed = parsedDocstringOf(linker, object);
    const documentation = documentationOf(linker, object);
    const isOwn = documentation?.via === "own" || documentation?.via === "field";
    digest.searchSummaries.push(documentation ? searchSummary(textOf(summaryFor(linker, object))) : "");
    digest.searchTexts.push(isOwn ? wordsOf(allBlocksOf(documentation)) : "");
    digest.searchFacts.push(searchFactsOf(site, object));
    if (object.kind === "class") digest.classes.push(classRow(site, object));
    addNotes(site, object, parsed, digest.notes);
    if (parsed === undefined || parsed.markup === "plaintext") continue;
    for (const term of indexTermsOf(allBlocksOf(parsed))) digest.terms.push({ term, user: site.mention(object) });
  }
  return digest;
}

function classRow(site: Site, cls: Class): ClassRow {
  const { linker, router } = site;
  const rowOf = (target: Target, isPrivate: boolean): Row =>
    summaryRow(site, displayNameOf(linker, target), target, isPrivate);
  const [first] = basesOf(linker, cls);
  let base: ClassRow["base"];
  if (first !== undefined && first.name !== "builtins.object") {
    const address = first.kind === "class" ? router.addressOf(first) : undefined;
    // A base from elsewhere is shown only for the sake of the public classes below it.
    base = address ?? { key: first.name, row: rowOf(first, true), base: undefined };
  }
  return { key: router.addressOf(cls) ?? cls.name, row: rowOf(cls, isHiddenAsPrivate(linker, cls)), base };
}

function addNotes(site: Site, object: ApiObject, parsed: ParsedDocstring | undefined, lists: Digest["notes"]): void {
  const reason = deprecationOf(site.linker, object);
  if (reason === undefined && !parsed?.fields.notes.length && !parsed?.body.some(isAdmonition)) return;
  for (const [index, { tag, admonition }] of INDEXED_NOTES.entries()) {
    const blocks: Block[] = [
      ...(parsed?.fields.notes ?? []).flatMap(({ kind, body }) => (kind.tags[0] === tag ? body : [])),
      ...(parsed?.body ?? []).filter((block) => isAdmonition(block) && block.kind === admonition),
      ...gathered(tag === "todo" ? (parsed?.body ?? []) : [], (block) =>
        isAdmonition(block) && /^to ?do$/i.test(textOf(block.title)) ? block.children : undefined,
      ),
    ];
    if (blocks.length === 0 && tag === "deprecated" && reason !== undefined)
      blocks.push({ tag: "paragraph", children: messageAsInlines(reason) });
    const links = blocks.length > 0 ? linksAt(site, object) : undefined;
    if (links === undefined) continue;
    const isPrivate = isHiddenAsPrivate(site.linker, object);
    lists[index]?.push({ subject: site.mention(object), isPrivate, blocks: new TextResolver(links).blocks(blocks) });
  }
}

function isAdmonition(block: Block): block is Extract<Block, { tag: "admonition" }> {
  return block.tag === "admonition";
}
