/** Finds the examples in a hand-written document. Its source is read, since the page drops hidden blocks and doctest's flags. */

import type { TreeDocument } from "../documents/model.ts";
import { markupOfFile } from "../includes/files.ts";
import type { GuidePart } from "./doctest-process.ts";

const DIRECTIVE =
  /^(\s*)(?:\.\. +(doctest|test(?:setup|code|output|cleanup))::|(`{3,}|~{3,}|:{3,})\{(doctest|test(?:setup|code|output|cleanup))\})/;
const FENCE = /^\s*(?:`{3,}|~{3,}|:{3,})\s*$/;
const OPENS_LITERAL = /^\.\. +(?:code|code-block|sourcecode|parsed-literal)::|^(?!\.\. ).*::$/;
const OPTION = /^\s*:([\w-]+):(?:\s+(.*))?$/;

/** Each part's `line` is a number for `placeOf`. Sphinx takes code blocks for illustrations, and does not run them. */
export function guideParts({ sources }: TreeDocument, isAsSphinx: boolean): GuidePart[] {
  return sources.flatMap(({ file, text, firstNumber }) => {
    const [markup, lines] = [markupOfFile(file), text.split(/\r?\n/)];
    if (markup === undefined) return [];
    const prose = !isAsSphinx ? lines : markup === "markdown" ? [] : withoutLiteralBlocks(lines);
    return partsOf(lines, prose, firstNumber);
  });
}

function withoutLiteralBlocks(lines: readonly string[]): string[] {
  let openerIndent = Number.POSITIVE_INFINITY;
  return lines.map((line) => {
    const indent = line.search(/\S/);
    if (indent < 0 || indent > openerIndent) return "";
    openerIndent = OPENS_LITERAL.test(line.trim()) ? indent : Number.POSITIVE_INFINITY;
    return line;
  });
}

/** `prose` has the lines in which a bare `>>>` counts. */
function partsOf(lines: readonly string[], prose: readonly string[], firstNumber: number): GuidePart[] {
  const parts: GuidePart[] = [];
  const cleanups: GuidePart[] = [];
  const addProse = (from: number, to: number): void => {
    // doctest would take a closing fence for expected output.
    const text = prose.slice(from, to).map((line) => (FENCE.test(line) || /^\s*}}}\s*$/.test(line) ? "" : line));
    // Paragraph by paragraph, so that a malformed example costs only its own.
    for (let start = 0; start < text.length; ) {
      let end = start + 1;
      while (text[end]?.trim()) end++;
      const paragraph = text.slice(start, end).join("\n");
      if (/^\s*>>>(?!>)/m.test(paragraph))
        parts.push({ kind: "prompts", text: paragraph, line: firstNumber + from + start });
      start = end;
    }
  };
  let proseStart = 0;
  for (let index = 0; index < lines.length; index++) {
    const [, indent, rstName, fence, mystName] = DIRECTIVE.exec(lines[index] ?? "") ?? [];
    if (indent === undefined) continue;
    addProse(proseStart, index);
    const isInside = (line: string): boolean =>
      fence ? line.trim() !== fence : line.trim() === "" || line.search(/\S/) > indent.length;
    let [start, end] = [index + 1, index + 1];
    while (end < lines.length && isInside(lines[end] ?? "")) end++;
    const options = new Map<string, string>();
    for (; start < end; start++) {
      const [, key, value = ""] = OPTION.exec(lines[start] ?? "") ?? [];
      if (key !== undefined) options.set(key, value);
      else if (lines[start]?.trim()) break;
    }
    const name = rstName ?? mystName;
    const part: GuidePart = {
      kind: name === "doctest" ? "prompts" : "code",
      text: lines.slice(start, end).join("\n"),
      line: firstNumber + start,
      flags: options.get("options"),
      skipIf: options.get("skipif"),
      output: name === "testcode" ? "" : undefined,
    };
    const code = parts.at(-1);
    if (name !== "testoutput") (name === "testcleanup" ? cleanups : parts).push(part);
    else if (code?.kind === "code") Object.assign(code, { output: part.text, flags: part.flags });
    [proseStart, index] = [end, end - 1];
  }
  addProse(proseStart, lines.length);
  return [...parts, ...cleanups];
}
