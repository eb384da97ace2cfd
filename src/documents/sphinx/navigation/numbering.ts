/** The numbers of sections, figures and equations, which follow the toctrees. */
import { memo } from "../../../link/query/memo.ts";
import { forEachBlock } from "../../../markup/walk.ts";
import type { DocumentTarget, TreeDocument } from "../../model.ts";
import type { SphinxProject } from "../project.ts";
import { documentsIn, toctreesOf } from "./entries.ts";
import { isHeading, type OutlineItem, outlines, type Toctree } from "./outline.ts";

interface Numbered {
  kind: OutlineItem["kind"];
  /** Such as `2.1`. */
  number: string;
}

/** By document and id. */
const numbers = memo((_: SphinxProject, _path: string) => new Map<string | undefined, Numbered>());

export function numberAt(
  project: SphinxProject,
  { path, id }: Pick<DocumentTarget, "path" | "id">,
): Numbered | undefined {
  return numbers(project, path).get(id);
}

/** What goes before a section's title: `2.1. `, or nothing. */
export function sectionPrefix(project: SphinxProject, path: string, id: string | undefined): string {
  const numbered = numberAt(project, { path, id });
  return numbered?.kind === "section" ? `${numbered.number}. ` : "";
}

function outlineOf(project: SphinxProject, { name }: TreeDocument): OutlineItem[] {
  return outlines(project).get(name) ?? [];
}

function numberSections(project: SphinxProject, root: TreeDocument): void {
  const done = new Set([root]);
  /** The last of `counts` is that of the level on which the items stand. */
  const walk = (path: string, items: readonly OutlineItem[], counts: number[], depth: number): void => {
    for (const item of items) {
      if (item.kind === "toctree") follow(item, counts, depth);
      if (item.kind !== "section") continue;
      counts.push((counts.pop() ?? 0) + 1);
      if (counts.length <= depth) numbers(project, path).set(item.id, { kind: "section", number: counts.join(".") });
      walk(path, item.children, [...counts, 0], depth);
    }
  };
  const follow = (toctree: Toctree, counts: number[], depth: number): void => {
    for (const document of documentsIn(project, toctree)) {
      if (done.has(document)) continue;
      done.add(document);
      walk(document.path, outlineOf(project, document), counts, depth);
    }
  };
  for (const document of [root, ...project.documents.values()])
    for (const toctree of toctreesOf(project, document))
      if (toctree.options.numbered) follow(toctree, [0], Number(toctree.options.numbered));
}

function numberFigures(project: SphinxProject, root: TreeDocument): void {
  const { numfig, numfig_secnum_depth } = project.settings;
  const numbersEquations = numfig && project.configuration.raw.math_numfig !== false;
  const counts = new Map<string, number>();
  const done = new Set<TreeDocument>();
  const walk = (path: string, items: readonly OutlineItem[], section: string): void => {
    for (const item of items) {
      if (item.kind === "toctree") for (const document of documentsIn(project, item)) visit(document, section);
      else if (isHeading(item)) walk(path, item.children, numberAt(project, { path, id: item.id })?.number ?? section);
      else {
        const isPerDocument = item.kind === "equation" && !numbersEquations;
        const prefix = isPerDocument || section === "" ? [] : section.split(".").slice(0, numfig_secnum_depth);
        const key = `${item.kind} ${isPerDocument ? path : prefix}`;
        counts.set(key, (counts.get(key) ?? 0) + 1);
        numbers(project, path).set(item.id, { kind: item.kind, number: [...prefix, counts.get(key)].join(".") });
      }
    }
  };
  const visit = (document: TreeDocument, section: string): void => {
    if (done.has(document)) return;
    done.add(document);
    walk(document.path, outlineOf(project, document), section);
  };
  for (const document of [root, ...project.documents.values()]) visit(document, "");
}

export function showNumbers(project: SphinxProject, document: TreeDocument): void {
  const { path, titleId, body } = document;
  if (numbers(project, path).size === 0) return;
  const equations = [...numbers(project, path).values()].filter(({ kind }) => kind === "equation");
  document.heading.unshift(sectionPrefix(project, path, titleId));
  forEachBlock(body, (block) => {
    if (block.tag === "section") block.title.unshift(sectionPrefix(project, path, block.id));
    if (block.tag === "math_block" && block.number !== undefined)
      block.number = equations[Number(block.number) - 1]?.number ?? block.number;
  });
}

export function assignNumbers(project: SphinxProject, root: TreeDocument): void {
  numberSections(project, root);
  numberFigures(project, root);
  for (const document of project.documents.values()) showNumbers(project, document);
}
