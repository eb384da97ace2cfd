import { markEscapes, unescaped } from "../../doctree/characters.ts";
import type { Line } from "../../doctree/lines.ts";
import { info } from "../../doctree/messages.ts";
import { type Element, element } from "../../doctree/node.ts";
import { parseInto } from "../../doctree/parse.ts";
import type { BlockInput, BlockRule } from "../dialect.ts";
import { parseMarkedInline } from "../inline/parse-inline.ts";
import { add, expectBlankAfter, nextFlush, takeIndented } from "./input.ts";
import { continuesSentence, startsCode } from "./loose-layout.ts";
import { announcesLiteral } from "./paragraph.ts";

export const definitionList: BlockRule = {
  read(input, first) {
    if (!isTerm(input, first)) return false;
    const list = element("definition_list");
    add(input, list);
    let line: Line | undefined = first;
    do {
      list.children.push(readItem(input, line));
      line = nextFlush(input);
    } while (line !== undefined && isTerm(input, line) && !hasMarker(input, line));
    // Text with an indented example in its midst reads well enough.
    return input.dialect.isForgiving || expectBlankAfter(input, "definition");
  },
};

function isTerm(input: BlockInput, line: Line): boolean {
  const isAboveIndent = (input.lines[input.at + 1]?.indent ?? 0) > 0;
  if (!isAboveIndent || !input.dialect.isForgiving) return isAboveIndent;
  const announcesCode = announcesLiteral(line.text) || (line.text.endsWith(":") && startsCode(input, input.at + 1));
  return !announcesCode && !continuesSentence(input, input.at + 1);
}

function hasMarker(input: BlockInput, line: Line): boolean {
  return input.dialect.blocks.some((rule) => rule.marker?.test(line.text));
}

function readItem(input: BlockInput, line: Line): Element {
  input.at++;
  const { children, messages } = parseMarkedInline(markEscapes(line.text), line.number, input);
  const parts = [element("term")];
  for (const child of children) {
    const pieces = typeof child === "string" ? child.split(" : ") : [];
    if (typeof child !== "string") parts.at(-1)?.children.push(child);
    for (const [index, piece] of pieces.entries()) {
      if (index > 0) parts.push(element("classifier"));
      const start = index > 0 ? piece.trimStart() : piece;
      const text = index < pieces.length - 1 ? start.trimEnd() : start;
      if (text !== "") parts.at(-1)?.children.push(unescaped(text));
    }
  }
  if (line.text.endsWith("::")) messages.push(info(line.number + 1));
  parts.push(parseInto(element("definition", messages), takeIndented(input), input));
  return element("definition_list_item", parts, {}, line.number);
}
