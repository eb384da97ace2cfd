import { type Block, type Inline, textOf } from "./tree.ts";
import { withoutLineBreaks } from "./unspaced-scripts.ts";
import { forEachBlock } from "./walk.ts";

const MAX_LENGTH = 240;

/** The first sentence, on one line. It holds no ids or links to them, since it is shown away from its document. */
export function summaryOf(body: readonly Block[]): { summary: Inline[]; hasMore: boolean } {
  const opening = body.find(isProse) ?? firstNestedProse(body);
  const hasOtherBlocks = body.some((block) => block !== opening && block.tag !== "anchor");
  if (opening === undefined) return { summary: [], hasMore: hasOtherBlocks };

  const { content, isAll } = openingOf(opening);
  const line = isOneLine(content) ? (content as Inline[]) : onOneLine(content);
  const whole = masked(line);
  const text = whole.trimEnd();
  const start = text.length - text.trimStart().length;
  const sentenceEnd = endOfSentence(text);
  const end = sentenceEnd <= MAX_LENGTH ? sentenceEnd : lastBreakBefore(text, MAX_LENGTH);
  const summary = start === 0 && end === whole.length ? line : slice(line, start, end);
  return {
    summary: end < sentenceEnd ? [...summary, "…"] : summary,
    hasMore: hasOtherBlocks || !isAll || end < text.length,
  };
}

type Prose = Extract<Block, { tag: "paragraph" | "plain_text" | "section" | "rubric" }>;

function isProse(block: Block): block is Prose {
  return block.tag === "paragraph" || block.tag === "plain_text" || block.tag === "section" || block.tag === "rubric";
}

/** One cell of a table sums nothing up. */
function firstNestedProse(body: readonly Block[]): Prose | undefined {
  const outsideTables = body.filter(({ tag }) => tag !== "table");
  let first: Prose | undefined;
  forEachBlock(outsideTables, (block) => {
    if (first === undefined && isProse(block)) first = block;
  });
  return first;
}

