/** Markdown: CommonMark with tables, and what MkDocs and GitHub have added for documentation. */
import { fenceTracker, indentOf, isBlank, joinLines, type Line, linesOf } from "../sections/lines.ts";
import { type Document, MAX_NESTING } from "../tree.ts";
import { lowerDocument } from "./blocks.ts";
import { nest, tokenize } from "./tokens.ts";

export function parseMarkdown(text: string): Document {
  const lines = setCodeApart(linesOf(text));
  const branches = nest(tokenize(joinLines(text.includes("  \n") ? withHardBreaks(lines, text) : lines)), MAX_NESTING);
  return { body: lowerDocument(branches, (line) => lines[line]?.number ?? 1), fields: [], errors: [] };
}

/** Puts back the two spaces that break a line. */
function withHardBreaks(lines: readonly Line[], text: string): Line[] {
  const rows = text.split(/\r\n?|\n/);
  const isFenced = fenceTracker();
  return lines.map((line) =>
    !isFenced(line.text) && !isBlank(line) && rows[line.number - 1]?.endsWith("  ")
      ? { ...line, text: `${line.text}  ` }
      : line,
  );
}

/** CommonMark would flow a fence or doctest that is indented right under "Example:" into that paragraph. */
function setCodeApart(lines: readonly Line[]): Line[] {
  const isFenced = fenceTracker();
  let wasFenced = false;
  return lines.flatMap((line, index) => {
    const previous = lines[index - 1];
    const followsProse = !wasFenced && previous !== undefined && !isBlank(previous);
    wasFenced = isFenced(line.text);
    const opensCode =
      followsProse && (wasFenced || /^ +>>> /.test(line.text)) && indentOf(line) >= indentOf(previous) + 4;
    return opensCode ? [{ text: "", number: line.number }, line] : [line];
  });
}
