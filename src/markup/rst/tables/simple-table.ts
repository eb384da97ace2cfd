import { isBlank, type Line, rowOf } from "../../doctree/lines.ts";
import { error, withFallbackCode } from "../../doctree/messages.ts";
import {
  cut,
  entryOf,
  isMostlyPadding,
  type Row,
  type TableFault,
  type TableShape,
  tableOf,
} from "../../doctree/table.ts";
import { add, expectBlankAfter } from "../blocks/input.ts";
import type { BlockInput, BlockRule, RstScope } from "../dialect.ts";
import { columnsOf } from "../width.ts";

const isBorder = (line: Line) => line.indent === 0 && /^=[ =]*$/.test(line.text);
const isRule = (line: Line) => isBorder(line) || (line.indent === 0 && /^-[ -]*$/.test(line.text));

interface Span {
  start: number;
  end: number;
}

/** The lines of one row, and the rule under it, which says which columns its cells span. */
interface Band {
  rows: Row[];
  rule?: Line;
}

export const simpleTable: BlockRule = {
  marker: /^=+ [ =]+$/,
  read(input, top) {
    const start = input.at;
    const fault = skipTable(input, top);
    const lines = input.lines.slice(start, input.at);
    const shape = fault ?? shapeOf(lines, top, input);
    add(input, "fault" in shape ? withFallbackCode(input, error(shape.line, shape.fault), lines) : tableOf(shape));
    return expectBlankAfter(input, "table");
  },
};

/** A table ends at its third border, or at an earlier one that a blank line follows. */
function skipTable(input: BlockInput, top: Line): TableFault | undefined {
  let afterHeader: number | undefined;
  for (let line = input.lines[++input.at]; line !== undefined; line = input.lines[input.at]) {
    input.at++;
    if (!isBorder(line)) continue;
    if (line.text.length !== top.text.length) {
      return { fault: "this border is not as long as the table's top border", line: line.number };
    }
    if (afterHeader !== undefined || isBlank(input.lines[input.at])) return undefined;
    afterHeader = input.at;
  }
  input.at = afterHeader ?? input.at;
  return { fault: "the table needs a bottom border with a blank line after it", line: top.number };
}

function spansOf(rule: Line): Span[] {
  return [...rule.text.matchAll(/[-=]+/g)].map((run) => ({ start: run.index, end: run.index + run[0].length }));
}

function hasText(row: Row, start: number, end?: number): boolean {
  return row.columns.slice(start, end).some((column) => column !== " ");
}

/** Text in the first column starts a row. Docutils drops lines that come before any. */
function bandsOf(lines: readonly Line[], firstColumnEnd: number, keepsEveryLine: boolean): Band[] {
  const bands: Band[] = [];
  let rows: Row[] = [];
  for (const line of lines.slice(1)) {
    const row = { columns: columnsOf(rowOf(line)), number: line.number };
    if (isRule(line)) {
      bands.push({ rows, rule: line });
      rows = [];
    } else if (hasText(row, 0, firstColumnEnd)) {
      if (rows.length > 0) bands.push({ rows });
      rows = [row];
    } else if (rows.length > 0 || (keepsEveryLine && !isBlank(line))) rows.push(row);
  }
  return bands;
}

function shapeOf(lines: readonly Line[], top: Line, scope: RstScope): TableShape | TableFault {
  const columns = spansOf(top);
  if (isMostlyPadding(lines.length, columns.length, lines)) {
    return { fault: "the table has far more cells than text", line: top.number };
  }
  const bands = bandsOf(lines, columns[0]?.end ?? 0, scope.document.keepsFaultyText);
  const firstColumns = new Map(columns.map((column, index) => [column.start, index]));
  const lastColumns = new Map(columns.map((column, index) => [column.end, index]));
  const layouts = bands.map(({ rows, rule }) => ({ rows, rule, spans: rule === undefined ? columns : spansOf(rule) }));
  for (const { rows, rule, spans } of layouts) {
    const isAligned = spans.every(({ start, end }) => firstColumns.has(start) && lastColumns.has(end));
    if (rule !== undefined && (!isAligned || rule.text.length !== top.text.length)) {
      return { fault: "this rule does not line up with the table's columns", line: rule.number };
    }
    const stray = rows.find((row) => spans.slice(1).some((span, at) => hasText(row, spans[at]?.end ?? 0, span.start)));
    if (stray !== undefined) return { fault: "text stands between two columns of the table", line: stray.number };
  }
  // The last column has no right edge.
  const edge = bands.flatMap((band) => band.rows).reduce((end, row) => Math.max(end, row.columns.length), 0);
  const endOf = (span: Span) => (span.end === top.text.length ? Math.max(edge, span.end) : span.end);
  const entryIn = (rows: Row[], span: Span) => {
    const morecols = (lastColumns.get(span.end) ?? 0) - (firstColumns.get(span.start) ?? 0);
    return entryOf(cut(rows, span.start, endOf(span)), scope, morecols);
  };
  return {
    widths: columns.map((column) => endOf(column) - column.start),
    rows: layouts.map(({ rows, spans }) => spans.map((span) => entryIn(rows, span))),
    headerRows: bands.slice(0, -1).findIndex(({ rule }) => rule !== undefined && isBorder(rule)) + 1,
  };
}
