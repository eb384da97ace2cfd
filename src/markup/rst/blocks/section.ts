/** Section titles and transitions: the uses of a line of repeated punctuation. */

import { isBlank, type Line, rowOf } from "../../doctree/lines.ts";
import { error, info, quoted, warning, withFallback } from "../../doctree/messages.ts";
import { claimName, referenceName } from "../../doctree/names.ts";
import { append, type Element, element, plainText } from "../../doctree/node.ts";
import type { BlockInput, BlockRule } from "../dialect.ts";
import { parseInline } from "../inline/parse-inline.ts";
import { widthOf } from "../width.ts";
import { add, nextFlush } from "./input.ts";

/** A shorter adornment that does not fit its title is ordinary text. */
const SHORTEST_RULE = 4;

function isAdornment(text: string): boolean {
  return /^[!-/:-@[-`{-~]/.test(text) && text === text.charAt(0).repeat(text.length);
}

export const underlinedTitle: BlockRule = {
  read(input, title) {
    const underline = nextFlush(input, 1);
    if (underline === undefined || !isAdornment(underline.text)) return false;
    const isShort = underline.text.length < widthOf(title.text);
    if (isShort && underline.text.length < SHORTEST_RULE) {
      if (input.sections !== undefined) add(input, info(underline.number));
      return false;
    }
    input.at += 2;
    const messages = isShort ? [warning(underline.number, "the underline is shorter than its title")] : [];
    if (input.sections !== undefined) return openSection(input, title, underline.text.charAt(0), messages);
    const problem = input.dialect.isForgiving ? undefined : "a section cannot start inside an indented block";
    return add(input, ...messages, asHeading(input, error(underline.number, problem), title));
  },
};

/** A transition, or a title with a line above as well as below. */
export const adornedBlock: BlockRule = {
  marker: { test: isAdornment },
  read(input, overline) {
    const isShort = overline.text.length < SHORTEST_RULE;
    if (input.sections === undefined) return readMisplaced(input, overline);
    const title = input.lines[input.at + 1];
    if (title === undefined || isBlank(title)) {
      if (isShort) return false;
      input.at++;
      return add(input, element("transition"));
    }
    const hasTitle = title.indent > 0 || !isAdornment(title.text);
    const underline = hasTitle ? input.lines[input.at + 2] : undefined;
    const isMatched = underline?.indent === 0 && underline.text === overline.text;
    const fits = widthOf(rowOf(title)) <= overline.text.length;
    if (isShort && !(isMatched && fits)) {
      add(input, info(overline.number));
      return false;
    }
    input.at += underline === undefined ? 2 : 3;
    if (isMatched) {
      const messages = fits ? [] : [warning(overline.number, "the lines around this title are shorter than it")];
      return openSection(input, title, overline.text.slice(0, 1).repeat(2), messages, overline.number);
    }
    const message = error(overline.number, "a title with a line above it needs the same line below it");
    const words = [title, underline].filter((line) => line !== undefined && !isAdornment(line.text));
    const text = words.map((line) => line?.text).join("\n");
    const saved = () => [element("paragraph", parseInline(text.trim(), title.number, input).children)];
    return add(input, withFallback(input, message, saved));
  },
};

function readMisplaced(input: BlockInput, line: Line): boolean {
  if (line.text.length < SHORTEST_RULE) {
    if (line.text !== "::") add(input, info(line.number));
    return false;
  }
  input.at++;
  const message = error(line.number, "a title or a transition cannot stand inside an indented block");
  return add(
    input,
    withFallback(input, message, () => [element("transition")]),
  );
}

function asHeading(input: BlockInput, message: Element, title: Line): Element {
  return withFallback(input, message, () => [element("rubric", parseInline(title.text, title.number, input).children)]);
}

function openSection(input: BlockInput, title: Line, style: string, messages: Element[], start = title.number): true {
  const { sections = [], document } = input;
  const level = document.titleStyles.indexOf(style) + 1 || document.titleStyles.length + 1;
  const parent = sections[level - 1];
  if (parent === undefined) {
    const problem = `the underline of ${quoted(title.text)} skips a level of sections`;
    return add(input, asHeading(input, error(start, problem), title));
  }
  document.titleStyles[level - 1] = style;
  const content = parseInline(title.text, title.number, input);
  const section = element("section", [element("title", content.children), ...messages], {}, title.number + 1);
  append(section.children, content.messages);
  append(section.children, claimName(document, section, referenceName(plainText(content.children)), false));
  parent.children.push(section);
  const closed = sections.splice(level, sections.length, section).length;
  input.parent = section;
  input.depth += 1 - closed;
  return true;
}
