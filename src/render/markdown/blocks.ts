/** Blocks as Markdown. Fences and tables never nest: MkDocs would read a nested one as prose, and its text as HTML. */

import { textOf } from "../../markup/tree.ts";
import type { DeclaredMember } from "../manual/content.ts";
import {
  type Flow,
  labelled,
  type Phrase,
  paragraph,
  styled,
  type Table,
  type TableCell,
  type Term,
} from "../manual/content.ts";
import { cellAsLine, holdsOnlyLines, rowsAsList, slotsOfRow } from "../manual/tables.ts";
import { isSession } from "../snippet.ts";
import { numeral } from "../text/document.ts";
import { anchor, lineToMarkdown, type MarkdownContext } from "./inline.ts";

interface Chunk {
  text: string;
  /** It must start at the left margin, and so must all that follows it in its list item or quotation. */
  isOutermost?: boolean;
}

export function blocksToMarkdown(blocks: readonly Flow[], context: MarkdownContext, headingLevel: number): string[] {
  return flow(blocks, context, headingLevel).map(({ text }) => text);
}

function flow(blocks: readonly Flow[], context: MarkdownContext, level: number): Chunk[] {
  return blocks.flatMap((node) => block(node, context, level));
}

export function heading(level: number, content: readonly Phrase[], context: MarkdownContext): string {
  return `${"#".repeat(Math.min(level, 6))} ${lineToMarkdown(content, context).replace(/(?<!\\)#$/, "\\#")}`;
}

export function fenced(text: string, language: string): string {
  const longest = (text.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  // Docusaurus unwraps a fence of this name into live MDX even inside another fence, unless a blank follows it.
  return `${fence}${language}\n${text.replace(/(?<=`{3} *mdx-code-block)$/gm, " ")}\n${fence}`;
}

function member(
  { id, label, declaration, badges, body }: DeclaredMember,
  context: MarkdownContext,
  level: number,
): Chunk[] {
  const code = declaration.map(textOf).join("\n");
  const note = badges.length > 0 ? [paragraph(styled("emphasis", badges.join(", ")))] : [];
  return [
    ...(id === undefined ? [] : [{ text: anchor(id) }]),
    { text: heading(level, [styled("literal", label)], context), isOutermost: true },
    ...(code === label ? [] : [{ text: fenced(code, "python"), isOutermost: true }]),
    ...flow([...note, ...body], context, level + 1),
  ];
}

function block(node: Flow, context: MarkdownContext, level: number): Chunk[] {
  const line = (...content: Phrase[]): Chunk => ({ text: lineToMarkdown(content, context) });
  const inner = (blocks: readonly Flow[]): Chunk[] => flow(blocks, context, level);
  switch (node.tag) {
    case "paragraph":
      return [{ text: lineToMarkdown(node.children, context) }];
    case "rubric":
      return [line({ tag: "strong", children: node.children })];
    case "literal_block": {
      const language = isSession(node.text, node.language) ? "pycon" : /^\w+$/.exec(node.language ?? "")?.[0];
      return [{ text: fenced(node.text, language ?? "text"), isOutermost: true }];
    }
    case "math_block":
      return [{ text: fenced(node.tex, "math"), isOutermost: true }];
    case "bullet_list":
      return list(node.items.map(inner), () => "-");
    case "enumerated_list": {
      const items = node.items.map(inner);
      const isPlain =
        node.style === "arabic" &&
        node.start === 1 &&
        items.length < 100 &&
        !items.flat().some(({ isOutermost }) => isOutermost);
      if (isPlain) return list(items, (index) => `${index + 1}.`);
      // MkDocs numbers every list from 1, so other numbers are written out.
      return node.items.flatMap((item, index) =>
        inner(labelled([`${numeral(node.start + index, node.style)}.`], " ", item)),
      );
    }
    case "definition_list":
      if (node.member) return member(node.member, context, level);
      if (node.role === "fields")
        return node.items.flatMap(({ term, children }) => field(term, children, context, level));
      return list(
        node.items.map(({ term, children }: Term) => inner(labelled(term, " – ", children))),
        () => "-",
      );
    case "block_quote":
      return quoted(inner(node.children));
    case "admonition":
      return quoted([line({ tag: "strong", children: node.title }), ...inner(node.children)]);
    case "section":
      return [
        ...(node.id ? [{ text: anchor(node.id) }] : []),
        { text: heading(level, node.title, context) },
        ...flow(node.children, context, level + 1),
      ];
    case "table":
      return holdsOnlyLines(node) ? [{ text: table(node, context), isOutermost: true }] : inner([rowsAsList(node)]);
    case "anchor":
      return [{ text: anchor(node.id) }];
    case "transition":
      return [{ text: "***", isOutermost: true }];
    case "graph":
      return [line(node.caption)];
  }
}

function field(term: Phrase[], children: readonly Flow[], context: MarkdownContext, level: number): Chunk[] {
  return flow(labelled([styled("strong", ...term, ":")], " ", children), context, level);
}

function nestable(chunks: readonly Chunk[]): [text: string, rest: Chunk[]] {
  const at = chunks.findIndex(({ isOutermost }) => isOutermost);
  const end = at < 0 ? chunks.length : at;
  return [
    chunks
      .slice(0, end)
      .map(({ text }) => text)
      .join("\n\n"),
    chunks.slice(end),
  ];
}

function quoted(chunks: readonly Chunk[]): Chunk[] {
  const [text, rest] = nestable(chunks);
  return text === "" ? rest : [{ text: text.replace(/^(?=.)/gm, "> ").replace(/^$/gm, ">") }, ...rest];
}

/** Python-Markdown wants four spaces for each level. */
function list(items: readonly Chunk[][], markerOf: (index: number) => string): Chunk[] {
  const parts = items.map(nestable);
  const gap = parts.some(([text]) => text.includes("\n")) ? "\n\n" : "\n";
  const chunks: Chunk[] = [];
  let open: Chunk | undefined;
  for (const [index, [text, rest]] of parts.entries()) {
    if (text !== "" || rest.length === 0) {
      const marker = gap === "\n" ? `${markerOf(index)} ` : markerOf(index).padEnd(4);
      const item = marker + (text.replace(/\n(?=.)/g, "\n    ") || "&#160;");
      if (open) open.text += gap + item;
      else {
        open = { text: item };
        chunks.push(open);
      }
    }
    if (rest.length > 0) open = undefined;
    chunks.push(...rest);
  }
  return chunks;
}

const RULES = { left: ":--", center: ":-:", right: "--:" };

/** Markdown has no spans and one row of headings: a spanned slot is empty, and further headings are bold. */
function table({ head, body, columns }: Table, outer: MarkdownContext): string {
  const context = { ...outer, isInTable: true };
  const row = (cells: readonly TableCell[], isBold: boolean): string => {
    const texts = slotsOfRow(cells, columns).map((cell) => {
      const content = (cell && cellAsLine(cell)) ?? [];
      return lineToMarkdown(isBold && content.length > 0 ? [{ tag: "strong", children: content }] : content, context);
    });
    return `| ${texts.join(" | ")} |`;
  };
  const [top = [], ...lower] = head;
  const rules = slotsOfRow(body[0] ?? top, columns).map((cell) => (cell?.align ? RULES[cell.align] : "---"));
  return [
    row(top, false),
    `| ${rules.join(" | ")} |`,
    ...lower.map((cells) => row(cells, true)),
    ...body.map((cells) => row(cells, false)),
  ].join("\n");
}
