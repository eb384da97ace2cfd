/** A table starts a block and runs to its end. A `|` in code divides no cells. */

import type { StateBlock } from "markdown-it";
import { indentAt, isInterrupted, lineAt, openerAt, pushText } from "../scanning.ts";

const ESCAPE_CODE_OR_BAR = /\\.|(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)|\|/g;
/** Short rows are filled up to this width, so that a wide head over many rows cannot multiply them. */
const MOST_FILLED_CELLS = 64;

export function table(state: StateBlock, start: number, endLine: number): boolean {
  const first = openerAt(state, start);
  if (start + 1 >= endLine || !first.includes("|") || !/^[|: -]+$/.test(lineAt(state, start + 1))) return false;
  const alignments = cellsOf(lineAt(state, start + 1)).map(alignmentOf);
  if (cellsOf(first).length !== alignments.length) return false;
  state.push("table_open", "", 1);
  state.push("thead_open", "", 1);
  pushRow(state, start, alignments);
  state.push("thead_close", "", -1);
  state.push("tbody_open", "", 1);
  let line = start + 2;
  for (; line < endLine && !state.isEmpty(line) && indentAt(state, line) >= 0; line++) {
    if (lineAt(state, line).startsWith("<") && isInterrupted(state, "paragraph", line, endLine)) break;
    pushRow(state, line, alignments);
  }
  state.push("tbody_close", "", -1);
  state.push("table_close", "", -1);
  state.line = line;
  return true;
}

function cellsOf(line: string): string[] {
  const row = line.trim();
  const cells: string[] = [];
  let from = 0;
  for (const { 0: found, index } of row.matchAll(ESCAPE_CODE_OR_BAR)) {
    if (found !== "|") continue;
    if (index > 0) cells.push(row.slice(from, index));
    from = index + 1;
  }
  return from < row.length ? [...cells, row.slice(from)] : cells;
}

function alignmentOf(cell: string): string | undefined {
  const rule = cell.trim();
  if (rule.startsWith(":")) return rule.endsWith(":") ? "center" : "left";
  return rule.endsWith(":") ? "right" : undefined;
}

/** Cells beyond the last column stay in it, where Python-Markdown would drop them. */
function pushRow(state: StateBlock, line: number, alignments: readonly (string | undefined)[]): void {
  const cells = cellsOf(lineAt(state, line));
  if (cells.length > alignments.length) cells.push(cells.splice(alignments.length - 1).join("|"));
  while (cells.length < Math.min(alignments.length, MOST_FILLED_CELLS)) cells.push("");
  state.push("tr_open", "", 1);
  for (const [column, cell] of cells.entries()) {
    const opening = pushText(state, "td", line, cell.trim());
    if (alignments[column] !== undefined) opening.attrSet("style", `text-align:${alignments[column]}`);
  }
  state.push("tr_close", "", -1);
}
