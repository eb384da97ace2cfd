/** From markdown-it's block tokens to Docutils' tree. */

import type { Token } from "markdown-it";
import { type Line, lineOf } from "../doctree/lines.ts";
import { withHtmlRead } from "../doctree/lower/html.ts";
import { warning, withFallbackCode } from "../doctree/messages.ts";
import { append, type Child, childOf, type Element, element, isElement } from "../doctree/node.ts";
import { parseInto } from "../doctree/parse.ts";
import { htmlSource } from "../doctree/raw.ts";
import { tableOf } from "../doctree/table.ts";
import { MAX_NESTING } from "../tree.ts";
import { admonition, htmlAdmonition, quoteOrAlert } from "./admonitions.ts";
import { readFencedDirective } from "./directive.ts";
import { codeBlock, directiveIn, verbatimContent } from "./fences.ts";
import { collectFootnotes, footnote } from "./footnotes.ts";
import { readInline } from "./inlines.ts";
import { addAttributes, addLabel } from "./labels.ts";
import { readMkdocstrings } from "./mkdocstrings.ts";
import { isEnabled, type MarkdownScope } from "./options.ts";
import { readSnippet } from "./rules/snippets.ts";
import { inSections, withHeadingIds } from "./sections.ts";
import { contentLines, lineOfToken, splitLines } from "./source.ts";
import { substituted } from "./substitutions.ts";
import { type Branch, blockTokens, nest } from "./tokens.ts";

interface BlockReader {
  scope: MarkdownScope;
  parent: Element;
  /** Added to the level of each heading, as `include` may ask. */
  headingOffset: number;
  /** About the block that is being read. They go after it. */
  messages: Element[];
}

/** What each `snippet` token takes in. */
const snippets = new WeakMap<Token, { branches: Branch[]; messages: Element[] }>();

export function readBlocks(
  parent: Element,
  lines: readonly Line[],
  scope: MarkdownScope,
  allowsSections: boolean,
): void {
  const start = parent.children.length;
  readLines(lines, { scope, parent, headingOffset: 0, messages: [] });
  const blocks = withHtmlRead(parent.children.splice(start));
  append(parent.children, allowsSections ? inSections(blocks, scope) : withHeadingIds(blocks, scope));
  if (parent === scope.document.root && scope.dialect.markdown.ids === "docutils") collectFootnotes(parent);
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

function readLines(lines: readonly Line[], reader: BlockReader): void {
  const { scope, parent } = reader;
  if (scope.depth < MAX_NESTING) readAll(branchesOf(lines, scope), reader);
  else
    parent.children.push(
      withFallbackCode(scope, warning(lines[0]?.number ?? 0, "blocks are nested too deeply"), lines),
    );
}

/** Snippets are read at once, since the text above them may use the links that they define. */
function branchesOf(lines: readonly Line[], scope: MarkdownScope): Branch[] {
  const tokens = blockTokens(lines, scope);
  for (const token of tokens) {
    if (token.type !== "snippet") continue;
    const inner = { ...scope, depth: scope.depth + token.level + 1 };
    const included = readSnippet(token.info, lineOfToken(token), inner);
    snippets.set(token, { branches: branchesOf(included.lines, inner), messages: included.messages });
  }
  return nest(tokens, MAX_NESTING);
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

function read(branch: Branch, reader: BlockReader): Element[] {
  const { token, children } = branch;
  const { scope, parent, messages } = reader;
  const line = lineOfToken(token);
  const insert = (lines: readonly Line[], offset: number): void =>
    readLines(lines, { ...reader, scope: deeper(scope), headingOffset: reader.headingOffset + offset });
  switch (token.type) {
    case "paragraph_open":
      return [element("paragraph", inlineOf(branch, reader), {}, line)];
    case "heading_open":
      return [
        element("rubric", inlineOf(branch, reader), { level: Number(token.tag.slice(1)) + reader.headingOffset }, line),
      ];
    case "hr":
      return [element("transition")];
    case "code_block":
    case "fence":
    case "directive":
      return (
        directiveIn(token, scope, parent, insert) ?? [
          codeBlock(verbatimContent(token, scope, messages), token.info, scope),
        ]
      );
    case "mkdocstrings":
      return readMkdocstrings(token, { scope, parent, insert });
    case "html_block":
      return html(token, reader);
    case "math_block":
    case "target": {
      const node = element(token.type, token.type === "target" ? [] : [token.content.trim()], {}, line);
      // Sphinx keeps the labels of equations apart from all others.
      const isEquation = token.type === "math_block" && scope.dialect.markdown.ids === "docutils";
      if (token.info !== "" && isEquation) node.attributes.label = token.info;
      else if (token.info !== "") append(messages, addLabel(node, token.info, scope));
      return [node];
    }
    case "bullet_list_open":
      return [element("bullet_list", listItems(children, reader))];
    case "ordered_list_open":
      return [
        element("enumerated_list", listItems(children, reader), {
          start: Number(token.attrGet("start") ?? 1),
          enumtype: "arabic",
        }),
      ];
    case "dl_open":
      return [definitionList(children, reader)];
    case "field":
      return field(token, reader);
    case "blockquote_open":
      return [quoteOrAlert(holding("block_quote", children, reader).children)];
    case "admonition_open":
      return [
        admonition(token.info, inlineOf(branch, reader), holding("admonition", children.slice(1), reader).children),
      ];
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
    case "snippet": {
      const included = snippets.get(token);
      readAll(included?.branches ?? [], { ...reader, scope: deeper(scope) });
      return included?.messages ?? [];
    }
    default:
      readAll(children, reader);
      return [];
  }
}

function html(token: Token, { scope, parent, messages }: BlockReader): Element[] {
  const parts = isEnabled(scope, "html_admonition") ? htmlAdmonition(token.content) : undefined;
  if (parts === undefined) return [htmlSource(`${verbatimContent(token, scope, messages)}\n`, scope)];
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
    const words =
      isEnabled(reader.scope, "tasklist") && childOf(item, "paragraph") === item.children[0]
        ? childOf(item, "paragraph")?.children
        : undefined;
    if (typeof words?.[0] === "string") words[0] = words[0].replace(/^\[ \](?=\s)/, "☐").replace(/^\[x\](?=\s)/i, "☑");
    return item;
  });
}

/** A term may have several definitions. */
function definitionList(parts: readonly Branch[], reader: BlockReader): Element {
  const items: Element[] = [];
  for (const part of parts) {
    if (part.token.type === "dt_open")
      items.push(element("definition_list_item", [element("term", inlineOf(part, reader)), element("definition")]));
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
      return element("entry", [element("paragraph", inlineOf(cell, reader))], { align });
    }),
  );
  return tableOf({ widths: rows[0]?.map(() => 1) ?? [], rows, headerRows: 1 });
}
