/** The syntax of MkDocs and its usual plugins. */

import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import {
  CODE_INDENT,
  endOfIndented,
  INTERRUPTS,
  indentAt,
  matchHere,
  openerAt,
  pushBlock,
  pushBracketed,
  readIndented,
} from "./scanning.ts";

const NAME_LINK = /(?<![\w\])])\[((?:[^[\]`]|`[^`]{1,200}`){1,300})\]\[([\w.-]{0,300})\]/y;

export function addAdmonitionRule({ block }: MarkdownIt): void {
  block.ruler.before("table", "admonition", admonition, INTERRUPTS);
}

export function addAutorefsRule({ inline }: MarkdownIt): void {
  inline.ruler.after("link", "name_link", nameLink);
}

export function addMkdocstringsRule({ block }: MarkdownIt): void {
  block.ruler.after("too_deep", "mkdocstrings", mkdocstrings, INTERRUPTS);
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

/** `::: name`, with its options indented below, is the directive `mkdocstrings`. */
function mkdocstrings(state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  const [, hashes, name] = /^(?:(#{1,6}) *)?::: ?([\p{L}_][\p{L}\p{N}_.]*)\s*$/u.exec(openerAt(state, start)) ?? [];
  if (name === undefined) return false;
  if (isProbe) return true;
  const end = endOfIndented(state, start + 1, endLine, indentAt(state, start) + 1);
  const content = state.getLines(start + 1, end, state.blkIndent, false);
  return pushBlock(state, "mkdocstrings", start, end, { info: name, markup: hashes ?? "", content });
}

/** `[text][pkg.name]` and `[pkg.name][]`, where no link of that name is defined. */
function nameLink(state: StateInline, isProbe: boolean): boolean {
  const [whole, label = "", written = ""] = matchHere(state, NAME_LINK) ?? [];
  if (whole === undefined) return false;
  const target = written || label.replaceAll("`", "").replace(/\(\)$/, "");
  const isSubscripts = written !== "" && written !== label && !/[.-]/.test(written) && !/[` ]/.test(label);
  if (isSubscripts || !/^\.?[A-Za-z_][\w.-]*$/.test(target)) return false;
  const { pos } = state;
  if (!isProbe) {
    state.linkLevel++;
    pushBracketed(state, "name_link", pos + 1 + label.length).info = target;
    state.linkLevel--;
  }
  state.pos = pos + whole.length;
  return true;
}
