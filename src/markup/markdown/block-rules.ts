/** Block syntax that docstrings use beyond CommonMark, as markdown-it rules. */
import type { MarkdownIt, StateBlock } from "markdown-it";
import { MAX_NESTING } from "../tree.ts";

const CODE_INDENT = 4;
const INTERRUPTS = { alt: ["paragraph", "reference", "blockquote", "list"] };

export function addBlockRules(markdown: MarkdownIt): void {
  const { ruler } = markdown.block;
  ruler.before("table", "too_deep", tooDeep);
  ruler.before("table", "doctest", doctest, INTERRUPTS);
  ruler.before("table", "admonition", admonition, INTERRUPTS);
  ruler.before("table", "math_block", mathBlock, INTERRUPTS);
  ruler.before("code", "indented_fence", indentedFence);
  ruler.before("reference", "footnote", footnote, { alt: ["paragraph", "reference"] });
}

function lineAt(state: StateBlock, line: number): string {
  return state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
}

/** Measured from the margin of the enclosing block. */
function indentAt(state: StateBlock, line: number): number {
  return (state.sCount[line] ?? 0) - state.blkIndent;
}

/** The line's text, unless it is indented as code. */
function openerAt(state: StateBlock, line: number): string {
  return indentAt(state, line) < CODE_INDENT ? lineAt(state, line) : "";
}

function pushVerbatim(state: StateBlock, type: string, start: number, end: number, indent: number): true {
  state.push(type, "", 0).content = state.getLines(start, end, indent, false);
  state.line = end;
  return true;
}

/** Reads the lines from `start` on that are indented by at least `indent`, as blocks of their own. */
function readIndented(state: StateBlock, start: number, endLine: number, indent: number): void {
  const outer = state.blkIndent;
  state.blkIndent = indent;
  state.line = start;
  state.md.block.tokenize(state, start, endLine);
  state.blkIndent = outer;
}

/** At its own cap markdown-it drops the text, so this one comes first and keeps it. */
function tooDeep(state: StateBlock, start: number, endLine: number): boolean {
  if (state.level < MAX_NESTING / 4) return false;
  let end = start + 1;
  while (end < endLine && (state.isEmpty(end) || indentAt(state, end) >= 0)) end++;
  return pushVerbatim(state, "code_block", start, end, state.blkIndent);
}

function doctest(state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  if (!/^>>>(?: |$)/.test(openerAt(state, start))) return false;
  if (isProbe) return true;
  let end = start + 1;
  while (end < endLine && !state.isEmpty(end) && indentAt(state, end) >= 0 && !lineAt(state, end).startsWith("```"))
    end++;
  return pushVerbatim(state, "code_block", start, end, state.sCount[start] ?? 0);
}

/** `!!! note "Title"`, the folded `??? note` and the tab `=== "Title"`, over indented content. */
function admonition(state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  const match = /^(?:(?:!!!|\?\?\?\+?) ?([A-Za-z][\w-]*)|=== (?="))(.*)$/s.exec(openerAt(state, start));
  if (match === null) return false;
  if (isProbe) return true;
  const [, name = "note", after = ""] = match;
  const title = /^(?:inline(?: end)? )?"(.*)"$/.exec(after.trim())?.[1] ?? after.trim();
  const opening = state.push("admonition_open", "", 1);
  opening.info = name;
  const heading = state.push("inline", "", 0);
  Object.assign(heading, { content: title, map: [start, start + 1], children: [] });
  const first = state.skipEmptyLines(start + 1);
  const own = state.sCount[start] ?? 0;
  const indent = first < endLine ? (state.sCount[first] ?? 0) : own;
  readIndented(state, start + 1, endLine, Math.max(own + 1, Math.min(indent, own + CODE_INDENT)));
  state.push("admonition_close", "", -1);
  return true;
}

function mathBlock(state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  const first = openerAt(state, start);
  if (!first.startsWith("$$")) return false;
  let last = start;
  let text = first.slice(2);
  while (!text.includes("$$")) {
    last++;
    if (last >= endLine || state.isEmpty(last) || indentAt(state, last) < 0) return false;
    text = lineAt(state, last);
  }
  if (text.indexOf("$$") !== text.trimEnd().length - 2) return false;
  return isProbe || pushVerbatim(state, "math_block", start, last + 1, state.blkIndent);
}

/** A fence that is indented under a line of prose is still meant as a fence. */
function indentedFence(state: StateBlock, start: number, endLine: number): boolean {
  if (indentAt(state, start) < CODE_INDENT || !lineAt(state, start).startsWith("```")) return false;
  state.push("indented_open", "", 1);
  readIndented(state, start, endLine, state.sCount[start] ?? 0);
  state.push("indented_close", "", -1);
  return true;
}

/** `[^label]: text`, which runs to the next blank line or footnote. */
function footnote(state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  const [marker, label] = /^\[\^([\w-]+)\]:/.exec(openerAt(state, start)) ?? [];
  if (marker === undefined || label === undefined) return false;
  if (isProbe) return true;
  let end = start + 1;
  while (end < endLine && !state.isEmpty(end) && indentAt(state, end) >= 0 && !lineAt(state, end).startsWith("[^"))
    end++;
  const content = state.getLines(start, end, state.blkIndent, false).trim().slice(marker.length).trim();
  state.push("footnote_open", "", 1).info = label;
  Object.assign(state.push("inline", "", 0), { content, map: [start, end], children: [] });
  state.push("footnote_close", "", -1);
  state.env[footnoteId(label)] = true;
  state.line = end;
  return true;
}

export function footnoteId(label: string): string {
  return `footnote-${label}`;
}
