/** Javadoc: a description in HTML, then block tags such as `@param name text`. */
import type { Block, Document, Field, MarkupError } from "../tree.ts";
import { link, matchBraces, parseProse } from "./inline.ts";

const TAKES_ARGUMENT =
  /^(?:param(?:eter)?|arg(?:ument)?|keyword|kwarg|kwparam|type|raises?|except(?:ion)?|throws|[ic]?var(?:iable)?|group|newfield|deffield)$/i;
const BLOCK_TAG = /^[ \t]*@([A-Za-z]+)(?::|(?=\s|$))/;

interface Chunk {
  tag: string | undefined;
  text: string;
  line: number;
}

export function parseJavadoc(text: string): Document {
  const document: Document = { body: [], fields: [], errors: [] };
  for (const chunk of splitAtBlockTags(text)) {
    if (chunk.tag === undefined) document.body = parseProse(chunk.text, 1, document.errors);
    else document.fields.push(lowerField(chunk.tag, chunk, document.errors));
  }
  return document;
}

/** An `@` within `<pre>` or an inline tag starts a decorator, not a block tag. */
function splitAtBlockTags(text: string): Chunk[] {
  const closers = matchBraces(text);
  const lastPreEnd = [...text.matchAll(/<\/pre>/gi)].at(-1)?.index ?? -1;
  let chunk: Chunk = { tag: undefined, text: "", line: 1 };
  const chunks = [chunk];
  let offset = 0;
  let inlineTagEnd = -1;
  let isInPre = false;
  for (const [index, line] of text.split("\n").entries()) {
    const match = isInPre || offset <= inlineTagEnd ? null : BLOCK_TAG.exec(line);
    if (match !== null) {
      chunk = { tag: match[1], text: "", line: index + 1 };
      chunks.push(chunk);
    }
    chunk.text += `${line.slice(match?.[0].length)}\n`;
    for (const { 0: mark, index: column } of line.matchAll(/\{@|<\/?pre\b/gi)) {
      if (mark === "{@") inlineTagEnd = Math.max(inlineTagEnd, closers.get(offset + column) ?? -1);
      else isInPre = mark[1] !== "/" && offset + column < lastPreEnd;
    }
    offset += line.length + 1;
  }
  return chunks;
}

function lowerField(written: string, { text, line }: Chunk, errors: MarkupError[]): Field {
  const tag = written.toLowerCase() === "throws" ? "raise" : written;
  const [head, argument] = (TAKES_ARGUMENT.test(written) && /^[ \t]*([^\s:]+):?/.exec(text)) || [];
  if (head !== undefined && argument !== undefined) {
    return { tag, argument, body: parseProse(text.slice(head.length), line, errors), line };
  }
  return { tag, body: (tag.toLowerCase() === "see" && seeLink(text, line)) || parseProse(text, line, errors), line };
}

/** `@see` names an object, unless it starts with a quotation or with HTML. */
function seeLink(text: string, line: number): Block[] | undefined {
  const reference = link(text.trim(), true, line);
  return reference && [{ tag: "paragraph", children: [reference] }];
}
