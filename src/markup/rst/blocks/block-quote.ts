import { blockQuotes } from "../../doctree/block-quotes.ts";
import { isBlank } from "../../doctree/lines.ts";
import { verbatim } from "../../doctree/messages.ts";
import type { BlockRule } from "../dialect.ts";
import { addAll, expectBlankAfter, takeIndented } from "./input.ts";
import { startsCode } from "./loose-layout.ts";

export const blockQuote: BlockRule = {
  read(input, line) {
    if (line.indent === 0) return false;
    // The line above has had its own warning, which is enough for a docstring.
    const isRunOn = input.dialect.isForgiving && !isBlank(input.lines[input.at - 1]);
    const isCode = input.dialect.isForgiving && startsCode(input, input.at);
    const lines = takeIndented(input);
    addAll(input, isCode ? verbatim(lines) : blockQuotes(lines, input));
    return isRunOn || expectBlankAfter(input, "indented block");
  },
};
