/** Keeps text on a printed page: where long words and lines of code break, and how wide columns are. In points. */

import { textOf } from "../../markup/tree.ts";
import {
  isPython,
  isSession,
  lineLabels,
  type Marker,
  markPythonLines,
  markSessionLines,
  type PieceKind,
} from "../snippet.ts";
import { displayWidth } from "../text/layout.ts";
import type { Flow, Listing, Phrase, Table, Term, TermList } from "./content.ts";

export type Paper = "a4" | "letter";

/** The same on both papers. */
export const TEXT_WIDTH = 450;
export const INDENT = 16;
export const CELL_PADDING = 4;

export const CODE_WIDTH = 5.3;
const WIDE = 11.5;

/** No less than it takes in the fonts of either typesetter, bold included, but for a few letters. */
function widthOf(character: string, isCode: boolean): number {
  if (character > "~") return WIDE;
  if (isCode) return CODE_WIDTH;
  return /[mwMW@%]/.test(character)
    ? WIDE
    : /[A-Z#&+<=>]/.test(character)
      ? 8.5
      : /[fijlrt.,:;'|!() ]/.test(character)
        ? 4.2
        : 6;
}

const BREAKS_AFTER = "._/,[(=|&?";
/** A shorter run is not worth breaking. */
const SHORT_RUN = 60;

/** Finds where the words of one paragraph may break. A word can run on through several phrases. */
export class WordBreaker {
  private readonly room: number;
  private run = 0;
  private last = "";

  constructor(room: number) {
    this.room = room;
  }

  /** A line may break between any two of the parts. The first may be empty. */
  split(text: string, isCode: boolean): string[] {
    const parts: string[] = [];
    let [start, at] = [0, 0];
    for (const character of text) {
      const width = widthOf(character, isCode);
      const isJoint = this.run > SHORT_RUN && BREAKS_AFTER.includes(this.last) && /[a-z]/i.test(character);
      if (character === " ") this.run = -width;
      else if ((isJoint || (this.run > 0 && this.run + width > this.room)) && !/[\p{M}\u200d]/u.test(character)) {
        parts.push(text.slice(start, at));
        [start, this.run] = [at, 0];
      }
      this.run += width;
      this.last = character;
      at += character.length;
    }
    parts.push(text.slice(start));
    return parts;
  }
}

export interface Piece {
  text: string;
  kind: PieceKind;
}

export interface CodeLine {
  pieces: Piece[];
  /** It is the rest of the line above, and leaves `CONTINUATION` columns for a mark that says so. */
  isContinued: boolean;
  isEmphasized?: boolean;
}

const CONTINUATION = 2;

/** Python is coloured. `text` holds no control character, so those can divide it. */
export function codeLines(
  { text, language, firstLine, emphasized }: Listing,
  columns: number,
  columnsOf = displayWidth,
): CodeLine[] {
  const mark: Marker = (piece, kind) => (piece === "" ? "" : `${kind}\x01${piece}\x02`);
  const marked = isSession(text, language)
    ? markSessionLines(text, mark)
    : isPython(language)
      ? markPythonLines(text, mark)
      : text.split("\n").map((line) => mark(line, "name"));
  const numbers = lineLabels(firstLine, marked.length);
  const emphasis = new Set(emphasized);
  return marked.flatMap((line, at) => {
    const pieces = (mark(numbers[at] ?? "", "prompt") + line)
      .split("\x02")
      .slice(0, -1)
      .map((part) => part.split("\x01"));
    const lines = wrapped(
      pieces.map(([kind, text = ""]) => ({ kind: kind as PieceKind, text })),
      Math.max(columns, CONTINUATION + 8),
      columnsOf,
    );
    return emphasis.has(at + 1) ? lines.map((each) => ({ ...each, isEmphasized: true })) : lines;
  });
}

function wrapped(pieces: Piece[], columns: number, columnsOf: (character: string) => number): CodeLine[] {
  const whole = pieces.map(({ text }) => text).join("");
  if (whole.length <= columns && !/[^ -~]/.test(whole)) return [{ pieces, isContinued: false }];
  const cells = pieces.flatMap(({ text, kind }) => [...text].map((character): Piece => ({ text: character, kind })));
  const lines: CodeLine[] = [];
  for (let start = 0; start < cells.length; ) {
    let [end, afterSpace] = [start, start];
    for (let left = columns - (start > 0 ? CONTINUATION : 0); end < cells.length; end++) {
      left -= columnsOf(cells[end]?.text ?? "");
      if (left < 0 && end > start) break;
      if (cells[end]?.text === " ") afterSpace = end + 1;
    }
    if (end < cells.length && afterSpace - start > columns / 2) end = afterSpace;
    lines.push({ pieces: merged(cells.slice(start, end)), isContinued: start > 0 });
    start = end;
  }
  return lines;
}

function merged(cells: readonly Piece[]): Piece[] {
  const pieces: Piece[] = [];
  for (const { text, kind } of cells) {
    const last = pieces.at(-1);
    if (last?.kind === kind) last.text += text;
    else pieces.push({ text, kind });
  }
  return pieces;
}

/** The width of the longest word, and of the longest line if nothing wrapped. */
interface Extent {
  least: number;
  most: number;
}

function extentOfLine(content: readonly Phrase[]): Extent {
  const extent = { least: 0, most: 0 };
  let [word, line] = [0, 0];
  const add = (nodes: readonly Phrase[], isCode: boolean): void => {
    for (const node of nodes) {
      if (typeof node !== "string" && "children" in node) add(node.children, isCode || node.tag === "literal");
      else {
        for (const character of textOf([node])) {
          line = character === "\n" ? 0 : line + widthOf(character, isCode);
          word = character === " " || character === "\n" ? 0 : word + widthOf(character, isCode);
          extent.least = Math.max(extent.least, word);
          extent.most = Math.max(extent.most, line);
        }
      }
    }
  };
  add(content, false);
  return extent;
}

/** Lists, code and the like get room of their own. */
const ROOMY: Extent = { least: 110, most: TEXT_WIDTH };

function extentOf(blocks: readonly Flow[]): Extent {
  const extents = blocks.map((block) => (block.tag === "paragraph" ? extentOfLine(block.children) : ROOMY));
  return extents.reduce((a, b) => ({ least: Math.max(a.least, b.least), most: Math.max(a.most, b.most) }), {
    least: 0,
    most: 0,
  });
}

const NARROWEST_COLUMN = 12;
/** A longer word is broken before the other columns are squeezed for it. */
const WIDEST_WORD = 150;

/** The widths of the columns with their padding; undefined if the table cannot be read in this room. */
export function columnWidths({ head, body, columns }: Table, room: number): number[] | undefined {
  const tracks = Array.from({ length: columns }, (): Extent => ({ least: NARROWEST_COLUMN, most: NARROWEST_COLUMN }));
  for (const cell of [...head, ...body].flat()) {
    const { least, most } = extentOf(cell.children);
    for (const track of tracks.slice(cell.column, cell.column + cell.columns)) {
      track.least = Math.max(track.least, Math.min(least, WIDEST_WORD) / cell.columns);
      track.most = Math.max(track.most, Math.min(most, room) / cell.columns, track.least);
    }
  }
  const free = room - columns * (2 * CELL_PADDING + 1);
  const [least, most] = [
    tracks.reduce((sum, track) => sum + track.least, 0),
    tracks.reduce((sum, track) => sum + track.most, 0),
  ];
  if (free < least * 0.7) return undefined;
  const share = most <= free ? 1 : (free - least) / (most - least);
  return tracks.map(
    (track) =>
      Math.ceil(free < least ? (track.least * free) / least : track.least + (track.most - track.least) * share) +
      2 * CELL_PADDING,
  );
}

/** The width of the column of names in a list of brief descriptions. */
export function termWidth(items: readonly Term[], room: number): number {
  const widest = items.reduce((most, { term }) => Math.max(most, extentOfLine(term).most), 0);
  return Math.ceil(Math.min(widest, room * 0.45));
}

/** A running head has one line, so a long one loses its start. */
export function lastLetters(title: string, count: number): string {
  const letters = [...title];
  return letters.length > count ? `…${letters.slice(1 - count).join("")}` : title;
}

/** To save paper, a parameter's description, or a field that is one paragraph, starts on the line of its term. */
export function runIn(role: TermList["role"], { term, children }: Term): { line: Phrase[]; rest: Flow[] } | undefined {
  const [first, ...rest] = children;
  if (first?.tag !== "paragraph" || role === "terms" || (role === "fields" && rest.length > 0)) return undefined;
  const label: Phrase[] = role === "fields" ? [{ tag: "strong", children: [...term, ":"] }, " "] : [...term, " – "];
  return { line: [...label, ...first.children], rest };
}
