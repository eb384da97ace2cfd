/** Lowers the pages of a manual to the few kinds of block that Markdown, man, text, LaTeX and PDF have to set. */

import { sortedByText } from "../../model/lists.ts";
import { parentName } from "../../model/objects.ts";
import type { Entry } from "../../pages/data/entry.ts";
import { isEntry } from "../../pages/data/entry.ts";
import type { ManualPages } from "../../pages/data/pages.ts";
import type { Draw } from "../svg.ts";
import type { Chapter, IndexEntry, Manual, Topic } from "./content.ts";
import { factsOf } from "./facts.ts";
import { anchorOf, anchorsIn, flowing } from "./phrases.ts";
import { TopicWriter } from "./topics.ts";

export interface ManualOptions {
  homePage?: string;
  /** Without it, graphs are told in words. */
  draw?: Draw;
}

export function manualOf({ project, guides, objects }: ManualPages, { homePage, draw }: ManualOptions = {}): Manual {
  const anchors = new Map([
    ...guides.map(({ address, blocks }): [string, Set<string>] => [address, anchorsIn(blocks)]),
    ...objects.map(({ address, entry }): [string, Set<string>] => [address, memberAnchorsOf(entry)]),
  ]);
  const writer = new TopicWriter(anchors, draw);
  const chapters = guides.map((guide): Chapter => ({ topic: writer.guide(guide), classes: [] }));
  for (const { address, entry } of objects) {
    const topic = writer.page(entry, address);
    if (entry.kind === "module") chapters.push({ topic, classes: [] });
    else chapters.at(-1)?.classes.push(topic);
  }
  const names = chapters.flatMap(({ topic, classes }) => [topic, ...classes].flatMap(namesIn));
  return {
    name: flowing(project.name),
    version: project.version && flowing(project.version),
    summary: project.summary && flowing(project.summary),
    facts: factsOf(project, homePage),
    chapters,
    index: sortedByText([...names, ...writer.terms], indexKey),
  };
}

function memberAnchorsOf({ groups, otherAnchors }: Entry): Set<string> {
  const own = groups.flatMap(({ members }) => members.filter(isEntry).map(({ anchor }) => anchor));
  return new Set([...own, ...otherAnchors].map(anchorOf));
}

function namesIn({ kind, id, title, label, groups }: Topic): IndexEntry[] {
  if (kind === "guide") return [];
  return [{ name: label, owner: parentName(title), id }, ...groups.flatMap(({ members }) => members.flatMap(namesIn))];
}

/** The heading under which a name is indexed. */
export function initialOf({ name }: IndexEntry): string {
  return /^[a-z]/i.exec(name.normalize("NFD"))?.[0].toUpperCase() ?? "Symbols";
}

function indexKey(entry: IndexEntry): string {
  const symbolsFirst = initialOf(entry).length > 1 ? 0 : 1;
  return `${symbolsFirst}${entry.name.normalize("NFD").toLowerCase()}\0${entry.name}\0${entry.owner}`;
}
