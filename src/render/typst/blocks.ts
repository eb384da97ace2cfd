/** Blocks as Typst code. */

import type { AdmonitionKind } from "../../markup/tree.ts";
import type { DeclaredMember, Flow, Listing, Phrase, Table, TableCell, Term, TermList } from "../manual/content.ts";
import { CELL_PADDING, type CodeLine, codeLines, columnWidths, INDENT, runIn, termWidth } from "../manual/measure.ts";
import { rowsAsList } from "../manual/tables.ts";
import { isPython, isSession } from "../snippet.ts";
import { numeral } from "../text/document.ts";
import { phrasesToTypst, quoted, sequence, type TypstContext } from "./inline.ts";
import { CODE_COLUMN, CODE_PADDING } from "./template.ts";

export function narrowed({ abilities, room }: TypstContext, by: number): TypstContext {
  return { abilities, room: Math.max(room - by, 12) };
}

/** A heading's letters are this many times the size of the text's. */
export function enlarged({ abilities, room }: TypstContext, times: number): TypstContext {
  return { abilities, room: Math.floor(room / times) };
}

/** With a `level`, sections are headings of the document. Without, they are only bold lines, as in a docstring. */
export function blocksToTypst(blocks: readonly Flow[], context: TypstContext, level?: number): string {
  return sequence(
    blocks.map((node) => block(node, context, level)),
    "\n",
  );
}

const COLOURS: Record<AdmonitionKind, string> = {
  note: "#4a7ab5",
  seealso: "#4a7ab5",
  tip: "#3c8a55",
  added: "#3c8a55",
  changed: "#b9861b",
  warning: "#b9861b",
  danger: "#b5413a",
  deprecated: "#b5413a",
};

/** A block of no more lines is kept on one page. */
export const SHORT = 8;

function block(node: Flow, context: TypstContext, level: number | undefined): string {
  const line = (content: readonly Phrase[], at = context): string => phrasesToTypst(content, at);
  const inset = narrowed(context, INDENT);
  switch (node.tag) {
    case "paragraph":
      return `par(${line(node.children)})`;
    case "rubric":
      return `rubric(${line(node.children)})`;
    case "literal_block":
      return code(node, context);
    case "math_block": {
      const formula = context.abilities.formula(node.tex, true);
      return formula === undefined
        ? code({ text: node.tex.replaceAll("\t", " ") }, context)
        : `display(${context.room}pt,${quoted(formula)})`;
    }
    case "bullet_list":
      return `list(${node.items.map((item) => blocksToTypst(item, inset)).join(",")})`;
    case "enumerated_list": {
      const markers = node.items.map((_, index) => `${numeral(node.start + index, node.style)}.`);
      const width = markers.reduce((widest, marker) => Math.max(widest, marker.length * 6 + 4), INDENT);
      const cells = node.items.map(
        (item, index) => `${quoted(markers[index] ?? "")},${blocksToTypst(item, narrowed(context, width))}`,
      );
      return `numbered(${width}pt,${cells.join(",")})`;
    }
    case "definition_list":
      return node.member ? `{${memberToTypst(node.member, context)}}` : terms(node, context);
    case "block_quote":
      return `inset(above:0.85em,${blocksToTypst(node.children, inset)})`;
    case "admonition": {
      const title = `${node.children.length > 0 ? "lead" : "par"}(strong(${line(node.title, inset)}))`;
      return `side("${COLOURS[node.kind]}",${sequence([title, ...node.children.map((child) => block(child, inset, undefined))])})`;
    }
    case "section": {
      const title =
        level === undefined
          ? `rubric(${line(node.title)})`
          : `heading(level:${level},${line(node.title, enlarged(context, 2))})`;
      const anchor = node.id === undefined ? [] : [`mark(${quoted(node.id)})`];
      return sequence([title, ...anchor, blocksToTypst(node.children, context, level && level + 1)], "\n");
    }
    case "table":
      return table(node, context);
    case "anchor":
      return `mark(${quoted(node.id)})`;
    case "transition":
      return node.breaksPage && level !== undefined ? "pagebreak(weak:true)" : "rule";
    case "graph":
      return `diagram(${context.room}pt,${quoted(node.svg)},${line([node.caption])})`;
  }
}

