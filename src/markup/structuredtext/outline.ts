import { indentOf, isBlank, type Line } from "../sections/lines.ts";

/** A run of lines, with the paragraphs that are indented more deeply under it. */
export interface Paragraph {
  lines: Line[];
  indent: number;
  children: Paragraph[];
  /** The number of the last line of its last descendant. */
  end: number;
}

export const BULLET = /^ *[-*o] +(?=\S)/;
export const NUMBER = /^ *(?:\(?(\d{1,9})[.)]|\(?([a-zA-Z])\)|([a-z])\.) +(?=\S)/;

export function outlineOf(lines: readonly Line[]): Paragraph[] {
  const top: Paragraph[] = [];
  const open: Paragraph[] = [];
  const close = (indent: number, end: number): void => {
    for (let last = open.at(-1); last !== undefined && last.indent >= indent; last = open.at(-1)) {
      last.end = end;
      open.pop();
    }
  };
  for (const [index, line] of lines.entries()) {
    if (isBlank(line)) continue;
    const current = open.at(-1);
    // Classic StructuredText wants a blank line between items too, but authors often leave it out.
    const isNextItem = isItem(line) && isItem(current?.lines[0]);
    if (current !== undefined && !isBlank(lines[index - 1]) && !isNextItem) {
      current.lines.push(line);
      continue;
    }
    const paragraph: Paragraph = { lines: [line], indent: indentOf(line), children: [], end: line.number };
    close(paragraph.indent, index);
    (open.at(-1)?.children ?? top).push(paragraph);
    open.push(paragraph);
  }
  close(0, lines.length);
  return top;
}

function isItem(line: Line | undefined): boolean {
  return line !== undefined && (BULLET.test(line.text) || NUMBER.test(line.text));
}
