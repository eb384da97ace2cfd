/** HTML among the blocks of Markdown, whose tags may open above some blocks and close below them. */
import { type HtmlPart, lowerHtmlParts } from "../../html/index.ts";
import type { Block } from "../../tree.ts";
import { forEachBlock } from "../../walk.ts";
import { type Child, type Element, element, isElement, plainText } from "../node.ts";

/** With a number after it, the id of an anchor that stands for that child of an `html` element. */
const PLACEHOLDER = "\0";

/**
 * Reads the `html_source` elements through the allowlist. Each block that they make becomes an `html` element, whose
 * children are the elements that it encloses, so that transforms still reach them.
 */
export function withHtmlRead(children: readonly Child[]): Element[] {
  const nodes = children.filter((child) => isElement(child));
  if (!nodes.some(({ tag }) => tag === "html_source")) return nodes;
  const enclosed = new Map<Block, Element>();
  const parts = nodes.map((node): HtmlPart => {
    if (node.tag === "html_source") return plainText(node.children);
    const placeholder: Block = { tag: "anchor", id: PLACEHOLDER };
    enclosed.set(placeholder, node);
    return { kind: "block", node: placeholder, isHeading: node.tag === "rubric" };
  });
  return lowerHtmlParts(parts).map((block) => {
    const inside: Element[] = [];
    forEachBlock([block], (each) => {
      const node = enclosed.get(each);
      if (node === undefined || each.tag !== "anchor") return;
      each.id = PLACEHOLDER + inside.length;
      inside.push(node);
    });
    return enclosed.get(block) ?? { ...element("html", inside), block };
  });
}

/** The block of an `html` element, with what `lower` makes of its children in their places. */
export function lowerHtmlElement(
  { block, children }: Element,
  lower: (children: readonly Child[]) => Block[],
): Block[] {
  const filled = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (!Array.isArray(value))
      return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, filled(part)]));
    return value.flatMap((item: Partial<{ tag: string; id: string }>) =>
      item.tag === "anchor" && item.id?.startsWith(PLACEHOLDER)
        ? lower([children[Number(item.id.slice(1))] ?? ""])
        : [filled(item)],
    );
  };
  return filled([block]) as Block[];
}
