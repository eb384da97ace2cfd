/** The library's own SVG has a style sheet for the whole page and loads a web font, so only its shapes are taken. */
import { createRequire } from "node:module";
import { type Content, type Html, html } from "../html/html.ts";

const ELEMENTS = new Set("defs marker g rect circle ellipse line polyline polygon path text tspan".split(" "));
const ATTRIBUTES = new Set(
  `x y x1 y1 x2 y2 cx cy r rx ry dy d points width height transform markerWidth markerHeight refX refY orient stroke-width
  stroke-dasharray stroke-linejoin text-anchor text-decoration font-size font-weight font-style`.split(/\s+/),
);

/** By the library's variable: the page's, and the colour on paper. */
const COLOURS: Record<string, [page: string, paper: string]> = {
  bg: ["--background", "#ffffff"],
  "_group-fill": ["--background", "#ffffff"],
  "_node-fill": ["--surface", "#f6f7f9"],
  "_group-hdr": ["--surface", "#f6f7f9"],
  "_key-badge": ["--border", "#e1e4e9"],
  "_inner-stroke": ["--border", "#e1e4e9"],
  _text: ["--text", "#1f2430"],
};
const MUTED: [string, string] = ["--muted", "#586070"];

function colourOf(value: string, medium: "page" | "paper"): string {
  const variable = /^var\(--([\w-]+)\)$/.exec(value)?.[1];
  if (variable === undefined) return /^(?:#[\da-f]{3,8}|[a-z]+)$/i.test(value) ? value : "none";
  const [page, paper] = (Object.hasOwn(COLOURS, variable) && COLOURS[variable]) || MUTED;
  return medium === "page" ? `var(${page}, ${paper})` : paper;
}

/** Text on a fill of the author's choice must not follow the theme. */
function textColourOn(fill: string): string {
  const digits = fill.length < 7 ? fill.replace(/[\da-f]/gi, "$&$&") : fill;
  const [red = 0, green = 0, blue = 0] = Buffer.from(digits.slice(1), "hex");
  return fill.startsWith("#") && 0.3 * red + 0.59 * green + 0.11 * blue < 128 ? "#ffffff" : "#1f2430";
}

/** Ids get `prefix`, since a page may have several diagrams. Undefined if it shows no text. */
export function safeSvg(source: string, prefix: string, medium: "page" | "paper"): Html | undefined {
  const { parseDocument } = createRequire(import.meta.url)("htmlparser2") as typeof import("htmlparser2");
  const [root] = parseDocument(source, { xmlMode: true }).children;
  if (root === undefined || !("attribs" in root) || !source.includes("<text")) return undefined;

  const attribute = ([name, value]: [string, string]): Content => {
    if (ATTRIBUTES.has(name)) return html` ${name}="${value.replace(/(\.\d\d)\d+/g, "$1")}"`;
    if (name === "fill" || name === "stroke") return html` ${name}="${colourOf(value, medium)}"`;
    if (name === "id") return html` id="${prefix}${value}"`;
    const marker = /^marker-(?:start|end)$/.test(name) ? /^url\(#([\w-]+)\)$/.exec(value)?.[1] : undefined;
    return marker !== undefined && html` ${name}="url(#${prefix}${marker})"`;
  };
  const copy = (nodes: typeof root.children): Content => {
    let ownFill: string | undefined;
    return nodes.map((node): Content => {
      if (!("attribs" in node)) return node.nodeType === 3 && node.data !== "\n" && node.data;
      if (!ELEMENTS.has(node.name)) return false;
      const attributes = { ...node.attribs };
      if (node.name !== "text") ownFill = /^(?!none|var\()./.test(attributes.fill ?? "") ? attributes.fill : ownFill;
      else if (ownFill !== undefined && attributes.fill?.startsWith("var(")) attributes.fill = textColourOn(ownFill);
      return html`<${node.name}${Object.entries(attributes).map(attribute)}>${copy(node.children)}</${node.name}>`;
    });
  };
  const [width = 0, height = 0] = [root.attribs.width, root.attribs.height].map((size) => Math.ceil(Number(size)));
  return html`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica,Arial,sans-serif" role="group" aria-label="Diagram">${copy(root.children)}</svg>`;
}
