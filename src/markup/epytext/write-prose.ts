/** Lays written inline markup out in lines that cannot be taken for anything but prose. */
import { bulletOf } from "./chunks.ts";
import { isSpace } from "./lines.ts";

const WIDTH = 75;

/** Escapes what would be stripped, or read as a bullet, a doctest or a literal block's `::`. */
export function guarded(text: string, isBesideBullet: boolean): string {
  const isStartRisky = isSpace(text.charCodeAt(0)) || (!isBesideBullet && opensBlock(text));
  const start = isStartRisky ? `E{${text.charAt(0)}}${text.slice(1)}` : text;
  const isEndRisky = isSpace(start.charCodeAt(start.length - 1)) || start.endsWith("::");
  return isEndRisky ? `${start.slice(0, -1)}E{${start.slice(-1)}}` : start;
}

function opensBlock(text: string): boolean {
  return /^(?:@|>>>(?: |$))/.test(text) || bulletOf(text) !== undefined;
}

/** Breaks only at single spaces, since that is what a line end reads as. */
export function wrapped(text: string, firstColumn: number, column: number): string[] {
  const lines: string[] = [];
  let line = "";
  let previous = "";
  for (const word of text.split(" ")) {
    const room = WIDTH - (lines.length === 0 ? firstColumn : column);
    if (line !== "" && line.length + 1 + word.length > room && mayBreakBetween(previous, word)) {
      lines.push(line);
      line = word;
    } else line += line === "" ? word : ` ${word}`;
    previous = word;
  }
  return [...lines, line];
}

function mayBreakBetween(before: string, after: string): boolean {
  if (before === "" || after === "" || isSpace(before.charCodeAt(before.length - 1))) return false;
  return !isSpace(after.charCodeAt(0)) && !before.endsWith("::") && !opensBlock(after) && !/^[=\-~]+$/.test(after);
}
