/** A graph as a figure on a page. */
import type { Graph } from "../../markup/tree.ts";
import type { ApiObject } from "../../model/objects.ts";
import { automaticGraphs } from "../graphs/automatic.ts";
import { diagramOf } from "../graphs/diagrams.ts";
import { diagramToSvg } from "../graphs/svg.ts";
import { type Content, type Html, html } from "./html.ts";
import type { Site } from "./site.ts";

/** Undefined when it cannot be drawn. */
export function graphToHtml(site: Site, subject: ApiObject, graph: Graph): Html | undefined {
  const drawn = drawnGraph(site, subject, graph, (target) => site.addressOf(target));
  return drawn && html`<figure class="graph"><div>${drawn.svg}</div><figcaption>${drawn.caption}</figcaption></figure>`;
}

/** With `addressOf`, its nodes are links. */
export function drawnGraph(
  site: Site,
  subject: ApiObject,
  graph: Graph,
  addressOf?: Site["addressOf"],
): { svg: Html; caption: string } | undefined {
  const { linker, inputs } = site;
  const diagram = diagramOf(graph, { linker, subject, calls: inputs.calls, shows: (object) => site.shows(object) });
  if (diagram === undefined || inputs.graphviz === undefined) return undefined;
  const svg = diagramToSvg(inputs.graphviz, diagram, addressOf);
  if (svg instanceof Error) {
    const message = `cannot draw a graph of ${subject.name}: ${svg.message}`;
    linker.host.report({ file: subject.file ?? subject.name, line: subject.line, message, code: "bad-graph" });
    return undefined;
  }
  const omitted = diagram.omitted > 0 ? ` (${diagram.omitted} more are left out)` : "";
  return { svg, caption: diagram.title + omitted };
}

/** Those that `--graph` asks for. */
export function automaticGraphsToHtml(site: Site, subject: ApiObject): Content {
  if (site.options.graph === undefined) return false;
  return automaticGraphs(site.linker, subject, site.options.graph).map((graph) => graphToHtml(site, subject, graph));
}
