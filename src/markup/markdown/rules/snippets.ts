/** `--8<-- "path"`, which takes in a file from the top of the project. */

import type { MarkdownIt, StateBlock } from "markdown-it";
import { notRead } from "../../directives/include.ts";
import type { Scope } from "../../doctree/dialect.ts";
import { type Line, rowOf } from "../../doctree/lines.ts";
import type { Element } from "../../doctree/node.ts";
import { MAX_NESTING } from "../../tree.ts";
import { splitLines } from "../source.ts";
import { INTERRUPTS, openerAt, pushBlock } from "./scanning.ts";

const SNIPPET = /^-+8<-+ +"([^"]+)"\s*$/;

export function addSnippetRule({ block }: MarkdownIt): void {
  block.ruler.before("table", "snippet", snippet, INTERRUPTS);
}

function snippet(state: StateBlock, start: number, _endLine: number, isProbe: boolean): boolean {
  const path = SNIPPET.exec(openerAt(state, start))?.[1];
  return path !== undefined && (isProbe || pushBlock(state, "snippet", start, start + 1, { info: path }));
}

/** The lines of the file, or the message that says why it is left out. */
export function readSnippet(
  path: string,
  line: number,
  scope: Scope,
  isCode = false,
): { lines: Line[]; messages: Element[] } {
  const included =
    scope.depth < MAX_NESTING
      ? scope.document.host.readFile?.(path, { isFromRoot: true, ...(isCode && { code: "" }) }, line)
      : { refusal: "it is nested too deeply" };
  if (included === undefined || "refusal" in included)
    return { lines: [], messages: notRead({ line, scope }, path, included?.refusal) };
  return { lines: splitLines(included.text.trimEnd(), included.firstNumber), messages: [] };
}

/** Within a block of code or HTML, a snippet stands for the text of its file. */
export function withSnippets(lines: readonly Line[], scope: Scope, messages: Element[]): string {
  const rows = lines.flatMap((line) => {
    const path = SNIPPET.exec(line.text)?.[1];
    if (path === undefined) return rowOf(line);
    const included = readSnippet(path, line.number, scope, true);
    messages.push(...included.messages);
    return included.lines.map((each) => rowOf({ ...each, indent: line.indent + each.indent }));
  });
  return rows.join("\n");
}
