/** The steps that our markdown-it rules share. */
import type { StateBlock, StateInline, Token } from "markdown-it";

export const CODE_INDENT = 4;

/** For a block that needs no blank line above it. */
export const INTERRUPTS = { alt: ["paragraph", "reference", "blockquote", "list"] };

export function lineAt(state: StateBlock, line: number): string {
  return state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
}

/** Measured from the margin of the enclosing block. */
export function indentAt(state: StateBlock, line: number): number {
  return (state.sCount[line] ?? 0) - state.blkIndent;
}

/** The line's text, unless it is indented as code. */
export function openerAt(state: StateBlock, line: number): string {
  return indentAt(state, line) < CODE_INDENT ? lineAt(state, line) : "";
}

/** Adds one token for the lines from `start` to `end`, and moves past them. */
export function pushBlock(
  state: StateBlock,
  type: string,
  start: number,
  end: number,
  fields: Partial<Token> = {},
): true {
  Object.assign(state.push(type, "", 0), fields).map = [start, end];
  state.line = end;
  return true;
}

/** The first line from `start` on that is neither blank nor indented by `indent`. */
export function endOfIndented(state: StateBlock, start: number, endLine: number, indent: number): number {
  let end = start;
  while (end < endLine && (state.isEmpty(end) || indentAt(state, end) >= indent)) end++;
  return end;
}

/** The first line from `start` on that is blank, leaves the enclosing block or starts with `stop`. */
export function endOfRun(state: StateBlock, start: number, endLine: number, stop: string): number {
  let end = start;
  while (end < endLine && !state.isEmpty(end) && indentAt(state, end) >= 0 && !lineAt(state, end).startsWith(stop))
    end++;
  return end;
}

export function pushVerbatim(state: StateBlock, type: string, start: number, end: number, indent: number): true {
  pushBlock(state, type, start, end, { content: state.getLines(start, end, indent, false) });
  return true;
}

/** Reads the lines from `start` on that are indented by at least `indent`, as blocks of their own. */
export function readIndented(state: StateBlock, start: number, endLine: number, indent: number): void {
  const outer = state.blkIndent;
  state.blkIndent = indent;
  state.line = start;
  state.md.block.tokenize(state, start, endLine);
  state.blkIndent = outer;
}

export function matchHere(state: StateInline, pattern: RegExp): RegExpExecArray | undefined {
  pattern.lastIndex = state.pos;
  const match = pattern.exec(state.src);
  return match !== null && pattern.lastIndex <= state.posMax ? match : undefined;
}

/** Adds one token for the next `length` characters, and moves past them. */
export function pushInline(
  state: StateInline,
  isProbe: boolean,
  type: string,
  length: number,
  fields: Partial<Token>,
): true {
  if (!isProbe) Object.assign(state.push(type, "", 0), fields);
  state.pos += length;
  return true;
}

/** Reads the text between two positions as the content of a pair of tokens, and gives the first. */
export function pushSpan(state: StateInline, type: string, from: number, to: number): Token {
  const { posMax } = state;
  const opening = state.push(`${type}_open`, "", 1);
  state.pos = from;
  state.posMax = to;
  state.md.inline.tokenize(state);
  state.posMax = posMax;
  state.push(`${type}_close`, "", -1);
  return opening;
}

/** Whether the line starts a block that ends one of this kind. */
export function isInterrupted(state: StateBlock, kind: "paragraph" | "list", line: number, endLine: number): boolean {
  return state.md.block.ruler.getRules(kind).some((rule) => rule(state, line, endLine, true));
}

/** Adds a pair of tokens around inline text that starts on `line`, and gives the first. */
export function pushText(state: StateBlock, type: string, line: number, content: string): Token {
  const opening = state.push(`${type}_open`, "", 1);
  opening.map = [line, line + 1];
  Object.assign(state.push("inline", "", 0), { content, map: opening.map, children: [] });
  state.push(`${type}_close`, "", -1);
  return opening;
}
