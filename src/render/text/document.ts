/** The document tree as lines for a terminal or a text file. */
import type { AdmonitionKind, Block, Cell, Definition, Inline, Numbering } from "../../markup/tree.ts";
import { graphInWords } from "../graph-words.ts";
import { plainRuns } from "../plain.ts";
import { isPython, isSession, type Marker, markPythonLines, markSessionLines, type PieceKind } from "../snippet.ts";
import { inlineToText, type TextOptions } from "./inline.ts";
import { displayWidth, hanging, indented, withoutTabs } from "./layout.ts";
import { reflowed } from "./reflow.ts";
import { INDENT, inset, spaced } from "./sections.ts";
import { paint, printable, type Style } from "./style.ts";
import { tableAsGrid, tableAsList } from "./table.ts";

export { inlineToText, type TextOptions };

interface Place extends TextOptions {
  sectionDepth: number;
  isInTable: boolean;
}

export function blocksToText(blocks: readonly Block[], options: TextOptions): string[] {
  return flow(blocks, { width: options.width, colour: options.colour, sectionDepth: 0, isInTable: false });
}

function flow(blocks: readonly Block[], place: Place): string[] {
  return spaced(blocks.map((node) => block(node, place)));
}

function below(blocks: readonly Block[], place: Place): string[] {
  return indented(flow(blocks, inset(place)), INDENT);
}

function painted(content: readonly Inline[], style: Style, place: Place): string[] {
  return inlineToText(content, place).map((line) => paint(line, style, place.colour));
}

const ALARMING: readonly AdmonitionKind[] = ["warning", "danger", "deprecated"];

function block(node: Block, place: Place): string[] {
  switch (node.tag) {
    case "paragraph":
      return inlineToText(node.children, place);
    case "plain_text":
      return plainText(node.text, place);
    case "literal_block":
      return indented(code(node.text, node.language, place), INDENT);
    case "doctest_block":
      return indented(code(node.text, "pycon", place), INDENT);
    case "math_block":
      return indented(verbatim(node.tex), INDENT);
    case "bullet_list":
      return list(node.items, () => "•", place);
    case "enumerated_list":
      return list(node.items, (i) => `${numeral(node.start + i, node.style)}.`, place);
    case "definition_list": {
      const entries = node.items.map((definition) => [
        ...term(definition, place),
        ...below(definition.children, place),
      ]);
      return entries.some((lines) => lines.includes("")) ? spaced(entries) : entries.flat();
    }
    case "block_quote": {
      const by: Block[] = node.attribution ? [{ tag: "paragraph", children: ["— ", ...node.attribution] }] : [];
      return below([...node.children, ...by], place);
    }
    case "section": {
      const title = painted(node.title, "heading", place);
      const width = title.reduce((widest, line) => Math.max(widest, displayWidth(line)), 0);
      const rule = paint(("=-"[place.sectionDepth] ?? "~").repeat(width), "dim", place.colour);
      return spaced([[...title, rule], flow(node.children, { ...place, sectionDepth: place.sectionDepth + 1 })]);
    }
    case "rubric":
      return painted(node.children, "heading", place);
    case "admonition": {
      const title = node.children.length > 0 ? [...node.title, ":"] : node.title;
      const style = ALARMING.includes(node.kind) ? "warning" : "strong";
      return [...painted(title, style, place), ...below(node.children, place)];
    }
    case "table":
      return [...painted(node.title ?? [], "strong", place), ...table(node.head, node.body, place)];
    case "figure":
      return [...inlineToText([{ tag: "image", uri: node.uri, alt: node.alt }], place), ...below(node.children, place)];
    case "footnote":
      return item(`[${printable(node.label).replace(/\s+/g, " ")}] `, node.children, place);
    case "anchor":
      return [];
    case "transition":
      return [paint("─".repeat(Math.max(0, Math.min(place.width, 40))), "dim", place.colour)];
    case "graph":
      return flow(graphInWords(node), place);
  }
}

/** The further lines of a long term are indented less than its definition, to keep the two apart. */
function term({ term: name, classifier }: Definition, place: Place): string[] {
  const content: Inline[] = [{ tag: "strong", children: name }, ...(classifier ? [" : ", ...classifier] : [])];
  const lines = inlineToText(content, place);
  if (lines.length < 2) return lines;
  const [first = "", ...rest] = inlineToText(content, inset(place, 2));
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

function code(text: string, language: string | undefined, place: Place): string[] {
  const lines = verbatim(text);
  if (place.colour && isSession(text, language)) return markSessionLines(lines.join("\n"), colourCode);
  return place.colour && isPython(language) ? markPythonLines(lines.join("\n"), colourCode) : lines;
}

function plainText(text: string, place: Place): string[] {
  const lines = reflowed(verbatim(text), place.width);
  if (!place.colour || !text.includes(">>>")) return lines;
  // The runs hold every line that is not blank, in order.
  const coloured = plainRuns(lines.join("\n"))
    .flatMap((run) => (run.kind === "session" ? markSessionLines(run.text, colourCode) : run.text.split("\n")))
    .filter((line) => line !== "");
  let next = 0;
  return lines.map((line) => (line === "" ? line : (coloured[next++] ?? line)));
}

function item(marker: string, blocks: readonly Block[], place: Place): string[] {
  const inner = inset(place, displayWidth(marker));
  const parts = blocks.map((node) => block(node, inner));
  const isLeadAndList = blocks.length === 2 && blocks[1]?.tag.endsWith("_list");
  return hanging(marker, isLeadAndList ? parts.flat() : spaced(parts));
}

function list(items: readonly Block[][], markerOf: (index: number) => string, place: Place): string[] {
  const width = items.reduce((widest, _, i) => Math.max(widest, markerOf(i).length), 0);
  const entries = items.map((blocks, i) => item(`${markerOf(i).padStart(width)} `, blocks, place));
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

function table(head: Cell[][], body: Cell[][], place: Place): string[] {
  const write = (cell: Cell, width: number, isHead: boolean): string[] =>
    flow(cell.children, { ...place, width, isInTable: true }).map((line) =>
      paint(line, "strong", isHead && place.colour),
    );
  // A grid writes each cell three times, which grids within grids would multiply.
  const grid = place.isInTable ? undefined : tableAsGrid(head, body, place.width, write);
  return grid ?? tableAsList(head, body, place.width, write);
}
