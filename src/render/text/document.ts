/** The document tree as lines for a terminal or a text file. */

import type { BasicBlock } from "../../markup/simplify.ts";
import { simplifyBlocks } from "../../markup/simplify.ts";
import type { AdmonitionKind, Block, Cell, Code, Definition, Inline, Numbering } from "../../markup/tree.ts";
import { textOf } from "../../markup/tree.ts";
import { graphInWords } from "../../pages/data/graph-words.ts";
import { placedLines } from "../manual/declaration.ts";
import { plainRuns } from "../plain.ts";
import {
  isPython,
  isSession,
  lineLabels,
  type Marker,
  markPythonLines,
  markSessionLines,
  type PieceKind,
} from "../snippet.ts";
import { inlineToText, type TextOptions } from "./inline.ts";
import { displayWidth, hanging, indented, withoutTabs } from "./layout.ts";
import { reflowed } from "./reflow.ts";
import { INDENT, inset, spaced } from "./sections.ts";
import { paint, printable, type Style } from "./style.ts";
import { tableAsGrid, tableAsList } from "./table.ts";

export { inlineToText, type TextOptions };

interface Position extends TextOptions {
  sectionDepth: number;
  isInTable: boolean;
}

export function blocksToText(blocks: readonly Block[], options: TextOptions): string[] {
  return flow(blocks, { width: options.width, colour: options.colour, sectionDepth: 0, isInTable: false });
}

function flow(blocks: readonly Block[], position: Position): string[] {
  return spaced(simplifyBlocks(blocks).map((node) => block(node, position)));
}

function below(blocks: readonly Block[], position: Position): string[] {
  return indented(flow(blocks, inset(position)), INDENT);
}

function painted(content: readonly Inline[], style: Style, position: Position): string[] {
  return inlineToText(content, position).map((line) => paint(line, style, position.colour));
}

const ALARMING: readonly AdmonitionKind[] = ["warning", "danger", "deprecated"];

function block(node: BasicBlock, position: Position): string[] {
  switch (node.tag) {
    case "paragraph":
      return inlineToText(node.children, position);
    case "plain_text":
      return plainText(node.text, position);
    case "literal_block":
      return indented(listing(node, position), INDENT);
    case "doctest_block":
      return indented(code(node.text, "pycon", position), INDENT);
    case "math_block":
      return indented(verbatim(node.tex), INDENT);
    case "bullet_list":
      return list(node.items, () => "•", position);
    case "enumerated_list":
      return list(node.items, (i) => `${numeral(node.start + i, node.style)}.`, position);
    case "definition_list": {
      const entries = node.items.map((definition) => [
        ...term(definition, position),
        ...below(definition.children, position),
      ]);
      return entries.some((lines) => lines.includes("")) ? spaced(entries) : entries.flat();
    }
    case "object": {
      const lines = placedLines(node).map((line) => textOf(line));
      const text = [...node.body, ...node.children];
      return lines.length === 0 ? flow(text, position) : [...verbatim(lines.join("\n")), ...below(text, position)];
    }
    case "block_quote": {
      const by: Block[] = node.attribution ? [{ tag: "paragraph", children: ["— ", ...node.attribution] }] : [];
      return below([...node.children, ...by], position);
    }
    case "section": {
      const title = painted(node.title, "heading", position);
      const width = title.reduce((widest, line) => Math.max(widest, displayWidth(line)), 0);
      const rule = paint(("=-"[position.sectionDepth] ?? "~").repeat(width), "dim", position.colour);
      return spaced([[...title, rule], flow(node.children, { ...position, sectionDepth: position.sectionDepth + 1 })]);
    }
    case "rubric":
      return painted(node.children, "heading", position);
    case "admonition": {
      const title = node.children.length > 0 ? [...node.title, ":"] : node.title;
      const style = ALARMING.includes(node.kind) ? "warning" : "strong";
      return [...painted(title, style, position), ...below(node.children, position)];
    }
    case "table":
      return [...painted(node.title ?? [], "strong", position), ...table(node.head, node.body, position)];
    case "figure":
      return [
        ...inlineToText([{ tag: "image", uri: node.uri, alt: node.alt }], position),
        ...below(node.children, position),
      ];
    case "footnote":
      return item(`[${printable(node.label).replace(/\s+/g, " ")}] `, node.children, position);
    case "anchor":
      return [];
    case "transition":
      return [paint("─".repeat(Math.max(0, Math.min(position.width, 40))), "dim", position.colour)];
    case "graph":
      return flow(graphInWords(node), position);
  }
}

