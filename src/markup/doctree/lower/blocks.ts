import { lowerHtml } from "../../html/index.ts";
import type {
  Block,
  Cell,
  Code,
  Definition,
  Field,
  Figure,
  Graph,
  Inline,
  MarkupError,
  Numbering,
} from "../../tree.ts";
import { append, type Child, childOf, childrenOf, type Element, plainText } from "../node.ts";
import { isHtml } from "../raw.ts";
import { admonitionHeading } from "./admonitions.ts";
import { liftFields, trailingHeading } from "./fields.ts";
import { lowerHtmlElement } from "./html.ts";
import { lowerInlines, lowerPicture } from "./inlines.ts";
import { lowerObject } from "./object.ts";
import { codeLook, containerLook, foldOf, withTabSets } from "./rich.ts";

export interface Lowering {
  errors: MarkupError[];
  /** Where field lists go while they are the docstring's own; otherwise they stay in the body. */
  fields?: Field[];
}

/** These need no `anchor` block for their first id: they keep it in the document tree, or cannot be linked to. */
const UNANCHORED = /^(?:section|footnote|citation|target)$/;

export function lowerBlocks(children: readonly Child[], lowering: Lowering): Block[] {
  const blocks: Block[] = [];
  for (const node of withTabSets(children)) {
    if (typeof node === "string") continue;
    const heading = lowering.fields && node !== children.at(-1) ? trailingHeading(node) : undefined;
    const content = lowered(heading ? { ...node, children: node.children.slice(0, -1) } : node, lowering);
    if (heading) content.push({ tag: "rubric", children: [heading] });
    const ids = content.length === 0 ? undefined : node.attributes.ids?.slice(Number(UNANCHORED.test(node.tag)));
    for (const id of ids ?? []) blocks.push({ tag: "anchor", id });
    // An equation that no tree has numbered is still known by its label.
    if (ids === undefined && node.tag === "math_block" && typeof node.attributes.label === "string")
      blocks.push({ tag: "anchor", id: node.attributes.label });
    append(blocks, content);
  }
  return blocks;
}

function inside(node: Element | undefined, { errors }: Lowering): Block[] {
  return lowerBlocks(node?.children ?? [], { errors });
}

function inlinesOf(parent: Element, tag: string): Inline[] {
  return lowerInlines(childOf(parent, tag)?.children);
}

function lowered(node: Element, lowering: Lowering): Block[] {
  const { tag, attributes, children } = node;
  const id = attributes.ids?.[0] ?? "";
  switch (tag) {
    case "paragraph":
    case "caption":
      return paragraphOf(lowerInlines(children));
    case "image":
    case "reference":
      return paragraphOf(lowerInlines([node]));
    case "rubric":
    case "subtitle":
      return [{ tag: "rubric", children: lowerInlines(children) }];
    case "line_block":
      return paragraphOf(linesWithBreaks(node, "").slice(0, -1));
    case "literal_block":
      return [codeBlock(node)];
    case "doctest_block":
      return [{ tag, text: plainText(children) }];
    case "math_block":
      return [{ tag, tex: plainText(children), ...(attributes.number ? { number: String(attributes.number) } : {}) }];
    case "container":
    case "topic":
    case "sidebar":
      return container(node, lowering);
    case "raw":
      if (attributes.isTrusted) return [{ tag, html: plainText(children) }];
      return isHtml(node) ? lowerHtml(plainText(children)) : [{ tag: "literal_block", text: plainText(children) }];
    case "lowered":
      return node.block === undefined ? (node.around?.(inside(node, lowering)) ?? []) : [node.block];
    case "html":
      return lowerHtmlElement(node, (enclosed) => lowerBlocks(enclosed, lowering));
    case "bullet_list":
      return [{ tag, items: childrenOf(node).map((item) => inside(item, lowering)) }];
    case "enumerated_list": {
      const items = childrenOf(node).map((item) => inside(item, lowering));
      return [{ tag, items, start: Number(attributes.start ?? 1), style: attributes.enumtype as Numbering }];
    }
    case "field_list":
    case "definition_list":
    case "option_list": {
      const kept = tag === "field_list" ? liftFields(node, lowering) : childrenOf(node);
      return kept.length === 0 ? [] : definitionList(kept, lowering);
    }
    case "block_quote":
      return blockQuote(node, lowering);
    case "section":
      return [{ tag, id, title: inlinesOf(node, "title"), children: lowerBlocks(children, lowering) }];
    case "table":
      return [table(node, lowering)];
    case "figure":
      return [figure(node, lowering)];
    case "footnote":
    case "citation": {
      const label = plainText(childOf(node, "label")?.children ?? []);
      return [{ tag: "footnote", id, label, children: inside(node, lowering) }];
    }
    case "target":
      return attributes.refuri === undefined && attributes.refname === undefined ? [{ tag: "anchor", id }] : [];
    case "transition":
      return [attributes.breaksPage ? { tag, breaksPage: true } : { tag }];
    case "object":
      return lowerObject(node, lowering);
    case "graph":
      return [graph(node)];
    case "system_message":
      if (node.problem !== undefined) lowering.errors.push({ message: node.problem, line: node.line, fatal: false });
      return inside(node, lowering);
    case "substitution_definition":
    case "attribution":
    case "title":
    case "link":
      return [];
    default: {
      const heading = admonitionHeading(node);
      const content = inside(node, lowering);
      if (heading === undefined) return content;
      const fold = foldOf(attributes);
      return [{ tag: "admonition", ...heading, children: content, ...(fold && { fold }) }];
    }
  }
}

