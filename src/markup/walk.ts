import type { Cell } from "./tree.ts";
import { type Block, type Inline, textOf } from "./tree.ts";

/** Visits every block in reading order, each before those that it holds. */
export function forEachBlock(blocks: readonly Block[], visit: (block: Block) => void): void {
  walk(blocks, visit, () => {});
}

/** Visits every inline node in reading order, strings too, each before those that it holds. */
export function forEachInline(blocks: readonly Block[], visit: (node: Inline) => void): void {
  const visitAll = (content: readonly Inline[]): void => {
    for (const node of content) {
      visit(node);
      if (typeof node !== "string" && "children" in node) visitAll(node.children);
    }
  };
  walk(blocks, undefined, visitAll);
}

type Element = Exclude<Inline, string>;

/** In reading order. */
export function inlinesTagged<Tag extends Element["tag"]>(
  blocks: readonly Block[],
  tag: Tag,
): Extract<Element, { tag: Tag }>[] {
  const found: Element[] = [];
  walk(blocks, undefined, (content) => addTagged(content, tag, found));
  return found as Extract<Element, { tag: Tag }>[];
}

function addTagged(content: readonly Inline[], tag: string, found: Element[]): void {
  for (const node of content) {
    if (typeof node === "string") continue;
    if (node.tag === tag) found.push(node);
    if ("children" in node) addTagged(node.children, tag, found);
  }
}

/** Puts what `replace` gives in the place of each inline element, inner ones first. The blocks are changed in place. */
export function replaceInlines(
  blocks: readonly Block[],
  replace: (node: Exclude<Inline, string>) => Inline | Inline[],
): void {
  const replaceAll = (content: Inline[]): void => {
    for (let index = 0; index < content.length; index++) {
      const node = content[index] ?? "";
      if (typeof node === "string") continue;
      if ("children" in node) replaceAll(node.children);
      const replacement = replace(node);
      if (Array.isArray(replacement)) {
        content.splice(index, 1, ...replacement);
        index += replacement.length - 1;
      } else content[index] = replacement;
    }
  };
  walk(blocks, undefined, replaceAll);
}

/** Puts what `replace` gives in the place of each run of text, but for code. The blocks are changed in place. */
export function replaceTexts(blocks: readonly Block[], replace: (text: string) => string): void {
  const replaceAll = (content: Inline[]): void => {
    for (const [index, node] of content.entries()) {
      if (typeof node === "string") content[index] = replace(node);
      else if ("children" in node && node.tag !== "literal") replaceAll(node.children);
    }
  };
  walk(blocks, undefined, replaceAll);
}

/** The terms marked for the index, each once. */
export function indexTermsOf(blocks: readonly Block[]): string[] {
  const marked = inlinesTagged(blocks, "index_term");
  if (marked.length === 0) return [];
  const terms = new Set(marked.map(({ children }) => singleSpaced(textOf(children))));
  terms.delete("");
  return [...terms];
}

/** All the words on one line, those of code too, without markup. */
export function wordsOf(blocks: readonly Block[]): string {
  let words = "";
  const add = (text: string): void => {
    words = words === "" ? text : `${words} ${text}`;
  };
  walk(
    blocks,
    (block) => {
      if (block.tag === "paragraph") return;
      if (block.tag === "math_block") add(block.tex);
      else if (block.tag === "object") for (const { name } of block.signatures) add(name);
      else if (block.tag === "figure") add(block.alt);
      else if (block.tag !== "graph" && "text" in block) add(block.text);
    },
    (content) => add(textOf(content)),
  );
  return singleSpaced(words);
}

function singleSpaced(text: string): string {
  return text.replace(/ \s+|[^\S ]\s*/g, " ").trim();
}

