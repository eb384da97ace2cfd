/** Graphs whose dot source an author wrote. */

import type { Graph } from "../../markup/tree.ts";
import type { Diagram } from "../../model/diagram.ts";
import { DOT_DEFAULTS, digraph } from "./builder.ts";

const MAX_DOT_LENGTH = 20_000;

/** Only epydoc's `digraph` shows its name; the others have a caption if they are given one. */
export function authoredDiagram({ options, text = "" }: Graph, origin: Diagram["origin"]): Diagram | undefined {
  if (text.length > MAX_DOT_LENGTH) return undefined;
  const { form, caption, title = "Graph", alt } = options;
  const dot = form === "whole" ? withDefaults(text) : digraph(text, form === "undirected" ? "graph" : "digraph");
  return {
    title: alt ?? caption ?? title,
    caption: caption ?? (form === undefined ? title : ""),
    dot,
    links: new Map(),
    omitted: 0,
    origin,
  };
}

/** As in every other graph, the author's first line is the second of the source. */
function withDefaults(source: string): string {
  return `\n${source.replace(/^[ \t]*(?:strict +)?(?:di)?graph\b[^{]{0,200}\{/im, (head) => `${head}${DOT_DEFAULTS};`)}`;
}
