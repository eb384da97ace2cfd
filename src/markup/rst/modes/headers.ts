/** The RFC 2822 header block with which a message or a PEP starts. */

import type { Line } from "../../doctree/lines.ts";
import { type Child, childOf, type Element, element, plainText } from "../../doctree/node.ts";
import type { BlockInput, BlockRule } from "../dialect.ts";

export interface Header {
  name: string;
  /** With a line end wherever it was folded. */
  value: string;
  line: number;
}

/** A URL at the start of a line is no header. */
const HEADER = /^([A-Za-z][!-9;-~]*):(?!\/\/) *(.*)$/;

/** The headers at the start of `lines`, and how many lines they take. */
export function headersAt(lines: readonly Line[]): { headers: Header[]; length: number } {
  const headers: Header[] = [];
  let length = 0;
  for (const { indent, text, number } of lines) {
    const [, name, value = ""] = (indent === 0 && HEADER.exec(text)) || [];
    const last = headers.at(-1);
    if (name !== undefined) headers.push({ name, value, line: number });
    else if (indent > 0 && last !== undefined) last.value = `${last.value}\n${text}`.trimStart();
    else break;
    length++;
  }
  return { headers, length };
}

/** A rule that is tried on the document's first line only, and is given the headers there, if any. */
export function headerBlock(read: (headers: Header[], input: BlockInput, line: Line) => Element[]): BlockRule {
  return {
    read(input, line) {
      if (input.sections === undefined || line !== input.lines.find(({ text }) => text !== "")) return false;
      // A mailbox file puts a line of its own above each message.
      const envelope = Number(/^From \S+ .*\d\d:\d\d/.test(line.text));
      const { headers, length } = headersAt(input.lines.slice(input.at + envelope));
      for (const node of read(headers, input, line)) input.parent.children.push(node);
      if (length > 0) input.at += envelope + length;
      return length > 0;
    },
  };
}

/** A table of two columns, which every output can show. */
export function headerTable(rows: readonly [name: string, value: Child[]][]): Element {
  const cell = (content: Child[]): Element => element("entry", [element("paragraph", content)]);
  const body = rows.map(([name, value]) => element("row", [cell([element("strong", [name])]), cell(value)]));
  return element("table", [element("tgroup", [element("tbody", body)])], { classes: ["headers"] });
}

/** Puts the whole document under the title that its headers gave it. */
export function entitle(root: Element): void {
  const title = childOf(root, "title");
  if (title === undefined || plainText(title.children) === "") return;
  root.children = [element("section", root.children, { ids: ["top-of-document"] })];
}
