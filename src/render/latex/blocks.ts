/** Blocks as LaTeX. `room` is the width of the text, in points. */

import { textOf } from "../../markup/tree.ts";
import { wordsOf } from "../../markup/walk.ts";
import type { DeclaredMember, Flow, Listing, Phrase, Table, TableCell, TermList } from "../manual/content.ts";
import {
  CELL_PADDING,
  CODE_WIDTH,
  codeLines,
  columnWidths,
  INDENT,
  runIn,
  TEXT_WIDTH,
  termWidth,
} from "../manual/measure.ts";
import { rowsAsList } from "../manual/tables.ts";
import { vettedTex } from "../manual/tex.ts";
import { numeral } from "../text/document.ts";
import { labelOf, phrasesToLatex } from "./inline.ts";
import { CODE_COLUMN, CODE_PADDING } from "./preamble.ts";
import { columnsOf, escaped, escapedCode } from "./text.ts";

/** With a `level`, sections are headings of the document. Without, they are only bold lines, as in a docstring. */
export function blocksToLatex(blocks: readonly Flow[], room: number, level?: number): string {
  return blocks.map((node) => block(node, room, level)).join("\n\n");
}

export function inset(body: string, by = INDENT): string {
  return body === "" ? "" : `\\begin{pginset}[${by}pt]\n${body}\n\\end{pginset}\\pgend`;
}

const HEADINGS = ["section", "subsection", "subsubsection"];

export function heading(level: number, title: readonly Phrase[], room: number): string {
  const command = HEADINGS[level - 1];
  if (command === undefined) return `\\pgrubric{${phrasesToLatex(title, room)}}`;
  const plain = textOf(title).replaceAll("\n", " ");
  const short = `\\texorpdfstring{${phrasesToLatex([plain], room - 90)}}{${escaped(plain)}}`;
  return `\\${command}[{${short}}]{\\textcolor{accent}{${phrasesToLatex(title, room / 1.6)}}}`;
}

function block(node: Flow, room: number, level: number | undefined): string {
  const line = (content: readonly Phrase[]): string => phrasesToLatex(content, room);
  const items = (list: readonly Flow[][], markerOf: (index: number) => string): string => {
    const width = list.reduce((widest, _, index) => Math.max(widest, markerOf(index).length * 6 + 5), INDENT);
    const marked = list.map(
      (item, index) => `\\pgitem{${escaped(markerOf(index))}}${blocksToLatex(item, room - width)}`,
    );
    return inset(marked.join("\n\n"), width);
  };
  switch (node.tag) {
    case "paragraph":
      return line(node.children);
    case "rubric":
      return `\\pgrubric{${line(node.children)}}`;
    case "literal_block":
      return code(node, room);
    case "math_block": {
      const tex = vettedTex(node.tex, true);
      return tex === undefined ? code({ text: node.tex.replaceAll("\t", " ") }, room) : `\\pgdisplay{${tex} }`;
    }
    case "bullet_list":
      return items(node.items, () => "•");
    case "enumerated_list":
      return items(node.items, (index) => `${numeral(node.start + index, node.style)}.`);
    case "definition_list":
      return node.member ? memberToLatex(node.member, room) : terms(node, room);
    case "block_quote":
      return inset(blocksToLatex(node.children, room - INDENT));
    case "admonition":
      return terms(
        {
          tag: "definition_list",
          role: "terms",
          items: [{ term: [{ tag: "strong", children: node.title }], children: node.children }],
        },
        room,
      );
    case "section": {
      const label = node.id === undefined ? "" : `\\pgmark{${labelOf(node.id)}}`;
      return `${heading(level ?? HEADINGS.length + 1, node.title, room)}${label}\n${blocksToLatex(node.children, room, level && level + 1)}`;
    }
    case "table":
      return table(node, room);
    case "anchor":
      return `\\pgmark{${labelOf(node.id)}}`;
    case "transition":
      return node.breaksPage && level !== undefined ? "\\clearpage" : "\\par\\medskip\\pgrule\\medskip";
    case "graph":
      return line([node.caption]);
  }
}

function code(listing: Listing, room: number): string {
  const lines = codeLines(listing, Math.floor((room - CODE_PADDING) / CODE_COLUMN), columnsOf).map(
    ({ pieces, isContinued }) => {
      const parts = pieces.map(({ text, kind }) =>
        kind === "name" ? escapedCode(text) : `\\textcolor{${kind}}{${escapedCode(text)}}`,
      );
      return `\\pgc{${isContinued ? "\\pgcontinued{}" : ""}${parts.join("")}}`;
    },
  );
  return `\\begin{pgcode}\n${lines.join("\n")}\n\\end{pgcode}\\pgend`;
}

