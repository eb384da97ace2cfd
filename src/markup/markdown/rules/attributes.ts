/** `{#id .class key=value}`: on the line above a block, or right after a link, a picture, code or `[text]`. */

import type { MarkdownIt, StateBlock, StateInline, Token } from "markdown-it";
import { INTERRUPTS, matchHere, openerAt, pushSpan } from "./scanning.ts";

const ATTRIBUTE = /([#.])([\p{L}\p{N}_:-]+)|([\w:-]+)=(?:([\w:-]+)|"((?:[^"\\]|\\.)*)")|%[^%{}]*%/gu;
const ATTRIBUTES = new RegExp(`\\{(?:\\s*(?:${ATTRIBUTE.source})(?=[\\s}])){1,32}\\s*\\}`, "uy");

export function addBlockAttributesRule({ block }: MarkdownIt, isLenient: boolean): void {
  block.ruler.before("fence", "attributes", blockAttributes, isLenient ? INTERRUPTS : undefined);
}

export function addInlineAttributesRules({ inline }: MarkdownIt): void {
  inline.ruler.after("link", "span", span);
  inline.ruler.push("attributes", inlineAttributes);
}

function attributesAt(text: string, at: number): string | undefined {
  ATTRIBUTES.lastIndex = at;
  return ATTRIBUTES.exec(text)?.[0];
}

function setAttributes(token: Token, written: string): void {
  for (const [, sign, name = "", key, bare, quoted = ""] of written.matchAll(ATTRIBUTE)) {
    if (sign === ".") token.attrJoin("class", name);
    else if (sign === "#") token.attrSet("id", name);
    else if (key !== undefined && key !== "href" && key !== "src")
      token.attrSet(key, bare ?? quoted.replace(/\\(.)/g, "$1"));
  }
}

function blockAttributes(state: StateBlock, start: number, _endLine: number, isProbe: boolean): boolean {
  const text = openerAt(state, start).trimEnd();
  if (attributesAt(text, 0) !== text) return false;
  if (isProbe) return true;
  setAttributes(state.push("attributes", "", 0), text);
  state.line = start + 1;
  return true;
}

function span(state: StateInline, isProbe: boolean): boolean {
  // A probe that succeeded would make markdown-it take the span for a link, which no link may hold.
  if (isProbe || state.src[state.pos] !== "[") return false;
  const close = state.md.helpers.parseLinkLabel(state, state.pos, false);
  if (close < 0 || attributesAt(state.src, close + 1) === undefined) return false;
  pushSpan(state, "span", state.pos + 1, close);
  state.pos = close + 1;
  return true;
}

function inlineAttributes(state: StateInline, isProbe: boolean): boolean {
  const last = state.tokens.at(-1);
  if (isProbe || state.pending !== "" || !/^(?:image|code_inline|link_close|span_close)$/.test(last?.type ?? ""))
    return false;
  const written = matchHere(state, ATTRIBUTES)?.[0];
  const owner = state.tokens.findLast(({ level, nesting }) => level === last?.level && nesting !== -1);
  if (written === undefined || owner === undefined) return false;
  setAttributes(owner, written);
  state.pos += written.length;
  return true;
}
