import type { Line } from "../../doctree/lines.ts";
import { error, reportedAt, withFallbackCode } from "../../doctree/messages.ts";
import type { Element } from "../../doctree/node.ts";
import { cut, entryOf, type Row, type TableFault, type TableShape, tableOf } from "../../doctree/table.ts";
import { add, expectBlankAfter, nextFlush, nextNumber, takeWhile } from "../blocks/input.ts";
import type { BlockRule, RstScope } from "../dialect.ts";
import { columnsOf } from "../width.ts";
import { type Box, findBoxes } from "./grid-boxes.ts";

const BORDER = /^\+-[-+]+-\+$/;
const HEADER_BORDER = /^\+=[=+]+=\+$/;

export const gridTable: BlockRule = {
  marker: BORDER,
  read(input) {
    const start = input.at;
    const run = takeWhile(input, (line) => line.indent === 0 && /^[+|]/.test(line.text));
    const isAboveIndent = (input.lines[input.at]?.indent ?? 0) > 0;
    const bottom = run.findLastIndex((line) => BORDER.test(line.text));
    if (bottom < 2 && bottom < run.length - 1) {
      const last = run.at(-1)?.number ?? 0;
      // Docutils' tree has the line where its search ends, which is never above the third.
      const searched = run[3] === undefined ? (nextFlush(input) ?? run.at(-1)) : run[2];
      const message = reportedAt(last, error(searched?.number ?? last, "the table has no bottom border"));
      add(input, withFallbackCode(input, message, run));
    } else {
      input.at = start + bottom + 1;
      const lines = run.slice(0, bottom + 1);
      const shape = shapeOf(lines, input);
      add(input, "fault" in shape ? withFallbackCode(input, error(shape.line, shape.fault), lines) : tableOf(shape));
    }
    if (isAboveIndent) add(input, error(nextNumber(input), undefined));
    return expectBlankAfter(input, "table");
  },
};

function shapeOf(lines: readonly Line[], scope: RstScope): TableShape | TableFault {
  const rows: Row[] = [];
  const headerBorders: number[] = [];
  for (const [index, { text, number }] of lines.entries()) {
    const isHeaderBorder = HEADER_BORDER.test(text);
    if (isHeaderBorder) headerBorders.push(index);
    const columns = columnsOf(isHeaderBorder ? text.replaceAll("=", "-") : text);
    if (columns.length !== lines[0]?.text.length || !/[+|]$/.test(text)) {
      return { fault: "the right border of the table is not in line", line: number };
    }
    if (headerBorders.length > 1) return { fault: "a table can have only one '=' border", line: number };
    rows.push({ columns, number });
  }
  const boxes = findBoxes(rows.map((row) => row.columns));
  if (boxes === undefined) return { fault: "the cells of the table are not rectangles", line: lines[0]?.number ?? 0 };
  return arranged(boxes, rows, headerBorders[0], scope);
}

/** Every `+` on a cell's border starts a row or a column; a cell spans those that it crosses. */
function arranged(boxes: readonly Box[], rows: readonly Row[], headerBorder: number | undefined, scope: RstScope) {
  const isJoint = (row: number, column: number) => rows[row]?.columns[column] === "+";
  const rowAt = ranks(
    boxes.flatMap((b) => range(b.top, b.bottom).filter((y) => isJoint(y, b.left) || isJoint(y, b.right))),
  );
  const columnAt = ranks(
    boxes.flatMap((b) => range(b.left, b.right).filter((x) => isJoint(b.top, x) || isJoint(b.bottom, x))),
  );
  const between = (rank: Map<number, number>, from: number, to: number) => (rank.get(to) ?? 0) - (rank.get(from) ?? 0);
  const entries = Array.from({ length: rowAt.size - 1 }, (): Element[] => []);
  for (const { top, left, bottom, right } of boxes) {
    const lines = cut(rows.slice(top + 1, bottom), left + 1, right);
    const entry = entryOf(lines, scope, between(columnAt, left, right) - 1, between(rowAt, top, bottom) - 1);
    entries[between(rowAt, 0, top)]?.push(entry);
  }
  const edges = [...columnAt.keys()];
  const widths = edges.slice(1).map((edge, index) => edge - (edges[index] ?? 0) - 1);
  return { widths, rows: entries, headerRows: rowAt.get(headerBorder ?? 0) ?? 0 };
}

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}

function ranks(positions: number[]): Map<number, number> {
  return new Map([...new Set(positions)].sort((a, b) => a - b).map((position, rank) => [position, rank]));
}