function walk(
  blocks: readonly Block[],
  onBlock: ((block: Block) => void) | undefined,
  onContent: (content: Inline[]) => void,
): void {
  for (const block of blocks) {
    onBlock?.(block);
    switch (block.tag) {
      case "paragraph":
      case "rubric":
        onContent(block.children);
        break;
      case "bullet_list":
      case "enumerated_list":
        for (const item of block.items) walk(item, onBlock, onContent);
        break;
      case "definition_list":
        for (const item of block.items) {
          onContent(item.term);
          if (item.classifier) onContent(item.classifier);
          walk(item.children, onBlock, onContent);
        }
        break;
      case "block_quote":
        walk(block.children, onBlock, onContent);
        if (block.attribution) onContent(block.attribution);
        break;
      case "section":
      case "admonition":
        onContent(block.title);
        walk(block.children, onBlock, onContent);
        break;
      case "table":
        if (block.title) onContent(block.title);
        for (const row of block.head.concat(block.body))
          for (const cell of row) walk(cell.children, onBlock, onContent);
        break;
      case "literal_block":
        if (block.caption) onContent(block.caption);
        if (block.annotations) for (const note of block.annotations) walk(note, onBlock, onContent);
        break;
      case "container":
      case "figure":
        if (block.tag === "container" && block.title) onContent(block.title);
        if (block.link) onContent(block.link);
        walk(block.children, onBlock, onContent);
        break;
      case "object":
        for (const { suffix } of block.signatures) if (suffix) onContent(suffix);
        walk(block.body, onBlock, onContent);
        for (const field of block.fields) walk(field.body, onBlock, onContent);
        walk(block.children, onBlock, onContent);
        break;
      case "footnote":
        walk(block.children, onBlock, onContent);
        break;
    }
  }
}

/** What a link within the blocks can lead to. */
export function idsIn(blocks: readonly Block[]): Set<string> {
  const ids = new Set<string>();
  const add = (node: Block | Inline): void => {
    if (typeof node !== "string" && "id" in node && node.id !== undefined && node.tag !== "footnote_reference")
      ids.add(node.id);
    else if (typeof node !== "string" && node.tag === "object") for (const id of node.ids) ids.add(id);
  };
  forEachBlock(blocks, add);
  forEachInline(blocks, add);
  return ids;
}

export interface Mapper {
  blocks(blocks: readonly Block[]): Block[];
  inlines(content: Inline[]): Inline[];
}

/** A copy of the block that holds what `map` makes of its blocks and inline content. A block with neither is not copied. */
export function mapChildren<Node extends Block>(node: Node, map: Mapper): Node {
  const block: Block = node;
  const rows = (cells: readonly Cell[][]): Cell[][] =>
    cells.map((row) => row.map((cell) => ({ ...cell, children: map.blocks(cell.children) })));
  switch (block.tag) {
    case "paragraph":
    case "rubric":
      return { ...node, children: map.inlines(block.children) };
    case "bullet_list":
    case "enumerated_list":
      return { ...node, items: block.items.map((item) => map.blocks(item)) };
    case "definition_list": {
      const items = block.items.map(({ term, classifier, children }) => ({
        term: map.inlines(term),
        classifier: classifier && map.inlines(classifier),
        children: map.blocks(children),
      }));
      return { ...node, items };
    }
    case "block_quote":
      return {
        ...node,
        children: map.blocks(block.children),
        attribution: block.attribution && map.inlines(block.attribution),
      };
    case "section":
    case "admonition":
      return { ...node, title: map.inlines(block.title), children: map.blocks(block.children) };
    case "table":
      return {
        ...node,
        title: block.title && map.inlines(block.title),
        head: rows(block.head),
        body: rows(block.body),
      };
    case "literal_block":
      if (block.caption === undefined && block.annotations === undefined) return node;
      return {
        ...node,
        caption: block.caption && map.inlines(block.caption),
        annotations: block.annotations?.map((note) => map.blocks(note)),
      };
    case "container":
      return {
        ...node,
        title: block.title && map.inlines(block.title),
        link: block.link && map.inlines(block.link),
        children: map.blocks(block.children),
      };
    case "figure":
      return { ...node, ...(block.link && { link: map.inlines(block.link) }), children: map.blocks(block.children) };
    case "object": {
      const fields = block.fields.map((field) => ({ ...field, body: map.blocks(field.body) }));
      return { ...node, body: map.blocks(block.body), fields, children: map.blocks(block.children) };
    }
    case "footnote":
      return { ...node, children: map.blocks(block.children) };
    default:
      return node;
  }
}
