/** A fence needs a closing line that is the same as its opening, and as far indented. */
import type { StateBlock } from "markdown-it";
import { CODE_INDENT, indentAt, lineAt, pushBlock } from "../scanning.ts";

const OPENING = /^(?:`{3,}(?=[^`]*$)|~{3,})/;

/** For each kind of fence, the last lines searched in vain. Many unclosed fences would otherwise take quadratic time. */
const failedSearches = new WeakMap<StateBlock, Map<string, { from: number; to: number }>>();

/** The line that closes the fence which opens at `start`, if one does. */
export function closingFence(state: StateBlock, start: number, endLine: number): number | undefined {
  const marker = OPENING.exec(lineAt(state, start))?.[0];
  if (marker === undefined) return undefined;
  const indent = state.tShift[start] ?? 0;
  const failures = failedSearches.get(state) ?? new Map<string, { from: number; to: number }>();
  const kind = `${state.level} ${indent} ${marker}`;
  const failed = failures.get(kind);
  if (failed !== undefined && failed.from <= start && start < failed.to) return undefined;
  let line = start + 1;
  for (; line < endLine && (state.isEmpty(line) || (state.tShift[line] ?? 0) >= indent); line++)
    if (state.tShift[line] === indent && lineAt(state, line).trimEnd() === marker) return line;
  failedSearches.set(state, failures.set(kind, { from: start, to: line }));
  return undefined;
}

/** Right under text, a fence may be indented by any amount. */
export function fence(state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  if (indentAt(state, start) >= CODE_INDENT && (start === 0 || state.isEmpty(start - 1))) return false;
  const close = closingFence(state, start, endLine);
  if (close === undefined || isProbe) return close !== undefined;
  const content = state.getLines(start + 1, close, state.tShift[start] ?? 0, true);
  return pushBlock(state, "fence", start, close + 1, { info: lineAt(state, start).replace(OPENING, ""), content });
}
