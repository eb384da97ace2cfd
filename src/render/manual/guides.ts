/** Hand-written guides as a manual's first chapters. */

import { findModule } from "../../link/names/modules.ts";
import type { Linker } from "../../link/query/linker.ts";
import { objectNamed } from "../../link/references/document-names.ts";
import type { Guide, Guides } from "../../pages/guide.ts";
import { Settler, type Surroundings } from "./blocks.ts";
import type { Topic } from "./content.ts";
import { anchorOf, anchorsIn, type Destination, flowing, outside } from "./phrases.ts";
import type { TopicOptions, TopicWriter } from "./topics.ts";

export function guideTopics(
  linker: Linker,
  { pages, pictures }: Guides,
  writer: TopicWriter,
  draw: TopicOptions["draw"],
): Topic[] {
  const anchors = new Map(pages.map(({ stem, blocks }) => [stem, anchorsIn(blocks)]));
  const resolveRelative = (address: string): Destination | undefined => {
    if (pictures.has(address)) return outside(address);
    const [, stem = "", id = ""] = /^(.*?)\.html(?:#(.*))?$/s.exec(address) ?? [];
    const known = anchors.get(stem);
    return known && { id: known.has(anchorOf(id)) ? `${stem}#${anchorOf(id)}` : stem };
  };
  // A graph's names are read as if in the docstring of the first package.
  const subject = findModule(linker, linker.host.roots[0] ?? "");
  return pages.map(({ stem, title, blocks }: Guide) => {
    const topic = bareTopic(stem, flowing(title));
    const surroundings: Surroundings = {
      resolve(reference) {
        const target = objectNamed(linker, reference);
        return target && writer.outlines.destinationOf(target);
      },
      resolveRelative,
      keepsImages: true,
      onIndexTerm: (name, id) => writer.terms.push({ name, owner: topic.title, id }),
      draw: (graph) => subject && draw?.(graph, subject),
    };
    return { ...topic, body: new Settler(surroundings, `${stem}#`, blocks).flow(blocks) };
  });
}

/** A page that documents no object. */
export function bareTopic(id: string, title: string): Topic {
  return {
    kind: "guide",
    id,
    title,
    label: title,
    keyword: "",
    badges: [],
    declaration: [],
    summary: [],
    body: [],
    groups: [],
  };
}
