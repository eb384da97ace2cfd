/** What each document holds that a toctree can show or number: its sections, objects, figures and own toctrees. */

import { memo } from "../../../link/query/memo.ts";
import { lowerInlines } from "../../../markup/doctree/lower/inlines.ts";
import { identifier } from "../../../markup/doctree/names.ts";
import { type Attributes, childOf, childrenOf, type Element, element } from "../../../markup/doctree/node.ts";
import type { Transform } from "../../../markup/doctree/transforms/transform.ts";
import type { Block, Inline } from "../../../markup/tree.ts";
import { pendingReference } from "../links.ts";
import type { SphinxProject } from "../project.ts";
import { captionOf, type FigureKind } from "../standard/labels.ts";
import { addTarget } from "../standard/targets.ts";

export interface Toctree {
  kind: "toctree";
  /** The name of the document that it stands in. */
  owner: string;
  /** Its options, and its `entries` as they were written. */
  options: Attributes;
  line: number;
}

export interface Heading {
  kind: "section" | "object";
  title: Inline[];
  id: string;
  children: OutlineItem[];
}

export type OutlineItem = Heading | Toctree | { kind: FigureKind | "equation"; id: string };

/** By the name of the document. */
export const outlines = memo((_: SphinxProject) => new Map<string, OutlineItem[]>());

export function isHeading(item: OutlineItem): item is Heading {
  return "children" in item;
}

export function toctreesIn(items: readonly OutlineItem[]): Toctree[] {
  return items.flatMap((item) => (item.kind === "toctree" ? item : isHeading(item) ? toctreesIn(item.children) : []));
}

/** A link may not hold another, and an id may stand only once. */
function asLinkText(content: readonly Inline[]): Inline[] {
  return content.flatMap((node): Inline | Inline[] => {
    if (typeof node === "string") return node;
    if (node.tag === "footnote_reference" || node.tag === "image") return [];
    if (!("children" in node)) return node;
    const children = asLinkText(node.children);
    return /reference|target/.test(node.tag) ? children : { ...node, children };
  });
}

/** Each `toctree` element gives way to the block that `show` makes for it. */
export function recordOutline(project: SphinxProject, show: (toctree: Toctree) => Block): Transform {
  return ({ document }) => {
    const { settings, configuration, current } = project;
    let equations = 0;
    const itemsOf = (node: Element): OutlineItem[] => {
      const { tag, attributes, line } = node;
      if (tag === "toctree") {
        const toctree: Toctree = { kind: "toctree", owner: current.name, options: attributes, line };
        Object.assign(node, { tag: "lowered", block: show(toctree) });
        return [toctree];
      }
      if (tag === "math_block" && (attributes.label || configuration.raw.math_number_all)) {
        attributes.number = String(++equations);
        attributes.ids ??= [identifier(`equation-${attributes.label ?? `${current.name}-${equations - 1}`}`)];
        const [id = ""] = attributes.ids;
        if (attributes.label)
          addTarget(project, { type: "equation", name: String(attributes.label), to: project.here(id), line });
        return [{ kind: "equation", id }];
      }
      const children = childrenOf(node).flatMap(itemsOf);
      const id = node.head?.ids[0] ?? attributes.ids?.[0];
      if (id === undefined) return children;
      if (tag === "section")
        return [{ kind: "section", id, title: asLinkText(lowerInlines(childOf(node, "title")?.children)), children }];
      if (typeof attributes.tocName === "string" && settings.toc_object_entries)
        return [{ kind: "object", id, title: [{ tag: "literal", children: [attributes.tocName] }], children }];
      const figure = settings.numfig ? captionOf(node) : undefined;
      if (figure === undefined) return children;
      const number = pendingReference([], { refdomain: "std", reftype: "caption-number", reftarget: id }, line);
      figure.caption.children.unshift(element("inline", [number]));
      return [{ kind: figure.kind, id }, ...children];
    };
    outlines(project).set(current.name, childrenOf(document.root).flatMap(itemsOf));
  };
}
