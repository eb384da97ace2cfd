/** Classic StructuredText, as in Zope: blank lines make paragraphs, and indentation makes the outline. */
import { dedent, joinLines, type Line, linesOf } from "../sections/lines.ts";
import { type Block, type Cell, type Document, MAX_NESTING } from "../tree.ts";
import { noteId, parseInline } from "./inline.ts";
import { BULLET, NUMBER, outlineOf, type Paragraph } from "./outline.ts";

const NOTE = /^ *\.\. \[([\w.-]+)\](?:\s+|$)/;
const INTRODUCES_EXAMPLE = /(?:::|\b[Ee]xamples?:?)$/;

interface Source {
  lines: readonly Line[];
  notes: ReadonlySet<string>;
}

export function parseStructuredText(text: string): Document {
  const lines = linesOf(text);
  const notes = new Set(lines.flatMap((line) => NOTE.exec(line.text)?.[1] ?? []));
  return { body: lowerAll(outlineOf(lines), { lines, notes }, 0), fields: [], errors: [] };
}

function lowerAll(paragraphs: readonly Paragraph[], source: Source, depth: number): Block[] {
  const blocks: Block[] = [];
  for (const block of paragraphs.flatMap((paragraph) => lower(paragraph, source, depth))) {
    const last = blocks.at(-1);
    if (block.tag === "definition_list" && last?.tag === block.tag) last.items.push(...block.items);
    else if (block.tag === "bullet_list" && last?.tag === block.tag) last.items.push(...block.items);
    else if (block.tag === "enumerated_list" && last?.tag === block.tag) last.items.push(...block.items);
    else blocks.push(block);
  }
  return blocks;
}

function lower(paragraph: Paragraph, source: Source, depth: number): Block[] {
  const { lines, children } = paragraph;
  const verbatim = (from: number): string => joinLines(dedent(source.lines.slice(from, paragraph.end)));
  const written = lines.map((line) => line.text.trim()).join("\n");
  const isExample = children.length > 0 && INTRODUCES_EXAMPLE.test(written);
  if (written.startsWith(">>>")) return [{ tag: "doctest_block", text: verbatim((lines[0]?.number ?? 1) - 1) }];
  const under: Block[] =
    isExample || (children.length > 0 && depth >= MAX_NESTING / 2)
      ? [codeBlock(verbatim(lines.at(-1)?.number ?? 0))]
      : lowerAll(children, source, depth + 1);
  const text = isExample && written.endsWith("::") ? written.slice(0, -1) : written;
  const bodyFrom = (start: number): Block[] => [
    { tag: "paragraph", children: parseInline(text.slice(start), source.notes) },
    ...under,
  ];

  const table = tableOf(text, source);
  if (table !== undefined) return [table, ...under];
  const bullet = BULLET.exec(text);
  if (bullet !== null) return [{ tag: "bullet_list", items: [bodyFrom(bullet[0].length)] }];
  const number = NUMBER.exec(text);
  if (number !== null) return [numberedList(number, bodyFrom(number[0].length))];
  const [marker, label] = NOTE.exec(text) ?? [];
  if (marker && label) return [{ tag: "footnote", id: noteId(label), label, children: bodyFrom(marker.length) }];
  const term = /^(.*?\S) --\s+(?=\S)/.exec(text);
  if (term !== null) {
    const definition = { term: parseInline(term[1] ?? "", source.notes), children: bodyFrom(term[0].length) };
    return [{ tag: "definition_list", items: [definition] }];
  }
  // A sentence that leads into what is under it is no title.
  const isTitle = lines.length === 1 && children.length > 0 && !isExample && !/[.:]$/.test(text);
  return isTitle ? [{ tag: "section", title: parseInline(text, source.notes), children: under }] : bodyFrom(0);
}

function codeBlock(text: string): Block {
  return { tag: text.startsWith(">>>") ? "doctest_block" : "literal_block", text };
}

function numberedList([, digits, ...letters]: RegExpExecArray, item: Block[]): Block {
  if (digits !== undefined) return { tag: "enumerated_list", items: [item], start: Number(digits), style: "arabic" };
  const letter = letters.join("");
  const style = letter === letter.toLowerCase() ? "loweralpha" : "upperalpha";
  return { tag: "enumerated_list", items: [item], start: Number.parseInt(letter, 36) - 9, style };
}

/** Rows of `||cell||cell||`. A table that is drawn with rules stays as it is drawn. */
function tableOf(text: string, source: Source): Block | undefined {
  const rows = text.split("\n");
  if (!rows.every((row) => row.startsWith("|") && row.endsWith("|"))) return undefined;
  if (!rows.every((row) => /^\|\|.+\|\|$/.test(row))) return { tag: "literal_block", text };
  const cell = (content: string): Cell => ({
    children: [{ tag: "paragraph", children: parseInline(content.trim(), source.notes) }],
  });
  return { tag: "table", head: [], body: rows.map((row) => row.slice(2, -2).split("||").map(cell)) };
}