const RULE = /^([=\-~*#^_+])\1{2,}$/;
const NOT_PROSE = /^(?:>>>|[-*] |[@:]\w[^:]{0,60}:(?:\s|$)|[A-Z][a-z]+:$)/;

function openingOf(block: Prose): { content: readonly Inline[]; isAll: boolean } {
  if (block.tag === "section") return { content: block.title, isAll: block.children.length === 0 };
  if (block.tag !== "plain_text") return { content: block.children, isAll: true };
  const trimmed = block.text.trim();
  if (!trimmed.includes("\n") && !RULE.test(trimmed)) return { content: [trimmed], isAll: true };
  const lines = trimmed.split("\n");
  const opening: string[] = [];
  for (const untrimmed of lines) {
    const line = untrimmed.trim();
    const isDivider = line === "" || RULE.test(line);
    if (opening.length > 0 && (isDivider || NOT_PROSE.test(line))) return { content: [joined(opening)], isAll: false };
    if (!isDivider) opening.push(line);
  }
  return { content: [joined(opening)], isAll: true };
}

function joined(lines: readonly string[]): string {
  return withoutLineBreaks(lines.join("\n")).replaceAll("\n", " ");
}

/** Whether `onOneLine` would only copy it, as it would most. */
function isOneLine(content: readonly Inline[]): boolean {
  for (const node of content) {
    if (
      typeof node === "string" ? /\s\s|\n/.test(node) : !/^(?:literal|cross_reference|emphasis|strong)$/.test(node.tag)
    )
      return false;
    if (typeof node !== "string" && "children" in node && !isOneLine(node.children)) return false;
  }
  return true;
}

function onOneLine(content: readonly Inline[]): Inline[] {
  const line: Inline[] = [];
  const addText = (text: string): void => {
    const last = line.at(-1);
    if (typeof last === "string") line[line.length - 1] = last + text;
    else line.push(text);
  };
  for (const node of content) {
    if (typeof node === "string") addText(node.replace(/\s{2,}|\n/g, " "));
    else if (node.tag === "line_break") addText(" ");
    else if (node.tag === "footnote_reference") addText(`[${node.label}]`);
    else if (node.tag === "target" || (node.tag === "reference" && node.uri.startsWith("#"))) {
      for (const child of onOneLine(node.children)) line.push(child);
    } else line.push("children" in node ? { ...node, children: onOneLine(node.children) } : node);
  }
  return line;
}

/** The text, with whatever cannot end a sentence (code, names, links, formulas) blanked out by letters. */
function masked(content: readonly Inline[]): string {
  let text = "";
  for (const node of content) {
    if (typeof node === "string") text += node;
    else if (node.tag === "emphasis" || node.tag === "strong") text += masked(node.children);
    else text += "X".repeat(lengthOf([node]));
  }
  return text;
}

function lengthOf(content: readonly Inline[]): number {
  return textOf(content).length;
}

const BRACKET_OR_STOP = /[()。！？]|[.!?]["'”’]?(?= )/g;
const ABBREVIATION = /(?:\b(?:[a-z]\.[a-z]|eg|ie|cf|vs|viz|resp|approx|incl|esp|et al|mrs?|dr|prof)|\.)$/i;
/** These end a sentence only where a capital follows. */
const CLOSING_ABBREVIATION = /\b(?:etc|inc|ltd|fig|eq|no|sec|vol|pp|ch|ver)$/i;
/** What shows that a lone capital is an initial, and no variable at a sentence's end: the words before it, or after. */
const BEFORE_INITIAL = /(?:\b(?:by|due to|Mrs?\.|Dr\.)|\b[A-Z]\.) [A-Z]$|\b[A-Z]\.-?[A-Z]$/;
const AFTER_INITIAL = /^(?:[A-Z]\.|\p{Lu}\p{Ll}+(?:['’]s | et al| and [A-Z]\.|,? \(?\d{4}|, [A-Z]\.))/u;
/** "Donald E. Knuth", but not "see Appendix A. It…". */
const GIVEN_NAME = / (?!Appendix|Annex|Type|Part|Class|Table|Figure|Section|Phase|Matrix|Vector)[A-Z][a-z]+ [A-Z]$/;
const FAMILY_NAME =
  /^(?!(?:The|This|That|These|It|If|In|An|For|See|Use|Note|When|Only|Must|Returns|Raises)\b)\p{Lu}\p{Ll}/u;

function endOfSentence(text: string): number {
  let depth = 0;
  BRACKET_OR_STOP.lastIndex = 0;
  for (let stop = BRACKET_OR_STOP.exec(text); stop && stop.index <= MAX_LENGTH; stop = BRACKET_OR_STOP.exec(text)) {
    const end = stop.index + stop[0].length;
    if (stop[0] === "(") depth += text.includes(")", end) ? 1 : 0;
    else if (stop[0] === ")") depth = Math.max(0, depth - 1);
    else if (depth === 0 && endsSentence(text.slice(0, stop.index), stop[0], text.slice(end + 1, end + 40))) return end;
  }
  return text.length;
}

function endsSentence(before: string, stop: string, after: string): boolean {
  if (/[。！？]/.test(stop)) return true;
  const next = after.charAt(0);
  const isCapitalNext = next !== next.toLowerCase();
  const tail = before.slice(-12);
  if (stop !== ".") return isCapitalNext && !tail.endsWith(" ");
  if (CLOSING_ABBREVIATION.test(tail)) return isCapitalNext;
  return !ABBREVIATION.test(tail) && !isInitial(before.slice(-24), after) && !/^\d*$/.test(before);
}

function isInitial(before: string, after: string): boolean {
  if (!/(?:^|[ .-])[A-Z]$/.test(before)) return false;
  return (
    BEFORE_INITIAL.test(before) || AFTER_INITIAL.test(after) || (GIVEN_NAME.test(before) && FAMILY_NAME.test(after))
  );
}

function lastBreakBefore(text: string, limit: number): number {
  const space = text.lastIndexOf(" ", limit);
  return space > limit / 2 ? space : limit;
}

/** The content between two offsets of its text. A formula or an image is kept whole or not at all. */
function slice(content: readonly Inline[], start: number, end: number): Inline[] {
  const kept: Inline[] = [];
  let offset = 0;
  for (const node of content) {
    if (offset >= end) break;
    const length = lengthOf([node]);
    const from = Math.max(0, start - offset);
    const to = end - offset;
    offset += length;
    if (from === 0 && to >= length) kept.push(node);
    else if (from >= length) continue;
    else if (typeof node === "string") kept.push(node.slice(from, to).replace(/[\ud800-\udbff]$/, ""));
    else if ("children" in node) kept.push({ ...node, children: slice(node.children, from, to) });
  }
  return kept;
}
