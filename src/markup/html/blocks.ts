import type { Block, Cell, Definition, Inline, Numbering } from "../tree.ts";
import type { Element, HtmlNode } from "./elements.ts";
import { classesOf, holdsEmbeddedBlock, isPhrasing, lowerInlines, trimInlines, verbatimText } from "./inlines.ts";

const NUMBERINGS = new Map<string | undefined, Numbering>([
  ["a", "loweralpha"],
  ["A", "upperalpha"],
  ["i", "lowerroman"],
  ["I", "upperroman"],
]);
const MAX_SPAN = 100;

/** A blank line ends a paragraph too, since that is what it means to whoever writes a docstring. */
export function lowerBlocks(nodes: readonly HtmlNode[]): Block[] {
  const blocks: Block[] = [];
  let run: HtmlNode[] = [];
  const endParagraph = (): void => {
    const children = titleOf(run);
    if (children.length > 0) blocks.push({ tag: "paragraph", children });
    run = [];
  };
  for (const node of nodes) {
    if (typeof node === "string") {
      for (const [index, text] of node.split(/\n[ \t]*\n/).entries()) {
        if (index > 0) endParagraph();
        run.push(text);
      }
    } else if (node.kind === "inline" || isPhrasing(node)) run.push(node);
    else {
      endParagraph();
      for (const block of node.kind === "block" ? [node.node] : lowerElement(node)) blocks.push(block);
    }
  }
  endParagraph();
  return blocks;
}

function lowerElement(element: Element): Block[] {
  const { id } = element.attributes;
  const blocks = withLayout(element, contentOf(element));
  return id ? [{ tag: "anchor", id }, ...blocks] : blocks;
}

/** A container would keep the headings of the markup around from opening sections, so those go without. */
function withLayout(element: Element, children: Block[]): Block[] {
  const { name, attributes } = element;
  const isCentered =
    /^(?:center|figure)$/.test(name) ||
    attributes.align === "center" ||
    /text-align: ?center/.test(attributes.style ?? "");
  const classes = name === "figcaption" ? ["caption"] : name === "div" ? classesOf(attributes) : [];
  if (children.length === 0 || (!isCentered && classes.length === 0) || holdsHeading(element)) return children;
  return [
    { tag: "container", role: isCentered ? "centered" : "plain", ...(classes.length > 0 && { classes }), children },
  ];
}

function holdsHeading(node: HtmlNode): boolean {
  if (typeof node === "string" || node.kind === "inline") return false;
  return node.kind === "block" ? node.isHeading === true : node.children.some(holdsHeading);
}

function contentOf(element: Element): Block[] {
  const { name, children } = element;
  if (name === "hr") return [{ tag: "transition" }];
  if (name === "blockquote") return [{ tag: "block_quote", children: lowerBlocks(children) }];
  if (name === "ul" || name === "ol") return lowerList(element);
  if (name === "dl") return lowerDefinitions(element);
  if (name === "table") return lowerTable(element);
  if (name === "details") return lowerDetails(element);
  if (name === "pre" && !holdsEmbeddedBlock(element)) return lowerPreformatted(element);
  if (/^h\d$/.test(name) && !holdsEmbeddedBlock(element)) return [{ tag: "rubric", children: titleOf(children) }];
  return lowerBlocks(children);
}

function titleOf(nodes: readonly HtmlNode[]): Inline[] {
  return trimInlines(lowerInlines(nodes));
}

function isElement(node: HtmlNode | undefined, ...names: string[]): node is Element {
  return typeof node === "object" && node.kind === "element" && names.includes(node.name);
}

/** Each named child with what follows it up to the next, so that text astray between items is kept. */
function itemsOf(nodes: readonly HtmlNode[], ...names: string[]): { before: HtmlNode[]; items: Element[] } {
  const before: HtmlNode[] = [];
  const items: Element[] = [];
  for (const node of nodes) {
    if (isElement(node, ...names)) items.push({ ...node, children: [...node.children, " "] });
    else (items.at(-1)?.children ?? before).push(node);
  }
  return { before, items };
}

