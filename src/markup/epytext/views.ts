/** Two ways to look at a tree: as its words, and as its structure. */
import { UNDERLINES } from "./chunks.ts";
import { type Child, childOf, type Element, type EpytextNode, elementsOf, fromNode, textIn } from "./nodes.ts";
import { isList } from "./structure.ts";
import { symbolNamed } from "./symbols.ts";
import { bulletFor } from "./write.ts";
import { wrapped } from "./write-prose.ts";

/** The text without inline markup, with its headings, bullets and fields. */
export function toPlaintext(tree: EpytextNode): string {
  return plainLines(fromNode(tree), 0, 0)
    .map((line) => `${line.trimEnd()}\n`)
    .join("");
}

/** `column` is where the caller will put the lines. */
function plainLines(node: Element, column: number, level: number): string[] {
  const blocks = (at: number, depth = level): string[] =>
    elementsOf(node)
      .map((child) => plainLines(child, at, depth))
      .filter((lines) => lines.length > 0)
      .flatMap((lines, i) => (i === 0 || isList(node) ? lines : ["", ...lines]));
  switch (node.tag) {
    case "epytext":
    case "fieldlist":
      return blocks(column);
    case "section":
      return blocks(column, level + 1);
    case "ulist":
    case "olist":
      return blocks(column + 2).map((line) => `  ${line}`);
    case "li":
    case "field": {
      const bullet = bulletFor(node);
      const margin = " ".repeat(node.tag === "field" ? 4 : bullet.length + 1);
      const lines = blocks(column + margin.length).map((line) => margin + line);
      const isBeside = childOf(node, "para")?.attributes?.inline;
      return isBeside ? [`${bullet} ${(lines[0] ?? "").trimStart()}`, ...lines.slice(1)] : [bullet, ...lines];
    }
    case "tag":
    case "arg":
      return [];
    case "literalblock":
    case "doctestblock":
      return textIn(node)
        .split("\n")
        .map((line) => (node.tag === "literalblock" ? ` ${line}` : line));
  }
  const words = wordsIn(node).replaceAll("\n", " ").trim();
  if (words === "") return [];
  if (node.tag === "heading") return [words, (UNDERLINES[level - 1] ?? "~").repeat([...words].length)];
  return wrapped(words, column, column);
}

function wordsIn(node: Child): string {
  if (typeof node === "string") return node;
  if (node.tag === "symbol") return symbolNamed(textIn(node)) ?? textIn(node);
  if (node.tag === "graph") return `[${node.children.join(" ")}]`;
  if (node.tag !== "link" && node.tag !== "uri") return node.children.map(wordsIn).join("");
  const [label = "", target = ""] = node.children.map(wordsIn);
  if (label === "") return target;
  return node.tag === "uri" && !target.endsWith(label) ? `${label} <${target}>` : label;
}

/** An outline of the tree: an element to a line, with its attributes, and its text in quotes. */
export function toDebug(tree: EpytextNode): string {
  return outline(tree, "");
}

function outline(node: EpytextNode | string, margin: string): string {
  if (typeof node === "string") return `${margin}${JSON.stringify(node)}\n`;
  const [tag, attributes, ...children] = node;
  const label =
    tag +
    Object.entries(attributes)
      .map(([key, value]) => ` ${key}=${value}`)
      .join("");
  if (children.length === 1 && typeof children[0] === "string") return outline(children[0], `${margin}${label} `);
  return `${margin}${label}\n${children.map((child) => outline(child, `${margin}  `)).join("")}`;
}
