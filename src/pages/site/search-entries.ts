/** What the site's search and its inventory know of each object and guide. */

import { hasDocumentation } from "../../link/docs/documentation.ts";
import { isHiddenAsPrivate } from "../../link/names/documented.ts";
import { outerPartOf, ownPartOf } from "../../link/names/public-names.ts";
import { classRoleOf } from "../../link/objects/kinds.ts";
import type { Linker } from "../../link/query/linker.ts";
import type { Block } from "../../markup/tree.ts";
import { textOf } from "../../markup/tree.ts";
import { wordsOf } from "../../markup/walk.ts";
import type { ApiObject } from "../../model/objects.ts";
import type { InventoryRow, SearchEntry } from "../data/pages.ts";
import type { SearchKind } from "../data/search-format.ts";
import { searchSummary } from "../data/search-format.ts";
import type { Guide } from "../guide.ts";
import type { Site } from "./site.ts";

export function searchEntryOf({ linker, router }: Site, object: ApiObject): SearchEntry {
  return {
    name: ownPartOf(linker, object),
    owner: outerPartOf(linker, object),
    kind: searchKindOf(linker, object),
    address: router.addressOf(object) ?? "",
    isPrivate: isHiddenAsPrivate(linker, object),
    isDescribed: hasDocumentation(linker, object),
  };
}

function searchKindOf(linker: Linker, object: ApiObject): SearchKind {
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

export function guidePassages({ inputs, router }: Site): Passage[] {
  const passages: Passage[] = [];
  const add = (guide: Guide, title: string, id: string | undefined, blocks: readonly Block[]): void => {
    const name = title.replace(/\s+/g, " ");
    const address = router.guideAddress(guide.stem, id && encodeURIComponent(id));
    const words = wordsOf(blocks.filter(({ tag }) => tag !== "section"));
    passages.push({
      entry: { name, owner: "", kind: "guide", address, isPrivate: false, isDescribed: true },
      summary: searchSummary([id && guide.title, words].filter(Boolean).join(": ")),
      text: `${name}. ${words}`,
    });
    for (const block of blocks) if (block.tag === "section") add(guide, textOf(block.title), block.id, block.children);
  };
  for (const guide of inputs.guides?.pages ?? []) add(guide, guide.title, undefined, guide.blocks);
  return passages;
}

const SPHINX_TYPES = new Map(Object.entries({ interface: "class", variable: "data" }));

export function* inventoryRows({ linker, router }: Site, objects: readonly ApiObject[]): Iterable<InventoryRow> {
  for (const object of objects) {
    const kind = searchKindOf(linker, object);
    const outer = outerPartOf(linker, object);
    const name = (outer && `${outer}.`) + ownPartOf(linker, object);
    const type = SPHINX_TYPES.get(kind) ?? kind;
    const address = router.addressOf(object) ?? "";
    yield { name, type, address, isAlias: false };
    // Sphinx writes a class in an annotation under the name of the module that defines it.
    if (object.kind === "class" && object.name !== name) yield { name: object.name, type, address, isAlias: true };
  }
}
