/** A graph is written inline but is a block, so it cuts its paragraph in two, and all the markup around it. */
import type { Graph } from "../tree.ts";
import type { Child, Element } from "./nodes.ts";

export const GRAPH_KINDS: readonly Graph["kind"][] = ["classtree", "packagetree", "importgraph", "callgraph"];

/** The kind and the names in `classtree: A, B`, or undefined for an unknown kind. */
export function graphWords(text: string): string[] | undefined {
  const [first = "", ...rest] = text.replaceAll(":", "").trim().split(/\s+/);
  const kind = first.toLowerCase();
  if (!GRAPH_KINDS.some((known) => known === kind)) return undefined;
  const names = rest.join(" ").split(/[ ,]/);
  return [kind, ...names.filter((name) => name !== "")];
}

export function addProse(parent: Element, prose: Element): void {
  if (holdsGraph(prose)) for (const piece of cutAtGraphs(prose)) parent.children.push(piece);
  else parent.children.push(prose);
}

function holdsGraph(node: Child): boolean {
  return typeof node !== "string" && (node.tag === "graph" || node.children.some(holdsGraph));
}

/** Copies of the element with a graph between each two. */
function cutAtGraphs(node: Element): Element[] {
  let current: Element = { ...node, children: [] };
  const pieces = [current];
  for (const child of node.children) {
    for (const piece of typeof child === "string" || child.tag === "graph" ? [child] : cutAtGraphs(child)) {
      if (typeof piece === "string" || piece.tag !== "graph") current.children.push(piece);
      else {
        current = { ...node, children: [] };
        pieces.push(piece, current);
      }
    }
  }
  return pieces;
}

/** Undoes the cutting, for a writer: each graph goes back into its paragraph. The blocks are changed in place. */
export function withGraphsInline(blocks: readonly Element[]): Element[] {
  const joined: Element[] = [];
  for (let i = 0, block = blocks[0]; block !== undefined; block = blocks[++i]) {
    const before = joined.at(-1);
    const after = blocks[i + 1];
    if (block.tag !== "graph") joined.push(block);
    else if ((before?.tag === "para" || before?.tag === "heading") && after?.tag === before.tag) {
      mend(before, block, after);
      i++;
    } else joined.push({ ...block, tag: "para", children: [block] });
  }
  return joined;
}

/** Only a link has to be whole again: other markup reads the same when it is closed and opened anew. */
function mend(before: Element, graph: Element, after: Element): void {
  const last = before.children.at(-1);
  const first = after.children[0];
  const isCutHere =
    typeof last === "object" && typeof first === "object" && (last.tag === "name" || endsInCutLink(last));
  if (isCutHere) mend(last, graph, first);
  else before.children.push(graph);
  for (const child of after.children.slice(isCutHere ? 1 : 0)) before.children.push(child);
}

function endsInCutLink(node: Element): boolean {
  const last = node.children.at(-1);
  return typeof last === "object" && (last.tag === "name" || endsInCutLink(last));
}
