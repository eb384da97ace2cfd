import { chunksOf } from "./chunks.ts";
import { linesOf } from "./lines.ts";
import { type Element, type EpytextError, type EpytextNode, toNode } from "./nodes.ts";
import { nest } from "./structure.ts";

/** There is no root after a fatal error. */
export function parseElements(text: string): { root: Element | undefined; errors: EpytextError[] } {
  const errors: EpytextError[] = [];
  const root = nest(chunksOf(linesOf(text), errors), errors);
  return { root: errors.some((error) => error.fatal) ? undefined : root, errors };
}

/** The tree is null after a fatal error. */
export function parseEpytextTree(text: string): { tree: EpytextNode | null; errors: EpytextError[] } {
  const { root, errors } = parseElements(text);
  return { tree: root ? toNode(root) : null, errors };
}

/** A tree that holds the text, unread, as one literal block. */
export function parseAsLiteral(text: string): EpytextNode {
  return ["epytext", {}, ["literalblock", {}, text]];
}

/** A tree that holds the text, unread, as one paragraph. */
export function parseAsPara(text: string): EpytextNode {
  return ["epytext", {}, ["para", {}, text]];
}
