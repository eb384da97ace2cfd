/** Lists and definition lists, whose items hold what is indented by four spaces, however wide the marker is. */
import type { MarkdownIt, StateBlock } from "markdown-it";
import { CODE_INDENT, indentAt, isInterrupted, lineAt, openerAt, pushText, readIndented } from "../scanning.ts";
import { closingFence } from "./fences.ts";

const ITEM = /^(?:[*+-]|(\d{1,9})\.) +/;
const DEFINITION = /^: {1,3}(?=\S)/;

export function addDefinitionListRule({ block }: MarkdownIt): void {
  block.ruler.before("lheading", "definition", definition, { alt: ["paragraph"] });
}

/** Outside an item, a list needs a blank line above it. Unless `isSane`, it counts from 1 and takes any marker. */
export function list(isSane: boolean, state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  const first = ITEM.exec(openerAt(state, start));
  if (first === null || isProbe) return first !== null && state.parentType === "list";
  const isOrdered = first[1] !== undefined;
  const markerAt = (line: number): string | undefined => {
    const match = line < endLine && indentAt(state, line) >= 0 ? ITEM.exec(openerAt(state, line)) : null;
    const isOtherKind = isSane && (match?.[1] !== undefined) !== isOrdered;
    return match === null || isOtherKind || isInterrupted(state, "list", line, endLine) ? undefined : match[0];
  };
  const type = isOrdered ? "ordered_list" : "bullet_list";
  state.push(`${type}_open`, "", 1).attrSet("start", isSane ? (first[1] ?? "1") : "1");
  let line = start;
  for (let marker: string | undefined = first[0]; marker !== undefined; marker = markerAt(line)) {
    const end = endOfItem(state, line, endLine, (next) => markerAt(next) !== undefined);
    readItem(state, "list_item", line, end, marker.length);
    line = state.skipEmptyLines(end);
  }
  state.push(`${type}_close`, "", -1);
  return true;
}

/** `: text` makes a term of each line of the paragraph above it. */
function definition(state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  const marker = DEFINITION.exec(openerAt(state, start))?.[0];
  if (marker === undefined || isProbe) return marker !== undefined;
  const { tokens } = state;
  if (!/^(?:paragraph|dl)_close$/.test(tokens.at(-1)?.type ?? "")) return false;
  const terms = tokens.at(-1)?.type === "paragraph_close" ? tokens.splice(-3)[1] : undefined;
  if (tokens.at(-1)?.type === "dl_close") {
    tokens.pop();
    state.level++;
  } else state.push("dl_open", "", 1);
  for (const [index, term] of terms?.content.split("\n").entries() ?? [])
    pushText(state, "dt", (terms?.map?.[0] ?? start) + index, term.trim());
  const end = endOfItem(state, start, endLine, (line) => DEFINITION.test(lineAt(state, line)));
  readItem(state, "dd", start, end, marker.length);
  state.push("dl_close", "", -1);
  return true;
}

/** Lines with too little indentation belong to the item as long as no blank line is above them. */
function endOfItem(state: StateBlock, start: number, endLine: number, startsItem: (line: number) => boolean): number {
  let end = start + 1;
  for (let line = state.skipEmptyLines(end); line < endLine; line = state.skipEmptyLines(end)) {
    const indent = indentAt(state, line);
    if (indent < CODE_INDENT && (line > end || startsItem(line))) break;
    if (indent <= 0 && !lineAt(state, line).startsWith(">") && isInterrupted(state, "list", line, endLine)) break;
    if (indent < 0 && (state.sCount[line] ?? 0) >= 0) break;
    end = (closingFence(state, line, endLine) ?? line) + 1;
  }
  return end;
}

/** Has the item's lines seem to be indented by four spaces at least, and its first to start after the marker. */
function readItem(state: StateBlock, type: string, start: number, end: number, markerWidth: number): void {
  const { bMarks, tShift, sCount, parentType } = state;
  const saved = { begin: bMarks[start] ?? 0, shift: tShift[start] ?? 0, counts: sCount.slice(start, end) };
  const indent = state.blkIndent + CODE_INDENT;
  bMarks[start] = saved.begin + saved.shift + markerWidth;
  tShift[start] = 0;
  for (const [index, count] of saved.counts.entries()) sCount[start + index] = Math.max(count, indent);
  state.parentType = "list";
  state.push(`${type}_open`, "", 1);
  readIndented(state, start, end, indent);
  state.push(`${type}_close`, "", -1);
  state.parentType = parentType;
  bMarks[start] = saved.begin;
  tShift[start] = saved.shift;
  for (const [index, count] of saved.counts.entries()) sCount[start + index] = count;
  state.line = end;
}
