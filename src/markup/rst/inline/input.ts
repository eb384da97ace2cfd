/** The state of reading one run of inline text, and the steps that its rules share. */

import { arePaired, asWritten, isSpace, mayPrecedeStart } from "../../doctree/characters.ts";
import { quoted, reportedAt, warning } from "../../doctree/messages.ts";
import { newId } from "../../doctree/names.ts";
import { append, type Child, type Element, element } from "../../doctree/node.ts";
import { isUnspaced } from "../../unspaced-scripts.ts";
import type { RstScope } from "../dialect.ts";

export interface InlineInput {
  scope: RstScope;
  /** With its escapes marked. */
  text: string;
  firstLine: number;
  /** Where the last markup ended. */
  from: number;
  children: Child[];
  messages: Element[];
  /** Messages about names that are claimed twice, which Docutils puts before the block. */
  clashes: Element[];
  /** The answer of the last search for each kind of end-string, so that no text is searched twice. */
  knownEnds: Record<string, number>;
  /** The line that was last asked for, and where it ends. */
  line: number;
  lineEnd: number;
}

/** Offsets must come in order, as they do when markup is read from left to right. */
export function lineAt(input: InlineInput, offset: number): number {
  while (input.lineEnd < offset) {
    const next = input.text.indexOf("\n", input.lineEnd + 1);
    input.lineEnd = next < 0 ? Number.POSITIVE_INFINITY : next;
    input.line++;
  }
  return input.line;
}

export function mayStartAt(input: InlineInput, at: number): boolean {
  const { text, from, scope } = input;
  if (at === from || mayPrecedeStart(text[at - 1])) return true;
  // Chinese and Japanese have no space to put before markup. A lone star between words multiplies them.
  return scope.dialect.isForgiving && isUnspaced(text[at - 1]) && (text[at] !== "*" || text[at + 1] === "*");
}

/** Whether the `length` characters at `at` are a start-string: not followed by space, nor quoted as in `(*)`. */
export function isStartString(input: InlineInput, at: number, length: number): boolean {
  const next = input.text[at + length];
  if (!mayStartAt(input, at) || isSpace(next)) return false;
  return at === input.from || (next !== undefined && !arePaired(input.text[at - 1] ?? " ", next));
}

/** The offset of the first `marker` after `start` that `isEnd` accepts, or -1. */
export function findEnd(
  input: InlineInput,
  marker: string,
  start: number,
  isEnd: (text: string, at: number) => boolean,
  kind = marker,
): number {
  let at = input.knownEnds[kind];
  if (at === undefined || (at >= 0 && at < start)) {
    at = input.text.indexOf(marker, start);
    while (at >= 0 && !isEnd(input.text, at)) at = input.text.indexOf(marker, at + 1);
    input.knownEnds[kind] = at;
  }
  return at === start ? -1 : at;
}

/** Replaces the text from `start` to `end` with `nodes`. */
export function emit(input: InlineInput, start: number, end: number, ...nodes: Child[]): true {
  if (start > input.from) {
    let pieces: Child[] = [input.text.slice(input.from, start)];
    for (const rule of input.scope.dialect.textRules) pieces = applied(rule, pieces);
    append(input.children, pieces);
  }
  append(input.children, nodes);
  input.from = end;
  return true;
}

function applied(rule: (text: string) => Child[], pieces: Child[]): Child[] {
  if (pieces.length === 1 && typeof pieces[0] === "string") return rule(pieces[0]);
  const result: Child[] = [];
  for (const piece of pieces) append(result, typeof piece === "string" ? rule(piece) : [piece]);
  return result;
}

/** Keeps faulty markup as a `problematic` element, which shows `shown` in place of its source if that is given. */
export function emitProblem(input: InlineInput, start: number, end: number, message: Element, shown?: Child[]): true {
  const { document } = input.scope;
  const content = document.keepsFaultyText && shown !== undefined ? shown : [asWritten(input.text.slice(start, end))];
  const attributes = { ids: [newId(document, "problematic")], refid: newId(document, "system_message") };
  input.messages.push(reportedAt(lineAt(input, start), message));
  return emit(input, start, end, element("problematic", content, attributes));
}

export function emitUnclosed(input: InlineInput, start: number, length: number, isFault = true): true {
  const marker = input.text.slice(start, start + length);
  const opening = asWritten(input.text.slice(start, start + 30).split("\n", 1)[0] ?? "");
  const problem = isFault ? `the ${marker} that starts ${quoted(opening)} is never closed` : undefined;
  return emitProblem(input, start, start + length, warning(input.firstLine, problem));
}
