/** Writes the content of a paragraph so that it reads back the same. */
import { TAGS_BY_LETTER } from "./inline.ts";
import { normalTarget, splitTarget } from "./links.ts";
import { type Child, childOf, type Element, textIn } from "./nodes.ts";

export function writeInline(content: readonly Child[]): string {
  return content.map((child) => (typeof child === "string" ? writeText(child) : writeElement(child))).join("");
}

/** Braces stay as they are where they pair up and follow no capital. */
function writeText(text: string): string {
  let depth = 0;
  for (const [brace] of text.matchAll(/[{}]/g)) if (depth >= 0) depth += brace === "{" ? 1 : -1;
  const isSafe = depth === 0 && !/[A-Z]\{/.test(text);
  return isSafe ? text : text.replace(/[{}]/g, (brace) => (brace === "{" ? "E{lb}" : "E{rb}"));
}

function writeElement(node: Element): string {
  const letter = Object.keys(TAGS_BY_LETTER).find((key) => TAGS_BY_LETTER[key] === node.tag);
  if (node.tag === "link" || node.tag === "uri") return `${letter}{${writeLink(node.tag, node)}}`;
  if (node.tag === "graph") return `G{${writeText(node.children.join(" "))}}`;
  return letter === undefined ? writeInline(node.children) : `${letter}{${writeInline(node.children)}}`;
}

function writeLink(tag: "link" | "uri", node: Element): string {
  const name = childOf(node, "name")?.children ?? [];
  const target = textIn(childOf(node, "target"));
  const [only] = name;
  const label = writeInline(name);
  if (name.length === 1 && typeof only === "string" && !splitTarget(only) && normalTarget(tag, only) === target) {
    if (only.length === 1 || /^[^{}]+$/.test(only)) return label;
  }
  // A space before `<`, and one such prefix after it, are dropped on reading.
  return `${label.replace(/[ \f\v\r]$/, "E{$&}")}<${/^UR[IL]:/.test(target) ? "URL:" : ""}${target}>`;
}
