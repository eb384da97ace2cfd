/**
 * Mermaid diagrams as SVG. The library's own SVG has a style sheet for the whole page and loads a web font, so only
 * its shapes are taken, through an allowlist.
 */

import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import type { Content } from "./html/html.ts";
import { type Html, html } from "./html/html.ts";

/** Layout time grows faster than the diagram. */
const MAX_LENGTH = 10_000;
const MAX_LINES = 300;
const MAX_EDGES = 150;

const DRAWABLE = /^(?:graph|flowchart|stateDiagram|sequenceDiagram|classDiagram|erDiagram)\b/;

/** A page's diagram follows its theme. Undefined for one that cannot be drawn faithfully. */
export function mermaidToSvg(text: string, medium: "page" | "paper"): Html | undefined {
  const source = text.length > MAX_LENGTH ? undefined : preparedSource(text);
  if (source === undefined || source.split("\n").length > MAX_LINES) return undefined;
  try {
    const { parseMermaid, renderMermaidSVG } = loadLibrary();
    // One line can make many edges: `a & b --> c & d`.
    if (/^(?:graph|flowchart|state)/.test(source) && parseMermaid(source).edges.length > MAX_EDGES) return undefined;
    const prefix = `m${createHash("sha256").update(source).digest("hex").slice(0, 8)}-`;
    return safeSvg(renderMermaidSVG(source, { padding: 16 }), prefix, medium);
  } catch {
    // Not Mermaid that the library knows.
    return undefined;
  }
}

/** The package is a module with no `require` entry, so it is found as a file. Loading takes about 0.3 s. */
function loadLibrary(): typeof import("beautiful-mermaid") {
  const require = createRequire(import.meta.url);
  for (const folder of require.resolve.paths("beautiful-mermaid") ?? []) {
    try {
      return require(`${folder}/beautiful-mermaid/dist/index.js`) as typeof import("beautiful-mermaid");
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  throw new Error("beautiful-mermaid is not installed");
}

function preparedSource(text: string): string | undefined {
  const lines = text
    .replace(/^---\n[\s\S]*?\n---\n/, "")
    .split("\n")
    .map((line) => line.trim().replace(/\s+/g, " "))
    .filter((line) => line !== "" && !line.startsWith("%%"));
  if (!DRAWABLE.test(lines[0] ?? "")) return undefined;
  return /^(?:graph|flowchart)/.test(lines[0] ?? "") ? flowchartSource(lines.join("\n")) : lines.join("\n");
}

const LABEL = /("[^"]*"|\|[^|]*\||\[[^\]]*\]+|\([^)]*\)+|\{[^}]*\}+)/;
const SETTING = /^(?:subgraph|end|direction|style|classDef|class|linkStyle)\b/;
const NODE = /\w[\w-]*(?:>[^\]]*\]|\0+[\])]?)?(?::::[\w-]+)?/.source;
const NODES = `${NODE}(?: *& *${NODE})*`;
const ARROW = /(?:<?(?:-->|-\.->|==>|---|-\.-|===)\0?|<?(?:--|-\.|==) [^>]+? (?:-->|---|\.->|==>|===))/.source;
const STEP = new RegExp(`${NODES} +${ARROW} *`, "y");
const LAST_STEP = new RegExp(`${NODES}$`, "y");

/**
 * The library takes `A-->B` for a node named `A--`, and drops in silence what it cannot read. So statements are
 * put in the form that it knows, and a flowchart with any other statement is not drawn.
 */
function flowchartSource(text: string): string | undefined {
  const [header = "", ...statements] = mapParts(text, (part) => part.replaceAll(";", "\n"), plainLabel)
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !/^(?:click|accTitle|accDescr)\b/.test(line))
    .map((line) => (SETTING.test(line) ? line : mapParts(line, withPlainArrows).replace(/(>|---) +\|/g, "$1|")));
  const isReadable = statements.every((line) => SETTING.test(line) || isChain(mapParts(line, String, () => "\0")));
  return isReadable
    ? [header.includes(" ") ? header : `${header} TD`, ...withLabelsFirst(statements)].join("\n")
    : undefined;
}

const NODE_NAME = /(?<=^ ?|& ?|> |--- |=== |-\.- )\w[\w-]*/g;

/** The library keeps a node as it is first mentioned, so a label that comes later is copied there. */
function withLabelsFirst(statements: readonly string[]): string[] {
  const labels = new Map<string, string>();
  for (const parts of statements.filter((line) => !SETTING.test(line)).map((line) => line.split(LABEL))) {
    for (let at = 1; at < parts.length; at += 2) {
      const name = parts[at - 1]?.split(/[ &]/).at(-1);
      if (name && /^[[({]/.test(parts[at] ?? "")) labels.set(name, parts[at] ?? "");
    }
  }
  const labelled = (name: string, at: number, part: string, isLastPart: boolean): string => {
    const label = labels.get(name) ?? "";
    labels.delete(name);
    const hasOwn = !isLastPart && at + name.length === part.length;
    return hasOwn ? name : name + label;
  };
  return statements.map((line) => {
    if (SETTING.test(line)) return line;
    const parts = line.split(LABEL);
    const changed = parts.map((part, index) =>
      index % 2 === 1
        ? part
        : part.replace(NODE_NAME, (name, at) => labelled(name, at, part, index === parts.length - 1)),
    );
    return changed.join("");
  });
}

function mapParts(text: string, syntax: (part: string) => string, label = (part: string) => part): string {
  return text
    .split(LABEL)
    .map((part, at) => (at % 2 === 0 ? syntax(part) : label(part)))
    .join("");
}

/** A label may run over lines, and Mermaid writes an entity as `#quot;` or `#35;`. */
function plainLabel(label: string): string {
  return label
    .replaceAll("\n", "<br>")
    .replace(/(?<!&)#(\d+);/g, "&#$1;")
    .replace(/#(quot|amp|lt|gt|apos);/g, "&$1;");
}

/** A longer arrow only asks for more room. */
function withPlainArrows(text: string): string {
  return text
    .replace(/-{2,}>/g, "-->")
    .replace(/={2,}>/g, "==>")
    .replace(/-\.+->/g, "-.->")
    .replace(/ *(<?(?:-->|-\.->|==>|-\.-|-{3}|={3}))[-=]* */g, " $1 ");
}

/** Nodes joined by arrows. A NUL stands for each label. */
function isChain(statement: string): boolean {
  let at = 0;
  for (STEP.lastIndex = 0; STEP.test(statement); ) at = STEP.lastIndex;
  LAST_STEP.lastIndex = at;
  return LAST_STEP.test(statement);
}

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
function safeSvg(source: string, prefix: string, medium: "page" | "paper"): Html | undefined {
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
