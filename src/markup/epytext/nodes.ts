/** Epytext's own tree, with the element names of its DTD. */

export type EpytextTag =
  | "epytext"
  | "section"
  | "heading"
  | "para"
  | "literalblock"
  | "doctestblock"
  | "graph"
  | "ulist"
  | "olist"
  | "li"
  | "fieldlist"
  | "field"
  | "tag"
  | "arg"
  | "italic"
  | "bold"
  | "code"
  | "math"
  | "indexed"
  | "symbol"
  | "link"
  | "uri"
  | "name"
  | "target";

export interface EpytextAttributes {
  /** On the `para` that shares a line with its bullet, or comes right under it. */
  inline?: true;
  /** On an `olist`: its first number, as written. */
  start?: string;
  /** On an `li` of an `olist`: `2.1.` */
  bullet?: string;
}

/** The public form, which is plain JSON. */
export type EpytextNode = [tag: EpytextTag, attributes: EpytextAttributes, ...children: (EpytextNode | string)[]];

/** The working form, which also knows where it came from. */
export interface Element {
  tag: EpytextTag;
  attributes: EpytextAttributes | undefined;
  children: Child[];
  /** From 1. */
  line: number;
  /** Epytext's tree cuts the margin off a literal block's first line even if text is in it. This is the block whole. */
  uncut: string | undefined;
}

export type Child = Element | string;

export interface EpytextError {
  /** In dividing the text into blocks, in nesting them, or in their inline markup. */
  kind: "TokenizationError" | "StructuringError" | "ColorizingError";
  message: string;
  /** From 1. For inline markup, the first line of the paragraph, as epydoc reports it. */
  line: number;
  /** The line of the fault itself, where that is further down the paragraph. */
  exactLine?: number;
  fatal: boolean;
}

export function element(tag: EpytextTag, children: Child[], line: number, attributes?: EpytextAttributes): Element {
  return { tag, attributes, children, line, uncut: undefined };
}

/** Adjacent strings are joined, but for a graph's words. */
export function toNode({ tag, attributes, children }: Element): EpytextNode {
  const node: EpytextNode = [tag, { ...attributes }];
  for (const child of children) {
    const last = node.length > 2 ? node.at(-1) : undefined;
    if (typeof child !== "string") node.push(toNode(child));
    else if (typeof last === "string" && tag !== "graph") node[node.length - 1] = last + child;
    else node.push(child);
  }
  return node;
}

export function fromNode([tag, attributes, ...children]: EpytextNode): Element {
  const converted = children.map((child) => (typeof child === "string" ? child : fromNode(child)));
  return element(tag, converted, 1, attributes);
}

export function elementsOf(parent: Element): Element[] {
  return parent.children.filter((child) => typeof child !== "string");
}

export function childOf(parent: Element, tag: EpytextTag): Element | undefined {
  for (const child of parent.children) if (typeof child !== "string" && child.tag === tag) return child;
  return undefined;
}

/** The text of an element that holds nothing else. */
export function textIn(parent: Element | undefined): string {
  let text = "";
  if (parent) for (const child of parent.children) if (typeof child === "string") text += child;
  return text;
}
