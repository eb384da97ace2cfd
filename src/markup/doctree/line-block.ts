import { MAX_NESTING } from "../tree.ts";
import type { Scope } from "./dialect.ts";
import type { Line } from "./lines.ts";
import { append, type Element, element } from "./node.ts";

/** A `line_block`, then its messages. An empty line stays at the depth of the one above. */
export function lineBlockOf(rows: readonly Line[], scope: Scope): Element[] {
  const messages: Element[] = [];
  let indent = 0;
  const lines = rows.map((row) => {
    const content = scope.dialect.readInline(row.text, row.number, scope);
    append(messages, content.messages);
    if (row.text !== "") indent = row.indent;
    return { indent, node: element("line", content.children) };
  });
  return [nested(lines, scope.depth), ...messages];
}

function nested(lines: readonly { indent: number; node: Element }[], depth: number): Element {
  const least = lines.reduce((indent, line) => Math.min(indent, line.indent), Number.POSITIVE_INFINITY);
  const block = element("line_block");
  let start = 0;
  for (let at = 0; at <= lines.length; at++) {
    const line = lines[at];
    if (line !== undefined && line.indent > least && depth < MAX_NESTING) continue;
    if (at > start) block.children.push(nested(lines.slice(start, at), depth + 1));
    if (line !== undefined) block.children.push(line.node);
    start = at + 1;
  }
  return block;
}
