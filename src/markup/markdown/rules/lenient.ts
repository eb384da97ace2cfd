/** Reads Markdown as Python programmers mean it, where CommonMark says otherwise. */

import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { isBlank, type Line } from "../../doctree/lines.ts";
import { fenceTracker } from "../../sections/lines.ts";
import { unfencedKind } from "../unfenced.ts";
import {
  CODE_INDENT,
  endOfRun,
  INTERRUPTS,
  indentAt,
  lineAt,
  matchHere,
  openerAt,
  pushBlock,
  pushInline,
  pushVerbatim,
  readIndented,
} from "./scanning.ts";

const DUNDER = /(?<!\w)__[a-z][a-z0-9_]{0,80}__(?!\w)/y;
const ROLE = /(?<!\w)(?::(?:py:)?([a-z]{2,12}):|\{(?:py:)?([a-z]{2,12})\})`([^`]{1,300})`/y;

const MOST_UNFENCED_LINES = 60;

export function addLenientRules({ block, inline }: MarkdownIt): void {
  block.ruler.before("table", "doctest", doctest, INTERRUPTS);
  block.ruler.before("code", "indented_fence", indentedFence);
  block.ruler.before("lheading", "unfenced", unfenced);
  inline.ruler.before("emphasis", "dunder", dunder);
  inline.ruler.before("emphasis", "role", role);
}

function doctest(state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  if (!/^>>>(?: |$)/.test(openerAt(state, start))) return false;
  return (
    isProbe ||
    pushVerbatim(state, "code_block", start, endOfRun(state, start + 1, endLine, "```"), state.sCount[start] ?? 0)
  );
}

/** A fence that is indented under a line of prose is still meant as a fence. */
function indentedFence(state: StateBlock, start: number, endLine: number): boolean {
  if (indentAt(state, start) < CODE_INDENT || !lineAt(state, start).startsWith("```")) return false;
  state.push("indented_open", "", 1);
  readIndented(state, start, endLine, state.sCount[start] ?? 0);
  state.push("indented_close", "", -1);
  return true;
}

function unfenced(state: StateBlock, start: number, endLine: number): boolean {
  const end = endOfRun(state, start + 1, Math.min(endLine, start + MOST_UNFENCED_LINES), "```");
  if (end === start + 1) return false;
  const content = state.getLines(start, end, state.blkIndent, false);
  const kind = unfencedKind(content.split("\n"));
  return (
    kind !== undefined &&
    pushBlock(state, "code_block", start, end, { content, info: kind === "code" ? "python" : "text" })
  );
}

/** `__init__` is a name, not bold text. */
function dunder(state: StateInline, isProbe: boolean): boolean {
  const match = matchHere(state, DUNDER);
  if (match === undefined) return false;
  if (!isProbe) state.pending += match[0];
  state.pos += match[0].length;
  return true;
}

/** Sphinx's ``:class:`Name` `` and MyST's ``{class}`Name` ``, which outlive a project's move to Markdown. */
function role(state: StateInline, isProbe: boolean): boolean {
  const [whole, restName, mystName, content] = matchHere(state, ROLE) ?? [];
  return (
    whole !== undefined && pushInline(state, isProbe, "role", whole.length, { info: restName ?? mystName, content })
  );
}

/** CommonMark would flow a fence or doctest that is indented right under "Example:" into that paragraph. */
export function setCodeApart(lines: readonly Line[]): Line[] {
  const isFenced = fenceTracker();
  let wasFenced = false;
  return lines.flatMap((line, index) => {
    const previous = lines[index - 1];
    const followsProse = !wasFenced && previous !== undefined && !isBlank(previous);
    wasFenced = isFenced(line.text);
    const opensCode =
      followsProse && (wasFenced || line.text.startsWith(">>> ")) && line.indent >= previous.indent + CODE_INDENT;
    return opensCode ? [{ indent: 0, text: "", number: line.number }, line] : [line];
  });
}
