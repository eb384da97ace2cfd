export type Style = "heading" | "name" | "code" | "value" | "dim" | "emphasis" | "strong" | "link" | "warning";

/** The codes that turn each style on and off. Only the basic colours, which the user's theme keeps legible. */
const CODES: Record<Style, readonly [on: string, off: string]> = {
  heading: ["1", "22"],
  name: ["1;34", "22;39"],
  code: ["36", "39"],
  value: ["32", "39"],
  dim: ["2", "22"],
  emphasis: ["3", "23"],
  strong: ["1", "22"],
  link: ["4", "24"],
  warning: ["33", "39"],
};

/** `text` is one line that is already `printable`, and may hold painted parts. */
export function paint(text: string, style: Style, colour: boolean): string {
  if (!colour || text === "") return text;
  const on = `\x1b[${CODES[style][0]}m`;
  // An inner part may have turned off what this style needs.
  const resumed = text.includes("\x1b") ? text.replace(STYLE_END, `$&${on}`) : text;
  return `${on}${resumed}\x1b[${CODES[style][1]}m`;
}

const ESCAPE = "\x1b";
const STYLE_END = new RegExp(`${ESCAPE}\\[(?:2[234]|39|22;39)m(?!$)`, "g");
const ANY_STYLE = new RegExp(`${ESCAPE}\\[[\\d;]*m`, "g");

export function unpainted(text: string): string {
  return text.includes(ESCAPE) ? text.replace(ANY_STYLE, "") : text;
}

const CONTROL = /[^\P{Cc}\t\n]|[\u2028-\u202e\u2066-\u2069]/gu;

/** Spells out, as Python would, every character that could drive a terminal or reorder a line. Tab and LF stay. */
export function printable(text: string): string {
  return text.replace(CONTROL, spelledOut);
}

export function spelledOut(character: string): string {
  const code = character.charCodeAt(0).toString(16);
  return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, "0")}`;
}
