import type { Block, Graph, Inline } from "../../markup/tree.ts";

const TITLES: Record<Graph["kind"], string> = {
  classtree: "Class tree",
  packagetree: "Package tree",
  importgraph: "Import graph",
  callgraph: "Call graph",
  digraph: "Graph",
};

/** What stands for a graph in an output that draws none. */
export function graphInWords(graph: Graph): Block[] {
  const children: Inline[] = [{ tag: "emphasis", children: [graph.options.caption ?? TITLES[graph.kind]] }];
  for (const [i, target] of graph.names.entries()) {
    const label: Inline = { tag: "literal", children: [target] };
    children.push(i === 0 ? ": " : ", ", { tag: "cross_reference", target, children: [label], isGuess: true });
  }
  const title: Block = { tag: "paragraph", children };
  return graph.text ? [title, { tag: "literal_block", text: graph.text }] : [title];
}
