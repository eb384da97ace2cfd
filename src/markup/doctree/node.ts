/** Docutils' tree, as the parser builds it. */
import type { ObjectHead } from "../object-block.ts";
import type { Block, Inline } from "../tree.ts";

export interface Attributes {
  ids?: string[];
  names?: string[];
  dupnames?: string[];
  classes?: string[];
  refname?: string;
  refuri?: string;
  refid?: string;
  [name: string]: string | number | boolean | string[] | undefined;
}

export interface Element {
  tag: string;
  attributes: Attributes;
  children: Child[];
  /** Line in the parsed text, from 1; 0 where nothing needs it. */
  line: number;
  /** The text as written, kept where it is shown if the markup comes to nothing. */
  source?: string;
  /** On a `system_message` that is worth telling the author. */
  problem?: string;
  /** On an `html` element: what its tags make. On a `lowered` one: the block that it stands for. */
  block?: Block;
  /** On a `lowered` element, in place of `block`: what it stands for within a line, or around its own children. */
  inlines?: Inline[];
  around?: (children: Block[]) => Block[];
  /** On an `object` element. */
  head?: ObjectHead;
  /** On a `pending` element: work left for a transform. */
  pending?: { kind: "class" | "contents" | "sectnum" | "target-notes"; options: Attributes };
}

export type Child = Element | string;

export type TreeJson = string | [string, Attributes, ...TreeJson[]];

export function element(tag: string, children: Child[] = [], attributes: Attributes = {}, line = 0): Element {
  return { tag, attributes, children, line };
}

export function isElement(child: Child | undefined, tag?: string): child is Element & { tag: string } {
  return typeof child === "object" && (tag === undefined || child.tag === tag);
}

export function childrenOf(parent: Element | undefined, tag?: string): Element[] {
  return parent?.children.filter((child) => isElement(child, tag)) ?? [];
}

export function childOf(parent: Element | undefined, tag: string): Element | undefined {
  return parent?.children.find((child) => isElement(child, tag));
}

/** `push(...items)` overflows the stack on a long list. */
export function append<T>(list: T[], items: readonly T[]): void {
  for (const item of items) list.push(item);
}

export function plainText(children: readonly Child[]): string {
  let text = "";
  for (const child of children) text += typeof child === "string" ? child : plainText(child.children);
  return text;
}

export function someDescendant(children: readonly Child[], test: (node: Element) => boolean): boolean {
  return children.some((child) => isElement(child) && (test(child) || someDescendant(child.children, test)));
}

/** Every element below `parent`, in reading order. */
export function descendantsOf(parent: Element, found: Element[] = []): Element[] {
  for (const child of parent.children) {
    if (typeof child === "string") continue;
    found.push(child);
    descendantsOf(child, found);
  }
  return found;
}

export function toJson(node: Child): TreeJson {
  if (typeof node === "string") return node;
  const json: TreeJson = [node.tag, node.attributes];
  for (const child of node.children) json.push(toJson(child));
  return json;
}
