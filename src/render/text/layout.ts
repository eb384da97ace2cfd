import { createRequire } from "node:module";
import { unpainted } from "./style.ts";

const NOT_ASCII = /[^ -~]/;
/** Latin, Greek and Cyrillic letters, common punctuation, arrows, operators and box drawing: one column each. */
const NOT_NARROW = /[^ -~\xa0-\xac\xae-\u02ff\u0370-\u0482\u2010-\u2027\u2190-\u22ff\u2500-\u257f]/;
const INVISIBLE = /^[\p{Mn}\p{Me}\p{Cf}\p{Cc}\u1160-\u11ff]/u;
const EMOJI_SEQUENCE =
  /\p{Extended_Pictographic}(?:\ufe0f|\p{Emoji_Modifier}|\u200d\p{Extended_Pictographic})+|[\d#*]\ufe0f\u20e3/gu;

let widths: typeof import("get-east-asian-width") | undefined;

/** The columns that one line takes on a terminal. */
export function displayWidth(text: string): number {
  if (!NOT_ASCII.test(text)) return text.length;
  const visible = unpainted(text);
  if (!NOT_NARROW.test(visible)) return visible.length;
  widths ??= createRequire(import.meta.url)("get-east-asian-width") as typeof import("get-east-asian-width");
  let width = 0;
  for (const character of visible.replace(EMOJI_SEQUENCE, "  ")) {
    if (!INVISIBLE.test(character)) width += widths.eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

/** Empty lines stay empty. */
export function indented(lines: readonly string[], prefix: string): string[] {
  return lines.map((line) => (line === "" ? "" : prefix + line));
}

/** The lines with a marker before the first, and the rest aligned under its text. */
export function hanging(marker: string, lines: readonly string[]): string[] {
  return [(marker + (lines[0] ?? "")).trimEnd(), ...indented(lines.slice(1), " ".repeat(displayWidth(marker)))];
}

/** One line with spaces for its tabs, since indenting it would move the tab stops. */
export function withoutTabs(line: string): string {
  if (!line.includes("\t")) return line;
  const parts = line.split("\t");
  return parts
    .map((part, i) => (i === parts.length - 1 ? part : part + " ".repeat(8 - (displayWidth(part) % 8))))
    .join("");
}

/** An unpainted line, cut to a width with an ellipsis if it is wider. */
export function shortened(line: string, width: number): string {
  if (displayWidth(line) <= width) return line;
  let kept = "";
  let used = 1;
  for (const character of line) {
    used += displayWidth(character);
    if (used > width) break;
    kept += character;
  }
  return line === "" ? "" : `${kept.trimEnd()}…`;
}

/** As many items to a line as fit, with a space between. They may be painted, and are never split. */
export function filled(items: readonly string[], width: number): string[] {
  const lines: string[] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const item of items) {
    const size = displayWidth(item);
    const fits = used + 1 + size <= width;
    lines.push(fits ? `${lines.pop()} ${item}` : item);
    used = fits ? used + 1 + size : size;
  }
  return lines;
}