function lowerPreformatted(element: Element): Block[] {
  const text = verbatimText(element)
    .replace(/^[ \t]*\n/, "")
    .trimEnd();
  if (text.trimStart().startsWith(">>>")) return [{ tag: "doctest_block", text }];
  const code = element.children.find((node) => isElement(node, "code"));
  const language = /\blanguage-([\w+#-]+)/.exec(code?.attributes.class ?? "")?.[1];
  return [{ tag: "literal_block", text, ...(language && { language }) }];
}

function lowerList({ name, attributes, children }: Element): Block[] {
  const { before, items: elements } = itemsOf(children, "li");
  const items = elements.map((item) => lowerBlocks(item.children));
  if (items.length === 0) return lowerBlocks(before);
  if (name === "ul") return [...lowerBlocks(before), { tag: "bullet_list", items }];
  const start = /^\d{1,9}$/.test(attributes.start ?? "") ? Number(attributes.start) : 1;
  const style = NUMBERINGS.get(attributes.type) ?? "arabic";
  return [...lowerBlocks(before), { tag: "enumerated_list", items, start, style }];
}

function lowerDefinitions({ children }: Element): Block[] {
  const { before, items: elements } = itemsOf(children, "dt", "dd");
  const items: Definition[] = [];
  for (const element of elements) {
    const isTerm = element.name === "dt" && !holdsEmbeddedBlock(element);
    if (isTerm || items.length === 0) items.push({ term: isTerm ? titleOf(element.children) : [], children: [] });
    if (!isTerm) for (const block of lowerBlocks(element.children)) items.at(-1)?.children.push(block);
  }
  return items.length === 0 ? lowerBlocks(before) : [...lowerBlocks(before), { tag: "definition_list", items }];
}

/** Takes out the child that titles its parent. */
function splitTitle(nodes: readonly HtmlNode[], name: string): { title: Inline[] | undefined; rest: HtmlNode[] } {
  const heading = nodes.find((node): node is Element => isElement(node, name) && !holdsEmbeddedBlock(node));
  return { title: heading && titleOf(heading.children), rest: nodes.filter((node) => node !== heading) };
}

function lowerDetails({ attributes, children }: Element): Block[] {
  const { title = ["Details"], rest } = splitTitle(children, "summary");
  return [
    {
      tag: "container",
      role: "fold",
      title,
      ...("open" in attributes && { isOpen: true }),
      children: lowerBlocks(rest),
    },
  ];
}

function lowerTable({ children }: Element): Block[] {
  const { title, rest } = splitTitle(children, "caption");
  const ungrouped = rest.flatMap((node) => (isElement(node, "thead", "tbody", "tfoot") ? node.children : node));
  const { before, items: rows } = itemsOf(ungrouped, "tr");
  const head: Cell[][] = [];
  const body: Cell[][] = [];
  for (const row of rows) {
    const { before: astray, items: cells } = itemsOf(row.children, "td", "th");
    for (const node of astray) before.push(node);
    const isHead = body.length === 0 && cells.every((cell) => cell.name === "th");
    if (cells.length > 0) (isHead ? head : body).push(cells.map(lowerCell));
  }
  if (title === undefined && head.length + body.length === 0) return lowerBlocks(before);
  return [...lowerBlocks(before), { tag: "table", ...(title && { title }), head, body }];
}

function lowerCell({ attributes: { colspan, rowspan, align }, children }: Element): Cell {
  const cell: Cell = { children: lowerBlocks(children) };
  if (Number(colspan) >= 2) cell.columns = Math.min(Math.trunc(Number(colspan)), MAX_SPAN);
  if (Number(rowspan) >= 2) cell.rows = Math.min(Math.trunc(Number(rowspan)), MAX_SPAN);
  if (align === "left" || align === "center" || align === "right") cell.align = align;
  return cell;
}
