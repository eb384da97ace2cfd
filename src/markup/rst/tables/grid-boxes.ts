/** Finds the cells in the drawing of a grid table. */

/** The positions of a cell's borders. */
export interface Box {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

type Grid = readonly (readonly string[])[];

/** Limits the search. A real table needs about two visits to each character. */
const LOOKS_PER_CHARACTER = 32;

/** The cells in reading order, or undefined unless they tile the whole grid. */
export function findBoxes(grid: Grid): Box[] | undefined {
  const width = grid[0]?.length ?? 0;
  const budget = { looks: LOOKS_PER_CHARACTER * width * grid.length };
  // The skyline: how far down each column is covered by the cells found so far.
  const covered = new Array<number>(width - 1).fill(0);
  const boxes: Box[] = [];
  for (let top = 0; top < grid.length - 1; top++) {
    for (let left = 0; left < width - 1; left++) {
      if (covered[left] !== top) continue;
      const box = boxFrom(grid, top, left, budget);
      if (box === undefined || covered.slice(left, box.right).some((depth) => depth !== top)) return undefined;
      covered.fill(box.bottom, left, box.right);
      boxes.push(box);
    }
  }
  return boxes.length > 0 ? boxes : undefined;
}

/** The narrowest, then shortest, closed rectangle with this top left corner. */
function boxFrom(grid: Grid, top: number, left: number, budget: { looks: number }): Box | undefined {
  const at = (row: number, column: number) => (budget.looks-- > 0 ? grid[row]?.[column] : undefined);
  const isOn = (line: string, row: number, column: number) => [line, "+"].includes(at(row, column) ?? "");
  if (at(top, left) !== "+") return undefined;
  for (let right = left + 1; isOn("-", top, right); right++) {
    if (at(top, right) !== "+") continue;
    for (let bottom = top + 1; isOn("|", bottom, right) && isOn("|", bottom, left); bottom++) {
      if (at(bottom, right) !== "+" || at(bottom, left) !== "+") continue;
      let column = left + 1;
      while (column < right && isOn("-", bottom, column)) column++;
      if (column === right) return { top, left, bottom, right };
    }
  }
  return undefined;
}
