/** Signatures, coloured and broken to a width. */

import { textOf } from "../../markup/tree.ts";
import type { Call } from "../../pages/data/entry.ts";
import { equalsSign } from "../../pages/data/entry.ts";
import type { TextOptions } from "./inline.ts";
import { displayWidth, filled, indented } from "./layout.ts";
import { INDENT } from "./sections.ts";
import { paint, printable, type Style } from "./style.ts";

/** After a comma or before a bar, whether or not a style ends there. */
const BREAK = /(?<=,(?:\p{Cc}\[[\d;]+m)?) | (?=(?:\p{Cc}\[[\d;]+m)?\|)/u;

export function callsToText(head: string, calls: readonly Call[], options: TextOptions): string[] {
  return calls.flatMap((call) => signatureToText(head, call, options));
}

/** Code on one line. Each part between possible breaks is painted by itself, so that no style runs over a line end. */
export function styled(text: string, style: Style, { colour }: TextOptions): string {
  const line = printable(text).replace(/(?<!\s)\s*\n\s*/g, " ");
  return colour
    ? line
        .split(BREAK)
        .map((part) => paint(part, style, true))
        .join(" ")
    : line;
}

/** One line of code, with what does not fit indented below it. */
export function broken(line: string, width: number): string[] {
  if (displayWidth(line) <= width) return [line];
  const [first = "", ...rest] = filled(line.split(BREAK), width - INDENT.length);
  return [first, ...indented(rest, INDENT)];
}

function signatureToText(head: string, { typeParameters, slots, returns }: Call, options: TextOptions): string[] {
  const parameters = slots.map(
    (slot) =>
      printable(slot.label) +
      (slot.annotation === undefined ? "" : `: ${styled(textOf(slot.annotation), "code", options)}`) +
      (slot.default === undefined ? "" : equalsSign(slot) + styled(textOf(slot.default), "value", options)),
  );
  const opening = `${head}${typeParameters === undefined ? "" : printable(`[${textOf(typeParameters)}]`)}(`;
  const closing = returns === undefined ? ")" : `) -> ${styled(textOf(returns), "code", options)}`;
  const isAnnotated = slots.some(({ annotation }) => annotation !== undefined);
  return bracketed(opening, parameters, closing, options, isAnnotated);
}

/** On one line if that fits. Otherwise the items go below, filled, or one to a line where each has much to say. */
export function bracketed(
  opening: string,
  items: readonly string[],
  closing: string,
  { width }: TextOptions,
  isOneToALine = false,
): string[] {
  const line = opening + items.join(", ") + closing;
  if (items.length === 0 || displayWidth(line) <= width) return broken(line, width);
  const room = width - INDENT.length;
  const listed = items.map((item) => `${item},`);
  const lines = isOneToALine && displayWidth(listed.join(" ")) > room ? listed : filled(listed, room);
  return [
    opening,
    ...indented(
      lines.flatMap((each) => broken(each, room)),
      INDENT,
    ),
    ...broken(closing, width),
  ];
}
