/** The inverse of the parser. */
import { UNDERLINES } from "./chunks.ts";
import { withGraphsInline } from "./graphs.ts";
import { childOf, type Element, type EpytextNode, elementsOf, fromNode, textIn } from "./nodes.ts";
import { isList } from "./structure.ts";
import { writeInline } from "./write-inline.ts";
import { offsetsOf, STEP } from "./write-offsets.ts";
import { guarded, wrapped } from "./write-prose.ts";

/** Epytext that parses to the same tree. */
export function toEpytext(tree: EpytextNode): string {
  const lines: string[] = [];
  writeBlocks(blocksOf(fromNode(tree[0] === "epytext" ? tree : ["epytext", {}, tree])), 0, 0, lines);
  while (lines.at(-1) === "") lines.pop();
  // A last CR would be read as part of the line end, and a last line of spaces as a blank.
  const text = lines.map((line) => (line.endsWith("\r") ? `${line}\r\n` : `${line}\n`)).join("");
  return /^ +$/.test(lines.at(-1) ?? "") ? text.slice(0, -1) : text;
}

function blocksOf(parent: Element): Element[] {
  return withGraphsInline(elementsOf(parent).filter(({ tag }) => tag !== "tag" && tag !== "arg"));
}

function add(texts: readonly string[], indent: number, lines: string[]): void {
  for (const text of texts) lines.push(text === "" ? "" : " ".repeat(indent) + text);
}

function writeBlocks(blocks: readonly Element[], margin: number, level: number, lines: string[], start = 0): void {
  const offsets = offsetsOf(blocks);
  const indent = margin - offsets.reduce((least, offset) => Math.min(least, offset), 0);
  for (const [i, block] of blocks.entries()) {
    if (i < start) continue;
    if (/[^ ]/.test(lines.at(-1) ?? "")) lines.push("");
    if (block.tag === "section") {
      // Its body must be further in than a list that comes after it.
      writeSection(block, indent, indent + Math.max(STEP, (offsets[i + 1] ?? 0) + 1), level, lines);
    } else if (isList(block)) {
      for (const item of elementsOf(block)) writeItem(item, indent + (offsets[i] ?? 0), indent, lines);
    } else if (block.tag === "doctestblock") add([...textIn(block).split("\n"), ""], indent + (offsets[i] ?? 0), lines);
    else if (block.tag === "literalblock") {
      if (!announcesLiteral(blocks[i - 1], block)) add(["::", ""], indent, lines);
      add(textIn(block).split("\n"), indent + 1, lines);
    } else add(wrapped(proseOf(block, blocks[i + 1], false), indent, indent), indent, lines);
  }
}

function announcesLiteral(block: Element | undefined, next: Element | undefined): boolean {
  const last = block?.children.at(-1);
  return block?.tag === "para" && next?.tag === "literalblock" && typeof last === "string" && last.endsWith(":");
}

function proseOf(block: Element, next: Element | undefined, isBesideBullet: boolean): string {
  // Only a tree that was not parsed, such as `parseAsPara`'s, has line ends in its prose.
  const text = writeInline(block.children).replaceAll("\n", " ");
  if (!announcesLiteral(block, next)) return guarded(text, isBesideBullet);
  return `${guarded(`${text}_`, isBesideBullet).slice(0, -1)}:`;
}

function writeSection(section: Element, indent: number, inner: number, level: number, lines: string[]): void {
  const [heading, ...body] = blocksOf(section);
  const title = heading ? proseOf(heading, undefined, false) : "";
  // An underline of one hyphen would be a bullet.
  const written = level === 1 && [...title].length === 1 ? `E{${title}}` : title;
  add([written, (UNDERLINES[level] ?? "~").repeat([...written].length)], indent, lines);
  writeBlocks(body, inner, level + 1, lines);
}

export function bulletFor(item: Element): string {
  if (item.tag !== "field") return item.attributes?.bullet ?? "-";
  const argument = childOf(item, "arg");
  return `@${textIn(childOf(item, "tag"))}${argument ? ` ${textIn(argument)}` : ""}:`;
}

function writeItem(item: Element, indent: number, proseIndent: number, lines: string[]): void {
  const bullet = bulletFor(item);
  const inner = Math.max(indent, proseIndent) + (item.tag === "field" ? 2 * STEP : bullet.length + 1);
  const blocks = blocksOf(item);
  const [first, second] = blocks;
  if (!first?.attributes?.inline) {
    add([bullet], indent, lines);
    writeBlocks(blocks, inner, 0, lines);
    return;
  }
  const [beside, ...below] = wrapped(proseOf(first, second, true), indent + bullet.length + 1, inner);
  if (below.length === 0 && (announcesLiteral(first, second) || indent < proseIndent)) {
    // Where a literal block or the item ends is measured from the prose under the bullet, so there has to be some.
    add([bullet], indent, lines);
    add([proseOf(first, second, false)], inner, lines);
  } else {
    add([`${bullet} ${beside}`], indent, lines);
    add(below, inner, lines);
  }
  writeBlocks(blocks, inner, 0, lines, 1);
}
