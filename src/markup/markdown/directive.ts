/** MyST's way to write a directive: `{name} argument` after a fence, then options, then content. */
import { createRequire } from "node:module";
import { flag } from "../directives/options.ts";
import { addOption, type DirectiveParts, runDirective } from "../directives/run.ts";
import type { Directive, DirectiveCall, Refusal } from "../doctree/dialect.ts";
import { dedent, isBlank, joinLines, type Line, lineOf, withoutOuterBlanks } from "../doctree/lines.ts";
import { quoted, verbatim, warning } from "../doctree/messages.ts";
import type { Attributes, Element } from "../doctree/node.ts";

export interface Fence extends Pick<DirectiveCall, "scope" | "parent" | "insert" | "line"> {
  name: string;
  /** The rest of the opening line. */
  argument: string;
  body: Line[];
}

/** As in myst-parser, a faulty option is left out with a warning, and the directive still runs. */
export function readFencedDirective(fence: Fence): Element[] {
  const { name, argument, body, line, scope, parent, insert } = fence;
  const block = [lineOf(argument, line), ...body];
  const after: Element[] = [];
  // Quarto and R Markdown put the language of code between braces.
  const showUnknown = () => verbatim(block).map((code) => ({ ...code, attributes: { language: name } }));
  const nodes = runDirective({
    name,
    block,
    scope,
    parent,
    insert,
    showUnknown,
    split: (found) => split(found, fence, after),
  });
  return [...nodes, ...after];
}

function split(
  directive: Directive,
  { name, argument, body, line }: Fence,
  messages: Element[],
): DirectiveParts | Refusal {
  const warn = (number: number, problem: string) => warning(number, `the '${name}' directive ${problem}`);
  if (argument === "" && directive.argument === "required") return { refusal: "needs an argument after its name" };
  const takesOptions = directive.options !== undefined || directive.acceptsAnyOption === true;
  const { optionLines, rest } = takesOptions ? atEndOfOptions(body) : { optionLines: [], rest: body };
  const options: Attributes = {};
  for (const { first, more } of entriesOf(optionLines)) {
    const [, key, value = ""] = /^([^\s:]+) *:(?:\s+(.*))?$/s.exec(first.text) ?? [];
    const problem =
      key === undefined
        ? { refusal: `has ${quoted(first.text)} among its options, which are written 'name: value'` }
        : addOption(directive, options, key, directive.options?.[key] === flag ? "" : optionValue(value, more));
    if (problem !== undefined) messages.push(warn(first.number, problem.refusal));
  }
  const hasArgument = directive.argument !== undefined;
  const content = withoutOuterBlanks(hasArgument ? rest : [lineOf(argument, line), ...rest]);
  if (content.length === 0 && directive.content === "required") return { refusal: "needs content" };
  const isSurplus = content.length > 0 && directive.content === undefined;
  if (isSurplus) messages.push(warn(line, "takes no content"), ...verbatim(content));
  return { argument: hasArgument ? argument : "", options, content: isSurplus ? [] : content };
}

/** Options stand between two lines of hyphens, or each on a line that starts with a colon. */
function atEndOfOptions(body: readonly Line[]): { optionLines: Line[]; rest: Line[] } {
  const isRule = (line: Line | undefined) => /^-{3,}\s*$/.test(line?.text ?? "");
  const close = isRule(body[0]) ? body.findIndex((line, index) => index > 0 && line.indent === 0 && isRule(line)) : -1;
  if (close > 0) return { optionLines: dedent(body.slice(1, close)), rest: body.slice(close + 1) };
  const end = body.findIndex(({ text }) => !/^:(?:[\w-]+:(?:\s|$)|\s)/.test(text));
  const lines = end < 0 ? body : body.slice(0, end);
  return {
    optionLines: lines.map(({ text, number }) => lineOf(text.slice(1), number)),
    rest: body.slice(lines.length),
  };
}

function entriesOf(lines: readonly Line[]): { first: Line; more: Line[] }[] {
  const entries: { first: Line; more: Line[] }[] = [];
  for (const line of lines) {
    if (line.indent > 0 || isBlank(line)) entries.at(-1)?.more.push(line);
    else if (!line.text.startsWith("#")) entries.push({ first: line, more: [] });
  }
  return entries;
}

/** Quotes, `|` and `>` mean what they do in YAML. Any other value is text, up to a comment. */
function optionValue(first: string, more: readonly Line[]): string {
  if (/^["'|>]/.test(first)) {
    const yaml = createRequire(import.meta.url)("yaml") as typeof import("yaml");
    const parsed = yaml.parseDocument(`value: ${first}\n${joinLines(more)}`);
    const value = parsed.get("value");
    if (parsed.errors.length === 0 && typeof value === "string") return value.replace(/\n+$/, "");
  }
  const rows = [first, ...more.map(({ text }) => text)];
  return rows
    .map((row) => row.split(/(?:^|\s)#/, 1)[0]?.trim())
    .join(" ")
    .trim();
}