function terms({ role, items }: TermList, room: number): string {
  if (role === "brief") {
    const width = termWidth(items, room);
    const rest = room - width - 4 * CELL_PADDING;
    const rows = items.map(
      ({ term, children }) => cell(phrasesToLatex(term, width), width) + cell(blocksToLatex(children, rest), rest),
    );
    return stacked(rows, room);
  }
  const parts = items.map(({ term, children }) => {
    const { line, rest = [] } = runIn(role, { term, children }) ?? {};
    if (line)
      return `\\pghung{${phrasesToLatex(line, room - INDENT)}}\n${inset(blocksToLatex(rest, room - INDENT))}`.trimEnd();
    const label = phrasesToLatex(term, room);
    return children.length === 0
      ? label
      : `\\${role === "fields" ? "pgfield" : "pglead"}{${label}}\n${inset(blocksToLatex(children, room - INDENT))}`;
  });
  return parts.join("\n\n");
}

function cell(body: string, width: number, style = "\\raggedright"): string {
  return `\\pgcell{${width}pt}{${style}}{${body}}%\n`;
}

function stacked(rows: readonly string[], width: number): string {
  return `\\begin{pgtable}{${width}pt}\n${rows.map((row) => `\\pgrow{${row}}\\pgrowend\n`).join("")}\\end{pgtable}\\pgend`;
}

const ALIGNMENTS = { left: "\\raggedright", center: "\\centering", right: "\\raggedleft" };
/** A row cannot break between pages. */
const MAX_ROW_LINES = 36;

function table(node: Table, room: number): string {
  const widths = columnWidths(node, room);
  const between = (from: number, to: number): number =>
    (widths ?? []).slice(from, to).reduce((sum, width) => sum + width, 0);
  const roomOf = ({ column, columns }: TableCell): number => between(column, column + columns) - 2 * CELL_PADDING;
  const isTall = (one: TableCell): boolean =>
    (wordsOf(one.children).length * 6) / roomOf(one) + blocksToLatex(one.children, room).split("\n").length >
    MAX_ROW_LINES;
  if (widths === undefined || [...node.head, ...node.body].flat().some(isTall))
    return block(rowsAsList(node), room, undefined);
  const rows = [...node.head, ...node.body].map((cells, index) => {
    let next = 0;
    const parts = cells.map((one) => {
      // A cell that reaches down from above leaves its place empty.
      const gap = one.column > next ? `\\hspace{${between(next, one.column)}pt}` : "";
      next = one.column + one.columns;
      const style = ALIGNMENTS[one.align ?? "left"] + (index < node.head.length ? "\\bfseries" : "");
      return gap + cell(blocksToLatex(one.children, roomOf(one)), roomOf(one), style);
    });
    return parts.join("");
  });
  return stacked(rows, between(0, node.columns));
}

export function memberToLatex(topic: DeclaredMember, room = TEXT_WIDTH): string {
  const opening = topic.id === undefined ? "\\pgopen{}" : `\\pgmember{${labelOf(topic.id)}}{${escaped(topic.label)}}`;
  const body = inset(blocksToLatex(topic.body, room - INDENT));
  return `${opening}\n${declarationToLatex(topic, room)}\n${body || "\\pgend"}`;
}

/** Room for the indentation of a wrapped line. */
const HANGING = 30;
const MAX_INDENTATION = 40;
/** A longer declaration may break between pages. */
const SHORT = 8;

export function declarationToLatex({ declaration, badges }: DeclaredMember, width = TEXT_WIDTH): string {
  const lines = declaration.map((line, index) => {
    const [first = "", ...rest] = line;
    const text = typeof first === "string" ? first.trimStart() : first;
    const depth = Math.min(textOf([first]).length - textOf([text]).length, MAX_INDENTATION);
    const room = width - Math.max(HANGING, depth * CODE_WIDTH);
    const source = "~".repeat(depth) + phrasesToLatex([text, ...rest], room, true);
    const note = index === 0 && badges.length > 0 ? `\\pgbadges{${escaped(badges.join(", "))}}` : "";
    const mayBreak = declaration.length > SHORT && index > 1 && index < declaration.length - 2;
    return `\\pgd{${source}${note}}${mayBreak ? "\\penalty0" : ""}`;
  });
  return `\\begin{pgdeclaration}\n${lines.join("\n")}\n\\end{pgdeclaration}\\pgkeep`;
}
