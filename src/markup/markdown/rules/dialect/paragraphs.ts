/** Paragraphs and headings. */
import type { StateBlock } from "markdown-it";
import { indentAt, isInterrupted, lineAt, openerAt, pushText } from "../scanning.ts";

export function paragraph(state: StateBlock, start: number, endLine: number): boolean {
  let end = start + 1;
  // A negative count marks a line that continues a block quote without its `>`.
  const continues = (line: number) =>
    (state.sCount[line] ?? 0) < 0 || !isInterrupted(state, "paragraph", line, endLine);
  while (end < endLine && !state.isEmpty(end) && continues(end)) end++;
  pushText(state, "paragraph", start, state.getLines(start, end, state.blkIndent, false).trim());
  state.line = end;
  return true;
}

/** A link's definition may follow a line of text. This only ends the paragraph; CommonMark's rule reads it. */
export function atReference(state: StateBlock, start: number, _endLine: number, isProbe: boolean): boolean {
  return isProbe && /^\[[^[\]]+\]: *\S+(?: +["'(].*["')])? *$/.test(openerAt(state, start));
}

/** `#Title` needs no space, though in a list's item `#12` is taken for an issue's number. */
export function hashHeading(
  needsSpace: boolean,
  state: StateBlock,
  start: number,
  _endLine: number,
  isProbe: boolean,
): boolean {
  const [, hashes, rest = ""] = /^(#{1,6})(.*)/s.exec(lineAt(state, start)) ?? [];
  if (hashes === undefined || indentAt(state, start) !== 0) return false;
  if (!rest.startsWith(" ") && (needsSpace || state.tShift[start] !== state.blkIndent)) return false;
  if (isProbe) return true;
  const title = rest.trim().replace(/(?<![#\\])#+$/, "");
  pushText(state, "heading", start, title.trimEnd()).tag = `h${hashes.length}`;
  state.line = start + 1;
  return true;
}

/** Only a block's first line can be underlined. */
export function underlinedHeading(state: StateBlock, start: number, endLine: number): boolean {
  const underline = start + 1 < endLine && indentAt(state, start + 1) === 0 ? lineAt(state, start + 1) : "";
  if (!/^[=-]+ *$/.test(underline)) return false;
  pushText(state, "heading", start, lineAt(state, start).trim()).tag = underline.startsWith("=") ? "h1" : "h2";
  state.line = start + 2;
  return true;
}
