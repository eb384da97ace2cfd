/** From markdown-it's block tokens to Docutils' tree. */

import type { Token } from "markdown-it";
import { type Line, lineOf } from "../doctree/lines.ts";
import { withHtmlRead } from "../doctree/lower/html.ts";
import { warning, withFallbackCode } from "../doctree/messages.ts";
import type { Attributes } from "../doctree/node.ts";
import { append, type Child, childOf, type Element, element, isElement } from "../doctree/node.ts";
import { parseInto } from "../doctree/parse.ts";
import { htmlSource } from "../doctree/raw.ts";
import { tableOf } from "../doctree/table.ts";
import { MAX_NESTING } from "../tree.ts";
import { admonition, callout, foldedBlock, htmlAdmonition, quoteOrAlert, tab, titledAlert } from "./admonitions.ts";
import { setBlockAttributes, splitAttributes } from "./attribute-lists.ts";
import { isBlockTag, withBlockTagsLifted } from "./block-tags.ts";
import { annotateCode } from "./code.ts";
import { readFencedDirective } from "./directive.ts";
import { codeBlock, directiveIn } from "./fences.ts";
import { collectFootnotes, footnote } from "./footnotes.ts";
import { readInline } from "./inlines.ts";
import { addAttributes, addLabel } from "./labels.ts";
import { readMkdocstrings } from "./mkdocstrings.ts";
import { isEnabled, type MarkdownScope } from "./options.ts";
import { inSections, withHeadingIds } from "./sections.ts";
import { slashBlock } from "./slash-blocks.ts";
import { appendedSnippets, withSnippets } from "./snippets.ts";
import { contentLines, lineOfToken, splitLines } from "./source.ts";
import { substituted } from "./substitutions.ts";
import { giveTocIds, tableOfContents } from "./toc.ts";
import { type Branch, blockTokens, nest } from "./tokens.ts";

interface BlockReader {
  scope: MarkdownScope;
  parent: Element;
  /** Added to the level of each heading, as `include` may ask. */
  headingOffset: number;
  /** About the block that is being read. They go after it. */
  messages: Element[];
}

export function readBlocks(
  parent: Element,
  lines: readonly Line[],
  scope: MarkdownScope,
  allowsSections: boolean,
): void {
  const start = parent.children.length;
  const { markdown } = scope.dialect;
  const isWhole = parent === scope.document.root;
  const messages: Element[] = [];
  const appended =
    isWhole && isEnabled(scope, "snippets") ? appendedSnippets(lines.at(-1)?.number ?? 1, scope, messages) : [];
  readLines(lines, { scope, parent, headingOffset: 0, messages: [] }, appended);
  const blocks = withHtmlRead([...parent.children.splice(start), ...messages]);
  if (isWhole && markdown.toc !== undefined) giveTocIds(element("document", blocks), markdown);
  append(parent.children, allowsSections ? inSections(blocks, scope) : withHeadingIds(blocks, scope));
  if (isWhole && (markdown.ids === "docutils" || markdown.toc !== undefined)) collectFootnotes(parent);
}

/** For a document that comes in parts, as a notebook does. Headings open no sections yet, and HTML is not yet read. */
export function readFlatBlocks(lines: readonly Line[], scope: MarkdownScope): Element[] {
  const parent = element("container");
  readLines(lines, { scope, parent, headingOffset: 0, messages: [] });
  return parent.children.filter((child) => isElement(child));
}

function deeper(scope: MarkdownScope): MarkdownScope {
  return { ...scope, depth: scope.depth + 1 };
}

function readLines(written: readonly Line[], reader: BlockReader, appended: readonly Line[] = []): void {
  const { scope, parent } = reader;
  if (scope.depth >= MAX_NESTING) {
    const message = warning(written[0]?.number ?? 0, "blocks are nested too deeply");
    parent.children.push(withFallbackCode(scope, message, written));
    return;
  }
  const messages: Element[] = [];
  const lines = isEnabled(scope, "snippets") ? withSnippets(written, scope, messages).concat(appended) : written;
  readAll(nest(blockTokens(lines, scope), MAX_NESTING), reader);
  append(parent.children, messages);
}

function readAll(branches: readonly Branch[], reader: BlockReader): void {
  let attributes: Token[] = [];
  for (const branch of branches) {
    if (branch.token.type === "attributes") {
      attributes.push(branch.token);
      continue;
    }
    const messages: Element[] = [];
    const nodes = read(branch, { ...reader, messages });
    const [first] = nodes;
    for (const token of attributes)
      if (first !== undefined) append(messages, addAttributes(first, token, reader.scope));
    attributes = [];
    append(reader.parent.children, nodes);
    append(reader.parent.children, messages);
  }
}

