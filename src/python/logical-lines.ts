/** Cuts a file into logical lines by a bare character scan, so that function bodies need never be tokenized. */
import { checkMemory } from "../model/memory.ts";
import type { SourceError } from "../model/outline.ts";
import {
  BACKSLASH,
  countLineEnds,
  DOUBLE_QUOTE,
  endOfLine,
  FORM_FEED,
  HASH,
  isCloser,
  isOpener,
  NEWLINE,
  QUOTE,
  SPACE,
} from "./characters.ts";
import { nestLines } from "./indentation.ts";
import { endOfString, isTripleQuote, UNTERMINATED } from "./string-end.ts";

export interface LogicalLine {
  /** Offsets of its code, without indentation or a closing comment. */
  start: number;
  end: number;
  /** The number of blocks around it. */
  indent: number;
  line: number;
  lastLine: number;
  /** What makes the line unreadable. Wrong indentation does not. */
  error: SourceError | undefined;
}

/** No expression can hold these words, so inside brackets they prove that one was left open. */
const DEFINITION = /[ \t\f]*(?:def|class|async[ \t]+def)[ \t]/y;
const NEXT_DEFINITION = /\n(?=[ \t\f]*(?:def|class|async[ \t]+def)[ \t])/g;
const CONTINUES_NOTHING = /\\\n[ \t\f]*(?:[#\n]|$)/y;

/** By character code: 1 for those that can end a line or keep it open. */
const IS_SIGNIFICANT = Uint8Array.from({ length: 128 }, (_, code) =>
  Number("\n'\"#\\()[]{}".includes(String.fromCharCode(code))),
);
/** Up to this length, a loop counts line ends faster than `indexOf`. */
const SHORT_STRING = 32;

/** Adds every error that it finds to `errors`. */
export function logicalLines(text: string, errors: SourceError[] = []): LogicalLine[] {
  const lines = scanLines(text);
  for (const { error } of lines) if (error !== undefined) errors.push(error);
  for (const error of nestLines(text, lines)) errors.push(error);
  return lines;
}

/** Here `indent` is still the number of spaces before the line. */
function scanLines(text: string): LogicalLine[] {
  const lines: LogicalLine[] = [];
  let at = 0;
  let line = 1;
  let indent = 0;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === SPACE) {
      indent++;
      at++;
    } else if (code === BACKSLASH && isEmptyContinuation(text, at, indent)) {
      at++;
    } else if (code > SPACE && code !== HASH) {
      const logical = readLine(text, at, indent, line);
      checkMemory();
      lines.push(logical);
      at = logical.end;
      line = logical.lastLine;
    } else if (code === HASH) {
      at = endOfLine(text, at);
    } else {
      if (code === NEWLINE || code === FORM_FEED) indent = 0;
      if (code === NEWLINE) line++;
      at++;
    }
  }
  return lines;
}

/** A backslash with no code before it counts only if it is indented and code follows. */
function isEmptyContinuation(text: string, at: number, indent: number): boolean {
  CONTINUES_NOTHING.lastIndex = at;
  return indent === 0 ? text.startsWith("\\\n", at) : CONTINUES_NOTHING.test(text);
}

function readLine(text: string, start: number, indent: number, firstLine: number): LogicalLine {
  let error: LogicalLine["error"];
  let line = firstLine;
  let depth = 0;
  let opener = start;
  let openerLine = line;
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code > 127 || IS_SIGNIFICANT[code] === 0) {
      at++;
    } else if (code === NEWLINE) {
      if (depth === 0) break;
      DEFINITION.lastIndex = at + 1;
      if (DEFINITION.test(text)) break;
      line++;
      at++;
    } else if (code === QUOTE || code === DOUBLE_QUOTE) {
      let end = endOfString(text, at);
      if (end === UNTERMINATED) {
        error ??= { line, message: "this string is never closed" };
        end = isTripleQuote(text, at) ? nextDefinition(text, at) : endOfLine(text, at);
      }
      if (end - at > SHORT_STRING) line += countLineEnds(text.slice(at, end), 0, end - at);
      else for (; at < end; at++) if (text.charCodeAt(at) === NEWLINE) line++;
      at = end;
    } else if (code === HASH) {
      if (depth === 0) break;
      at = endOfLine(text, at);
    } else if (code === BACKSLASH && text.charCodeAt(at + 1) === NEWLINE) {
      line++;
      at += 2;
    } else {
      if (isOpener(code) && depth++ === 0) {
        opener = at;
        openerLine = line;
      } else if (isCloser(code) && --depth < 0) {
        error ??= { line, message: `'${text[at]}' closes nothing` };
        depth = 0;
      }
      at++;
    }
  }
  if (depth > 0) error ??= { line: openerLine, message: `'${text[opener]}' is never closed` };
  return { start, end: at, indent, line: firstLine, lastLine: line, error };
}

function nextDefinition(text: string, from: number): number {
  NEXT_DEFINITION.lastIndex = from;
  return NEXT_DEFINITION.exec(text)?.index ?? text.length;
}

/** The number of the physical line that holds an offset of this logical line. */
export function lineAt(text: string, logical: LogicalLine, offset: number): number {
  return logical.line === logical.lastLine ? logical.line : logical.line + countLineEnds(text, logical.start, offset);
}