/** The further lines of a long term are indented less than its definition, to keep the two apart. */
function term({ term: name, classifier }: Definition, position: Position): string[] {
  const content: Inline[] = [{ tag: "strong", children: name }, ...(classifier ? [" : ", ...classifier] : [])];
  const lines = inlineToText(content, position);
  if (lines.length < 2) return lines;
  const [first = "", ...rest] = inlineToText(content, inset(position, 2));
  return [first, ...indented(rest, "  ")];
}

/** Python source for a terminal. Tabs stay, since nothing is put before its lines. */
export function sourceToText(source: string, colour: boolean): string {
  const text = printable(source);
  return `${colour ? markPythonLines(text, colourCode).join("\n") : text}\n`;
}

function verbatim(text: string): string[] {
  return printable(text)
    .split("\n")
    .map((line) => withoutTabs(line).trimEnd());
}

const CODE_STYLES: Partial<Record<PieceKind, Style>> = {
  keyword: "strong",
  definition: "name",
  decorator: "name",
  string: "value",
  number: "value",
  comment: "dim",
  prompt: "dim",
};

const colourCode: Marker = (text, kind) => {
  const style = CODE_STYLES[kind];
  return style ? paint(text, style, true) : text;
};

function code(text: string, language: string | undefined, position: Position): string[] {
  const lines = verbatim(text);
  if (position.colour && isSession(text, language)) return markSessionLines(lines.join("\n"), colourCode);
  return position.colour && isPython(language) ? markPythonLines(lines.join("\n"), colourCode) : lines;
}

/** Emphasised lines have a bar in the margin, which shows without colour too. */
function listing({ text, language, firstLine, emphasized }: Code, position: Position): string[] {
  const lines = code(text, language, position);
  if (firstLine === undefined && emphasized === undefined) return lines;
  const numbers = lineLabels(firstLine, lines.length);
  const marked = new Set(emphasized);
  return lines.map((line, at) => {
    const bar = emphasized === undefined ? "" : marked.has(at + 1) ? "▌ " : "  ";
    return (bar + paint(numbers[at] ?? "", "dim", position.colour) + line).trimEnd();
  });
}

function plainText(text: string, position: Position): string[] {
  const lines = reflowed(verbatim(text), position.width);
  if (!position.colour || !text.includes(">>>")) return lines;
  // The runs hold every line that is not blank, in order.
  const coloured = plainRuns(lines.join("\n"))
    .flatMap((run) => (run.kind === "session" ? markSessionLines(run.text, colourCode) : run.text.split("\n")))
    .filter((line) => line !== "");
  let next = 0;
  return lines.map((line) => (line === "" ? line : (coloured[next++] ?? line)));
}

function item(marker: string, blocks: readonly Block[], position: Position): string[] {
  const inner = inset(position, displayWidth(marker));
  const parts = simplifyBlocks(blocks).map((node) => block(node, inner));
  const isLeadAndList = blocks.length === 2 && blocks[1]?.tag.endsWith("_list");
  return hanging(marker, isLeadAndList ? parts.flat() : spaced(parts));
}

function list(items: readonly Block[][], markerOf: (index: number) => string, position: Position): string[] {
  const width = items.reduce((widest, _, i) => Math.max(widest, markerOf(i).length), 0);
  const entries = items.map((blocks, i) => item(`${markerOf(i).padStart(width)} `, blocks, position));
  return entries.some((lines) => lines.includes("")) ? spaced(entries) : entries.flat();
}

const ROMAN = { m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 };

export function numeral(number: number, style: Numbering): string {
  if (style === "arabic" || number < 1 || number > 4999) return String(number);
  let letters = "";
  let rest = number;
  if (style.endsWith("alpha")) {
    for (; rest > 0; rest = Math.floor((rest - 1) / 26))
      letters = String.fromCharCode(97 + ((rest - 1) % 26)) + letters;
  } else {
    for (const [digit, value] of Object.entries(ROMAN)) for (; rest >= value; rest -= value) letters += digit;
  }
  return style.startsWith("upper") ? letters.toUpperCase() : letters;
}

function table(head: Cell[][], body: Cell[][], position: Position): string[] {
  const write = (cell: Cell, width: number, isHead: boolean): string[] =>
    flow(cell.children, { ...position, width, isInTable: true }).map((line) =>
      paint(line, "strong", isHead && position.colour),
    );
  // A grid writes each cell three times, which grids within grids would multiply.
  const grid = position.isInTable ? undefined : tableAsGrid(head, body, position.width, write);
  return grid ?? tableAsList(head, body, position.width, write);
}
