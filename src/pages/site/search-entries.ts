/** What the site's search and its inventory know of each object and guide. */

import { perDocument } from "../../documents/model.ts";
import { mroOf, readableAncestorsOf } from "../../link/classes/mro.ts";
import { hasDocumentation } from "../../link/docs/documentation.ts";
import { classRoleOf } from "../../link/objects/kinds.ts";
import type { Linker } from "../../link/query/linker.ts";
import type { Block } from "../../markup/tree.ts";
import { textOf } from "../../markup/tree.ts";
import { wordsOf } from "../../markup/walk.ts";
import type { InventoryRow } from "../../model/inventory.ts";
import { sortedByText } from "../../model/lists.ts";
import type { ApiObject, Class } from "../../model/objects.ts";
import { lastPart, parentName } from "../../model/objects.ts";
import type { SearchEntry } from "../data/pages.ts";
import type { SearchKind } from "../data/search-format.ts";
import { SEARCH_KINDS, searchSummary } from "../data/search-format.ts";
import { documentAsBlocks } from "../document-blocks.ts";
import type { DocumentSite } from "./guide-pages.ts";
import type { Digests } from "./indexes.ts";
import type { Listings } from "./listing.ts";
import { fullListedName } from "./listing.ts";
import type { Site } from "./site.ts";

/** Whether it has docs; for a class, also the addresses of its bases. */
export type SearchFacts = boolean | [isDescribed: boolean, bases: string[]];

export function searchFactsOf(site: Site, object: ApiObject): SearchFacts {
  const isDescribed = hasDocumentation(site.linker, object);
  if (object.kind !== "class") return isDescribed;
  return [isDescribed, shownBasesOf(site, object).map((base) => site.router.addressOf(base) ?? "")];
}

export function* searchEntries(listings: Listings, digests: Digests): Iterable<SearchEntry> {
  for (const [module, { names }] of listings) {
    const allFacts = digests.get(module)?.searchFacts ?? [];
    for (const [index, { name, owner, kind, address, isPrivate }] of names.entries()) {
      const facts = allFacts[index] ?? false;
      const isClass = typeof facts === "object";
      yield {
        name,
        owner,
        kind,
        address,
        isPrivate,
        isDescribed: isClass ? facts[0] : facts,
        bases: isClass ? facts[1] : undefined,
      };
    }
  }
}

/** Its ancestors on the site, without those that it has through another of them. */
function shownBasesOf(site: Site, cls: Class): Class[] {
  const bases: Class[] = [];
  for (const ancestor of readableAncestorsOf(site.linker, cls)) {
    const isImplied = bases.some((base) => mroOf(site.linker, base).includes(ancestor));
    if (!isImplied && site.shows(ancestor)) bases.push(ancestor);
  }
  return bases;
}

export function searchKindOf(linker: Linker, object: ApiObject): SearchKind {
  switch (object.kind) {
    case "class": {
      const role = classRoleOf(linker, object);
      return role === "exception" || role === "interface" ? role : "class";
    }
    case "function":
      return object.parent.kind === "class" ? "method" : "function";
    case "variable":
      return object.parent.kind === "class" ? "attribute" : "variable";
    case "type-alias":
      return "type";
    default:
      return object.kind;
  }
}

/** A guide, or one of its sections, with the words that stand directly under its title. */
export interface Passage {
  entry: SearchEntry;
  summary: string;
  text: string;
}

export function guidePassages(site: DocumentSite): Passage[] {
  const { router } = site;
  const passages = [...router.tree.documents.values()].flatMap((guide) =>
    sectionsOf(guide).map(({ name, id, summary, text }): Passage => {
      const address = router.documentAddress(guide, id);
      return { entry: { name, owner: "", kind: "guide", address, isPrivate: false, isDescribed: true }, summary, text };
    }),
  );
  return [...placedPassages(site), ...passages];
}

const sectionsOf = perDocument((guide) => {
  const sections: { name: string; id: string | undefined; summary: string; text: string }[] = [];
  const add = (title: string, id: string | undefined, blocks: readonly Block[]): void => {
    const name = title.replace(/\s+/g, " ");
    const words = wordsOf(blocks.filter(({ tag }) => tag !== "section"));
    const summary = searchSummary([id && guide.title, words].filter(Boolean).join(": "));
    sections.push({ name, id, summary, text: `${name}. ${words}` });
    for (const block of blocks) if (block.tag === "section") add(textOf(block.title), block.id, block.children);
  };
  add(guide.title, undefined, documentAsBlocks(guide));
  return sections;
});

const KINDS_OF_TYPES: Record<string, SearchKind | undefined> = {
  data: "variable",
  classmethod: "method",
  staticmethod: "method",
};

/** What a tree's documents describe. Each container comes before its members, as the index wants it. */
function placedPassages({ router }: DocumentSite): Passage[] {
  const searched = (router.docs?.namedTargets ?? []).filter(({ priority }) => priority !== -1);
  return sortedByText(searched, ({ name }) => name.replaceAll(".", "\0")).map(
    ({ name, domain = "py", type, to, summary = "" }) => {
      const kind = SEARCH_KINDS.find((each) => each === type) ?? KINDS_OF_TYPES[type] ?? "variable";
      const [owner, own] = domain === "py" ? [parentName(name), lastPart(name)] : ["", name];
      const address = router.targetAddress(to) ?? "";
      return {
        entry: { name: own, owner, kind, address, isPrivate: false, isDescribed: summary !== "" },
        summary: searchSummary(summary),
        text: summary,
      };
    },
  );
}

const SPHINX_TYPES = new Map(Object.entries({ interface: "class", variable: "data" }));

export function* inventoryRows(listings: Listings): Iterable<InventoryRow> {
  for (const { names } of listings.values()) {
    for (const listed of names) {
      const { kind, address, definedAs } = listed;
      const type = SPHINX_TYPES.get(kind) ?? kind;
      yield { name: fullListedName(listed), type, address };
      // Sphinx writes a class in an annotation under the name of the module that defines it.
      if (definedAs !== undefined) yield { name: definedAs, type, address, priority: -1 };
    }
  }
}
