/** `.. name:: argument`, with its options and content. */
import { addOption, type DirectiveParts, findDirective, runDirective } from "../../directives/run.ts";
import { nameEnd } from "../../doctree/characters.ts";
import type { Dialect, Directive, DirectiveCall, Refusal, Scope } from "../../doctree/dialect.ts";
import { fieldMarker } from "../../doctree/field-marker.ts";
import { dedent, isBlank, joinLines, type Line, withoutOuterBlanks } from "../../doctree/lines.ts";
import { quoted } from "../../doctree/messages.ts";
import { type Attributes, type Child, type Element, element } from "../../doctree/node.ts";
import { parseInto } from "../../doctree/parse.ts";

/** Reads `name::` at `offset`. */
export function directiveMarker(text: string, offset: number, dialect: Dialect) {
  const name = text.slice(offset, nameEnd(text, offset));
  const after = text.slice(offset + name.length);
  const proper = /^ ?::(?: +|$)/.exec(after);
  const colons = proper ?? (dialect.isForgiving ? mistypedColons(name, after, dialect) : null);
  if (name === "" || colons === null) return undefined;
  return { name, end: offset + name.length + colons[0].length, isMistyped: proper === null };
}

/** One colon or no space after a known name, or no colon before a version. Else these would vanish as comments. */
function mistypedColons(name: string, after: string, dialect: Dialect): RegExpExecArray | null {
  const beforeVersion = /^(?:version\w|deprecated$)/.test(name) ? /^:? +(?=\d)/.exec(after) : null;
  return beforeVersion ?? (findDirective(dialect, name.toLowerCase()) === undefined ? null : /^ ?:+ */.exec(after));
}

/** `block` starts with what follows the `::` on its line. */
export function readDirectiveBlock(
  name: string,
  block: readonly Line[],
  scope: Scope,
  parent: Element,
  insert?: DirectiveCall["insert"],
): Element[] {
  const { isForgiving } = scope.dialect;
  // In a docstring, a project's own directive nearly always holds prose. A backslash suggests code.
  const isProse = isForgiving && !block.some(({ text }) => text.includes("\\"));
  const showUnknown = isProse ? () => asProse(block, scope) : undefined;
  return runDirective({
    name,
    block,
    scope,
    parent,
    insert,
    showUnknown,
    split: (found) => split(found, block, isForgiving),
  });
}

/** Options are settings, except for a caption or a title. The argument is a paragraph of its own. */
function asProse(block: readonly Line[], scope: Scope): Child[] {
  const firstBlank = block.findIndex((line, index) => index > 0 && isBlank(line));
  const lines = block.flatMap((line, index) => {
    const option = index > 0 && (firstBlank < 0 || index < firstBlank) ? fieldMarker(line.text) : undefined;
    return option?.length === line.text.length ? [] : option ? [{ ...line, text: "" }, line] : [line];
  });
  return parseInto(element("container"), lines, scope).children;
}

function split(directive: Directive, block: readonly Line[], isForgiving: boolean): DirectiveParts | Refusal {
  const lines = isBlank(block[0]) ? block.slice(1) : block;
  const takesOptions = directive.options !== undefined || directive.acceptsAnyOption === true;
  const headEnd = lines.some(isBlank) ? lines.findIndex(isBlank) : lines.length;
  const optionsStart = takesOptions ? lines.slice(0, headEnd).findIndex(startsOption) : -1;
  let head = lines.slice(0, optionsStart < 0 ? headEnd : optionsStart);
  const options = readOptions(directive, lines.slice(head.length, headEnd));
  if ("refusal" in options) return options;
  let content = lines.slice(headEnd);
  // Code right under its `code-block` line is not more of the argument.
  const isCodeInHead = isForgiving && directive.isVerbatim && directive.content !== undefined;
  if (directive.argument === undefined || isCodeInHead) {
    const kept = directive.argument === undefined || isBlank(block[0]) ? 0 : 1;
    content = [...head.slice(kept), ...content];
    head = head.slice(0, kept);
  }
  content = withoutOuterBlanks(content);
  const argument = joinLines(head).trim();
  if (argument === "" && directive.argument === "required") return { refusal: "needs an argument after the '::'" };
  if (content.length === 0 && directive.content === "required") return { refusal: "needs indented content" };
  if (content.length > 0 && directive.content === undefined) return { refusal: "takes no content" };
  return { argument, options: options.values, content };
}

function startsOption(line: Line): boolean {
  return line.indent === 0 && fieldMarker(line.text) !== undefined;
}

function readOptions(directive: Directive, lines: readonly Line[]): { values: Attributes } | Refusal {
  const values: Attributes = {};
  for (let at = 0; at < lines.length; ) {
    const { text = "" } = lines[at++] ?? {};
    const marker = fieldMarker(text);
    if (marker === undefined) return { refusal: `needs a blank line between its options and ${quoted(text)}` };
    const start = at;
    while ((lines[at]?.indent ?? 0) > 0) at++;
    const written = `${text.slice(marker.length)}\n${joinLines(dedent(lines.slice(start, at)))}`.trim();
    const refusal = addOption(directive, values, marker.name.toLowerCase(), written);
    if (refusal !== undefined) return refusal;
  }
  return { values };
}
