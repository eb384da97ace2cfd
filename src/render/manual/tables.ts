/** Tables: placing their cells, and what stands for one that an output cannot draw. */
import type { Block, Cell } from "../../markup/tree.ts";
import { type Flow, labelled, type Phrase, type Table, type TableCell } from "./content.ts";

const MAX_COLUMNS = 24;

type CellLowering = (blocks: readonly Block[]) => Flow[];

/** A grid in which every slot is covered exactly once, or else a list of the rows. */
export function gridOf(
  { head, body }: { head: Cell[][]; body: Cell[][] },
  lower: CellLowering,
  mustList: boolean,
): Flow[] {
  const parts = [placed(head, lower), placed(body, lower)] as const;
  const columns = parts.flatMap(({ covered }) => covered).reduce((most, row) => Math.max(most, row.length), 0);
  if (columns === 0) return [];
  const table: Table = { tag: "table", columns, head: parts[0].rows, body: parts[1].rows };
  if (mustList || columns > MAX_COLUMNS) return [rowsAsList(table)];
  for (const { rows, covered } of parts) {
    for (const [index, row] of rows.entries()) {
      for (let column = 0; column < columns; column++)
        if (!covered[index]?.[column]) row.push({ children: [], column, columns: 1, rows: 1 });
      row.sort((a, b) => a.column - b.column);
    }
  }
  return [table];
}

function placed(source: readonly Cell[][], lower: CellLowering): { rows: TableCell[][]; covered: boolean[][] } {
  const covered = source.map((): boolean[] => []);
  const rows = source.map((cells, row) => {
    const isTaken = (column: number): boolean => covered[row]?.[column] === true;
    let column = 0;
    return cells.map((cell): TableCell => {
      while (isTaken(column)) column++;
      let columns = 1;
      while (columns < Math.min(cell.columns ?? 1, MAX_COLUMNS - column) && !isTaken(column + columns)) columns++;
      const reached = covered.slice(row, row + (column < MAX_COLUMNS ? Math.max(1, cell.rows ?? 1) : 1));
      for (const slots of reached) for (let offset = 0; offset < columns; offset++) slots[column + offset] = true;
      return { children: lower(cell.children), column, columns, rows: reached.length, align: cell.align };
    });
  });
  return { rows, covered };
}

/** An item for each row, with each cell under the heading of its column. */
export function rowsAsList({ head, body }: Table): Flow {
  const [top = [], ...lower] = head;
  const headings = new Map(top.map((cell) => [cell.column, cellAsLine(cell)]));
  const canLabel =
    lower.length === 0 &&
    body.some((row) => top.every(({ column }) => row.some((cell) => cell.column === column))) &&
    [...headings.values()].every((line) => line !== undefined && !hasTarget(line));
  const underHeading = ({ column, children }: TableCell): Flow[] => {
    const heading = canLabel ? headings.get(column) : undefined;
    if (heading === undefined || heading.length === 0) return children;
    return labelled([{ tag: "strong", children: [...heading, ":"] }], " ", children);
  };
  return { tag: "bullet_list", items: (canLabel ? body : [...head, ...body]).map((row) => row.flatMap(underHeading)) };
}

function hasTarget(content: readonly Phrase[]): boolean {
  return content.some(
    (node) => typeof node !== "string" && (node.tag === "target" || ("children" in node && hasTarget(node.children))),
  );
}

/** Undefined if the cell holds more than paragraphs. */
export function cellAsLine({ children }: TableCell): Phrase[] | undefined {
  const lines = children.flatMap((block) => (block.tag === "paragraph" ? [block.children] : []));
  if (lines.length < children.length) return undefined;
  return lines.flatMap((line, index): Phrase[] => (index === 0 ? line : [{ tag: "line_break" }, ...line]));
}

export function holdsOnlyLines({ head, body }: Table): boolean {
  return [...head, ...body].every((row) => row.every((cell) => cellAsLine(cell) !== undefined));
}

/** For outputs with no spans: a row with something for every column, a spanned slot being undefined. */
export function slotsOfRow(row: readonly TableCell[], columns: number): (TableCell | undefined)[] {
  return Array.from({ length: columns }, (_, column) => row.find((cell) => cell.column === column));
}
