/** A block of HTML runs to its end tag, past blank lines. It holds Markdown only if its `markdown` attribute says so. */
import type { StateBlock } from "markdown-it";
import { CODE_INDENT, endOfRun, indentAt, lineAt, pushBlock, pushText } from "../scanning.ts";
import { closingFence, fence } from "./fences.ts";

const BLOCK_NAMES = (
  "address article aside blockquote body canvas center colgroup dd details div dl dt fieldset figcaption figure " +
  "footer form h[1-6] header hgroup hr html iframe legend li main map math menu nav noscript object ol option " +
  "output p pre progress script section style summary table tbody td textarea tfoot th thead tr ul video"
).replaceAll(" ", "|");

/** The start or end tag of an element that cannot stand within a paragraph. */
export const BLOCK_TAG = new RegExp(`^<(/?)(${BLOCK_NAMES})(?=[\\s/>]|$)`, "i");
const LANDMARK = new RegExp(`<!--|-->|\\n(?:[ >]*(?=\\n))?|<(/?)(${BLOCK_NAMES})(?=[\\s/>])[^<>]*>`, "gi");
/** With `markdown="1"`, these hold a line's worth of Markdown, not blocks. */
const HOLDS_INLINES = /^(?:address|d[dt]|h\d|legend|li|p|summary|t[dh])$/i;

interface HtmlElement {
  startTag: string;
  /** Where the end tag is, if there is one. */
  lastLine?: number;
  holdsBlankLine?: boolean;
}

const elementsByOffset = new WeakMap<StateBlock, Map<number, HtmlElement>>();

/** Pairs all the tags of a text in one pass. A comment counts as an element. */
function findElements(state: StateBlock): Map<number, HtmlElement> {
  const elements = new Map<number, HtmlElement>();
  const unclosed = new Map<string, { element: HtmlElement; line: number }[]>();
  let [line, lastBlankLine] = [0, -1];
  for (const { 0: found, 1: slash, 2: written = "comment", index } of state.src.matchAll(LANDMARK)) {
    if (found.startsWith("\n")) {
      line++;
      if (state.src[index + found.length] === "\n") lastBlankLine = line;
      continue;
    }
    const name = written.toLowerCase();
    const open = unclosed.get(name) ?? [];
    unclosed.set(name, open);
    if (slash === "/" || found === "-->") {
      for (const start of open.splice(found === "-->" ? 0 : -1))
        Object.assign(start.element, { lastLine: line, holdsBlankLine: lastBlankLine > start.line });
    } else {
      const element = { startTag: found };
      elements.set(index, element);
      open.push({ element, line });
    }
    line += found.split("\n").length - 1;
  }
  elementsByOffset.set(state, elements);
  return elements;
}

export function htmlBlock(
  readsMarkdown: boolean,
  state: StateBlock,
  start: number,
  endLine: number,
  isProbe: boolean,
): boolean {
  const text = lineAt(state, start);
  const [tag, slash, name = ""] = BLOCK_TAG.exec(text) ?? /^<!--/.exec(text) ?? [];
  if (tag === undefined) return false;
  if (indentAt(state, start) >= CODE_INDENT && (start === 0 || state.isEmpty(start - 1))) return false;
  const offset = (state.bMarks[start] ?? 0) + (state.tShift[start] ?? 0);
  const element = (elementsByOffset.get(state) ?? findElements(state)).get(offset);
  const end = (element?.lastLine ?? endLine) < endLine ? (element?.lastLine ?? 0) + 1 : undefined;
  const isComment = tag === "<!--";
  // Text after a comment is still Markdown, and the inline rules read both.
  if (isComment && (end === undefined || (end === start + 1 && !text.trimEnd().endsWith("-->")))) return false;
  if (isProbe) return true;
  if (isComment && end !== undefined) return pushHtml(state, start, end);
  const mode = readsMarkdown ? /\smarkdown(?:=["']?(\w*)|(?=[\s>]))/.exec(element?.startTag ?? "") : null;
  // Python-Markdown does not see indented or quoted HTML as a block, so it reads the blocks within.
  const isIndented =
    (state.blkIndent > 0 || state.parentType === "blockquote") &&
    element?.holdsBlankLine === true &&
    !/^(?:pre|script|style)$/.test(name);
  const holdsMarkdown = mode === null ? isIndented : mode[1] !== "0";
  if (end !== undefined && !holdsMarkdown) return pushRawElement(state, start, end);
  const holdsInlines = mode?.[1] === "span" || (mode?.[1] !== "block" && HOLDS_INLINES.test(name));
  if (end !== undefined && holdsInlines) return pushTagsAndText(state, start, end);
  if (slash === "" && element === undefined) return pushHtml(state, start, endOfRun(state, start + 1, endLine, "```"));
  const tagEnd = Math.min(endLine, start + (element?.startTag.split("\n").length ?? 1));
  return pushTagsAndText(state, start, tagEnd);
}

function pushHtml(state: StateBlock, start: number, end: number): true {
  return pushBlock(state, "html_block", start, end, { content: state.getLines(start, end, state.blkIndent, true) });
}

/** Fences are code even inside HTML. */
function pushRawElement(state: StateBlock, start: number, end: number): true {
  let from = start;
  for (let line = start + 1; line < end; line++) {
    const close = closingFence(state, line, end);
    if (close === undefined || !fence(state, line, end, true)) continue;
    pushHtml(state, from, line);
    fence(state, line, end, false);
    [line, from] = [close, close + 1];
  }
  return pushHtml(state, from, end);
}

/** The reader lifts the tags of blocks out of this paragraph. */
function pushTagsAndText(state: StateBlock, start: number, end: number): true {
  pushText(state, "tags_and_text", start, state.getLines(start, end, state.blkIndent, false).trim());
  state.line = end;
  return true;
}
