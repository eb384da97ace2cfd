/** Titles and tables are aligned by eye, so they are measured in terminal columns. */
import { createRequire } from "node:module";

let widths: typeof import("get-east-asian-width") | undefined;

/** Below U+0300 nothing combines and nothing is wide. */
const MAY_BE_UNEVEN = /[\u0300-\uffff]/;

function isWide(character: string): boolean {
  const code = character.codePointAt(0) ?? 0;
  if (code < 0x1100) return false;
  widths ??= createRequire(import.meta.url)("get-east-asian-width") as typeof import("get-east-asian-width");
  return widths.eastAsianWidth(code) === 2;
}

/** One entry for each column. A wide character is followed by an empty one; a combining mark joins its base. */
export function columnsOf(text: string): string[] {
  if (!MAY_BE_UNEVEN.test(text)) return text.split("");
  const columns: string[] = [];
  for (const character of text) {
    if (columns.length > 0 && /\p{Mn}/u.test(character)) columns[columns.length - 1] += character;
    else if (isWide(character)) columns.push(character, "");
    else columns.push(character);
  }
  return columns;
}

export function widthOf(text: string): number {
  return MAY_BE_UNEVEN.test(text) ? columnsOf(text).length : text.length;
}
