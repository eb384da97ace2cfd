/**
 * Rewrites rich nodes as basic ones, for outputs that have no tabs, cards or badges: the terminal, manuals and the
 * library's `parseDocstring`. No words are lost. The input is not changed.
 */

import type { HtmlPart } from "./html/index.ts";
import { lowerHtmlParts, lowerInlineHtml } from "./html/index.ts";
import { trimInlines } from "./html/inlines.ts";
import { pictureOf } from "./picture.ts";
import type { Block, Container, Inline, RawHtml, Span } from "./tree.ts";
import { linkedTo } from "./tree.ts";
import { mapChildren } from "./walk.ts";

export type BasicBlock = Exclude<Block, Container | RawHtml>;
export type BasicInline = Exclude<Inline, Span | RawHtml>;

/** Only the outermost blocks are rewritten, so a writer calls this at each level. */
export function simplifyBlocks(blocks: readonly Block[]): readonly BasicBlock[] {
  if (blocks.every(isBasicBlock)) return blocks;
  if (!blocks.some(({ tag }) => tag === "raw")) return blocks.flatMap(simplifyBlock);
  // A tag may open before some nodes and close after them, so they are read together.
  const parts = blocks.map(
    (node): HtmlPart => (node.tag === "raw" ? node.html : { kind: "block", node, isHeading: node.tag === "section" }),
  );
  return simplifyBlocks(lowerHtmlParts(parts));
}

/** Only the outermost nodes are rewritten, so a writer calls this at each level. */
export function simplifyInlines(content: readonly Inline[]): readonly BasicInline[] {
  if (content.every(isBasicInline)) return content;
  if (!content.some((node) => typeof node !== "string" && node.tag === "raw")) return content.flatMap(simplifyInline);
  const parts = content.map(
    (node): HtmlPart => (typeof node !== "string" && node.tag === "raw" ? node.html : { kind: "inline", node }),
  );
  return simplifyInlines(lowerInlineHtml(parts));
}

/** Rewrites every level. */
export function simplifyDeeply(blocks: readonly Block[]): BasicBlock[] {
  return simplifyBlocks(blocks).map((block) => mapChildren(block, { blocks: simplifyDeeply, inlines: deepInlines }));
}

function deepInlines(content: readonly Inline[]): Inline[] {
  return simplifyInlines(content).map((node) =>
    typeof node !== "string" && "children" in node ? { ...node, children: deepInlines(node.children) } : node,
  );
}

function isBasicBlock(node: Block): node is BasicBlock {
  if (node.tag === "literal_block") return node.caption === undefined && node.annotations === undefined;
  if (node.tag === "math_block") return node.number === undefined;
  if (node.tag === "figure") return node.theme !== "dark" && node.link === undefined;
  return node.tag !== "container" && node.tag !== "raw";
}

function isBasicInline(node: Inline): node is BasicInline {
  if (typeof node === "string") return true;
  return node.tag === "image" ? node.theme !== "dark" : node.tag !== "span" && node.tag !== "raw";
}

function simplifyBlock(node: Block): readonly BasicBlock[] {
  switch (node.tag) {
    case "container":
      return simplifyBlocks(containerAsBlocks(node));
    case "raw":
      return simplifyBlocks([node]);
    case "literal_block": {
      const { caption, annotations, ...code } = node;
      if (annotations === undefined) return [...heading(caption), code];
      const text = code.text.replace(/(\(\d+\))!$/gm, "$1");
      const notes: BasicBlock = { tag: "enumerated_list", items: annotations, start: 1, style: "arabic" };
      return [...heading(caption), { ...code, text }, notes];
    }
    case "math_block":
      return [node.number === undefined ? node : { tag: "math_block", tex: `${node.tex} \\qquad (${node.number})` }];
    case "figure": {
      const { link, ...figure } = node;
      if (node.theme === "dark") return [];
      const picture: Inline = { ...pictureOf(node), tag: "image" };
      return link === undefined
        ? [figure]
        : [{ tag: "paragraph", children: linkedTo(link, [picture]) }, ...simplifyBlocks(node.children)];
    }
    default:
      return [node];
  }
}

function containerAsBlocks({ role, title: written = [], link, children }: Container): Block[] {
  // An icon at its start leaves a space behind.
  const words = trimInlines(simplifyInlines(written));
  const title = link === undefined ? words : words.length === 0 ? link : linkedTo(link, words);
  switch (role) {
    case "tab":
      return [{ tag: "definition_list", items: [{ term: title, children }] }];
    case "card":
    case "fold":
    case "sidebar":
    case "topic":
      return title.length === 0 ? children : [{ tag: "admonition", kind: "note", title, children }];
    case "cell_output":
      return [{ tag: "block_quote", children }];
    default:
      return [...heading(title), ...children];
  }
}

function heading(title: Inline[] = []): BasicBlock[] {
  return title.length === 0 ? [] : [{ tag: "rubric", children: title }];
}

/** Most icons only decorate, but a tick or a cross may be all that a table's cell says. */
function iconAsText(icon = ""): [string] | undefined {
  if (/-check\b/.test(icon)) return ["✓"];
  return /-(?:x|close|xmark|times)\b/.test(icon) ? ["✗"] : undefined;
}

function simplifyInline(node: Inline): readonly BasicInline[] {
  if (isBasicInline(node)) return [node];
  if (node.tag !== "span") return [];
  const { role, children } = node;
  switch (role) {
    case "key":
      return [{ tag: "literal", children }];
    case "label":
    case "badge":
      return [{ tag: "strong", children }];
    case "highlight":
    case "insertion":
      return [{ tag: "emphasis", children }];
    case "icon":
      return children.length > 0 ? simplifyInlines(children) : (iconAsText(node.icon) ?? []);
    default:
      return simplifyInlines(children);
  }
}
