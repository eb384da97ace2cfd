/**
 * Fields that describe a function or a class. Their names hold Python names and types, not inline markup, so a
 * `field` here has `tag` and `argument` attributes, and a `classifier` if its name gives a type.
 */

import { markEscapes, unescaped } from "../../doctree/characters.ts";
import { fieldMarker } from "../../doctree/field-marker.ts";
import { isBlank, type Line } from "../../doctree/lines.ts";
import { warning } from "../../doctree/messages.ts";
import { append, type Element, element } from "../../doctree/node.ts";
import { parseInto } from "../../doctree/parse.ts";
import type { BlockInput } from "../dialect.ts";
import { withBackquotesOnly } from "../inline/backquotes.ts";
import { parseInline } from "../inline/parse-inline.ts";
import { fieldListOf, readField } from "./field-list.ts";
import { nextFlush, takeHanging } from "./input.ts";

const NAMING_TAGS = /^(?:param(?:eter)?|arg(?:ument)?|key(?:word)?|kwarg|kwparam|[ic]?var(?:iable)?)$/;
const TYPE_TAGS = /^(?:(?:var|kw|param|r|return|y|yield)?type)$/;
const RAISING_TAGS = /^(?:raises?|except(?:ion)?|throws?|warns)$/;
const RESULT_TAGS = /^(?:returns?|yields?|receives?)$/;
const TAG = /^:([a-zA-Z]+)(?= |:(?!`|[\w-]+:`))/;

function knownTag(text: string): string | undefined {
  const tag = text[0] === ":" ? TAG.exec(text)?.[1] : undefined;
  const folded = tag?.toLowerCase() ?? "";
  const isKnown =
    folded === "meta" || [NAMING_TAGS, TYPE_TAGS, RAISING_TAGS, RESULT_TAGS].some((tags) => tags.test(folded));
  return isKnown ? tag : undefined;
}

export function startsKnownField(text: string): boolean {
  return knownTag(text) !== undefined;
}

/** The colon that ends a field's name: not one within brackets or backquotes, nor one of a role's. */
function closingColon(text: string, start: number): number {
  let depth = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(/\\.|(?::[\w-]{1,20}){0,2}:?`+[^`]*`+|[[\]():]/g)) {
    if (token === ":" && (depth === 0 || /^[^\])]{0,200}$/.test(text.slice(start + index, start + index + 201)))) {
      return start + index;
    }
    if (token === "[" || token === "(") depth++;
    else if (token === "]" || token === ")") depth = Math.max(0, depth - 1);
  }
  return -1;
}

/** Splits `dict[str, int] x` and `x (int)`. Names that commas separate share the field. */
function nameAndType(argument: string): { name: string; type: string } {
  const bracketed = /^([\\`*\w]+) \((.+)\)$/.exec(argument);
  if (bracketed !== null) return { name: bracketed[1] ?? "", type: bracketed[2] ?? "" };
  const words = argument.split(/ +/);
  let first = words.length - 1;
  while (/^[\\*\w]+,$/.test(words[first - 1] ?? "")) first--;
  return { name: words.slice(first).join(" "), type: words.slice(0, first).join(" ") };
}

/** The name in a role or in backquotes, without its escapes. */
function withoutMarkup(argument: string): string {
  const bare = argument.replace(/(?::[\w-]{1,20}){0,2}:?`+[~!]?([^`]*)`+/g, (_, name: string) =>
    name.endsWith(">") ? name.slice(name.lastIndexOf("<") + 1, -1) : name,
  );
  return unescaped(markEscapes(bare.replaceAll("`", "")));
}

function readKnownField(input: BlockInput, line: Line, tag: string): Element {
  const { text, number } = line;
  const folded = tag.toLowerCase();
  const start = tag.length + 1;
  const colon = closingColon(text, start);
  const body = element("field_body");
  if (colon < 0) body.children.push(warning(number, `the name of the '${tag}' field needs a colon after it`));
  const firstWord = RESULT_TAGS.test(folded) || folded === "rtype" ? "" : (/^ +\S+/.exec(text.slice(start))?.[0] ?? "");
  const written = (colon < 0 ? firstWord : text.slice(start, colon)).trim();
  const rest = text.slice(colon < 0 ? start + firstWord.length : colon + 1).trimStart();
  const lines = takeHanging(input, line, text.length - rest.length);
  append(lines, takeUnindentedRest(input, body));
  parseInto(body, lines, TYPE_TAGS.test(folded) ? withBackquotesOnly(input) : input);
  const { name, type } = NAMING_TAGS.test(folded)
    ? nameAndType(written)
    : RESULT_TAGS.test(folded)
      ? { name: "", type: written }
      : { name: written, type: "" };
  const argument = withoutMarkup(name);
  const parts = [element("field_name", [`${tag} ${argument}`.trimEnd()]), body];
  if (type !== "") parts.push(element("classifier", parseInline(type, number, withBackquotesOnly(input)).children));
  return element("field", parts, { tag, argument }, number);
}

/** Text that carries straight on at the margin still belongs to the field. */
function takeUnindentedRest(input: BlockInput, body: Element): Line[] {
  const lines: Line[] = [];
  for (let line = nextFlush(input); line !== undefined; line = nextFlush(input)) {
    const startsBlock = input.dialect.interruptsParagraph?.(line.text) || fieldMarker(line.text) !== undefined;
    if (startsBlock || line.text.startsWith("..") || isBlank(input.lines[input.at - 1])) break;
    if (lines.length === 0) body.children.push(warning(line.number, "indent this line, to continue the field above"));
    append(lines, takeHanging(input, line, 0));
  }
  return lines;
}

export const docstringFieldList = fieldListOf(
  (text) => startsKnownField(text) || fieldMarker(text) !== undefined,
  (input, line) => {
    const tag = knownTag(line.text);
    return tag === undefined ? readField(input, line) : readKnownField(input, line, tag);
  },
);
