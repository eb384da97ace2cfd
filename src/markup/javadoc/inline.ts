/** Javadoc's prose: HTML, with `{@tag …}` in it. */
import { type HtmlPart, lowerHtmlParts, lowerInlineHtml } from "../html/index.ts";
import type { Block, CrossReference, Inline, MarkupError } from "../tree.ts";

const INLINE_TAG = /\{@(\w+)\s*/g;
const TARGET = /^([\p{L}\p{N}_.#]+)(\([^()]*\))?(?:\s+|$)/u;

export function parseProse(text: string, firstLine: number, errors: MarkupError[]): Block[] {
  const closers = matchBraces(text);
  const parts: HtmlPart[] = [];
  let done = 0;
  let line = firstLine;
  let counted = 0;
  for (const { 0: opening, 1: name = "", index } of text.matchAll(INLINE_TAG)) {
    if (index < done) continue;
    for (; counted < index; counted++) if (text[counted] === "\n") line++;
    const end = closers.get(index);
    if (end === undefined) {
      errors.push({ message: `{@${name} has no closing brace`, line, fatal: false });
      continue;
    }
    parts.push(text.slice(done, index));
    for (const node of lowerTag(name, text.slice(index + opening.length, end), line))
      parts.push({ kind: "inline", node });
    done = end + 1;
  }
  parts.push(text.slice(done));
  return lowerHtmlParts(parts);
}

/** Maps the index of each opening brace to that of its closing one. */
export function matchBraces(text: string): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    const start = brace === "}" ? open.pop() : undefined;
    if (brace === "{") open.push(index);
    else if (start !== undefined) closers.set(start, index);
  }
  return closers;
}

function lowerTag(name: string, content: string, line: number): Inline[] {
  switch (name) {
    case "code":
      return [{ tag: "literal", children: [content] }];
    case "link":
    case "value":
    case "linkplain":
      return [link(content, name !== "linkplain", line) ?? content];
    case "index":
      return [{ tag: "index_term", children: [content] }];
    case "literal":
    case "summary":
    case "inheritDoc":
    case "docRoot":
      return [content];
    default:
      return [`{@${name}${content && " "}${content}}`];
  }
}

/** `pkg.Class#member(arguments) label`; undefined if the text does not start with such a name. */
export function link(content: string, looksLikeCode: boolean, line: number): CrossReference | undefined {
  const [whole, name, signature = ""] = TARGET.exec(content) ?? [];
  if (whole === undefined || name === undefined) return undefined;
  const target = name.replace(/^#/, "").replaceAll("#", ".");
  const written = content.slice(whole.length).replace(/\{@(?:code|literal) ([^{}]*)\}/g, "$1");
  const label = written === "" ? [target + signature] : lowerInlineHtml([written]);
  return {
    tag: "cross_reference",
    target,
    children: looksLikeCode ? [{ tag: "literal", children: label }] : label,
    line,
  };
}
