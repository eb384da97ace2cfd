/** `!!! note "Title"`, the folded `??? note` and the tab `=== "Title"`, each over indented content. */
import type { MarkdownIt, StateBlock } from "markdown-it";
import { CODE_INDENT, endOfIndented, INTERRUPTS, openerAt, pushText, readIndented } from "./scanning.ts";

/** Each gives the marker and the rest of the line. */
const OPENINGS = {
  admonition: /^(!!!) ?([A-Za-z].*)$/s,
  details: /^(\?\?\?\+?) ?([A-Za-z"].*)$/s,
  tab: /^(===(?:\+!?|!\+?)?) +(".*") *$/s,
};

export function indentedBlockRule(type: keyof typeof OPENINGS) {
  return ({ block }: MarkdownIt, isLenient: boolean): void =>
    block.ruler.before("table", type, (...call) => indentedBlock(type, isLenient, ...call), INTERRUPTS);
}

/** Words before a quoted title are classes. Without quotes Python-Markdown hides them too, but a docstring means a title. */
function splitOpening(text: string, isLenient: boolean): { classes: string; title: string | undefined } {
  const [, classes, title] = /^([\w -]*)"(.*)"$/s.exec(text) ?? [];
  if (classes !== undefined) return { classes: classes.trim(), title };
  if (/^[\w-]+(?: inline(?: end)?)?$/.test(text) || (!isLenient && /^[\w -]+$/.test(text)))
    return { classes: text, title: undefined };
  const [name = ""] = /^[\w-]*/.exec(text) ?? [];
  return { classes: name, title: text.slice(name.length).trim() };
}

function indentedBlock(
  type: keyof typeof OPENINGS,
  isLenient: boolean,
  state: StateBlock,
  start: number,
  endLine: number,
  isProbe: boolean,
): boolean {
  const [, markup, rest = ""] = OPENINGS[type].exec(openerAt(state, start)) ?? [];
  if (markup === undefined || isProbe) return markup !== undefined;
  const { classes, title } = splitOpening(rest.trim(), isLenient);
  Object.assign(state.push(`${type}_open`, "", 1), { info: classes, markup, map: [start, start + 1] });
  if (title !== undefined) pushText(state, "title", start, title);
  const first = state.skipEmptyLines(start + 1);
  const own = state.sCount[start] ?? 0;
  const indent = Math.max(own + 1, Math.min(first < endLine ? (state.sCount[first] ?? 0) : own, own + CODE_INDENT));
  // In a docstring, a line that is not indented may still continue the last paragraph.
  const end = isLenient ? endLine : endOfIndented(state, start + 1, endLine, indent - state.blkIndent);
  readIndented(state, start + 1, end, indent);
  state.line = Math.min(state.line, end);
  state.push(`${type}_close`, "", -1);
  return true;
}