function paragraphOf(children: Inline[]): Block[] {
  return children.length === 0 ? [] : [{ tag: "paragraph", children }];
}

/** Each line with a break after it. No-break spaces keep the indentation. */
function linesWithBreaks(block: Element, indent: string): Inline[] {
  return childrenOf(block).flatMap((node): Inline[] =>
    node.tag === "line_block"
      ? linesWithBreaks(node, indent + "\u00a0".repeat(4))
      : [...lowerInlines([indent, ...node.children]), { tag: "line_break" }],
  );
}

function container(node: Element, lowering: Lowering): Block[] {
  const { role, classes = [] } = node.attributes;
  const code = role === "code" ? childOf(node, "literal_block") : undefined;
  if (code !== undefined) {
    const notes = childOf(node, "enumerated_list");
    const block = codeBlock(code);
    return [
      {
        ...(block.tag === "doctest_block" ? { tag: "literal_block", text: block.text, language: "pycon" } : block),
        ...(childOf(node, "caption") && { caption: inlinesOf(node, "caption") }),
        ...(notes && { annotations: childrenOf(notes).map((item) => inside(item, lowering)) }),
      },
    ];
  }
  if (role === "tabs")
    return [
      {
        tag: "container",
        ...containerLook(node),
        children: childrenOf(node).flatMap((child) => tabOf(child, lowering)),
      },
    ];
  const children = inside(node, lowering);
  if (node.tag === "container" && role === undefined && classes.length === 0) return children;
  const title = childOf(node, "title") && { title: inlinesOf(node, "title") };
  const link = childOf(node, "link") && { link: inlinesOf(node, "link") };
  return [{ tag: "container", ...containerLook(node), ...title, ...link, children }];
}

/** A set holds only tabs, so a tab's anchor goes inside it. */
function tabOf(node: Element, lowering: Lowering): Block[] {
  const blocks = lowered(node, { errors: lowering.errors });
  const [tab] = blocks;
  const id = node.attributes.ids?.[0];
  if (tab?.tag === "container" && id !== undefined) tab.children.unshift({ tag: "anchor", id });
  return blocks;
}

function figure(node: Element, lowering: Lowering): Figure {
  const [first] = childrenOf(node);
  const image = first?.tag === "image" ? first : childOf(first, "image");
  const { align = image?.attributes.align, classes = [] } = node.attributes;
  const picture = lowerPicture({
    ...image?.attributes,
    align,
    classes: [...classes, ...(image?.attributes.classes ?? [])],
  });
  const link = first !== undefined && first !== image && { link: lowerInlines([{ ...first, children: [] }]) };
  return { tag: "figure", ...picture, ...link, children: lowerBlocks(node.children.slice(1), lowering) };
}