function code(listing: Listing, { abilities, room }: TypstContext): string {
  const { text: source, language } = listing;
  const lines = codeLines(
    { ...listing, text: abilities.showable(source) },
    Math.floor((room - 2 * CODE_PADDING) / CODE_COLUMN),
  );
  const isForeign = /^\w+$/.test(language ?? "") && !isPython(language) && !isSession(source, language);
  // Typst colours other languages itself, but only as one piece of text.
  const body =
    isForeign && listing.firstLine === undefined && !lines.some((line) => line.isContinued || line.isEmphasized)
      ? `raw(lang:${quoted(language ?? "")},${quoted(abilities.showable(source))})`
      : `{${lines.map(codeLine).join(";br\n")}}`;
  return `code(${lines.length <= SHORT},${body})`;
}

function codeLine({ pieces, isContinued, isEmphasized }: CodeLine): string {
  const parts = pieces.map(({ text, kind }) => (kind === "name" ? quoted(text) : `${kind}(${quoted(text)})`));
  const line = [...(isContinued ? ["continued"] : []), ...parts].join(";") || '""';
  return isEmphasized ? `marked({${line}})` : line;
}

function terms({ role, items }: TermList, context: TypstContext): string {
  if (role === "brief") {
    const width = termWidth(items, context.room);
    const row = ({ term, children }: Term): string => {
      const [name] = term;
      const page =
        typeof name === "object" && name.tag === "cross_reference" ? `page-of(${quoted(name.target)})` : '""';
      return `${phrasesToTypst(term, narrowed(context, context.room - width))},${blocksToTypst(children, narrowed(context, width + 46))},${page}`;
    };
    return `brief(${width}pt,${items.map(row).join(",\n")})`;
  }
  const item = ({ term, children }: Term): string => {
    const inner = narrowed(context, INDENT);
    const { line, rest = [] } = runIn(role, { term, children }) ?? {};
    if (line)
      return `hung(${phrasesToTypst(line, inner)})${rest.length > 0 ? `;inset(above:0.85em,${blocksToTypst(rest, inner)})` : ""}`;
    const label = phrasesToTypst(term, context);
    if (children.length === 0) return `block(${label})`;
    return `${role === "fields" ? "field" : "lead"}(${label});inset(${blocksToTypst(children, inner)})`;
  };
  return `{${items.map(item).join("\n")}}`;
}

function table(node: Table, context: TypstContext): string {
  const widths = columnWidths(node, context.room);
  if (widths === undefined) return block(rowsAsList(node), context, undefined);
  const cell = ({ children, column, columns, rows, align }: TableCell, isHead: boolean): string => {
    const room = widths.slice(column, column + columns).reduce((sum, width) => sum + width, -2 * CELL_PADDING);
    const body = blocksToTypst(children, { abilities: context.abilities, room });
    const options = `colspan:${columns},rowspan:${rows},align:${align ?? "left"}${isHead ? ",fill:luma(240)" : ""}`;
    return `table.cell(${options},${isHead ? `text(weight:"bold",${body})` : body})`;
  };
  const head = node.head.flat().map((one) => cell(one, true));
  // A heading is set again on each page, and an id must not be.
  const header =
    head.length > 0 ? [`table.header(repeat:${!head.some((one) => one.includes("mark("))},${head.join(",")})`] : [];
  const cells = [...header, ...node.body.flat().map((one) => cell(one, false))];
  return `table(columns:(${widths.map((width) => `${width}pt,`).join("")}),${cells.join(",\n")})`;
}

export function memberToTypst(topic: DeclaredMember, context: TypstContext): string {
  const bookmark = topic.id === undefined ? "none" : `bookmark(3,${quoted(topic.id)},${quoted(topic.label)})`;
  const opening = declarationToTypst(topic, bookmark, context);
  return topic.body.length === 0
    ? opening
    : `${opening}\ninset(${blocksToTypst(topic.body, narrowed(context, INDENT))})`;
}

/** Room for the indentation of a wrapped line. */
const HANGING = 30;

export function declarationToTypst(
  { declaration, badges, body }: DeclaredMember,
  opening: string,
  context: TypstContext,
): string {
  const lines = declaration.map((line) => phrasesToTypst(line, narrowed(context, 2 * CODE_PADDING + HANGING), true));
  const isShort = lines.length <= SHORT && lines.join("").length < 2000;
  return `declaration(${opening},${isShort},${isShort && body.length > 0},${quoted(badges.join(", "))},${lines.join(",")})`;
}
