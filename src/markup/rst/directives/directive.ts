import type { Scope } from "../dialect.ts";
import { parseInline } from "../inline/parse-inline.ts";
import type { Line } from "../lines.ts";
import { claimName, referenceName } from "../names.ts";
import { type Attributes, append, type Element, element } from "../node.ts";
import type { Refusal } from "../roles/role.ts";
import type { OptionReader } from "./options.ts";

export interface Directive {
  /** Absent if it takes none. */
  argument?: "required" | "optional";
  options?: Record<string, OptionReader>;
  /** Options beyond `options` are kept as text, since an extension may have added them. */
  acceptsAnyOption?: boolean;
  /** Absent if it takes none. */
  content?: "required" | "optional";
  /** Its content is code or data, and is shown as such if the directive fails. */
  isVerbatim?: boolean;
  /** Gives the elements that take its place. In a substitution, it adds to the definition, which is its parent. */
  run(call: DirectiveCall): Element[] | Refusal;
}

export interface DirectiveCall {
  /** In lower case. */
  name: string;
  /** Empty if there is none. */
  argument: string;
  options: Attributes;
  content: Line[];
  line: number;
  lastLine: number;
  scope: Scope;
  parent: Element;
  /** Parses the content into `node`, and gives it back. To be called at most once. */
  fill(node: Element): Element;
  /** Has these lines read next, as if they stood in its place. Absent in a substitution. */
  insert: ((lines: readonly Line[]) => void) | undefined;
}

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
  const { children, messages } = parseInline(text, line, call.scope);
  return [element(tag, children, {}, line), ...messages];
}

export function pending(kind: NonNullable<Element["pending"]>["kind"], options: Attributes): Element {
  return { ...element("pending"), pending: { kind, options } };
}

export function sharedBy(names: string, directive: Directive): Record<string, Directive> {
  return Object.fromEntries(names.split(" ").map((name) => [name, directive]));
}