function codeBlock(node: Element): Code | { tag: "doctest_block"; text: string } {
  const { attributes, children, source } = node;
  const { classes = [], language: named } = attributes;
  const text = source ?? plainText(children);
  // Docutils' `code` puts its line numbers among the children.
  const numbered = source === undefined ? undefined : childrenOf(node, "inline")[0];
  const look = codeLook(numbered ? { firstLine: Number(plainText([numbered])) } : attributes, text);
  if (typeof named === "string") return { tag: "literal_block", text, language: named, ...look };
  const language = classes[0] === "code" ? classes[1]?.toLowerCase() || undefined : undefined;
  const mayBeSession = language === undefined || /^(?:python3?|py3?|pycon3?|default)$/.test(language);
  if (mayBeSession && text.startsWith(">>> ") && Object.keys(look).length === 0) return { tag: "doctest_block", text };
  return { tag: "literal_block", text, ...(language && { language }), ...look };
}

function definitionList(items: readonly Element[], lowering: Lowering): Block[] {
  const definitions = items.map((item): Definition => {
    const [head, ...parts] = childrenOf(item);
    const body = parts.find((part) => part.tag !== "classifier");
    const classifiers = parts.filter((part) => part !== body).flatMap((part) => [" : ", ...part.children]);
    const term = head?.tag === "option_group" ? optionNames(head) : lowerInlines(head?.children);
    // `:param x:` fields that are indented under a line of text are still the docstring's.
    const holdsFields = body?.tag === "definition" && childOf(childOf(body, "field_list"), "field")?.attributes.tag;
    const children = holdsFields ? lowerBlocks(body.children, lowering) : inside(body, lowering);
    return classifiers.length === 0
      ? { term, children }
      : { term, classifier: lowerInlines(classifiers.slice(1)), children };
  });
  const [only] = definitions;
  const isBareText = items.length === 1 && childOf(items[0], "definition") && !only?.classifier;
  if (isBareText && only?.children.length === 0) return paragraphOf(only.term);
  return [{ tag: "definition_list", items: definitions }];
}

function optionNames(group: Element): Inline[] {
  const spelled = (part: Element) => `${part.attributes.delimiter ?? ""}${plainText(part.children)}`;
  const options = childrenOf(group).map((option) => childrenOf(option).map(spelled).join(""));
  return [{ tag: "literal", children: [options.join(", ")] }];
}

/** A list, a table or code is indented to set it off, not to quote it. */
function blockQuote(node: Element, lowering: Lowering): Block[] {
  const children = lowerBlocks(node.children, lowering);
  if (childOf(node, "attribution") !== undefined) {
    return [{ tag: "block_quote", children, attribution: inlinesOf(node, "attribution") }];
  }
  const isQuoted = node.attributes.isQuoted || children.some((block) => block.tag === "paragraph");
  return isQuoted ? [{ tag: "block_quote", children }] : children;
}

function table(node: Element, lowering: Lowering): Block {
  const cell = (entry: Element): Cell => {
    const { morecols, morerows, align } = entry.attributes;
    const columns = morecols === undefined ? {} : { columns: Number(morecols) + 1 };
    const rows = morerows === undefined ? {} : { rows: Number(morerows) + 1 };
    return { children: inside(entry, lowering), ...columns, ...rows, ...(align && { align: align as Cell["align"] }) };
  };
  const rows = (tag: string) =>
    childrenOf(childOf(childOf(node, "tgroup"), tag)).map((row) => childrenOf(row).map(cell));
  const title = childOf(node, "title") === undefined ? {} : { title: inlinesOf(node, "title") };
  return { tag: "table", ...title, head: rows("thead"), body: rows("tbody") };
}

function graph({ attributes: { kind, objects, ids, names, ...given }, children }: Element): Graph {
  const options = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, String(value)]));
  const text = children.length === 0 ? {} : { text: plainText(children) };
  return { tag: "graph", kind: kind as Graph["kind"], names: Array.isArray(objects) ? objects : [], options, ...text };
}
