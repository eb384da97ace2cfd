/** The inverse of the parser. */
import { UNDERLINES } from "./chunks.ts";
import { withGraphsInline } from "./graphs.ts";
import { childOf, type Element, type EpytextNode, elementsOf, fromNode, textIn } from "./nodes.ts";
import { isList, isNextIn } from "./structure.ts";
import { writeInline } from "./write-inline.ts";
import { guarded, wrapped } from "./write-prose.ts";

const STEP = 2;

/** Epytext that parses to the same tree. */
export function toEpytext(tree: EpytextNode): string {
  const lines: string[] = [];
  writeBlocks(blocksOf(fromNode(tree[0] === "epytext" ? tree : ["epytext", {}, tree])), 0, 0, lines);
  return lines.map((line) => `${line}\n`).join("");
}

function blocksOf(parent: Element): Element[] {
  return withGraphsInline(elementsOf(parent).filter(({ tag }) => tag !== "tag" && tag !== "arg"));
}

function add(texts: readonly string[], indent: number, lines: string[]): void {
  for (const text of texts) lines.push(text === "" ? "" : " ".repeat(indent) + text);
}

function writeBlocks(blocks: readonly Element[], indent: number, level: number, lines: string[], start = 0): void {
  const extraIndents = indentsThatPartLists(blocks);
  for (const [i, block] of blocks.entries()) {
    if (i < start) continue;
    if (lines.length > 0) lines.push("");
    const before = blocks[i - 1];
    if (block.tag === "section") writeSection(block, indent, level, lines);
    else if (isList(block)) {
      const step = block.tag === "fieldlist" ? 0 : STEP;
      for (const item of elementsOf(block)) writeItem(item, indent + step + (extraIndents[i] ?? 0), lines);
    } else if (block.tag === "doctestblock") add(textIn(block).split("\n"), indent, lines);
    else if (block.tag === "literalblock") {
      if (!announcesLiteral(before, block)) add(["::", ""], indent, lines);
      add(textIn(block).split("\n"), indent + 1, lines);
    } else add(wrapped(proseOf(block, blocks[i + 1], false), indent, indent), indent, lines);
  }
}

/** Two lists in a row would read as one, unless the first is indented further. */
function indentsThatPartLists(blocks: readonly Element[]): number[] {
  const indents = blocks.map(() => 0);
  for (let i = blocks.length - 2; i >= 0; i--) {
    const [list, next] = [blocks[i], blocks[i + 1]];
    if (!list || !next || !isList(list) || !isList(next)) continue;
    const bullet = elementsOf(next)[0]?.attributes?.bullet ?? "";
    const wouldJoin = list.tag === next.tag && (list.tag !== "olist" || isNextIn(list, bullet));
    indents[i] = (indents[i + 1] ?? 0) + (wouldJoin ? 1 : 0);
  }
  return indents;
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

function writeSection(section: Element, indent: number, level: number, lines: string[]): void {
  const [heading, ...body] = blocksOf(section);
  const title = heading ? proseOf(heading, undefined, false) : "";
  // An underline of one hyphen would be a bullet.
  const written = level === 1 && [...title].length === 1 ? `E{${title}}` : title;
  add([written, (UNDERLINES[level] ?? "~").repeat([...written].length)], indent, lines);
  writeBlocks(body, indent + STEP, level + 1, lines);
}

export function bulletFor(item: Element): string {
  if (item.tag !== "field") return item.attributes?.bullet ?? "-";
  const argument = childOf(item, "arg");
  return `@${textIn(childOf(item, "tag"))}${argument ? ` ${textIn(argument)}` : ""}:`;
}

function writeItem(item: Element, indent: number, lines: string[]): void {
  const bullet = bulletFor(item);
  const inner = indent + (item.tag === "field" ? 2 * STEP : bullet.length + 1);
  const blocks = blocksOf(item);
  const [first, second] = blocks;
  if (!first?.attributes?.inline) {
    add([bullet], indent, lines);
    writeBlocks(blocks, inner, 0, lines);
    return;
  }
  const [beside, ...below] = wrapped(proseOf(first, second, true), indent + bullet.length + 1, inner);
  if (below.length === 0 && announcesLiteral(first, second)) {
    // A literal block is measured from the prose under the bullet, so there has to be some.
    add([bullet], indent, lines);
    add([proseOf(first, second, false)], inner, lines);
  } else {
    add([`${bullet} ${beside}`], indent, lines);
    add(below, inner, lines);
  }
  writeBlocks(blocks, inner, 0, lines, 1);
}
