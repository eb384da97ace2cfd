/** Makes the explicit names of a document labels of the whole project. */

import { memo } from "../../../link/query/memo.ts";
import { collapseSpace, newId } from "../../../markup/doctree/names.ts";
import { childOf, childrenOf, descendantsOf, type Element, element, plainText } from "../../../markup/doctree/node.ts";
import type { DocumentState } from "../../../markup/doctree/state.ts";
import type { Transform } from "../../../markup/doctree/transforms/transform.ts";
import type { SphinxProject } from "../project.ts";
import { addTarget } from "./targets.ts";

export type FigureKind = "figure" | "table" | "code-block";

/** The id of the section or figure that each label stands for, which may differ from the label's own. */
export const labelledIds = memo((_: SphinxProject) => new Map<string, string>());

export function captionOf(node: Element): { kind: FigureKind; caption: Element } | undefined {
  // A graph keeps its caption as an option, so it is counted among the figures but does not show its number.
  if (node.tag === "graph" && node.attributes.caption)
    return { kind: "figure", caption: element("caption", [String(node.attributes.caption)]) };
  const kind = node.tag === "container" && node.attributes.role === "code" ? "code-block" : node.tag;
  if (kind !== "figure" && kind !== "table" && kind !== "code-block") return undefined;
  const caption = childOf(node, kind === "table" ? "title" : "caption");
  return caption && { kind, caption };
}

export function wordsIn(node: Element | undefined): string {
  return collapseSpace(plainText(node?.children ?? []));
}

/** All that has a caption can be linked to. */
export const giveFigureIds: Transform = ({ document }) => {
  for (const node of descendantsOf(document.root))
    if (captionOf(node) && !node.attributes.ids?.length) node.attributes.ids = [newId(document, node.tag)];
};

function titleOf(node: Element): string | undefined {
  if (node.tag === "section") return wordsIn(childOf(node, "title"));
  if (node.tag === "rubric") return wordsIn(node);
  if (node.tag === "toctree") return node.attributes.caption?.toString();
  if (node.tag === "definition_list" || node.tag === "field_list") return wordsIn(childrenOf(childrenOf(node)[0])[0]);
  const caption = captionOf(node)?.caption;
  return caption && wordsIn(caption);
}

/** A target with no address stands for the next element that is not one. */
function labelledElements({ root }: DocumentState): Map<Element, Element> {
  const labelled = new Map<Element, Element>();
  let waiting: Element[] = [];
  for (const node of descendantsOf(root)) {
    const { refuri, refname } = node.attributes;
    if (node.tag === "target" && refuri === undefined && refname === undefined) waiting.push(node);
    else if (node.tag !== "system_message" && waiting.length > 0) {
      for (const target of waiting) labelled.set(target, node);
      waiting = [];
    }
  }
  return labelled;
}

export function recordLabels(project: SphinxProject): Transform {
  return ({ document }) => {
    const labelled = labelledElements(document);
    for (const [name, { owner, isExplicit }] of document.names) {
      const alias = owner?.tag === "target" ? owner.attributes.refname : undefined;
      const target = alias === undefined ? owner : document.names.get(alias)?.owner;
      const id = target?.attributes.ids?.[0];
      if (!isExplicit || target === undefined || id === undefined || target.attributes.refname !== undefined) continue;
      const node = labelled.get(target) ?? target;
      const isExternal = [target, node].some((each) => each.tag === "target" && each.attributes.refuri !== undefined);
      if (isExternal || node.tag === "footnote") continue;
      document.host.facts?.labels.set(name, id);
      labelledIds(project).set(name, node.attributes.ids?.[0] ?? id);
      const line = node.tag === "citation" ? undefined : target.line;
      addTarget(project, { type: "label", name, to: project.here(id), title: titleOf(node), line });
    }
  };
}

export function addGeneratedLabels(project: SphinxProject): void {
  const pages = [
    ["genindex", "genindex", "Index"],
    ["modindex", "modindex", "Module Index"],
    ["py-modindex", "modindex", "Python Module Index"],
    ["search", "search", "Search Page"],
  ] as const;
  for (const [name, page, title] of pages)
    addTarget(project, { type: "label", name, title, to: { kind: "index", name: page } });
}
