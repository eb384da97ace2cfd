/** What comments say about the code beside them. All work on the gap of text between two logical lines. */
import type { Docstring, Statement } from "../model/outline.ts";
import { cleandoc } from "./string-value.ts";

const LICENCE = /\bcopyright\b|\(c\) *\d|©|\blicen[cs]ed?\b|\bSPDX-|all rights reserved/i;
const DIRECTIVE = new RegExp(
  "^(?:!|-\\*-|%%|[{}]|(?:en)?coding[:=]|noqa\\b|nosec\\b|noinspection\\b|pragma\\b|(?:end)?region\\b|\\[(?:START|END) |" +
    "(?:type|pyglass|pylint|pyright|pytype|pyre-\\w+|pyrefly|ty|mypy|ruff|flake8|fmt|yapf|isort|black|autopep8|cython|" +
    "distutils|cspell|codespell|sourcery|skipcq|nosemgrep|vim?|ex|numpydoc|fixit|lint-\\w+|docs?lint)(?::|\\[| ignore| skip))",
  "i",
);
/** What a generator leaves above its output. */
const BANNER = new RegExp(
  [
    "\\b(?:do not|don't|never) (?:edit\\b|modify (?:this file|by hand|manually))",
    "@generated\\b",
    "\\b(?:file|code|module|stub) (?:is |was |has been )?(?:auto-?|automatically )generated\\b",
    "^\\W*(?:this )?(?:file|code|module|stub) (?:is |was )?generated (?:by|from|with|automatically)\\b",
    "^\\W*(?:auto-?|automatically )generated (?:by|from|with|file|code)\\b",
    "^\\W*generated (?:by|with) \\S+ v?\\d",
  ].join("|"),
  "i",
);
const REMINDER = /^(?:TODO|FIXME|XXX|HACK)\b/;
const RULE = /^[-=#*~_+/]{3,}|[-=#*~_]{4}$/;
const CODE = /^(?:@[\w.]+(?:\(.*\))?$|(?:def|class) \w+.*:$|(?:from [\w.]+ )?import [\w., ]+$|[\w.]+ = \S+$)/;
const GROUP = /^[ \t]*#(?:\{[ \t]*([^\s{}'":][^{}\n]*)|\})[ \t]*$/gm;

/**
 * The comment block that ends directly above a statement on `line`.
 * `gap` runs from the end of the code before it, so its first line is that code's own, except at the file's start.
 */
export function commentAbove(gap: string, line: number, isFileStart: boolean): Docstring | undefined {
  if (!gap.includes("#")) return undefined;
  const lines = gap.split("\n").slice(isFileStart ? 0 : 1, -1);
  const block = lines.slice(lines.findLastIndex((text) => !text.includes("#")) + 1).map((text) => text.trim());
  const marked = block.slice(0, block.findLastIndex((text) => text.startsWith("#:")) + 1);
  const markedRun = marked.slice(marked.findLastIndex((text) => !text.startsWith("#:")) + 1);
  if (markedRun.length === 0) return prose(block, line - block.length);
  const text = dedented(markedRun.map((comment) => comment.slice(2)));
  return { text, line: line - block.length + marked.length - markedRun.length, source: "doc-comment" };
}

/** A `#:` comment after the code on `line`. */
export function commentBeside(gap: string, line: number): Docstring | undefined {
  const text = /^[ \t]*#:(.*)/.exec(gap)?.[1]?.replace(/\s# *(?:noqa|type:|pylint:|pragma).*/, "");
  return text === undefined ? undefined : { text: text.trim(), line, source: "doc-comment" };
}

/** The first block of prose in a file's opening comments, unless it sits on the first statement. */
export function commentOpeningFile(gap: string, isAttached: boolean): Docstring | undefined {
  let line = 1;
  const blocks = gap.split(/\n[ \t\f]*(?=\n)/);
  for (const block of isAttached ? blocks.slice(0, -1) : blocks) {
    const lines = block.split("\n").map((text) => text.trim());
    const comments = lines.filter((text) => text !== "");
    // The comments after a licence are often part of it.
    if (comments.some((comment) => LICENCE.test(comment))) return undefined;
    const found = prose(comments, line + lines.indexOf(comments[0] ?? ""));
    if (found !== undefined) return found;
    line += lines.length;
  }
  return undefined;
}

export function groupMarkers(gap: string): Statement[] {
  if (!gap.includes("#{") && !gap.includes("#}")) return [];
  return [...gap.matchAll(GROUP)].map((match) => ({ kind: "group", title: match[1]?.trim() }));
}

/** Ordinary comments describe what follows, unless they are a licence, a banner, a reminder or dead code. */
function prose(block: readonly string[], line: number): Docstring | undefined {
  const lines = block.map((comment) => comment.replace(/^##?/, "")).filter((text) => !DIRECTIVE.test(text.trim()));
  const reminder = lines.findIndex((text) => REMINDER.test(text.trim()));
  const kept = reminder < 0 ? lines : lines.slice(0, reminder);
  if (kept.some((text) => LICENCE.test(text) || BANNER.test(text) || RULE.test(text.trim()))) return undefined;
  if (kept.every((text) => CODE.test(text.trim()) || !/[^\s!-@]/.test(text))) return undefined;
  return { text: dedented(kept), line, source: "comment" };
}

function dedented(lines: readonly string[]): string {
  return cleandoc(`\n${lines.join("\n")}`);
}
