/** Inline syntax that docstrings use beyond CommonMark, as markdown-it rules. */
import type { MarkdownIt, StateInline } from "markdown-it";
import { dollarFormula } from "../dollar-math.ts";
import { footnoteId } from "./block-rules.ts";

const DUNDER = /(?<!\w)__[a-z][a-z0-9_]{0,80}__(?!\w)/y;
const NAME_LINK = /(?<![\w\])])\[((?:[^[\]`]|`[^`]{1,200}`){1,300})\]\[([\w.-]{0,300})\]/y;
const ROLE = /(?<!\w)(?::(?:py:)?([a-z]{2,12}):|\{(?:py:)?([a-z]{2,12})\})`([^`]{1,300})`/y;
const FOOTNOTE = /\[\^([\w-]{1,80})\]/y;

export function addInlineRules(markdown: MarkdownIt): void {
  const { ruler } = markdown.inline;
  ruler.before("emphasis", "dunder", dunder);
  ruler.before("emphasis", "math", math);
  ruler.before("emphasis", "role", role);
  ruler.before("link", "footnote_reference", footnoteReference);
  ruler.after("link", "name_link", nameLink);
}

function matchHere(state: StateInline, pattern: RegExp): RegExpExecArray | undefined {
  pattern.lastIndex = state.pos;
  const match = pattern.exec(state.src);
  return match !== null && pattern.lastIndex <= state.posMax ? match : undefined;
}

/** `__init__` is a name, not bold text. */
function dunder(state: StateInline, isProbe: boolean): boolean {
  const match = matchHere(state, DUNDER);
  if (match === undefined) return false;
  if (!isProbe) state.pending += match[0];
  state.pos += match[0].length;
  return true;
}

function math(state: StateInline, isProbe: boolean): boolean {
  const formula = dollarFormula(state.src, state.pos);
  if (formula === undefined || formula.end > state.posMax) return false;
  if (!isProbe) state.push("math", "", 0).content = formula.tex;
  state.pos = formula.end;
  return true;
}

/** Sphinx's ``:class:`Name` `` and MyST's ``{class}`Name` ``, which outlive a project's move to Markdown. */
function role(state: StateInline, isProbe: boolean): boolean {
  const match = matchHere(state, ROLE);
  if (match === undefined) return false;
  if (!isProbe) Object.assign(state.push("role", "", 0), { info: match[1] ?? match[2], content: match[3] });
  state.pos += match[0].length;
  return true;
}

function footnoteReference(state: StateInline, isProbe: boolean): boolean {
  const [whole, label = ""] = matchHere(state, FOOTNOTE) ?? [];
  if (whole === undefined || state.env[footnoteId(label)] !== true) return false;
  if (!isProbe) state.push("footnote_reference", "", 0).info = label;
  state.pos += whole.length;
  return true;
}

/** `[text][pkg.name]` and `[pkg.name][]`, where no link of that name is defined. */
function nameLink(state: StateInline, isProbe: boolean): boolean {
  const [whole, label = "", written = ""] = matchHere(state, NAME_LINK) ?? [];
  if (whole === undefined) return false;
  const target = written || label.replaceAll("`", "").replace(/\(\)$/, "");
  const isSubscripts = written !== "" && written !== label && !/[.-]/.test(written) && !/[` ]/.test(label);
  if (isSubscripts || !/^\.?[A-Za-z_][\w.-]*$/.test(target)) return false;
  const { pos, posMax } = state;
  if (!isProbe) {
    state.push("name_link_open", "", 1).info = target;
    state.pos = pos + 1;
    state.posMax = pos + 1 + label.length;
    state.linkLevel++;
    state.md.inline.tokenize(state);
    state.linkLevel--;
    state.push("name_link_close", "", -1);
  }
  state.pos = pos + whole.length;
  state.posMax = posMax;
  return true;
}
