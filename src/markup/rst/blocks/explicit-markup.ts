/** Blocks that start with two dots: footnotes, citations, targets, substitutions, directives and comments. */

import { isBlank, joinLines, type Line, withoutOuterBlanks } from "../../doctree/lines.ts";
import { reportedAt, warning } from "../../doctree/messages.ts";
import { claimName, giveId } from "../../doctree/names.ts";
import { append, element } from "../../doctree/node.ts";
import { parseInto } from "../../doctree/parse.ts";
import type { BlockInput, BlockRule } from "../dialect.ts";
import { noteLabelAt, readNoteLabel } from "../inline/references.ts";
import { directiveMarker, readDirectiveBlock } from "./directive.ts";
import { add, addAll, expectBlankAfter, nextFlush, takeHanging } from "./input.ts";
import { readSubstitutionDefinition } from "./substitution-definition.ts";
import { readAnonymousTarget, readTarget } from "./target.ts";

const EXPLICIT = /^(?:\.\.|__)(?: +|$)/;

/** `offset` is that of the text after the dots. */
export type ExplicitReader = (input: BlockInput, line: Line, offset: number) => boolean;

export const explicitMarkup: BlockRule = {
  marker: EXPLICIT,
  read(input, line) {
    const offset = EXPLICIT.exec(line.text)?.[0].length ?? 0;
    const readers = line.text.startsWith("__")
      ? [readAnonymousTarget]
      : [readNote, readTarget, readSubstitutionDefinition, readDirective, readComment];
    readers.some((read) => read(input, line, offset));
    return EXPLICIT.test(nextFlush(input)?.text ?? "") || expectBlankAfter(input, "'..' block");
  },
};

const readNote: ExplicitReader = (input, line, offset) => {
  const label = line.text[offset] === "[" ? noteLabelAt(line.text, offset) : undefined;
  const rest = line.text.slice(offset + (label?.length ?? 0) + 2);
  if (label === undefined || !/^(?: |$)/.test(rest)) return false;
  const lines = takeHanging(input, line, line.text.length - rest.trimStart().length);
  const { tag, auto, name } = readNoteLabel(label);
  const note = element(tag, auto ? [] : [element("label", [label])], auto ? { auto } : {}, line.number);
  if (name === undefined) giveId(input.document, note);
  else append(note.children, claimName(input.document, note, name, true));
  if (lines.every(isBlank)) {
    note.children.push(reportedAt(line.number, warning(lines.at(-1)?.number ?? 0, `the ${tag} has no text`)));
  }
  return add(input, parseInto(note, lines, input));
};

const readDirective: ExplicitReader = (input, line, offset) => {
  const marker = directiveMarker(line.text, offset, input.dialect);
  if (marker === undefined) return false;
  if (marker.isMistyped) add(input, warning(line.number, `write '.. ${marker.name}:: ', with two colons and a space`));
  const insert = (lines: readonly Line[]): void => {
    input.lines = input.lines.slice(0, input.at).concat(lines, input.lines.slice(input.at));
  };
  addAll(input, readDirectiveBlock(marker.name, takeHanging(input, line, marker.end), input, input.parent, insert));
  return true;
};

const readComment: ExplicitReader = (input, line, offset) => {
  // An empty comment ends what is above it, and leaves alone what is indented below.
  if (offset === line.text.length && isBlank(input.lines[input.at + 1])) {
    input.at++;
    return add(input, element("comment"));
  }
  return add(input, element("comment", [joinLines(withoutOuterBlanks(takeHanging(input, line, offset)))]));
};
