/** What every flavour of Markdown gets beyond CommonMark. */

import type { MarkdownIt, StateBlock, StateInline, Token } from "markdown-it";
import { MAX_NESTING } from "../../tree.ts";
import type { Definitions } from "../source.ts";
import {
  CODE_INDENT,
  endOfIndented,
  endOfRun,
  matchHere,
  openerAt,
  pushBlock,
  pushInline,
  pushVerbatim,
} from "./scanning.ts";

const FOOTNOTE_REFERENCE = /\[\^([^\s\]]{1,80})\]/y;

export function addCoreRules({ block, inline }: MarkdownIt): void {
  block.ruler.before("table", "too_deep", tooDeep);
  block.ruler.before("reference", "footnote", footnote, { alt: ["paragraph", "reference"] });
  inline.ruler.before("link", "footnote_reference", footnoteReference);
}

/** At its own cap markdown-it drops the text, so this one comes first and keeps it. */
function tooDeep(state: StateBlock, start: number, endLine: number): boolean {
  if (state.level < MAX_NESTING / 4) return false;
  return pushVerbatim(state, "code_block", start, endOfIndented(state, start + 1, endLine, 0), state.blkIndent);
}

/** `[^label]: text`, and the blocks that are indented below it. */
function footnote(state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  const [, label, first] = /^\[\^([^\s\]]+)\]:\s*(.*)/s.exec(openerAt(state, start)) ?? [];
  if (label === undefined) return false;
  if (isProbe) return true;
  const end = endOfIndented(state, endOfRun(state, start + 1, endLine, "[^"), endLine, CODE_INDENT);
  const content = `${first}\n${state.getLines(start + 1, end, state.blkIndent + CODE_INDENT, false)}`;
  const { footnotes } = state.env as Definitions;
  if (!footnotes.has(label)) footnotes.set(label, footnotes.size + 1);
  return pushBlock(state, "footnote", start, end, { info: label, content });
}

function footnoteReference(state: StateInline, isProbe: boolean): boolean {
  const [whole, label = ""] = matchHere(state, FOOTNOTE_REFERENCE) ?? [];
  if (whole === undefined || !(state.env as Definitions).footnotes.has(label)) return false;
  return pushInline(state, isProbe, "footnote_reference", whole.length, { info: label });
}

/** A bare `|`, as in `int | None`, makes one cell too many, which markdown-it would drop. */
export function keepSurplusCells(src: string, tokens: readonly Token[]): void {
  let lines: string[] | undefined;
  let row: Token | undefined;
  let cells: Token[] = [];
  for (const token of tokens) {
    if (token.type === "tr_open") [row, cells] = [token, []];
    if (token.type !== "tr_close") {
      if (token.type === "inline" && row?.map) cells.push(Object.assign(token, { map: row.map }));
      continue;
    }
    lines ??= src.split("\n");
    const written = (lines[row?.map?.[0] ?? 0] ?? "").trimEnd().split(/(?<!\\)\|/);
    if (written.at(-1) === "") written.pop();
    if (/^[\s>*+\d.)-]*$/.test(written[0] ?? "") && written[0]?.trim() !== cells[0]?.content) written.shift();
    const last = cells.at(-1);
    if (last && written.length > cells.length) {
      last.content = written
        .slice(cells.length - 1)
        .join("|")
        .trim();
    }
    row = undefined;
  }
}
