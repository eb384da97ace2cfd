/** Layout whose meaning is plain to a reader, though reST gives it another. Only a forgiving dialect asks. */

import { isBlank } from "../../doctree/lines.ts";
import type { BlockInput } from "../dialect.ts";

const ITEM = /^(?:[-*]|\d{1,2}[.)]) +\S/;
const FIRST_ITEM = /^(?:[-*]|1[.)]) /;
const STATEMENT =
  /^(?:[\w.]+(?:\[[^\]]*\])?(?:, \w+)* = (?![a-z]+ [a-z]+ )\S|(?:await )?[a-z_][\w.]+\((?:.*[,()])?$|import [\w.]+(?:$|,| as )|from [\w.]+ import |(?:async )?(?:def|class) \w+[(:]|@[\w.]+(?:\(|$)|\$ \w)/;
/** A shorter line above an indented one was not broken for lack of room. */
const SHORTEST_WRAPPED = 45;

/** Whether a list starts at the next line, right under prose. One dash may be a sentence's own, unless a colon leads to it. */
export function startsTightList({ lines, at }: BlockInput): boolean {
  const above = lines[at - 1]?.text ?? "";
  if (!FIRST_ITEM.test(lines[at]?.text ?? "") || ITEM.test(above)) return false;
  let items = 0;
  for (let index = at, line = lines[at]; line !== undefined && !isBlank(line); line = lines[++index]) {
    if (line.indent > 0) continue;
    if (!ITEM.test(line.text) || line.text.endsWith(" -")) return false;
    items++;
  }
  return items > 1 || above.endsWith(":");
}

/** Whether the indented line at `at` goes on with a sentence that the line above had no room for. */
export function continuesSentence({ lines }: BlockInput, at: number): boolean {
  const above = lines[at - 1]?.text ?? "";
  const line = lines[at];
  if (line === undefined || line.indent === 0 || above.length < SHORTEST_WRAPPED) return false;
  const isUnfinished = / [a-z]+,? [a-z]+,?$/.test(above.slice(-SHORTEST_WRAPPED)) && !above.includes(" : ");
  return isUnfinished && /^[a-z`(]/.test(line.text) && !STATEMENT.test(line.text);
}

/** Whether the indented block at `at` is code that no `::` announced. */
export function startsCode({ lines }: BlockInput, at: number): boolean {
  let isCode = false;
  for (let index = at, line = lines[at]; line && (line.indent > 0 || isBlank(line)); line = lines[++index]) {
    if (isBlank(line) || line.text.startsWith("# ")) continue;
    // A call above deeper lines is a signature with its description.
    const isTerm = line.text.endsWith(")") && (lines[index + 1]?.indent ?? 0) > line.indent;
    isCode ||= STATEMENT.test(line.text) && !isTerm;
    if (!isCode || /`|^>>> |^:\w|^\.\. /.test(line.text)) return false;
  }
  return isCode;
}
