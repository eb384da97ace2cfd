/**
 * Dot source as SVG. Graphviz lays the graph out and lists what to draw; the markup is written here, because
 * Graphviz's own SVG passes some of an author's attributes through unescaped.
 */

import { createRequire } from "node:module";
import type { Report } from "../model/diagnostic.ts";
import type { Diagram } from "../model/diagram.ts";
import { type Content, type Html, html } from "./html/html.ts";
import { isSafeAddress } from "./html/layout.ts";

export interface Graphviz {
  layout(dot: string, format: "json"): string;
}

/** Takes about 0.15 s, so call it only when there is a graph to draw. */
export function loadGraphviz(): Promise<Graphviz> {
  const library = createRequire(import.meta.url)("@hpcc-js/wasm-graphviz") as {
    Graphviz: { load(): Promise<Graphviz> };
  };
  return library.Graphviz.load();
}

type Point = [x: number, y: number];

/** Graphviz's xdot operations. Capitals are filled. */
type Operation =
  | { op: "c" | "C"; color?: string }
  | { op: "S"; style: string }
  | { op: "F"; size: number }
  | { op: "t"; fontchar: number }
  | { op: "T"; pt: Point; align: "l" | "c" | "r"; width: number; text: string }
  | { op: "e" | "E"; rect: [...Point, ...Point] }
  | { op: "p" | "P" | "b" | "B" | "L"; points: Point[] };

const LAYERS = ["_draw_", "_hdraw_", "_tdraw_", "_ldraw_", "_hldraw_", "_tldraw_"] as const;
type Shape = { [Layer in (typeof LAYERS)[number]]?: Operation[] } & {
  name?: string;
  class?: string;
  URL?: string;
  href?: string;
};
type Layout = Shape & { bb?: string; objects?: Shape[]; edges?: Shape[] };

const MARGIN = 4;
const PIXELS_PER_POINT = 4 / 3;

/** With `hrefOf`, its nodes are links. Undefined when it cannot be drawn. */
export type Draw = (
  diagram: Diagram,
  hrefOf?: (address: string) => string,
) => { svg: Html; caption: string } | undefined;

export function drawerWith(graphviz: Graphviz, report: Report): Draw {
  return (diagram, hrefOf) => {
    const { caption = diagram.title, omitted, origin } = diagram;
    const svg = diagramToSvg(graphviz, diagram, hrefOf);
    if (!(svg instanceof Error))
      return { svg, caption: omitted > 0 ? `${caption} (${omitted} more are left out)`.trim() : caption };
    const message = `cannot draw a graph of ${origin.name}: ${svg.message}`;
    report({ file: origin.file, line: origin.line, message, code: "bad-graph" });
    return undefined;
  };
}

/**
 * An `<svg>` element that also stands alone as a file. Lines and text that the author did not colour take the
 * colour of the text around them. An error says why Graphviz refused the source.
 */
function diagramToSvg(
  graphviz: Graphviz,
  { dot, title, links }: Diagram,
  hrefOf?: (address: string) => string,
): Html | Error {
  let layout: Layout;
  try {
    layout = JSON.parse(graphviz.layout(dot, "json")) as Layout;
  } catch (error) {
    const cause = error instanceof Error ? error.message.trim().split("\n")[0] : undefined;
    // The author's first line is the second of the source.
    return new Error(cause?.replace(/line (\d+)/, (_, line: string) => `line ${Number(line) - 1}`) || "no layout");
  }
  const [, , right = 0, top = 0] = (layout.bb ?? "").split(",").map(Number);
  const shapes = [{ _ldraw_: layout._ldraw_ }, ...(layout.objects ?? []), ...(layout.edges ?? [])].map(
    (shape: Shape) => {
      const target = links.get(shape.name ?? "");
      const written = shape.URL ?? shape.href;
      const address = target ? hrefOf?.(target) : hrefOf && written && isSafeAddress(written) ? written : undefined;
      const drawn = LAYERS.map((layer) => draw(shape[layer] ?? [], top));
      const style = shape.class === "subject" && html` class="subject" stroke-width="2"`;
      return address === undefined ? html`<g${style}>${drawn}</g>` : html`<a href="${address}"${style}>${drawn}</a>`;
    },
  );
  // An author chose these colours for a white page, so the graph must not follow a dark theme.
  const isColoured = layout.objects?.some((shape) =>
    [...(shape._draw_ ?? []), ...(shape._ldraw_ ?? [])].some(
      (each) => "color" in each && colour(each.color) !== "currentColor",
    ),
  );
  const paper = isColoured && html` color="#1f2430" style="background:#fff;--muted:#586070"`;
  const [width, height] = [Math.ceil(right) + 2 * MARGIN, Math.ceil(top) + 2 * MARGIN];
  return html`<svg xmlns="http://www.w3.org/2000/svg" width="${Math.round(width * PIXELS_PER_POINT)}" height="${Math.round(height * PIXELS_PER_POINT)}" viewBox="${-MARGIN} ${-MARGIN} ${width} ${height}" font-family="Helvetica,Arial,sans-serif" role="group" aria-label="${title}"${paper}>${shapes}</svg>`;
}

const ANCHORS = { l: "start", c: "middle", r: "end" };
const DASHES: Record<string, string | undefined> = { dashed: "5 3", dotted: "1 3" };

function draw(operations: readonly Operation[], top: number): Content {
  const pen = { stroke: "currentColor", fill: "currentColor", dashes: "", size: 10, isBold: false };
  const round = (value: number): number => Math.round(value * 10) / 10;
  const at = ([x, y]: Point): string => `${round(x)} ${round(top - y)}`;
  const paint = (isFilled: boolean): Html =>
    html`fill="${isFilled ? pen.fill : "none"}" stroke="${pen.stroke}"${pen.dashes && html` stroke-dasharray="${pen.dashes}"`}`;
  return operations.map((operation): Content => {
    switch (operation.op) {
      case "c":
      case "C":
        pen[operation.op === "c" ? "stroke" : "fill"] = colour(operation.color);
        return false;
      case "S":
        pen.dashes = DASHES[operation.style] ?? "";
        return false;
      case "F":
        pen.size = operation.size;
        return false;
      case "t":
        pen.isBold = (operation.fontchar & 1) === 1;
        return false;
      case "T": {
        const { pt, align, text } = operation;
        return html`<text x="${round(pt[0])}" y="${round(top - pt[1])}" text-anchor="${ANCHORS[align]}" font-size="${pen.size}" fill="${pen.stroke}"${pen.isBold && html` font-weight="bold"`}>${text}</text>`;
      }
      case "e":
      case "E": {
        const [x, y, rx, ry] = operation.rect;
        return html`<ellipse cx="${round(x)}" cy="${round(top - y)}" rx="${round(rx)}" ry="${round(ry)}" ${paint(operation.op === "E")}/>`;
      }
      default: {
        const [first, ...rest] = (operation.points ?? []).map(at);
        const path = `M${first}${/b/i.test(operation.op) ? "C" : "L"}${rest.join(" ")}${/p/i.test(operation.op) ? "Z" : ""}`;
        return first !== undefined && html`<path d="${path}" ${paint(operation.op === "P" || operation.op === "B")}/>`;
      }
    }
  });
}

function colour(value = ""): string {
  return /^#[\da-f]{6,8}$/i.test(value) && value !== "#000000" ? value : "currentColor";
}
