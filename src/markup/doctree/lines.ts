/** A line without its indentation or trailing space. A nested block gets its own lines, with less `indent`. */
export interface Line {
  indent: number;
  text: string;
  /** In the whole parsed text, from 1. */
  number: number;
}

/** Stands in for a backslash that escapes. It is a noncharacter, which Unicode keeps for such inner use. */
export const ESCAPE = "\ufdd0";

const TAB_WIDTH = 8;
const UNUSUAL = /[\t\v\f\r\x85\u2028\u2029\ufdd0]/;

export function splitLines(text: string, firstNumber = 1): Line[] {
  const isUnusual = UNUSUAL.test(text);
  const lines: Line[] = [];
  let number = firstNumber;
  for (const row of text.split("\n")) {
    if (isUnusual) for (const part of normalised(row)) lines.push(lineOf(part, number));
    else lines.push(lineOf(row, number));
    number++;
  }
  if (text.endsWith("\n")) lines.pop();
  return lines;
}

function normalised(row: string): string[] {
  const spaced = row.replace(/[\v\f]/g, " ").replaceAll(ESCAPE, "\ufffd");
  const parts = spaced.replace(/\r$/, "").split(/[\r\x85\u2028\u2029]/);
  return parts.map((part) => {
    let added = 0;
    return part.replace(/\t/g, (_tab, offset: number) => {
      const width = TAB_WIDTH - ((offset + added) % TAB_WIDTH);
      added += width - 1;
      return " ".repeat(width);
    });
  });
}

export function lineOf(row: string, number: number): Line {
  const text = row.trimEnd();
  let indent = 0;
  while (text.charCodeAt(indent) === 32) indent++;
  return { indent, text: indent === 0 ? text : text.slice(indent), number };
}

export function isBlank(line: Line | undefined): boolean {
  return line === undefined || line.text === "";
}

export function rowOf(line: Line): string {
  return line.indent === 0 ? line.text : " ".repeat(line.indent) + line.text;
}

export function joinLines(lines: readonly Line[]): string {
  let text: string | undefined;
  for (const line of lines) text = text === undefined ? rowOf(line) : `${text}\n${rowOf(line)}`;
  return text ?? "";
}

/** Takes `amount` of indentation off every line; by default, all that they share. */
export function dedent(lines: readonly Line[], amount?: number): Line[] {
  let shift = amount ?? Number.POSITIVE_INFINITY;
  if (amount === undefined) for (const line of lines) if (line.text !== "") shift = Math.min(shift, line.indent);
  return lines.map((line) =>
    line.text === "" ? line : { indent: line.indent - shift, text: line.text, number: line.number },
  );
}

export function withoutOuterBlanks(lines: readonly Line[]): Line[] {
  const first = lines.findIndex((line) => line.text !== "");
  return first < 0 ? [] : lines.slice(first, lines.findLastIndex((line) => line.text !== "") + 1);
}

/** The runs of lines that blank lines separate. */
export function splitAtBlanks(lines: readonly Line[]): Line[][] {
  const runs: Line[][] = [];
  for (const [index, line] of lines.entries()) {
    if (isBlank(line)) continue;
    if (isBlank(lines[index - 1])) runs.push([]);
    runs.at(-1)?.push(line);
  }
  return runs;
}
