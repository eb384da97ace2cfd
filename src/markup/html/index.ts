/** HTML inside docstrings, lowered to the document tree through an allowlist. None of it is passed on raw. */
import type { Block, Inline } from "../tree.ts";
import { lowerBlocks } from "./blocks.ts";
import { buildElements } from "./elements.ts";
import { lowerInlines, trimInlines } from "./inlines.ts";
import { type Embedded, piecesOf } from "./tags.ts";

/** HTML source, or content of another markup that the HTML around it may wrap. */
export type HtmlPart = string | Embedded;

export function lowerHtml(source: string): Block[] {
  return lowerHtmlParts([source]);
}

export function lowerHtmlParts(parts: readonly HtmlPart[]): Block[] {
  return lowerBlocks(buildElements(piecesOf(parts)));
}

/** For HTML within a paragraph. The parts hold no embedded block. */
export function lowerInlineHtml(parts: readonly HtmlPart[]): Inline[] {
  return trimInlines(lowerInlines(buildElements(piecesOf(parts))));
}
