import { type Inline, textOf } from "../tree.ts";
import { PHRASING, STYLES } from "./allowlist.ts";
import type { Element, HtmlNode } from "./elements.ts";

/** Whether the node can stand within a paragraph. */
export function isPhrasing(node: HtmlNode): boolean {
  if (typeof node === "string") return true;
  if (node.kind !== "element") return node.kind === "inline";
  return PHRASING.has(node.name) && node.children.every(isPhrasing);
}

/** Block elements among the nodes give up their shape and keep their words. */
export function lowerInlines(nodes: readonly HtmlNode[]): Inline[] {
  return nodes.flatMap((node): Inline[] => {
    if (typeof node === "string") return [node.replace(/[ \t\r\n]+/g, (gap) => (gap.includes("\n") ? "\n" : " "))];
    if (node.kind === "element") return lowerElement(node);
    return node.kind === "inline" ? [node.node] : [];
  });
}

function lowerElement({ name, attributes, children: nodes }: Element): Inline[] {
  const children = lowerInlines(nodes);
  const style = STYLES.get(name);
  const { href, src, alt = "" } = attributes;
  const id = attributes.id ?? attributes.name;
  if (style !== undefined) return [{ tag: style, children }];
  if (name === "br") return [{ tag: "line_break" }];
  if (name === "img") return [src === undefined ? alt : { tag: "image", uri: src, alt }];
  if (name === "a" && href !== undefined) return [{ tag: "reference", uri: href, children }];
  if (name === "a" && id !== undefined) return [{ tag: "target", id, children }];
  if (name === "q") return ["“", ...children, "”"];
  return PHRASING.has(name) ? children : [" ", ...children, " "];
}

/** Joins neighbouring strings and drops the space at both ends. */
export function trimInlines(content: readonly Inline[]): Inline[] {
  const joined: Inline[] = [];
  for (const node of content) {
    const last = joined.at(-1);
    if (typeof node === "string" && typeof last === "string") joined[joined.length - 1] = last + node;
    else joined.push(node);
  }
  if (typeof joined[0] === "string") joined[0] = joined[0].trimStart();
  const last = joined.at(-1);
  if (typeof last === "string") joined[joined.length - 1] = last.trimEnd();
  return joined.filter((node) => node !== "");
}

/** The text of a `pre`, with its spacing. */
export function verbatimText(node: HtmlNode): string {
  if (typeof node === "string") return node;
  if (node.kind === "element") return node.name === "br" ? "\n" : node.children.map(verbatimText).join("");
  return node.kind === "inline" ? textOf([node.node]) : "";
}

/** Whether a block of another markup lies inside, which inline or verbatim lowering would lose. */
export function holdsEmbeddedBlock(node: HtmlNode): boolean {
  if (typeof node === "string") return false;
  return node.kind === "element" ? node.children.some(holdsEmbeddedBlock) : node.kind === "block";
}
