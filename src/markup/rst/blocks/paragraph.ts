import { markEscapes } from "../../doctree/characters.ts";
import { ESCAPE, isBlank, type Line } from "../../doctree/lines.ts";
import { error } from "../../doctree/messages.ts";
import { element } from "../../doctree/node.ts";
import type { BlockInput, BlockRule } from "../dialect.ts";
import { parseInline } from "../inline/parse-inline.ts";
import { add, addAll } from "./input.ts";
import { readLiteralBlock } from "./literal-block.ts";
import { continuesSentence, startsTightList } from "./loose-layout.ts";

export function announcesLiteral(text: string): boolean {
  return text.endsWith("::") && markEscapes(text).at(-3) !== ESCAPE;
}

/** Takes any line, so it is the last rule. */
export const paragraph: BlockRule = {
  read(input, line) {
    const start = input.at++;
    while (goesOn(input)) input.at++;
    const text = input.at === start + 1 ? line.text : textOf(input.lines.slice(start, input.at));
    const isLiteralNext = announcesLiteral(text);
    addParagraph(input, isLiteralNext ? withoutLiteralMarker(text) : text, line.number);
    const next = input.lines[input.at];
    if (next !== undefined && next.indent > 0) {
      const isHarmless = input.dialect.isForgiving && (isLiteralNext || text.endsWith(":"));
      const problem = "this line is indented more than its paragraph; align it, or put a blank line before it";
      add(input, error(next.number, isHarmless ? undefined : problem));
    }
    if (isLiteralNext) readLiteralBlock(input);
    return true;
  },
};

function goesOn(input: BlockInput): boolean {
  const { dialect, lines, at } = input;
  const next = lines[at];
  if (next === undefined || isBlank(next) || dialect.interruptsParagraph?.(next.text)) return false;
  if (!dialect.isForgiving) return next.indent === 0;
  const { indent = 0, text = "" } = lines[at - 1] ?? {};
  // After lines that hang, a return to the margin starts the next entry, unless a sentence is still open.
  if (next.indent < indent) return /[a-z,]$/.test(text) && /^[a-z]+ /.test(next.text);
  return next.indent === indent ? !startsTightList(input) : continuesSentence(input, at);
}

function textOf(lines: readonly Line[]): string {
  return lines.map((line) => line.text).join("\n");
}

/** One colon stays if the two follow a word. */
function withoutLiteralMarker(text: string): string {
  const before = text.slice(0, -2);
  return before === "" || /[ \n]/.test(before.slice(-1)) ? before.trimEnd() : `${before}:`;
}

function addParagraph(input: BlockInput, text: string, line: number): void {
  if (text === "") return;
  const { children, messages, clashes } = parseInline(text, line, input);
  addAll(input, clashes);
  input.parent.children.push(element("paragraph", children, {}, line));
  addAll(input, messages);
}
