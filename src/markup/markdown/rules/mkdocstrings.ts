/** The syntax of mkdocstrings and autorefs. */

import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { endOfIndented, INTERRUPTS, indentAt, matchHere, openerAt, pushBlock, pushSpan } from "./scanning.ts";

const NAME_LINK = /(?<![\w\])])\[((?:[^[\]`]|`[^`]{1,200}`){1,300})\]\[([\p{L}\p{N}_. -]{0,300})\]/uy;
const AUTOREF_TAG = /(<autoref identifier="([^"<>]{1,300})"([^<>]{0,100})>)([^<>]{1,300})<\/autoref>/y;
const NAME = /^\.*[\p{L}_][\p{L}\p{N}_.-]*$/u;
/** In a site, a link may also name the current object by dots, or a heading by its words. */
const NAME_OR_TITLE = /^(?![\d ]*$)[\p{L}\p{N}_. -]+$/u;

export function addAutorefsRule({ inline }: MarkdownIt, isLenient: boolean): void {
  inline.ruler.after("link", "name_link", (...call) => nameLink(isLenient, ...call));
  inline.ruler.before("html_inline", "autoref_tag", autorefTag);
}

export function addMkdocstringsRule({ block }: MarkdownIt, isLenient: boolean): void {
  // Outside MkDocs, `:::tip` belongs to some other tool.
  const opening = new RegExp(`^(?:(#{1,6}) *)?:::${isLenient ? " " : " ?"}([\\p{L}_][\\p{L}\\p{N}_.]*)\\s*$`, "u");
  block.ruler.after("too_deep", "mkdocstrings", (...call) => mkdocstrings(opening, ...call), INTERRUPTS);
}

/** `::: name`, with its options indented below, is the directive `mkdocstrings`. */
function mkdocstrings(opening: RegExp, state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  const [, hashes, name] = opening.exec(openerAt(state, start)) ?? [];
  if (name === undefined) return false;
  if (isProbe) return true;
  const end = endOfIndented(state, start + 1, endLine, indentAt(state, start) + 1);
  const content = state.getLines(start + 1, end, state.blkIndent, false);
  return pushBlock(state, "mkdocstrings", start, end, { info: name, markup: hashes ?? "", content });
}

/** `[text][pkg.name]` and `[pkg.name][]`, where no link of that name is defined. */
function nameLink(isLenient: boolean, state: StateInline, isProbe: boolean): boolean {
  const [whole, label = "", written = ""] = matchHere(state, NAME_LINK) ?? [];
  if (whole === undefined) return false;
  const target = written || label.replaceAll("`", "").replace(/\(\)$/, "");
  const isSubscripts = written !== "" && written !== label && !/[.-]/.test(written) && !/[` ]/.test(label);
  if (isLenient ? isSubscripts || !NAME.test(target) : !NAME_OR_TITLE.test(target)) return false;
  const { pos } = state;
  if (!isProbe) {
    state.linkLevel++;
    pushSpan(state, "name_link", pos + 1, pos + 1 + label.length).info = target;
    state.linkLevel--;
  }
  state.pos = pos + whole.length;
  return true;
}

/** The tag that autorefs makes of such links, which people also write inside `<code>`. */
function autorefTag(state: StateInline, isProbe: boolean): boolean {
  const [whole, tag = "", name = "", flags = "", label = ""] = matchHere(state, AUTOREF_TAG) ?? [];
  if (whole === undefined) return false;
  const { pos } = state;
  if (!isProbe) {
    const opening = pushSpan(state, "name_link", pos + tag.length, pos + tag.length + label.length);
    Object.assign(opening, { info: name, markup: flags.includes("optional") ? "optional" : "" });
  }
  state.pos = pos + whole.length;
  return true;
}
