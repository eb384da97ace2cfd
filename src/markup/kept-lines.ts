/** Click's marks in the docstring of a command: `\b` before a paragraph that keeps its lines, and `\f` where its help ends. */
import { dedent, indentOf, isBlank, joinLines, type Line, linesOf } from "./sections/lines.ts";
import type { Document, MarkupParser } from "./tree.ts";
import { forEachBlock } from "./walk.ts";

/** A private-use character, which any markup takes for a paragraph. The number of the kept paragraph follows it. */
const STAND_IN = "\uE001";

export function hasKeptLines(text: string): boolean {
  return text.includes("\b") || text.includes("\f");
}

function isMark({ text }: Line): boolean {
  return text.trim() === "\b";
}

/** The text with a stand-in for each marked paragraph. Its other lines are blank, so that line numbers stay true. */
export function withoutKeptLines(text: string): { rest: string; paragraphs: string[] } {
  const rest: string[] = [];
  const kept: Line[][] = [];
  let open: Line[] | undefined;
  for (const line of linesOf(text)) {
    if (isBlank(line)) open = undefined;
    if (open !== undefined && !isMark(line)) open.push(line);
    if (open !== undefined || !isMark(line)) rest.push(open ? "" : line.text);
    else {
      open = [];
      rest.push(`${" ".repeat(indentOf(line))}${STAND_IN}${kept.push(open) - 1}`);
    }
  }
  return { rest: rest.join("\n"), paragraphs: kept.map((lines) => joinLines(dedent(lines))) };
}

/** Where the markup does not leave each stand-in a paragraph of its own, the marks are only dropped. */
export function parseKeepingLines(text: string, parse: MarkupParser): Document {
  const { rest, paragraphs } = withoutKeptLines(text);
  const document = parse(rest);
  let restored = 0;
  for (const blocks of [document.body, ...document.fields.map((field) => field.body)]) {
    forEachBlock(blocks, (block) => {
      const [only, ...others] = block.tag === "paragraph" ? block.children : [];
      if (typeof only !== "string" || others.length > 0 || !only.startsWith(STAND_IN)) return;
      const kept = paragraphs[Number(only.slice(1))];
      if (kept === undefined) return;
      Reflect.deleteProperty(block, "children");
      Object.assign(block, { tag: "plain_text", text: kept });
      restored++;
    });
  }
  return restored === paragraphs.length ? document : parse(joinLines(linesOf(text).filter((line) => !isMark(line))));
}
