/** MyST's own syntax. A directive between backquotes is an ordinary fence to markdown-it. */

import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { fieldMarker } from "../../doctree/field-marker.ts";
import { dedent, joinLines } from "../../doctree/lines.ts";
import { splitLines } from "../source.ts";
import { endOfIndented, INTERRUPTS, indentAt, matchHere, openerAt, pushBlock, pushInline } from "./scanning.ts";

const ROLE_START = /\{([\w+:-]{1,80})\}(`+)/y;
const SUBSTITUTION = /\{\{([^{}]{1,500})\}\}/y;

export function addMystRules({ block, inline }: MarkdownIt, isLenient: boolean): void {
  // Outside MyST, a line may well start with `%s`, `%timeit` or the `+++` of a diff.
  block.ruler.before("hr", "comment", oneLine("comment", isLenient ? /^% (.*)/s : /^%(.*)/s), INTERRUPTS);
  const blockBreak = isLenient ? /^\+{3,}\s*(\{.*|)$/s : /^(?:\+\s*){3,}(.*)/s;
  block.ruler.before("hr", "block_break", oneLine("comment", blockBreak), INTERRUPTS);
  block.ruler.before("hr", "target", oneLine("target", /^\((.+)\)=\s*$/), INTERRUPTS);
  inline.ruler.before("backticks", "myst_role", role);
}

export function addColonFenceRule({ block }: MarkdownIt, isLenient: boolean): void {
  // Outside MyST, `:::name` belongs to some other tool, and hiding it would lose the name.
  const opening = isLenient ? /^(:{3,})( *\{.*)/s : /^(:{3,})(.*)/s;
  block.ruler.before("fence", "colon_fence", (...call) => colonFence(opening, ...call), INTERRUPTS);
}

export function addFieldListRule({ block }: MarkdownIt): void {
  block.ruler.before("lheading", "field", field, INTERRUPTS);
}

export function addSubstitutionRules({ block, inline }: MarkdownIt): void {
  block.ruler.before("hr", "substitution", oneLine("substitution", /^\{\{([^{}]+)\}\}\s*$/));
  inline.ruler.before("emphasis", "substitution", (state, isProbe) => {
    const [whole, info] = matchHere(state, SUBSTITUTION) ?? [];
    return whole !== undefined && pushInline(state, isProbe, "substitution", whole.length, { info });
  });
}

/** The rule for a block of one line. The pattern's first group becomes the token's `info`. */
function oneLine(type: string, pattern: RegExp) {
  return (state: StateBlock, start: number, _endLine: number, isProbe: boolean): boolean => {
    const info = pattern.exec(openerAt(state, start))?.[1];
    return info !== undefined && (isProbe || pushBlock(state, type, start, start + 1, { info }));
  };
}

/** It ends at a line of at least as many colons, or with the block around it. */
function colonFence(opening: RegExp, state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  const [, colons, info] = opening.exec(openerAt(state, start)) ?? [];
  if (colons === undefined) return false;
  if (isProbe) return true;
  const isInside = (line: number) => line < endLine && (state.isEmpty(line) || indentAt(state, line) >= 0);
  const closes = (text: string) => text.startsWith(colons) && /^:+\s*$/.test(text);
  let last = start + 1;
  while (isInside(last) && !closes(openerAt(state, last))) last++;
  const content = state.getLines(start + 1, last, state.sCount[start] ?? 0, true);
  return pushBlock(state, "directive", start, isInside(last) ? last + 1 : last, { info, content });
}

/** `:name: body`, with the rest of the body indented below. */
function field(state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  const first = openerAt(state, start);
  const marker = fieldMarker(first);
  if (marker === undefined) return false;
  if (isProbe) return true;
  const end = endOfIndented(state, start + 1, endLine, indentAt(state, start) + 1);
  const rest = dedent(splitLines(state.getLines(start + 1, end, state.blkIndent, false)));
  return pushBlock(state, "field", start, end, {
    info: marker.name,
    content: `${first.slice(marker.length)}\n${joinLines(rest)}`,
  });
}

function role(state: StateInline, isProbe: boolean): boolean {
  const [opening, name, backquotes = ""] = matchHere(state, ROLE_START) ?? [];
  if (opening === undefined) return false;
  const start = state.pos + opening.length;
  const close = state.src.indexOf(backquotes, start);
  if (close < 0 || close + backquotes.length > state.posMax) return false;
  const content = state.src.slice(start, close).replaceAll("\n", " ");
  return pushInline(state, isProbe, "role", close + backquotes.length - state.pos, { info: name, content });
}
