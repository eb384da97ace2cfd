/** Google style: a heading that ends in a colon, over an indented section. */

import { Draft } from "../sections/draft.ts";
import { givesFields, isHeadingCase, meaningOf, TITLE } from "../sections/headings.ts";
import {
  description,
  fenceTracker,
  indentOf,
  isBlank,
  type Line,
  linesOf,
  withMarginRepaired,
} from "../sections/lines.ts";
import { lowerSection, type Section } from "../sections/lower.ts";
import type { SectionWriter } from "../sections/writer.ts";
import type { Document, MarkupParser } from "../tree.ts";
import { results, variable } from "./entries.ts";

const HEADING = new RegExp(`^(${TITLE})(?::(?: |$)|： ?)(.+)?$`);

/** The rest of a line that a quoted `"\n"` broke. */
const STRAY = /^["'](?![\w"'])/;

/** With `acceptsAnyTitle`, as in mkdocstrings, an unknown heading just above indented text makes a note. */
export function parseGoogle(text: string, parseProse: MarkupParser, acceptsAnyTitle = false): Document {
  const draft = new Draft();
  return readGoogle(linesOf(text), draft, meaningOf, acceptsAnyTitle) ? draft.finish(parseProse) : parseProse(text);
}

/** False if there is no section, and then nothing is written. */
export function readGoogle(
  written: Line[],
  writer: SectionWriter,
  meanings = meaningOf,
  acceptsAnyTitle = false,
): boolean {
  const lines = withMarginRepaired(written);
  const isFenced = fenceTracker();
  let proseStart = 0;
  for (let index = 0; index < lines.length; index++) {
    const found = isFenced(lines[index]?.text ?? "")
      ? undefined
      : (sectionAt(lines, index, index === proseStart, meanings) ??
        (acceptsAnyTitle ? noteAt(lines, index) : undefined));
    if (found === undefined) continue;
    writer.addProse(lines.slice(proseStart, index));
    lowerSection(found.section, { variable, results }, writer);
    proseStart = found.end;
    index = found.end - 1;
  }
  if (proseStart > 0) writer.addProse(lines.slice(proseStart));
  return proseStart > 0;
}

function sectionAt(
  lines: Line[],
  index: number,
  isFirst: boolean,
  meanings: typeof meaningOf,
): { section: Section; end: number } | undefined {
  const head = lines[index];
  const [, title = "", after] = HEADING.exec(head?.text ?? "") ?? [];
  const meaning = meanings(title);
  if (head === undefined || meaning === undefined || !isHeadingCase(title, meaning)) return undefined;
  const startsParagraph = isFirst || isBlank(lines[index - 1]);
  if (after !== undefined && !startsParagraph) return undefined;
  // In lower case, it may be the end of a sentence or the name of an entry.
  const isLowerCase = /^[a-z]/.test(title);
  if (isLowerCase && (after !== undefined || !startsParagraph)) return undefined;
  let end = endOfRun(lines, index + 1, (line) => isBlank(line) || indentOf(line) > 0 || STRAY.test(line.text));
  const isIndented = !lines.slice(index + 1, end).every(isBlank);
  if (!isIndented) {
    if (isLowerCase && index > 0) return undefined;
    // Cleaning takes the indentation from under a heading that opens the docstring; authors forget it too.
    const opensDocstring = index === 0 && after === undefined;
    const mayBeFlush = after === undefined ? givesFields(meaning) : /^(?:Returns|Yields|Raises)$/.test(title);
    if (!opensDocstring && !mayBeFlush) return undefined;
    end = endOfRun(lines, index + 1, (line) => (opensDocstring || !isBlank(line)) && !isHeading(line));
    if (after === undefined && lines.slice(index + 1, end).every(isBlank)) return undefined;
  }
  const rest = rejoinStrays(lines.slice(index + 1, end));
  if (after === undefined) return { section: { title, meaning, lines: rest }, end };
  if (!givesFields(meaning) && isTitle(after, meaning.holds === "examples", rest)) {
    return { section: { title: head.text, meaning, lines: rest }, end };
  }
  const said = meaning.holds === "variables" ? alignedUnder(after, head, rest) : description(after, { head, rest });
  return { section: { title, meaning, lines: said }, end };
}

function noteAt(lines: Line[], index: number): { section: Section; end: number } | undefined {
  const [head, next] = [lines[index], lines[index + 1]];
  const [, kind, title = kind] = /^(\w[\w -]*):(?: (\S.*))?$/.exec(head?.text ?? "") ?? [];
  const opensBlock = next !== undefined && !isBlank(next) && indentOf(next) > 0;
  if (title === undefined || !opensBlock || (index > 0 && !isBlank(lines[index - 1]))) return undefined;
  const end = endOfRun(lines, index + 1, (line) => isBlank(line) || indentOf(line) > 0);
  return {
    section: { title, meaning: { holds: "admonition", kind: "note" }, lines: lines.slice(index + 1, end) },
    end,
  };
}

/** Whether the words after a heading's colon name the section, as in "Warning: Deprecated", or start its text. */
function isTitle(words: string, isExample: boolean, rest: readonly Line[]): boolean {
  if (!/^[\w ,'-]+$/.test(words)) return false;
  return isExample || (words.split(" ").length <= 4 && /^ +[A-Z]/.test(rest[0]?.text ?? ""));
}

/** Puts an entry that shares its line with the heading in the column where it was written. */
function alignedUnder(entry: string, head: Line, rest: Line[]): Line[] {
  return [{ text: entry.padStart(head.text.length), number: head.number }, ...rest];
}

function rejoinStrays(lines: readonly Line[]): Line[] {
  const joined: Line[] = [];
  for (const line of lines) {
    const last = joined.at(-1);
    if (last === undefined || !STRAY.test(line.text)) joined.push(line);
    else joined[joined.length - 1] = { text: `${last.text} ${line.text}`, number: last.number };
  }
  return joined;
}

function isHeading({ text }: Line): boolean {
  return !/^[a-z]/.test(text) && meaningOf(HEADING.exec(text)?.[1] ?? "") !== undefined;
}

function endOfRun(lines: readonly Line[], start: number, belongs: (line: Line) => boolean): number {
  let end = start;
  for (let line = lines[end]; line !== undefined && belongs(line); line = lines[end]) end++;
  return end;
}
