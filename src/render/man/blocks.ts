/** Blocks as lines of the man(7) macros. */

import type { DeclaredMember } from "../manual/content.ts";
import { type Flow, type Phrase, paragraph, styled, type Table, type TableCell, type Term } from "../manual/content.ts";
import { cellAsLine, holdsOnlyLines, rowsAsList, slotsOfRow } from "../manual/tables.ts";
import { numeral } from "../text/document.ts";
import { escaped, guarded, lineToRoff, phrasesToRoff } from "./inline.ts";

export function blocksToRoff(blocks: readonly Flow[]): string[] {
  return blocks.flatMap(block);
}

export function inset(lines: readonly string[], by = 4): string[] {
  return lines.length === 0 ? [] : [`.RS ${by}`, ...lines, ".RE"];
}

/** After a heading or a term, text starts without a gap. */
export function closeUp(lines: readonly string[]): string[] {
  return lines.slice(lines[0] === ".PP" ? 1 : 0);
}

export function unfilled(lines: readonly string[]): string[] {
  return [".nf", ...lines, ".fi"];
}

function verbatim(text: string): string[] {
  return [".PP", ...inset(unfilled(text.split("\n").map((line) => guarded(escaped(line)))))];
}

function bold(children: Phrase[]): Phrase[] {
  return [{ tag: "strong", children }];
}

function block(node: Flow): string[] {
  switch (node.tag) {
    case "paragraph":
      return [".PP", ...phrasesToRoff(node.children)];
    case "rubric":
      return block(paragraph(...bold(node.children)));
    case "literal_block":
      return verbatim(node.text);
    case "math_block":
      return verbatim(node.tex.replaceAll("\t", " "));
    case "bullet_list":
      return node.items.flatMap((item) => hanging(".IP \\(bu 2", 2, item));
    case "enumerated_list": {
      const markers = node.items.map((_, index) => `${numeral(node.start + index, node.style)}.`);
      const width = markers.reduce((widest, marker) => Math.max(widest, marker.length + 1), 0);
      return node.items.flatMap((item, index) => hanging(`.IP ${markers[index]} ${width}`, width, item));
    }
    case "definition_list":
      if (node.member) return memberToRoff(node.member);
      return node.items.flatMap(({ term, children }) =>
        defined({ term: node.role === "fields" ? bold([...term, ":"]) : term, children }),
      );
    case "block_quote":
      return inset(blocksToRoff(node.children));
    case "section":
      return [...block({ tag: "rubric", children: node.title }), ...blocksToRoff(node.children)];
    case "admonition":
      return defined({
        term: bold(node.children.length > 0 ? [...node.title, ":"] : node.title),
        children: node.children,
      });
    case "table":
      return holdsOnlyLines(node) ? table(node) : block(rowsAsList(node));
    case "anchor":
      return [];
    case "transition":
      return block(paragraph("* * *"));
    case "graph":
      return block(paragraph(node.caption));
  }
}

function hanging(opening: string, width: number, [first, ...rest]: readonly Flow[]): string[] {
  return first?.tag === "paragraph"
    ? [opening, ...phrasesToRoff(first.children), ...inset(blocksToRoff(rest), width)]
    : [opening, ...inset(closeUp(blocksToRoff(first ? [first, ...rest] : [])), width)];
}

function defined({ term, children }: Term): string[] {
  return [".PP", lineToRoff(term).trimStart(), ...inset(closeUp(blocksToRoff(children)))];
}

/** tbl does not wrap a cell unless it is a text block, and the columns of those share the line. */
const MAX_UNWRAPPED = 20;

function table({ head, body, columns }: Table): string[] {
  const rows = [...head, ...body].map((row) => slotsOfRow(row, columns));
  const texts = rows.map((slots) => slots.map((cell) => cell && lineToRoff(cellAsLine(cell) ?? []).trimStart()));
  const isLong = (text: string | undefined): boolean =>
    (text ?? "").replace(/\\f(?:\(..|.)/g, "").length > MAX_UNWRAPPED;
  const wraps = Array.from({ length: columns }, (_, column) =>
    texts.some((row, index) => isLong(row[column]) && rows[index]?.[column]?.columns === 1),
  );
  const isSpanned = (slots: readonly (TableCell | undefined)[], column: number): boolean =>
    slots.some((cell) => cell !== undefined && cell.column < column && column < cell.column + cell.columns);
  const formats = rows.map((slots, index) =>
    slots
      .map((cell, column) =>
        isSpanned(slots, column)
          ? "s"
          : `${cell?.align?.[0] ?? "l"}${index < head.length ? "b" : ""}${wraps[column] ? "x" : ""}`,
      )
      .join(" "),
  );
  // tbl repeats the last format for the remaining rows.
  while (formats.length > 1 && formats.at(-1) === formats.at(-2)) formats.pop();
  const data = rows.map((slots, index) =>
    (texts[index] ?? [])
      .flatMap((text, column) =>
        isSpanned(slots, column) ? [] : [isLong(text) ? `T{\n${text}\nT}` : `\\&${text ?? ""}\\&`],
      )
      .join("\t"),
  );
  return [".PP", ".TS", "allbox;", `${formats.join("\n")}.`, ...data, ".TE"];
}

export function declared({ declaration, badges }: DeclaredMember): string[] {
  const note = badges.length > 0 ? ["  ", styled("emphasis", `[${badges.join(", ")}]`)] : [];
  const lines = declaration.map((line, index) =>
    lineToRoff(index === declaration.length - 1 ? [...line, ...note] : line),
  );
  return lines.length > 0 ? unfilled(lines) : [];
}

export function memberToRoff(topic: DeclaredMember): string[] {
  return [".PP", ...declared(topic), ...inset(closeUp(blocksToRoff(topic.body)))];
}