/** An element that holds these branches as its blocks. */
function holding(tag: string, branches: readonly Branch[], reader: BlockReader): Element {
  const parent = element(tag);
  readAll(branches, { ...reader, scope: deeper(reader.scope), parent });
  parent.children = withHeadingIds(withHtmlRead(parent.children), reader.scope);
  return parent;
}

function inline(text: string, line: number, { scope, messages }: BlockReader): Child[] {
  const content = readInline(text, line, scope);
  append(messages, content.messages);
  return content.children;
}

/** The content of the first child, which is an `inline` token. */
function inlineOf({ children: [first] }: Branch, reader: BlockReader): Child[] {
  return first === undefined ? [] : inline(first.token.content, lineOfToken(first.token), reader);
}

/** An element of inline text, which may end in a list of attributes. */
function textBlock(tag: string, branch: Branch, reader: BlockReader, attributes: Attributes = {}): Element {
  const { token } = branch.children[0] ?? branch;
  const { text, list } = splitAttributes(
    token.content,
    branch.token.type === "paragraph_open" ? "\n" : " ",
    reader.scope,
  );
  const line = lineOfToken(token);
  const node = element(tag, inline(text, line, reader), attributes, line);
  append(reader.messages, setBlockAttributes(node, list, reader.scope));
  return node;
}

function paragraph(branch: Branch, reader: BlockReader): Element[] {
  const { scope } = reader;
  const { toc, keepsCalloutPeriod } = scope.dialect.markdown;
  if (toc?.marker && branch.children[0]?.token.content === toc.marker) return [tableOfContents()];
  const node = textBlock("paragraph", branch, reader);
  if (isEnabled(scope, "python_markdown") && node.children.some(isBlockTag))
    return withBlockTagsLifted(node.children, node.line);
  const mayBeCallout = isEnabled(scope, "callouts") && reader.parent.tag !== "block_quote";
  return [(mayBeCallout && callout([node], keepsCalloutPeriod)) || node];
}

/** Python-Markdown makes one of block quotes that follow each other. */
function blockQuote(blocks: Child[], { scope, parent }: BlockReader): Element[] {
  const node =
    (isEnabled(scope, "callouts") && callout(blocks, scope.dialect.markdown.keepsCalloutPeriod)) ||
    (isEnabled(scope, "quotes") && titledAlert(blocks)) ||
    quoteOrAlert(blocks);
  const above = parent.children.at(-1);
  const joinsQuotes = isEnabled(scope, "python_markdown") && !isEnabled(scope, "quotes");
  if (!joinsQuotes || node.tag !== "block_quote" || !isElement(above, "block_quote")) return [node];
  append(above.children, node.children);
  return [];
}

