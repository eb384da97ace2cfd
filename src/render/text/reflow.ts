/** Text with no markup keeps its author's line ends, unless a line is too long for the terminal. */
import { inlineToText } from "./inline.ts";
import { displayWidth, hanging } from "./layout.ts";

/** Indentation, with the bullet or number of a list item. */
const MARGIN = /^ *(?:(?:[-*+•]|\d{1,2}[.)]) +)?/;
/** Columns, rules and sessions lose their meaning when they are wrapped. */
const IS_LAID_OUT = /\S {3}|[-=~_*#]{4}|^ *(?:[|+]|>>>|\$ )|[\u2500-\u257f]/m;
/** `name -- meaning`, `name: meaning` and list items each begin a line of their own. */
const OPENS_ITEM = /^(?:[-*+•] |\d{1,2}[.)] |[@:]?[\w*]+(?: \w+)?(?: --? |:))/;
const MIN_ROOM = 16;
/** How far short of the longest line a full one may end. The first also held the indentation and the quotes. */
const RAGGEDNESS = 12;

/** `lines` are printable and hold no tabs. */
export function reflowed(lines: readonly string[], width: number): string[] {
  const isTooLong = (line: string): boolean => displayWidth(line) > width;
  if (!lines.some(isTooLong)) return [...lines];
  const paragraphs = lines.join("\n").split(/(?<=\n)\n/);
  return paragraphs.flatMap((text, index) => {
    const own = (index < paragraphs.length - 1 ? text.slice(0, -1) : text).split("\n");
    const gap = index === 0 ? [] : [""];
    if (!own.some(isTooLong) || IS_LAID_OUT.test(text)) return [...gap, ...own];
    return [
      ...gap,
      ...(isRunningProse(own) ? [own.join(" ")] : own).flatMap((line) =>
        isTooLong(line) ? wrapped(line, width) : line,
      ),
    ];
  });
}

/** Lines that end only because they were full, not to begin something new. */
function isRunningProse(lines: readonly string[]): boolean {
  const margin = lines.reduce((longest, line) => Math.max(longest, line.length), 0) - RAGGEDNESS;
  return lines.slice(1).every((line, at) => {
    const [above = "", text] = [lines[at], line.trimStart()];
    const wasFull = above.length + (text.split(" ")[0] ?? "").length >= margin;
    return wasFull && indentOf(line) === indentOf(above) && !OPENS_ITEM.test(text);
  });
}

function indentOf(line: string): number {
  return line.search(/\S/);
}

function wrapped(line: string, width: number): string[] {
  const margin = MARGIN.exec(line)?.[0] ?? "";
  const room = Math.max(width - margin.length, MIN_ROOM);
  return hanging(margin, inlineToText([line.slice(margin.length)], { width: room, colour: false }));
}
