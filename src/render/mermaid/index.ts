/** Mermaid diagrams as SVG. */

import { createRequire } from "node:module";
import { hexDigest } from "../../model/hex-digest.ts";
import type { Html } from "../html/html.ts";
import { flowchartSource } from "./flowchart.ts";
import { safeSvg } from "./safe-svg.ts";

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
    const prefix = `m${hexDigest("sha256", source).slice(0, 8)}-`;
    return safeSvg(renderMermaidSVG(source, { padding: 16 }), prefix, medium);
  } catch {
    // Not Mermaid that the library knows.
    return undefined;
  }
}

/** The package is a module with no `require` entry, so it is found as a file. Loading takes about 0.6 s. */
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
