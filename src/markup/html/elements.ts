import { createRequire } from "node:module";
import { MAX_NESTING } from "../tree.ts";
import type { Embedded, Piece } from "./tags.ts";

export type HtmlNode = string | Embedded | Element;

export interface Element {
  kind: "element";
  name: string;
  attributes: Record<string, string>;
  children: HtmlNode[];
}

/** Leaves room for the markup around the HTML, and for what is embedded in it. */
const MAX_DEPTH = MAX_NESTING / 4;
/** A void element that is not on the allowlist, so no author can write it. */
const PLACEHOLDER = "embed";

let library: typeof import("htmlparser2") | undefined;

/** Builds elements by HTML's rules for entities, attributes and implied end tags. */
export function buildElements(pieces: readonly Piece[]): HtmlNode[] {
  if (pieces.every(needsNoParser)) return pieces.map((piece) => ("source" in piece ? piece.source : piece));
  library ??= createRequire(import.meta.url)("htmlparser2") as typeof import("htmlparser2");
  const top: HtmlNode[] = [];
  const open: Element[] = [];
  const embedded: Embedded[] = [];
  const siblings = (): HtmlNode[] => open.at(-1)?.children ?? top;
  const parser = new library.Parser({
    onopentag(name, attributes) {
      const element: Element = { kind: "element", name, attributes, children: [] };
      siblings().push(name === PLACEHOLDER ? (embedded.pop() ?? "") : element);
      open.push(element);
    },
    onclosetag: () => void open.pop(),
    ontext(text) {
      const nodes = siblings();
      const last = nodes.at(-1);
      if (typeof last === "string") nodes[nodes.length - 1] = last + text;
      else nodes.push(text);
    },
  });
  for (const piece of pieces) {
    if ("node" in piece) {
      embedded.push(piece);
      parser.write(`<${PLACEHOLDER}>`);
    } else if (piece.kind === "text" || (piece.kind === "start" && open.length >= MAX_DEPTH)) {
      parser.write(piece.source.replaceAll("<", "&lt;"));
    } else parser.write(piece.source);
  }
  parser.end();
  return top;
}

function needsNoParser(piece: Piece): boolean {
  return "node" in piece || (piece.kind === "text" && !piece.source.includes("&"));
}
