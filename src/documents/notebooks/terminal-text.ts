/** What a terminal would show of a program's output. */
import { stripVTControlCharacters } from "node:util";
import type { Code, ColouredRun } from "../../markup/tree.ts";

const COLOURS = ["grey", "red", "green", "yellow", "blue", "magenta", "cyan", undefined] as const;
// biome-ignore lint/suspicious/noControlCharactersInRegex: it starts each escape sequence
const STYLE = /\x1b\[([\d;]*)m/;

export function terminalText(written: string): Code {
  const parts = written.split("\n").map(lastDrawn).join("\n").split(STYLE);
  const colours: ColouredRun[] = [];
  let colour: ColouredRun["colour"] | undefined;
  let text = "";
  for (const [index, part] of parts.entries()) {
    if (index % 2 === 1) {
      colour = colourAfter(part.split(";").map(Number), colour);
      continue;
    }
    const start = text.length;
    text += stripVTControlCharacters(part);
    if (colour !== undefined && text.length > start) colours.push({ start, end: text.length, colour });
  }
  return { tag: "literal_block", text: text.trimEnd(), language: "text", ...(colours.length > 0 && { colours }) };
}

/** A progress bar draws its line again after each carriage return. */
function lastDrawn(row: string): string {
  return row.split("\r").findLast((part) => stripVTControlCharacters(part).trim() !== "") ?? row.replaceAll("\r", "");
}

/** Only the 16 named colours of text are kept, since a page's theme must be able to keep them readable. */
function colourAfter(codes: number[], before: ColouredRun["colour"] | undefined): ColouredRun["colour"] | undefined {
  let colour = before;
  for (let at = 0; at < codes.length; at++) {
    const code = codes[at] ?? 0;
    if (code === 0 || code === 39) colour = undefined;
    else if ((code >= 30 && code <= 37) || (code >= 90 && code <= 97)) colour = COLOURS[code % 10];
    else if (code === 38 || code === 48) {
      const index = codes[at + 1] === 5 ? (codes[at + 2] ?? 0) : undefined;
      if (code === 38) colour = index !== undefined && index < 16 ? COLOURS[index % 8] : undefined;
      at += index === undefined ? 4 : 2;
    }
  }
  return colour;
}
