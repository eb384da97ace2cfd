/** The parts that every terminal page is made of. */
import { inlineToText, type TextOptions } from "./inline.ts";
import { indented } from "./layout.ts";
import { paint, printable } from "./style.ts";

export const INDENT = "    ";
/** However deep the nesting, text keeps this much room. */
const MIN_WIDTH = 20;

export type Section = [title: string, lines: string[]];

export function inset<Options extends TextOptions>(options: Options, by = INDENT.length): Options {
  return { ...options, width: Math.max(options.width - by, Math.min(options.width, MIN_WIDTH)) };
}

/** Blocks of lines with an empty line between each two. */
export function spaced(blocks: readonly (readonly string[])[]): string[] {
  return blocks.filter((lines) => lines.length > 0).flatMap((lines, index) => (index === 0 ? lines : ["", ...lines]));
}

/** Nothing if there are no lines. */
export function titled([title, lines]: Section, { colour }: TextOptions): string[] {
  return lines.length === 0 ? [] : [paint(printable(title), "heading", colour), ...indented(lines, INDENT)];
}

export function sectionsToText(sections: readonly Section[], options: TextOptions): string {
  return `${spaced(sections.map((section) => titled(section, options))).join("\n")}\n`;
}

/** Our own words, set apart from the author's. */
export function remark(text: string | false | undefined, options: TextOptions): string[] {
  return text ? inlineToText([text], options).map((line) => paint(line, "dim", options.colour)) : [];
}
