/** What every way of writing a table comes down to. */
import type { Scope } from "./dialect.ts";
import { dedent, type Line, lineOf } from "./lines.ts";
import { type Element, element } from "./node.ts";
import { parseInto } from "./parse.ts";

export interface TableShape {
  widths: number[];
  /** Of `entry` elements. */
  rows: Element[][];
  headerRows: number;
}

/** Why some lines are no table. */
export interface TableFault {
  fault: string;
  line: number;
}

/** A line cut into terminal columns. */
export interface Row {
  columns: string[];
  number: number;
}

export function tableOf({ widths, rows, headerRows }: TableShape): Element {
  const parts = widths.map((colwidth) => element("colspec", [], { colwidth }));
  const rowElements = rows.map((entries) => element("row", entries));
  if (headerRows > 0) parts.push(element("thead", rowElements.slice(0, headerRows)));
  parts.push(element("tbody", rowElements.slice(headerRows)));
  return element("table", [element("tgroup", parts, { cols: widths.length })]);
}

export function entryOf(lines: readonly Line[], scope: Scope, morecols = 0, morerows = 0): Element {
  const entry = element("entry");
  if (morecols > 0) entry.attributes.morecols = morecols;
  if (morerows > 0) entry.attributes.morerows = morerows;
  return parseInto(entry, lines, scope);
}

/** The text of `rows` between two columns. */
export function cut(rows: readonly Row[], left: number, right: number): Line[] {
  return dedent(rows.map((row) => lineOf(row.columns.slice(left, right).join(""), row.number)));
}

/** Short rows are filled out with empty cells, so a small text could ask for a vast table. */
export function isMostlyPadding(rowCount: number, columnCount: number, lines: readonly Line[]): boolean {
  return rowCount * columnCount > 2 * lines.reduce((size, line) => size + line.text.length + 8, 0);
}
