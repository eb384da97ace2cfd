/** A graph as dot source, with the objects that its nodes stand for. */
import type { Diagram } from "../../model/diagram.ts";
import type { Target } from "../../model/objects.ts";

export interface DotGraph extends Pick<Diagram, "title" | "dot" | "omitted"> {
  /** By node name. */
  targets: ReadonlyMap<string, Target>;
}

export interface NodeStyle {
  isSubject?: boolean;
  /** The compartments below the name in a UML box. */
  compartments?: string[][];
}

/** Layout time grows faster than the graph, and nobody reads a larger one. */
const MAX_NODES = 80;
const DIRECTIONS: Record<string, string | undefined> = { down: "TB", up: "BT", right: "LR", left: "RL" };

/** Nodes that are added first are kept when there are too many. */
export class DiagramBuilder {
  private readonly names = new Map<Target, string>();
  private readonly omitted = new Set<Target>();
  private readonly statements = new Set<string>();

  addNode(target: Target, label: string, { isSubject, compartments }: NodeStyle = {}): void {
    if (this.names.size >= MAX_NODES || this.names.has(target)) {
      this.leaveOut(target);
      return;
    }
    const name = `n${this.names.size}`;
    this.names.set(target, name);
    const text = compartments ? `shape=plain,label=<${umlBox(label, compartments)}>` : `label=${quoted(label)}`;
    this.statements.add(`${name}[${text}${isSubject ? ",class=subject" : ""}]`);
  }

  leaveOut(target: Target): void {
    if (!this.names.has(target)) this.omitted.add(target);
  }

  /** Ignored unless both ends are nodes. */
  addEdge(from: Target, to: Target, attributes = ""): void {
    const [tail, head] = [this.names.get(from), this.names.get(to)];
    if (tail !== undefined && head !== undefined) this.statements.add(`${tail}->${head}[${attributes}]`);
  }

  /** `direction` is where edges lead: `down`, `up`, `right` or `left`. */
  finish(title: string, direction: string): DotGraph | undefined {
    if (this.names.size === 0) return undefined;
    const settings = `rankdir=${DIRECTIONS[direction] ?? "TB"};nodesep=.2;ranksep=.4;node[shape=box,style=rounded,height=.3,margin=".14,.05"];edge[arrowsize=.8]`;
    return {
      title,
      dot: digraph(`${settings}\n${[...this.statements].join("\n")}`),
      targets: new Map([...this.names].map(([target, name]) => [name, target])),
      omitted: this.omitted.size,
    };
  }
}

const FONT = "fontname=Helvetica,fontsize=10";
export const DOT_DEFAULTS = `graph[bgcolor=transparent,${FONT}];node[${FONT}];edge[${FONT}]`;

export function digraph(statements: string, keyword: "digraph" | "graph" = "digraph"): string {
  return `${keyword}{${DOT_DEFAULTS}\n${statements}\n}`;
}

function quoted(text: string): string {
  return `"${withEntities(text).replaceAll("\\", "\\\\")}"`;
}

function withEntities(text: string): string {
  return text.replace(/\p{Cc}/gu, " ").replace(/[&<>"]/g, (special) => `&#${special.charCodeAt(0)};`);
}

function umlBox(title: string, compartments: readonly string[][]): string {
  const cell = (lines: readonly string[]): string =>
    `<tr><td align="left" balign="left">${lines.map((line) => withEntities(line).replaceAll("\\", "\\\\")).join("<br/>")}</td></tr>`;
  const rows = compartments.filter((lines) => lines.length > 0).map(cell);
  return `<table border="0" cellborder="1" cellspacing="0" cellpadding="5"><tr><td><b>${withEntities(title)}</b></td></tr>${rows.join("")}</table>`;
}
