/** Divides lines into a flat run of paragraphs, headings, bullets and verbatim blocks. */
import { type Line, stripped } from "./lines.ts";
import type { EpytextError } from "./nodes.ts";

/** Lines of prose, to be joined by spaces. */
export interface Prose {
  parts: string[];
  /** That of the first part, from 1. */
  line: number;
}

export type Chunk = { line: number; indent: number } & (
  | { kind: "paragraph"; prose: Prose }
  | { kind: "heading"; prose: Prose; level: number }
  | { kind: "literalblock" | "doctestblock"; text: string; uncut?: string }
  /** `bodyIndent` is unknown while the item has nothing below the bullet's own line. */
  | { kind: "item"; bullet: string; prose: Prose | undefined; bodyIndent: number | undefined }
);

export const UNDERLINES = "=-~";

/** The `-`, `1.2.` or `@tag argument:` that a line opens with. */
export function bulletOf(text: string): string | undefined {
  const first = text.charCodeAt(0);
  if (first === 0x40) return /^@\w+(?: [^{}:]+)?:/.exec(text)?.[0];
  if (first === 0x2d) return text.length === 1 || text[1] === " " ? "-" : undefined;
  if (!(first >= 0x30 && first <= 0x39)) return undefined;
  const number = /^[\d.]+(?= |$)/.exec(text)?.[0];
  return number?.endsWith(".") && !number.includes("..") ? number : undefined;
}

function bulletOn({ raw, indent, text }: Line): string | undefined {
  const bullet = bulletOf(text);
  // Only a plain space may follow a list's bullet, even where the rest of the line is blank.
  return bullet === text && text[0] !== "@" && (raw[indent + text.length] ?? " ") !== " " ? undefined : bullet;
}

export function chunksOf(lines: readonly Line[], errors: EpytextError[]): Chunk[] {
  const reader: Reader = { lines, next: 0, chunks: [], errors };
  for (let line = lines[0]; line !== undefined; line = lines[reader.next]) {
    if (line.text === "") reader.next++;
    else if (line.raw.startsWith(">>> ", line.indent)) readDoctest(reader, line);
    else {
      const bullet = bulletOn(line);
      if (bullet !== undefined) readItem(reader, line, bullet);
      else if (!readHeading(reader, line)) readParagraph(reader, line);
    }
  }
  return reader.chunks;
}

interface Reader {
  lines: readonly Line[];
  /** The index of the first line not yet read. */
  next: number;
  chunks: Chunk[];
  errors: EpytextError[];
}

function report(reader: Reader, message: string, fatal: boolean): void {
  reader.errors.push({ kind: "TokenizationError", message, line: reader.next + 1, fatal });
}

function continuesProse(line: Line | undefined): line is Line {
  return line !== undefined && line.text !== "" && bulletOn(line) === undefined;
}

function readHeading(reader: Reader, title: Line): boolean {
  const underline = reader.lines[reader.next + 1];
  if (underline?.indent !== title.indent || !/^(?:=+|-+|~+)$/.test(underline.text) || bulletOn(underline)) return false;
  const excess = underline.text.length - [...title.text].length;
  if (excess !== 0) {
    if (Math.abs(excess) <= 5) report(reader, "not read as a heading: its underline must be as long as it is", false);
    return false;
  }
  const line = reader.next + 1;
  const level = UNDERLINES.indexOf(underline.text.charAt(0));
  reader.chunks.push({ kind: "heading", line, indent: title.indent, prose: { parts: [title.text], line }, level });
  reader.next += 2;
  return true;
}

function readParagraph(reader: Reader, first: Line): void {
  const prose: Prose = { parts: [], line: reader.next + 1 };
  let line: Line | undefined = first;
  let isOver: boolean;
  do {
    if (line.text.startsWith("@"))
      report(reader, "not read as a field: write '@tag: text' or '@tag name: text'", false);
    prose.parts.push(line.text);
    // On a paragraph's first line, `::` is only text if the paragraph goes on.
    isOver = line !== first && line.text.endsWith("::");
    line = reader.lines[++reader.next];
  } while (!isOver && continuesProse(line) && line.indent === first.indent);
  reader.chunks.push({ kind: "paragraph", line: prose.line, indent: first.indent, prose });
  if (announcesLiteral(prose)) readLiteralAfter(reader, prose, first.indent);
}

function readItem(reader: Reader, first: Line, bullet: string): void {
  const start = ++reader.next;
  const beside = stripped(first.text.slice(bullet.length));
  const prose: Prose = beside === "" ? { parts: [], line: start + 1 } : { parts: [beside], line: start };
  let bodyIndent: number | undefined;
  for (let last = first; !last.text.endsWith("::"); reader.next++) {
    const line = reader.lines[reader.next];
    if (!continuesProse(line) || line.indent < first.indent || line.indent !== (bodyIndent ?? line.indent)) break;
    bodyIndent = line.indent;
    prose.parts.push(line.text);
    last = line;
  }
  const { indent } = first;
  const hasProse = prose.parts.length > 0;
  reader.chunks.push({ kind: "item", line: start, indent, bullet, prose: hasProse ? prose : undefined, bodyIndent });
  if (hasProse && announcesLiteral(prose)) readLiteralAfter(reader, prose, bodyIndent ?? indent);
}

function announcesLiteral({ parts }: Prose): boolean {
  return parts[parts.length - 1]?.endsWith("::") === true;
}

/** Takes one colon off the prose, and reads the next line and all that is then indented further. */
function readLiteralAfter(reader: Reader, { parts }: Prose, indent: number): void {
  parts.push((parts.pop() ?? "").slice(0, -1));
  const start = reader.next++;
  const isInside = (line: Line | undefined): boolean =>
    line !== undefined && (line.text === "" || line.indent > indent);
  while (isInside(reader.lines[reader.next])) reader.next++;
  const lines = reader.lines.slice(start, reader.next);
  const text = withoutBlankEnds(lines.map((line) => line.raw.slice(indent + 1)));
  const isCut = lines.length > 0 && !isInside(lines[0]);
  const uncut = isCut ? withoutBlankEnds(lines.map((line) => line.raw)) : undefined;
  reader.chunks.push({ kind: "literalblock", line: start + 1, indent, text, uncut });
}

function withoutBlankEnds(lines: readonly string[]): string {
  const hasText = (line: string): boolean => /[^ ]/.test(line);
  const first = lines.findIndex(hasText);
  return first < 0 ? (lines.at(-1) ?? "") : lines.slice(first, lines.findLastIndex(hasText) + 1).join("\n");
}

function readDoctest(reader: Reader, first: Line): void {
  const start = reader.next;
  const lines: string[] = [];
  for (let line: Line | undefined = first; line && line.text !== ""; line = reader.lines[++reader.next]) {
    if (line.indent < first.indent) {
      report(reader, "this line is indented less than its doctest's '>>>'; end a doctest with a blank line", true);
    }
    lines.push(line.raw.slice(first.indent));
  }
  reader.chunks.push({ kind: "doctestblock", line: start + 1, indent: first.indent, text: lines.join("\n") });
}
