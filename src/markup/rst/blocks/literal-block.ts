import { codeElement } from "../../doctree/highlighting.ts";
import { isBlank, joinLines, withoutOuterBlanks } from "../../doctree/lines.ts";
import { error, reportedAt, warning } from "../../doctree/messages.ts";
import { element } from "../../doctree/node.ts";
import type { BlockInput, BlockRule } from "../dialect.ts";
import { add, expectBlankAfter, nextFlush, nextNumber, takeIndented, takeWhile } from "./input.ts";

const QUOTE_CHARACTER = /^[!-/:-@[-`{-~]/;

/** Reads what a paragraph's `::` announces: indented lines, or lines that all start with the same punctuation. */
export function readLiteralBlock(input: BlockInput): void {
  const announcement = input.lines[input.at - 1]?.number ?? 1;
  const indented = withoutOuterBlanks(takeIndented(input));
  const next = nextFlush(input);
  if (indented.length > 0) {
    add(input, codeElement(joinLines(indented), undefined, input.document));
    expectBlankAfter(input, "literal block");
  } else if (next === undefined || !QUOTE_CHARACTER.test(next.text)) {
    add(input, reportedAt(announcement, warning(nextNumber(input), "no indented block follows this '::'")));
  } else if (!input.dialect.interruptsParagraph?.(next.text)) {
    readQuoted(input, next.text.charAt(0));
  }
}

function readQuoted(input: BlockInput, quote: string): void {
  const lines = takeWhile(input, (line) => line.indent === 0 && line.text.startsWith(quote));
  add(input, element("literal_block", [joinLines(lines)]));
  if (isBlank(input.lines[input.at])) return;
  add(input, error(nextNumber(input), `each line of an unindented literal block must start with '${quote}'`));
}

export const doctestBlock: BlockRule = {
  marker: /^>>>(?: |$)/,
  read: (input) => add(input, element("doctest_block", [joinLines(takeWhile(input, (line) => !isBlank(line)))])),
};
