/** Splits a directive's block into argument, options and content, runs it, and saves its words if it fails. */
import { fieldMarker } from "../blocks/field-list.ts";
import type { Dialect, Scope } from "../dialect.ts";
import { nameEnd } from "../inline/characters.ts";
import { dedent, isBlank, joinLines, type Line, withoutOuterBlanks } from "../lines.ts";
import { error, quoted, remark, salvaging, verbatim } from "../messages.ts";
import { type Attributes, type Child, type Element, element } from "../node.ts";
import { parseInto } from "../parse.ts";
import { type Refusal, unqualified } from "../roles/role.ts";
import { unknownNameProblem } from "../unknown-names.ts";
import type { Directive, DirectiveCall } from "./directive.ts";
import { anyText } from "./options.ts";

function findDirective(dialect: Dialect, name: string): Directive | undefined {
  return dialect.directives.get(dialect.isConfigurable ? unqualified(name) : name);
}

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
export function runDirective(
  written: string,
  block: readonly Line[],
  scope: Scope,
  parent: Element,
  insert?: DirectiveCall["insert"],
): Element[] {
  const name = written.toLowerCase();
  const line = block[0]?.number ?? 0;
  const directive = findDirective(scope.dialect, name);
  if (directive === undefined) {
    const problem = unknownNameProblem("directive", written, scope.dialect);
    return [remark(line), salvaging(scope, error(line, problem), () => textOfUnknown(block, scope))];
  }
  const parts = split(directive, block, scope.dialect.isForgiving);
  const { argument, options, content } = "refusal" in parts ? { argument: "", options: {}, content: [] } : parts;
  let filled: Element | undefined;
  const fill = (node: Element) => {
    filled = node;
    return parseInto(node, content, scope);
  };
  const lastLine = block.at(-1)?.number ?? line;
  const call = { name: unqualified(name), argument, options, content, line, lastLine, scope, parent, fill, insert };
  const result = "refusal" in parts ? parts : directive.run(call);
  if (!("refusal" in result)) return result;
  const saved = (): Child[] => {
    const { sphinx } = scope.dialect;
    // Its fault is most likely an option that only Sphinx knows.
    if (directive.isVerbatim && "refusal" in parts && sphinx !== undefined && findDirective(sphinx, name) !== directive)
      return runDirective(written, block, { ...scope, dialect: sphinx }, parent);
    if (directive.isVerbatim) return verbatim(block);
    // Content is never parsed twice, or failures within failures would take exponential time.
    if (filled === undefined) return parseInto(element("container"), block, scope).children;
    return [element("paragraph", [argument]), ...filled.children];
  };
  return [salvaging(scope, error(line, `the '${name}' directive ${result.refusal}`), saved)];
}

/** Options are settings, except for a caption or a title. The argument is a paragraph of its own. */
function textOfUnknown(block: readonly Line[], scope: Scope): Child[] {
  const firstBlank = block.findIndex((line, index) => index > 0 && isBlank(line));
  const lines = block.flatMap((line, index) => {
    const option = index > 0 && (firstBlank < 0 || index < firstBlank) ? fieldMarker(line.text) : undefined;
    return option?.length === line.text.length ? [] : option ? [{ ...line, text: "" }, line] : [line];
  });
  return parseInto(element("container"), lines, scope).children;
}

type Parts = Pick<DirectiveCall, "argument" | "options" | "content">;

function split(directive: Directive, block: readonly Line[], isForgiving: boolean): Parts | Refusal {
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
    const name = marker.name.toLowerCase();
    const isListed = directive.options !== undefined && Object.hasOwn(directive.options, name);
    if (!isListed && !directive.acceptsAnyOption) return { refusal: `has no option called ${quoted(name)}` };
    if (Object.hasOwn(values, name)) return { refusal: `is given the option ${quoted(name)} twice` };
    const value = (isListed ? directive.options?.[name] : anyText)?.(written);
    if (value === undefined) return { refusal: `cannot use ${quoted(written)} as its ${quoted(name)}` };
    values[name] = value;
  }
  return { values };
}
