/** Decides once what a manual says. Markdown, man, text, LaTeX and PDF only decide how it looks. */
import type { Linker } from "../../link/linker.ts";
import { publicNameOf } from "../../link/public-names.ts";
import type { CrossReference, Document, Graph } from "../../markup/tree.ts";
import { type ApiObject, isContainer, parentName, type Target } from "../../model/objects.ts";
import type { Site } from "../html/site.ts";
import { documentedObjects, stemOf } from "../pages/addresses.ts";
import { documentAsFlow, underItsTitle } from "./article.ts";
import type { Surroundings } from "./blocks.ts";
import type { Chapter, IndexEntry, Manual, Topic } from "./content.ts";
import { factsOf } from "./facts.ts";
import { flowing } from "./phrases.ts";
import { type TopicOptions, TopicWriter } from "./topics.ts";

/** A hand-written chapter. */
export interface Guide {
  /** Its file's name without an extension, which no module, class or other guide may share. */
  stem: string;
  title: string;
  document: Document;
  /** Where it was read from, for warnings. */
  file: string;
  resolve?: (reference: CrossReference) => Target | undefined;
  /** The stem of the guide that a relative address names. */
  guideAt?: (address: string) => string | undefined;
}

export interface ManualParts extends Pick<TopicOptions, "graphsOf"> {
  /** They stand before the reference. */
  guides?: readonly Guide[];
  /** As SVG. A guide's graph has no subject. */
  draw?: (graph: Graph, subject: ApiObject | undefined) => string | undefined;
}

export function manualOf(site: Site, { guides = [], draw, graphsOf }: ManualParts = {}): Manual {
  const { linker, metadata } = site;
  const writer = new TopicWriter(site, { draw, graphsOf });
  const chapters = guides.map((guide): Chapter => ({ topic: guideTopic(guide, writer, draw), classes: [] }));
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

function guideTopic(guide: Guide, writer: TopicWriter, draw: ManualParts["draw"]): Topic {
  const title = flowing(guide.title);
  const surroundings: Surroundings = {
    resolve(reference) {
      const target = guide.resolve?.(reference);
      return target && writer.outlines.destinationOf(target);
    },
    resolveRelative(address) {
      const id = guide.guideAt?.(address);
      return id === undefined ? undefined : { id };
    },
    onIndexTerm: (name, id) => writer.terms.push({ name, owner: title, id }),
    draw: (graph) => draw?.(graph, undefined),
  };
  const blocks = documentAsFlow(guide.document, surroundings, `${guide.stem}#`);
  const { heading, body } = underItsTitle(blocks);
  return { ...bareTopic(guide.stem, title, guide.file), body: heading === title ? body : blocks };
}

/** A page that documents no object. */
export function bareTopic(id: string, title: string, file: string): Topic {
  const empty = { keyword: "", badges: [], declaration: [], summary: [], body: [], groups: [] };
  return { kind: "guide", id, title, label: title, ...empty, source: { file, line: 0 } };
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