function titledBlock({ token, children }: Branch, reader: BlockReader): Element {
  const heading = children[0]?.token.type === "title_open" ? children[0] : undefined;
  const words = heading?.children[0]?.token;
  // A title may be written as a heading, which a box cannot have.
  const title = words && inline(words.content.replace(/^#{1,6} /, ""), lineOfToken(words), reader);
  const blocks = holding("container", children.slice(heading ? 1 : 0), reader).children;
  const { type, info, markup } = token;
  if (type === "admonition_open") return admonition(info, title, blocks);
  if (type === "details_open") return foldedBlock(info, title, blocks, markup.includes("+"));
  if (type === "tab_open")
    return tab(title ?? [], blocks, { isSelected: markup.includes("+"), startsSet: markup.includes("!") });
  return slashBlock({ token, title, blocks, siblings: reader.parent.children }, reader.scope, reader.messages);
}

function read(branch: Branch, reader: BlockReader): Element[] {
  const { token, children } = branch;
  const { scope, parent, messages } = reader;
  const line = lineOfToken(token);
  const insert = (lines: readonly Line[], offset: number): void =>
    readLines(lines, { ...reader, scope: deeper(scope), headingOffset: reader.headingOffset + offset });
  switch (token.type) {
    case "paragraph_open":
      return paragraph(branch, reader);
    case "tags_and_text_open":
      return withBlockTagsLifted(inlineOf(branch, reader), line);
    case "heading_open":
      return [textBlock("rubric", branch, reader, { level: Number(token.tag.slice(1)) + reader.headingOffset })];
    case "hr":
      return [element("transition")];
    case "code_block":
    case "fence":
    case "directive":
      return directiveIn(token, scope, parent, insert) ?? [codeBlock(token.content, token.info, scope, messages)];
    case "mkdocstrings":
      return readMkdocstrings(token, { scope, parent, insert });
    case "html_block":
      return html(token, reader);
    case "math_block":
    case "target": {
      const node = element(token.type, token.type === "target" ? [] : [token.content.trim()], {}, line);
      // Sphinx keeps the labels of equations apart from all others.
      const isEquation = token.type === "math_block" && scope.document.host.idPrefix !== undefined;
      if (token.info !== "" && isEquation) node.attributes.label = token.info;
      else if (token.info !== "") append(messages, addLabel(node, token.info, scope));
      return [node];
    }
    case "bullet_list_open":
      return [element("bullet_list", listItems(children, reader))];
    case "ordered_list_open": {
      const start = Number(token.attrGet("start") ?? 1);
      const list = element("enumerated_list", listItems(children, reader), { start, enumtype: "arabic" });
      return isEnabled(scope, "attr_list") && annotateCode(parent.children, list) ? [] : [list];
    }
    case "dl_open":
      return [definitionList(children, reader)];
    case "field":
      return field(token, reader);
    case "blockquote_open":
      return blockQuote(holding("block_quote", children, reader).children, reader);
    case "admonition_open":
    case "details_open":
    case "tab_open":
    case "slash_block_open":
      return [titledBlock(branch, reader)];
    case "footnote":
      return [parseInto(footnote(token.info, line, scope), contentLines(token, 0), scope)];
    case "table_open":
      return [table(children, reader)];
    case "substitution": {
      const nodes = substituted(token.info, line, scope, messages, (text) => {
        insert(
          splitLines(text).map((each) => ({ ...each, number: line })),
          0,
        );
        return [];
      });
      return nodes ?? [element("paragraph", [`{{${token.info}}}`])];
    }
    default:
      readAll(children, reader);
      return [];
  }
}

function html(token: Token, { scope, parent }: BlockReader): Element[] {
  const parts = isEnabled(scope, "html_admonition") ? htmlAdmonition(token.content) : undefined;
  if (parts === undefined) return [htmlSource(`${token.content}\n`, scope)];
  const line = lineOfToken(token);
  const text = splitLines(parts.text).map((each) => ({ ...each, number: line }));
  const body = [lineOf(`:class: ${parts.classes}`, line), lineOf("", line), ...text];
  return readFencedDirective({
    name: "admonition",
    argument: parts.title,
    body,
    line,
    scope,
    parent,
    insert: undefined,
  });
}

function listItems(items: readonly Branch[], reader: BlockReader): Element[] {
  return items.map(({ children }) => {
    const item = holding("list_item", children, reader);
    if (isEnabled(reader.scope, "tasklist") && isElement(item.children[0], "paragraph"))
      markTask(item.children[0].children, reader.scope);
    return item;
  });
}

function markTask(words: Child[], scope: MarkdownScope): void {
  const [, mark, rest = ""] = (typeof words[0] === "string" && /^\[([ xX])\](\s.*)/s.exec(words[0])) || [];
  if (mark === undefined) return;
  if (scope.dialect.markdown.ids === "docutils") words[0] = (mark === " " ? "☐" : "☑") + rest;
  else words.splice(0, 1, element("inline", [`[${mark.toLowerCase()}]`], { role: "task" }), rest);
}

/** A term may have several definitions. */
function definitionList(parts: readonly Branch[], reader: BlockReader): Element {
  const items: Element[] = [];
  for (const part of parts) {
    if (part.token.type === "dt_open")
      items.push(element("definition_list_item", [textBlock("term", part, reader), element("definition")]));
    else
      append(
        childOf(items.at(-1), "definition")?.children ?? [],
        holding("definition", part.children, reader).children,
      );
  }
  return element("definition_list", items);
}

/** Fields that follow each other make one list. */
function field(token: Token, reader: BlockReader): Element[] {
  const line = lineOfToken(token);
  const body = parseInto(element("field_body"), contentLines(token, 0), reader.scope);
  const node = element("field", [element("field_name", inline(token.info, line, reader)), body], {}, line);
  const above = reader.parent.children.at(-1);
  if (!isElement(above, "field_list")) return [element("field_list", [node])];
  above.children.push(node);
  return [];
}

function table([head, body]: readonly Branch[], reader: BlockReader): Element {
  const rows = [...(head?.children ?? []), ...(body?.children ?? [])].map((row) =>
    row.children.map((cell) => {
      const align = /^text-align:(\w+)$/.exec(String(cell.token.attrGet("style")))?.[1];
      return element("entry", [textBlock("paragraph", cell, reader)], { align });
    }),
  );
  return tableOf({ widths: rows[0]?.map(() => 1) ?? [], rows, headerRows: 1 });
}
