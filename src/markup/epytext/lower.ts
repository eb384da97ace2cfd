/** From epytext's tree to the one that all markups share. */
import { shrinkToFit } from "../../model/lists.ts";
import { parsePlaintext } from "../plaintext.ts";
import { type Block, type Document, type Field, type Inline, type MarkupError, textOf } from "../tree.ts";
import { GRAPH_KINDS } from "./graphs.ts";
import { type Child, childOf, type Element, type EpytextError, elementsOf, textIn } from "./nodes.ts";
import { parseElements } from "./parse.ts";
import { symbolNamed } from "./symbols.ts";

export function parseEpytext(text: string): Document {
  const { root, errors: found } = parseElements(text);
  const errors = found.length === 0 ? [] : inLineOrder(found);
  if (root === undefined) return { ...parsePlaintext(text), errors };
  const fields: Field[] = [];
  for (const child of root.children) {
    if (typeof child === "string" || child.tag !== "fieldlist") continue;
    for (const field of child.children) if (typeof field !== "string") fields.push(fieldOf(field));
  }
  return { body: blocksIn(root), fields: shrinkToFit(fields), errors };
}

function inLineOrder(errors: readonly EpytextError[]): MarkupError[] {
  return errors
    .map(({ message, line, exactLine, fatal }) => ({ message, line: exactLine ?? line, fatal }))
    .sort((a, b) => a.line - b.line);
}

function fieldOf(node: Element): Field {
  const tag = textIn(childOf(node, "tag"));
  const argument = textIn(childOf(node, "arg")).trim();
  const body = blocksIn(node);
  return argument === "" ? { tag, body, line: node.line } : { tag, argument, body, line: node.line };
}

function blocksIn(parent: Element): Block[] {
  const blocks: Block[] = [];
  for (const child of parent.children) {
    const block = typeof child === "string" ? undefined : blockOf(child);
    if (block) blocks.push(block);
  }
  return shrinkToFit(blocks);
}

function blockOf(node: Element): Block | undefined {
  switch (node.tag) {
    case "para": {
      const children = inlines(node.children);
      const first = children[0];
      // Nothing may be left beside a graph, and a bare `::` only announces a literal block.
      const isEmpty = children.length <= 1 && (first === undefined || first === ":" || first === " ");
      return isEmpty ? undefined : { tag: "paragraph", children };
    }
    case "literalblock": {
      const text = node.uncut ?? textIn(node);
      return text.trim() === "" ? undefined : { tag: "literal_block", text: dedented(text) };
    }
    case "doctestblock":
      return { tag: "doctest_block", text: textIn(node) };
    case "ulist":
      return { tag: "bullet_list", items: elementsOf(node).map(blocksIn) };
    case "olist": {
      const start = Math.min(Number(node.attributes?.start), Number.MAX_SAFE_INTEGER);
      return { tag: "enumerated_list", items: elementsOf(node).map(blocksIn), start, style: "arabic" };
    }
    case "section": {
      const title = elementsOf(node).flatMap((child) => (child.tag === "heading" ? inlines(child.children) : []));
      return { tag: "section", title, children: blocksIn(node) };
    }
    case "graph": {
      const [written, ...names] = node.children.filter((child) => typeof child === "string");
      const kind = GRAPH_KINDS.find((known) => known === written);
      return kind && { tag: "graph", kind, names, options: {} };
    }
    default:
      return undefined;
  }
}

function dedented(text: string): string {
  const lines = text.split("\n");
  const margin = lines.reduce((least, line) => {
    const indent = line.search(/[^ ]/);
    return indent < 0 ? least : Math.min(least, indent);
  }, text.length);
  return lines.map((line) => line.slice(margin).trimEnd()).join("\n");
}

function inlines(children: readonly Child[]): Inline[] {
  const only = children.length === 1 ? children[0] : undefined;
  if (typeof only === "string" && only !== "") return [only];
  const content: Inline[] = [];
  for (const child of children) {
    const node = typeof child === "string" ? child : inlineOf(child);
    const last = content.length > 0 ? content[content.length - 1] : undefined;
    if (typeof node === "string" && typeof last === "string") content[content.length - 1] = last + node;
    else if (node !== "") content.push(node);
  }
  return shrinkToFit(content);
}

function inlineOf(node: Element): Inline {
  if (node.tag === "link" || node.tag === "uri") return linkOf(node);
  if (node.tag === "symbol") return symbolNamed(textIn(node)) ?? "";
  const children = inlines(node.children);
  if (children.length === 0) return "";
  if (node.tag === "code") return { tag: "literal", children };
  if (node.tag === "bold") return { tag: "strong", children };
  if (node.tag === "indexed") return { tag: "index_term", children };
  if (node.tag === "math" && isFormula(children)) return { tag: "math", tex: textOf(children) };
  return { tag: "emphasis", children };
}

/** `M{…}` need not be LaTeX, which would run words together, and take `%` for a comment. Such text is italic. */
function isFormula(content: readonly Inline[]): boolean {
  const [text] = content;
  if (content.length > 1 || typeof text !== "string") return false;
  return /\\[a-zA-Z]/.test(text) || !/[%#&$~\\]|[a-zA-Z]{2} +\w|\w +[a-zA-Z]{2}|(?:^|[^_^}]){/.test(text);
}

function linkOf(node: Element): Inline {
  const target = textIn(childOf(node, "target"));
  const label = inlines(childOf(node, "name")?.children ?? []);
  // The first half of a link that a graph has cut.
  if (target === "") return label.length === 0 ? "" : { tag: "emphasis", children: label };
  const children = label.length === 0 ? [target] : label;
  if (node.tag === "uri") return { tag: "reference", uri: withMailScheme(target, textOf(children)), children };
  return { tag: "cross_reference", target, children: [{ tag: "literal", children }], line: node.line };
}

/** Epytext's own rule takes `first.last@host` for a web address. */
function withMailScheme(uri: string, label: string): string {
  return uri.includes("@") && !label.startsWith("http:")
    ? uri.replace(/^http:\/\/(?=[\w.+-]+@[\w.-]+$)/, "mailto:")
    : uri;
}
