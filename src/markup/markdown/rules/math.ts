/** Formulas between dollar signs, and the environments of amsmath. */

import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { bracketFormula } from "../../bracket-math.ts";
import { dollarFormula } from "../../dollar-math.ts";
import { INTERRUPTS, indentAt, lineAt, matchHere, openerAt, pushBlock, pushInline, pushVerbatim } from "./scanning.ts";

/** MyST's rule: any text between two dollar signs. */
const INLINE_FORMULA = /\$(?!\$)((?:[^$\\]|\\.)+)\$/sy;
const BRACKETED_FORMULA = /\\\(((?:[^\\]|\\[^()]){1,1000})\\\)/y;
const ENVIRONMENT = /^\\begin\{((?:equation|multline|gather|align|alignat|flalign|eqnarray|[pbBvV]?matrix)\*?)\}/;
/** Without a limit, each of many unclosed formulas would be read to the end of the text. */
const MOST_LINES = 500;

export function addDollarMathRules({ block, inline }: MarkdownIt, isLenient: boolean): void {
  block.ruler.before(
    "table",
    "math_block",
    (...call) => dollarBlock(isLenient, ...call),
    isLenient ? INTERRUPTS : undefined,
  );
  inline.ruler.before("emphasis", "math", isLenient ? formulaUnlessPrice : anyFormula);
}

export function addAmsmathRule({ block }: MarkdownIt): void {
  block.ruler.before("table", "amsmath", environment, INTERRUPTS);
}

/** Arithmatex reads LaTeX's brackets too. */
export function addArithmatexRules(parser: MarkdownIt): void {
  addDollarMathRules(parser, true);
  addAmsmathRule(parser);
  parser.block.ruler.before("table", "bracket_math", bracketBlock);
  parser.inline.ruler.before("escape", "bracket_math", (state, isProbe) => {
    const [whole, content] = matchHere(state, BRACKETED_FORMULA) ?? [];
    return whole !== undefined && pushInline(state, isProbe, "math", whole.length, { content: content?.trim() });
  });
}

/** For text that no tool has checked, where brackets may also be escaped. */
export function addLikelyBracketRules({ block, inline }: MarkdownIt): void {
  block.ruler.before("table", "likely_bracket_math", (state, start, endLine, isProbe) => {
    const opener = openerAt(state, start);
    const isLikely =
      opener.trimEnd() === "\\[" || (opener.startsWith("\\[") && bracketFormula(opener, 0) !== undefined);
    return isLikely && bracketBlock(state, start, endLine, isProbe);
  });
  inline.ruler.before("escape", "likely_bracket_math", (state, isProbe) => {
    const formula = state.src[state.pos] === "\\" ? bracketFormula(state.src, state.pos) : undefined;
    if (formula === undefined || formula.end > state.posMax) return false;
    return pushInline(state, isProbe, "math", formula.end - state.pos, { content: formula.tex });
  });
}

/** The line after `start` that holds `closer`. */
function closingLine(
  state: StateBlock,
  start: number,
  endLine: number,
  closer: string,
  stopsAtBlank: boolean,
): number | undefined {
  for (let line = start + 1; line < Math.min(endLine, start + MOST_LINES); line++) {
    if (state.isEmpty(line) ? stopsAtBlank : indentAt(state, line) < 0) return undefined;
    if (lineAt(state, line).includes(closer)) return line;
  }
  return undefined;
}

/** `$$ formula $$`, perhaps followed by `(label)`. */
function dollarBlock(isLenient: boolean, state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  const first = openerAt(state, start);
  if (!first.startsWith("$$")) return false;
  const last = first.includes("$$", 2) ? start : closingLine(state, start, endLine, "$$", isLenient);
  if (last === undefined) return false;
  const text = state.getLines(start, last + 1, state.blkIndent, false).trim();
  const close = text.indexOf("$$", 2);
  const after = /^(?:\s*\(([^)$]+)\))?$/.exec(text.slice(close + 2));
  if (after === null) return false;
  return (
    isProbe || pushBlock(state, "math_block", start, last + 1, { content: text.slice(2, close), info: after[1] ?? "" })
  );
}

function environment(state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  const first = openerAt(state, start);
  const name = ENVIRONMENT.exec(first)?.[1];
  if (name === undefined) return false;
  const closer = `\\end{${name}}`;
  const last = first.includes(closer) ? start : closingLine(state, start, endLine, closer, false);
  if (last === undefined || !lineAt(state, last).trimEnd().endsWith(closer)) return false;
  return isProbe || pushVerbatim(state, "math_block", start, last + 1, state.blkIndent);
}

function formulaUnlessPrice(state: StateInline, isProbe: boolean): boolean {
  const formula = dollarFormula(state.src, state.pos);
  if (formula === undefined || formula.end > state.posMax) return false;
  return pushInline(state, isProbe, "math", formula.end - state.pos, { content: formula.tex });
}

function anyFormula(state: StateInline, isProbe: boolean): boolean {
  const [whole, content] = matchHere(state, INLINE_FORMULA) ?? [];
  return whole !== undefined && pushInline(state, isProbe, "math", whole.length, { content });
}

/** `\[ formula \]` */
function bracketBlock(state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  const first = openerAt(state, start);
  if (!first.startsWith("\\[")) return false;
  const last = first.includes("\\]") ? start : closingLine(state, start, endLine, "\\]", true);
  if (last === undefined) return false;
  const text = state.getLines(start, last + 1, state.blkIndent, false).trim();
  if (text.indexOf("\\]") !== text.length - 2) return false;
  return isProbe || pushBlock(state, "math_block", start, last + 1, { content: text.slice(2, -2) });
}
