/** Finds the errors that CPython calls `IndentationError` and `TabError`. */
import type { SourceError } from "../model/outline.ts";
import { BlockNesting } from "./block-nesting.ts";
import { FORM_FEED, SPACE, TAB } from "./characters.ts";
import type { LogicalLine } from "./logical-lines.ts";

/** Sets each line's `indent` to the number of blocks around it, as its author most likely meant, and returns the errors. */
export function nestLines(text: string, lines: LogicalLine[]): SourceError[] {
  const hasTabs = text.includes("\t");
  const columns = hasTabs ? columnsOf(text, lines, 8) : lines.map(({ indent }) => indent);
  let nesting = new BlockNesting(text, lines, columns);
  let { errors } = nesting;
  const tabError = hasTabs ? firstTabError(lines, columns, columnsOf(text, lines, 1)) : undefined;
  if (tabError !== undefined) {
    // Python 2 reads a tab as eight columns, but most editors show four.
    const narrow = new BlockNesting(text, lines, columnsOf(text, lines, 4));
    if (narrow.oddities < nesting.oddities) nesting = narrow;
    const earlier = errors.filter(({ line }) => line < tabError.line);
    errors = [...earlier, tabError, ...nesting.errors.filter(({ line }) => line > tabError.line)];
  }
  lines.forEach((line, index) => {
    line.indent = nesting.depths[index] ?? 0;
  });
  return errors;
}

function columnsOf(text: string, lines: readonly LogicalLine[], tabWidth: number): number[] {
  return lines.map(({ start }) => {
    let column = 0;
    for (let at = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1; at < start; at++) {
      const code = text.charCodeAt(at);
      if (code === TAB) column += tabWidth - (column % tabWidth);
      else if (code === SPACE) column++;
      else if (code === FORM_FEED) column = 0;
    }
    return column;
  });
}

/** CPython's rule: lines must nest alike whether a tab is `wide` or `narrow`. */
function firstTabError(lines: readonly LogicalLine[], wide: number[], narrow: number[]): SourceError | undefined {
  const open = [{ wide: 0, narrow: 0 }];
  for (const [index, { line }] of lines.entries()) {
    const own = { wide: wide[index] ?? 0, narrow: narrow[index] ?? 0 };
    const depth = open.length;
    while (own.wide < (open.at(-1)?.wide ?? 0)) open.pop();
    const outer = open.at(-1) ?? own;
    const isIndent = own.wide > outer.wide;
    if (isIndent ? open.length === depth && own.narrow <= outer.narrow : own.narrow !== outer.narrow)
      return { line, message: "the indentation mixes tabs and spaces inconsistently" };
    if (isIndent) open.push(own);
  }
  return undefined;
}
