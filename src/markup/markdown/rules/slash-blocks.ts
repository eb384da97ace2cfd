/** `/// name | argument`, then indented options in YAML, then content up to a line of as many slashes. */
import type { MarkdownIt, StateBlock } from "markdown-it";
import { closingFence } from "./dialect/fences.ts";
import { CODE_INDENT, INTERRUPTS, indentAt, lineAt, openerAt, pushText, readIndented } from "./scanning.ts";

const OPENING = /^(\/{3,}) *([A-Za-z][\w-]*) *(?:\|(.*))?$/s;

/** Elsewhere than in MkDocs, three slashes may well start a comment of C++ or Rust. */
const USUAL_NAME =
  /^(?:admonition|attention|caption|caution|danger|define|details|error|example|hint|html|important|info|note|tab|tip|warning)$/;

export function addSlashBlockRule({ block }: MarkdownIt, isLenient: boolean): void {
  block.ruler.before("table", "slash_block", (...call) => slashBlock(isLenient, ...call), INTERRUPTS);
}

function slashBlock(isLenient: boolean, state: StateBlock, start: number, endLine: number, isProbe: boolean): boolean {
  const [, slashes, name = "", argument = ""] = OPENING.exec(openerAt(state, start)) ?? [];
  if (slashes === undefined || (isLenient && !USUAL_NAME.test(name))) return false;
  if (isProbe) return true;
  const own = indentAt(state, start);
  let first = start + 1;
  while (first < endLine && !state.isEmpty(first) && indentAt(state, first) >= own + CODE_INDENT) first++;
  if (!/^[\w-]+:(?: |$)/.test(lineAt(state, start + 1))) first = start + 1;
  const isInside = (line: number) => line < endLine && (state.isEmpty(line) || indentAt(state, line) >= 0);
  let last = first;
  for (let depth = 1; isInside(last); last = (closingFence(state, last, endLine) ?? last) + 1) {
    const text = openerAt(state, last).trimEnd();
    if (OPENING.exec(text)?.[1] === slashes) depth++;
    else if (text === slashes && --depth === 0) break;
  }
  const content = state.getLines(start + 1, first, state.blkIndent, false);
  Object.assign(state.push("slash_block_open", "", 1), {
    info: name.toLowerCase(),
    markup: argument.trim(),
    content,
    map: [start, last],
  });
  if (argument.trim() !== "") pushText(state, "title", start, argument.trim());
  readIndented(state, first, last, state.blkIndent);
  state.push("slash_block_close", "", -1);
  state.line = isInside(last) ? last + 1 : last;
  return true;
}
