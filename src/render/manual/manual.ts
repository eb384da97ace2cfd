/** Decides once what a manual says. Markdown, man, text, LaTeX and PDF only decide how it looks. */

import { publicNameOf } from "../../link/names/public-names.ts";
import type { Linker } from "../../link/query/linker.ts";
import { type ApiObject, isContainer, parentName } from "../../model/objects.ts";
import { documentedObjects, stemOf } from "../../pages/addresses.ts";
import type { Guides } from "../../pages/guide.ts";
import type { Site } from "../html/site.ts";
import type { Chapter, IndexEntry, Manual, Topic } from "./content.ts";
import { factsOf } from "./facts.ts";
import { guideTopics } from "./guides.ts";
import type { Scope } from "./outline.ts";
import { flowing } from "./phrases.ts";
import { type TopicOptions, TopicWriter } from "./topics.ts";

export interface ManualParts extends Pick<TopicOptions, "draw" | "graphsOf"> {
  /** They stand before the reference. */
  guides?: Guides;
  /** Names of other projects link to their documentation. Not for an output that has to print each address. */
  linksOutside?: boolean;
}

export function manualOf(site: Site, { guides, draw, graphsOf, linksOutside }: ManualParts = {}): Manual {
  const { linker } = site;
  const { metadata } = site.inputs;
  const scope: Scope = {
    linker,
    options: site.options,
    shows: (object) => site.shows(object),
    addressOf: (target) => (linksOutside ? site.addressOf(target) : undefined),
  };
  const writer = new TopicWriter(scope, { draw, graphsOf });
  const chapters = (guides ? guideTopics(linker, guides, writer, draw) : []).map(
    (topic): Chapter => ({ topic, classes: [] }),
  );
  for (const object of documentedObjects(linker)) {
    if (!isContainer(object) || !site.shows(object)) continue;
    const topic = writer.page(object, stemOf(linker, object), publicNameOf(linker, object));
    if (object.kind === "module") chapters.push({ topic, classes: [] });
    else chapters.at(-1)?.classes.push(topic);
  }
  return {
    name: flowing(site.name),
    version: metadata?.version && flowing(metadata.version),
    summary: metadata?.summary && flowing(metadata.summary),
    facts: factsOf(metadata, site.options.url),
    chapters,
    index: sortedIndex([
      ...chapters.flatMap(({ topic, classes }) => [topic, ...classes].flatMap(namesIn)),
      ...writer.terms,
    ]),
  };
}

/** One object with nothing around it, under the name by which it was asked for. */
export function topicAlone(linker: Linker, object: ApiObject, name: string): Topic {
  const scope = { linker, options: {}, shows: () => false, addressOf: () => undefined };
  return new TopicWriter(scope, { isAlone: true }).page(object, "", name);
}

function namesIn({ kind, id, title, label, groups }: Topic): IndexEntry[] {
  if (kind === "guide") return [];
  return [{ name: label, owner: parentName(title), id }, ...groups.flatMap(({ members }) => members.flatMap(namesIn))];
}

/** The heading under which a name is indexed. */
export function initialOf({ name }: IndexEntry): string {
  return /^[a-z]/i.exec(name.normalize("NFD"))?.[0].toUpperCase() ?? "Symbols";
}

function sortedIndex(entries: readonly IndexEntry[]): IndexEntry[] {
  const keyed = entries.map((entry) => {
    const part = initialOf(entry).length > 1 ? 0 : 1;
    return { entry, key: `${part}${entry.name.normalize("NFD").toLowerCase()}\0${entry.name}\0${entry.owner}` };
  });
  return keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map(({ entry }) => entry);
}
