import type { Directive, DirectiveCall } from "../doctree/dialect.ts";
import { claimName, referenceName } from "../doctree/names.ts";
import { type Attributes, append, type Element, element } from "../doctree/node.ts";

/** Applies the `class` and `name` options. */
export function withCommonOptions(call: DirectiveCall, node: Element): Element {
  const { class: classes, name } = call.options;
  if (Array.isArray(classes)) addClasses(node, classes);
  return named(call, node, name);
}

export function addClasses(node: Element, classes: readonly string[]): Element {
  if (classes.length > 0) node.attributes.classes = [...(node.attributes.classes ?? []), ...classes];
  return node;
}

const HOLDS_NO_BLOCKS = /^(?:rubric|image|figure|table|\w+_block)$/;

export function named(call: DirectiveCall, node: Element, name: Attributes[string]): Element {
  if (typeof name !== "string") return node;
  node.line = call.lastLine;
  const clashes = claimName(call.scope.document, node, referenceName(name), true);
  if (!HOLDS_NO_BLOCKS.test(node.tag)) append(node.children, clashes);
  return node;
}

/** An element of inline text, then its messages. */
export function inlineElement(
  call: DirectiveCall,
  tag: string,
  text: string,
  line = call.line,
): [Element, ...Element[]] {
  const { children, messages } = call.scope.dialect.readInline(text, line, call.scope);
  return [element(tag, children, {}, line), ...messages];
}

export function pending(kind: NonNullable<Element["pending"]>["kind"], options: Attributes): Element {
  return { ...element("pending"), pending: { kind, options } };
}

export function sharedBy(names: string, directive: Directive): Record<string, Directive> {
  return Object.fromEntries(names.split(" ").map((name) => [name, directive]));
}
