import type { Cell } from "../../markup/tree.ts";
import { displayWidth, hanging } from "./layout.ts";

/** The lines of a cell, wrapped to a width where they can be. */
type CellWriter = (cell: Cell, width: number, isHead: boolean) => string[];

interface PlacedCell {
  cell: Cell;
  isHead: boolean;
  row: number;
  column: number;
  rows: number;
  columns: number;
}

/** What lies between the texts of two columns: " │ ". */
const GUTTER = 3;

/** A ruled grid, or undefined where even the longest words of its columns are too wide together. */
export function tableAsGrid(head: Cell[][], body: Cell[][], width: number, write: CellWriter): string[] | undefined {
  const placed = place(head, body, width / (GUTTER + 1));
  if (placed === undefined) return undefined;
  if (placed.length === 0) return [];
  const widthsAt = (limit: number): number[] =>
    trackSizes(
      placed.map(({ cell, isHead, column, columns }) => {
        const size = write(cell, limit, isHead).reduce((widest, line) => Math.max(widest, displayWidth(line)), 1);
        return { start: column, count: columns, size };
      }),
      GUTTER,
    );
  const widths = widthsAt(1);
  const wanted = widthsAt(width);
  let spare = width - extent(widths, GUTTER) - GUTTER - 1;
  if (spare < 0) return undefined;
  // Growing the narrowest first leaves short columns unwrapped, and the long ones equal.
  for (; spare > 0; spare--) {
    const narrowest = Math.min(...widths.filter((size, i) => size < (wanted[i] ?? 0)));
    const column = widths.findIndex((size, i) => size === narrowest && size < (wanted[i] ?? 0));
    if (column < 0) break;
    widths[column] = narrowest + 1;
  }
  return draw(placed, widths, head.length, write);
}

/** Each row as a list item with a cell to a line, for a table that no grid can hold. */
export function tableAsList(head: Cell[][], body: Cell[][], width: number, write: CellWriter): string[] {
  return head.concat(body).flatMap((row, i) =>
    hanging(
      "• ",
      row.flatMap((cell) => write(cell, width - 2, i < head.length)),
    ),
  );
}

function place(head: Cell[][], body: Cell[][], maxColumns: number): PlacedCell[] | undefined {
  const all = head.concat(body);
  const placed: PlacedCell[] = [];
  const firstFreeRow: number[] = [];
  for (const [row, cells] of all.entries()) {
    let column = 0;
    for (const cell of cells) {
      while ((firstFreeRow[column] ?? 0) > row) column++;
      const rows = Math.max(1, Math.min(cell.rows ?? 1, all.length - row));
      let columns = 0;
      // A span stops short of a cell that reaches down from above.
      for (; columns < Math.max(1, cell.columns ?? 1) && (firstFreeRow[column + columns] ?? 0) <= row; columns++) {
        if (column + columns >= maxColumns) return undefined;
        firstFreeRow[column + columns] = row + rows;
      }
      placed.push({ cell, isHead: row < head.length, row, column, rows, columns });
      column += columns;
    }
  }
  return placed;
}

function extent(sizes: readonly number[], gap: number): number {
  return sizes.reduce((sum, size) => sum + size + gap, -gap);
}

/** The sizes of columns or rows that give each cell its room. A span that lacks some takes it in its last track. */
function trackSizes(needs: { start: number; count: number; size: number }[], gap: number): number[] {
  const sizes = new Array<number>(needs.reduce((end, { start, count }) => Math.max(end, start + count), 0)).fill(1);
  for (const { start, count, size } of needs.sort((a, b) => a.count - b.count)) {
    const last = start + count - 1;
    sizes[last] = (sizes[last] ?? 1) + Math.max(0, size - extent(sizes.slice(start, last + 1), gap));
  }
  return sizes;
}

/** Indexed by the arms that meet at a corner: 1 up, 2 down, 4 left, 8 right. */
const CORNERS = " │││─┘┐┤─└┌├─┴┬┼";

function draw(placed: readonly PlacedCell[], widths: readonly number[], headRows: number, write: CellWriter): string[] {
  const boxes = placed.map((at) => {
    const width = extent(widths.slice(at.column, at.column + at.columns), GUTTER);
    return { ...at, width, lines: write(at.cell, width, at.isHead), linesDrawn: 0 };
  });
  type Box = (typeof boxes)[number];
  // Rows of one line each read best with no rule between them.
  const isRuled = boxes.some((box) => box.lines.length > 1 || box.rows > 1 || (box.columns > 1 && !box.isHead));
  const needs = boxes.map(({ row, rows, lines }) => ({ start: row, count: rows, size: lines.length }));
  const heights = trackSizes(needs, 1);
  const grid = heights.map((_, row) =>
    widths.map((width, column): Box => {
      const blank = { cell: { children: [] }, isHead: false, rows: 1, columns: 1, lines: [], linesDrawn: 0 };
      return { ...blank, row, column, width };
    }),
  );
  for (const box of boxes) {
    for (const row of grid.slice(box.row, box.row + box.rows)) row.fill(box, box.column, box.column + box.columns);
  }

  /** The line between two rows; between a row and itself, a line of its text. */
  const lineBetween = (above: readonly Box[], below: readonly Box[]): string => {
    let line = "";
    for (let x = 0; x <= widths.length; ) {
      const arms = [
        above[x - 1] !== above[x],
        below[x - 1] !== below[x],
        above[x - 1] !== below[x - 1],
        above[x] !== below[x],
      ];
      line += CORNERS[arms.reduce((index, hasArm, i) => index + (hasArm ? 1 << i : 0), 0)];
      const box = above[x] === below[x] ? above[x] : undefined;
      if (box) line += ` ${aligned(box.lines[box.linesDrawn++] ?? "", box.width, box.cell.align)} `;
      else if (x < widths.length) line += "─".repeat((widths[x] ?? 0) + 2);
      x += box?.columns ?? 1;
    }
    return line;
  };
  const lines: string[] = [];
  for (const [y, row] of grid.entries()) {
    if (isRuled || y <= headRows) lines.push(lineBetween(grid[y - 1] ?? [], row));
    for (let i = 0; i < (heights[y] ?? 0); i++) lines.push(lineBetween(row, row));
  }
  lines.push(lineBetween(grid.at(-1) ?? [], []));
  return lines;
}

function aligned(line: string, width: number, align: Cell["align"]): string {
  const room = Math.max(0, width - displayWidth(line));
  const before = align === "right" ? room : align === "center" ? room >> 1 : 0;
  return " ".repeat(before) + line + " ".repeat(room - before);
}
