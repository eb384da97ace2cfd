/** `system_message` elements. Their children are never a message, but the fallback: what is shown in place of the faulty markup. */
import type { Scope } from "./dialect.ts";
import { joinLines, type Line, withoutOuterBlanks } from "./lines.ts";
import { type Child, type Element, element } from "./node.ts";

const LONGEST_QUOTATION = 40;

function message(level: number, line: number, problem: string | undefined): Element {
  const node = element("system_message", [], { level, line }, line);
  node.problem = problem;
  return node;
}

/** Docutils' INFO level: it has a place in the tree, but is no fault. */
export function info(line: number): Element {
  return message(1, line, undefined);
}

/** With no `problem`, the author is not told. */
export function warning(line: number, problem: string | undefined): Element {
  return message(2, line, problem);
}

export function error(line: number, problem: string | undefined): Element {
  return message(3, line, problem);
}

/** Moves the line that the author is told, where Docutils' tree has a less helpful one. */
export function reportedAt(line: number, node: Element): Element {
  node.line = line;
  return node;
}

export function withFallback(scope: Scope, node: Element, content: () => Child[]): Element {
  if (scope.document.keepsFaultyText) node.children = content();
  return node;
}

export function withFallbackCode(scope: Scope, node: Element, lines: readonly Line[]): Element {
  return withFallback(scope, node, () => verbatim(lines));
}

export function verbatim(lines: readonly Line[]): Element[] {
  const text = joinLines(withoutOuterBlanks(lines));
  return text === "" ? [] : [element("literal_block", [text])];
}

/** The author's text, short and on one line, for use in a message. */
export function quoted(text: string): string {
  const start = text.slice(0, LONGEST_QUOTATION).replace(/\s+/g, " ");
  return `'${start}${text.length > LONGEST_QUOTATION ? "…" : ""}'`;
}
