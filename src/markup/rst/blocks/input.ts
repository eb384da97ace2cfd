/** The steps that block rules share. Each `take` moves the input past what it returns. */

import { dedent, isBlank, type Line, lineOf } from "../../doctree/lines.ts";
import { warning } from "../../doctree/messages.ts";
import { append, type Element } from "../../doctree/node.ts";
import type { BlockInput } from "../dialect.ts";

export function add(input: BlockInput, ...nodes: Element[]): true {
  append(input.parent.children, nodes);
  return true;
}

export function addAll(input: BlockInput, nodes: readonly Element[]): void {
  append(input.parent.children, nodes);
}

export function takeWhile(input: BlockInput, test: (line: Line) => boolean): Line[] {
  const start = input.at;
  for (let line = input.lines[start]; line !== undefined && test(line); line = input.lines[input.at]) input.at++;
  return input.lines.slice(start, input.at);
}

/** The indented and blank lines that come next, without the indentation that they share. */
export function takeIndented(input: BlockInput): Line[] {
  return dedent(takeWhile(input, (line) => line.indent > 0 || line.text === ""));
}

/** What follows a marker on its line, and the lines under it, however far they are indented. */
export function takeHanging(input: BlockInput, line: Line, markerLength: number): Line[] {
  input.at++;
  return [afterMarker(line, markerLength), ...takeIndented(input)];
}

/** As `takeHanging`, but only up to a blank line. */
export function takeHangingRun(input: BlockInput, line: Line, markerLength: number): Line[] {
  input.at++;
  return [afterMarker(line, markerLength), ...dedent(takeWhile(input, (next) => next.indent > 0))];
}

/** A list item, whose later lines must align with the text after its marker. */
export function takeAligned(input: BlockInput, line: Line, markerLength: number): Line[] {
  if (markerLength >= line.text.length) return takeHanging(input, line, markerLength);
  input.at++;
  const rest = takeWhile(input, (next) => next.indent >= markerLength || next.text === "");
  return [afterMarker(line, markerLength), ...dedent(rest, markerLength)];
}

function afterMarker(line: Line, markerLength: number): Line {
  return lineOf(line.text.slice(markerLength), line.number);
}

/** The next line, if it is at the margin. */
export function nextFlush(input: BlockInput, ahead = 0): Line | undefined {
  const line = input.lines[input.at + ahead];
  return line?.indent === 0 && line.text !== "" ? line : undefined;
}

/** In `:returns: 0.` and `:default: *`, a forgiving dialect sees text, not a list of one empty item. */
export function isLoneMarker(input: BlockInput, markerLength: number): boolean {
  if (!input.dialect.isForgiving || input.lines[input.at]?.text.length !== markerLength) return false;
  return isBlank(input.lines[input.at + 1]) && (input.lines[input.at + 2]?.indent ?? 0) === 0;
}

/** The number of the next line, or of the one that would follow the last. */
export function nextNumber(input: BlockInput): number {
  return input.lines[input.at]?.number ?? (input.lines.at(-1)?.number ?? 0) + 1;
}

/** Warns if the block that was just read runs straight into other text. */
export function expectBlankAfter(input: BlockInput, block: string): true {
  const next = input.lines[input.at];
  if (next === undefined || isBlank(next) || isBlank(input.lines[input.at - 1])) return true;
  const isHarmless = input.dialect.interruptsParagraph?.(next.text) ?? false;
  const problem = `this line runs on from the ${block} above; indent it to match, or put a blank line before it`;
  return add(input, warning(next.number, isHarmless ? undefined : problem));
}
