import { MAX_NESTING } from "../tree.ts";
import type { BlockInput, Dialect, Scope } from "./dialect.ts";
import { isBlank, type Line, splitLines } from "./lines.ts";
import { salvagingVerbatim, warning } from "./messages.ts";
import { type Element, element } from "./node.ts";
import { type DocumentState, newDocument } from "./state.ts";

export function parseDocument(text: string, dialect: Dialect, options: { salvages: boolean }): DocumentState {
  const document = newDocument(options.salvages);
  const { root } = document;
  readBlocks({ dialect, document, depth: 0, lines: splitLines(text), at: 0, parent: root, sections: [root] });
  const { meta, header, footer } = document.front;
  const margins = [element("header", header), element("footer", footer)].filter((part) => part.children.length > 0);
  if (margins.length > 0) root.children.unshift(element("decoration", margins));
  if (meta.length > 0) root.children = [...meta, ...root.children];
  return document;
}

/** Parses lines into the children of `parent`, and gives it back. */
export function parseInto(parent: Element, lines: readonly Line[], scope: Scope): Element {
  const { dialect, document } = scope;
  const depth = scope.depth + 1;
  const first = lines.find((line) => !isBlank(line));
  if (first === undefined) return parent;
  if (depth < MAX_NESTING) readBlocks({ dialect, document, depth, lines, at: 0, parent, sections: undefined });
  else parent.children.push(salvagingVerbatim(scope, warning(first.number, "blocks are nested too deeply"), lines));
  return parent;
}

function readBlocks(input: BlockInput): void {
  for (let line = input.lines[0]; line !== undefined; line = input.lines[input.at]) {
    if (line.text === "") input.at++;
    else readBlock(input, line);
  }
}

function readBlock(input: BlockInput, line: Line): void {
  for (const rule of input.dialect.blocks) {
    if (rule.marker !== undefined && (line.indent > 0 || !rule.marker.test(line.text))) continue;
    if (rule.read(input, line)) return;
  }
}
