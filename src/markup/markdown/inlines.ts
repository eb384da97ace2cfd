/** From markdown-it's inline tokens to Docutils' tree. */

import type { Token } from "markdown-it";
import { runRole } from "../directives/run.ts";
import { objectGuess } from "../doctree/cross-reference.ts";
import { ESCAPE } from "../doctree/lines.ts";
import { lowerInlines } from "../doctree/lower/inlines.ts";
import { error } from "../doctree/messages.ts";
import { append, type Child, type Element, element, isElement } from "../doctree/node.ts";
import { parseInto } from "../doctree/parse.ts";
import { htmlSource } from "../doctree/raw.ts";
import { textOf } from "../tree.ts";
import { withAbbreviations } from "./abbreviations.ts";
import { attributeListIn, withInlineAttributes } from "./attribute-lists.ts";
import { footnoteReference } from "./footnotes.ts";
import { keyCombination } from "./keys.ts";
import { addAttributes } from "./labels.ts";
import { isEnabled, type MarkdownScope } from "./options.ts";
import { shortAddress, withRepositoryLinks } from "./repository-links.ts";
import { definitionsOf, splitLines } from "./source.ts";
import { substituted } from "./substitutions.ts";
import { type Branch, inlineTokens, nest } from "./tokens.ts";

/** HTML may nest between any two levels, so this is well below the tree's cap. */
const MAX_SPANS = 4;
const NAME = /^[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*){0,40}(?:\(\))?$/u;
/** The language before inline code: `#!python print()`. */
const HIGHLIGHTED = /^(?:#!|:::)([\w+#.-]+) +(.+)$/s;
const SPANS = new Map([
  ["em_open", "emphasis"],
  ["strong_open", "strong"],
  ["s_open", "strikethrough"],
  ["span_open", "inline"],
  ["superscript_open", "superscript"],
  ["subscript_open", "subscript"],
]);
const SPAN_ROLES = new Map([
  ["mark_open", "highlight"],
  ["insert_open", "insertion"],
]);

interface InlineReader {
  scope: MarkdownScope;
  text: string;
  messages: Element[];
  /** The line of the last token, and the offset at which that line ends. */
  line: number;
  lineEnd: number;
}

export function readInline(
  text: string,
  firstLine: number,
  scope: MarkdownScope,
): { children: Child[]; messages: Element[] } {
  const reader = { scope, text, messages: [], line: firstLine - 1, lineEnd: -1 };
  const children = readAll(nest(inlineTokens(text, scope), MAX_SPANS), reader, false);
  return { children, messages: reader.messages };
}

function moveTo(reader: InlineReader, token: Token): void {
  while (reader.lineEnd < (token.map?.[0] ?? 0)) {
    const next = reader.text.indexOf("\n", reader.lineEnd + 1);
    reader.lineEnd = next < 0 ? Number.POSITIVE_INFINITY : next;
    reader.line++;
  }
}

/** Joins neighbouring strings, and drops the space at both ends. */
function readAll(branches: readonly Branch[], reader: InlineReader, isInLink: boolean): Child[] {
  const nodes: Child[] = [];
  let withList: Child | undefined;
  for (const branch of branches) {
    // Each pair of asterisks leaves an empty token behind.
    if (branch.token.type === "text" && branch.token.content === "") continue;
    const last = nodes.at(-1);
    const list =
      branch.token.type === "attribute_list" ? attributeListIn(branch.token.content, reader.scope) : undefined;
    if (list !== undefined && isElement(last) && last.tag !== "html_source" && last !== withList) {
      withList = withInlineAttributes(last, list, reader.scope, reader.messages);
      nodes[nodes.length - 1] = withList;
      continue;
    }
    const node = read(branch, reader, isInLink);
    if (typeof node === "string" && typeof last === "string") nodes[nodes.length - 1] = last + node;
    else nodes.push(typeof node === "string" ? node : withAttributes(node, branch.token, reader));
  }
  if (typeof nodes[0] === "string") nodes[0] = nodes[0].trimStart();
  const last = nodes.at(-1);
  if (typeof last === "string") nodes[nodes.length - 1] = last.trimEnd();
  return withWordsMarked(nodes, reader.scope, isInLink).filter((node) => node !== "");
}

/** Abbreviations and the short forms of links are found in plain text. */
function withWordsMarked(nodes: Child[], { dialect, document }: MarkdownScope, isInLink: boolean): Child[] {
  const { repository } = dialect.markdown;
  const { abbreviations } = definitionsOf(document);
  const inText = (children: Child[], mark: (text: string) => Child[]) =>
    children.flatMap((node) => (typeof node === "string" ? mark(node) : node));
  const linked =
    repository?.readsShorthand && !isInLink ? inText(nodes, (text) => withRepositoryLinks(text, repository)) : nodes;
  return abbreviations.titles.size === 0 ? linked : inText(linked, (text) => withAbbreviations(text, abbreviations));
}

function withAttributes(node: Element, token: Token, { scope, messages }: InlineReader): Element {
  if (token.attrs === null) return node;
  // Within a paragraph, only an `inline` keeps its id.
  const owner = token.attrGet("id") === null || node.tag === "inline" ? node : element("inline", [node], {}, node.line);
  append(messages, addAttributes(owner, token, scope));
  return owner;
}

function read({ token, children }: Branch, reader: InlineReader, isInLink: boolean): Child {
  moveTo(reader, token);
  const { line, scope, messages } = reader;
  const { type, content, info } = token;
  const span = SPANS.get(type);
  if (span !== undefined) return element(span, readAll(children, reader, isInLink), {}, line);
  const role = SPAN_ROLES.get(type);
  if (role !== undefined) return element("inline", readAll(children, reader, isInLink), { role }, line);
  switch (type) {
    case "softbreak":
      return isEnabled(scope, "nl2br") ? element("line_break") : "\n";
    case "keys":
      return keyCombination(content.split("\n"));
    case "emoji":
      return element("inline", [content]);
    case "icon":
      return element("inline", [], { role: "icon", icon: info });
    case "hardbreak":
      return element("line_break");
    case "html_inline":
      return htmlSource(content, scope);
    case "code_inline": {
      const [, language, code = ""] = (isEnabled(scope, "inlinehilite") && HIGHLIGHTED.exec(content)) || [];
      if (language !== undefined) return element(language === "math" ? "math" : "literal", [code]);
      const mayBeName = !isInLink && isEnabled(scope, "lenient") && NAME.test(content);
      return mayBeName ? objectGuess(content, content.replace(/\(\)$/, ""), line) : element("literal", [content]);
    }
    case "math":
      return element("math", [content]);
    case "role": {
      const result = runRole(info, content.replaceAll(ESCAPE, "\ufffd"), line, scope);
      if (Array.isArray(result)) return element("inline", result);
      messages.push(error(line, result.problem));
      return result.shown;
    }
    case "substitution":
      return substitution(info, reader);
    case "footnote_reference":
      return footnoteReference(info, line, scope);
    case "image": {
      const label = readAll(
        nest(token.children ?? [], MAX_SPANS),
        { ...reader, lineEnd: Number.POSITIVE_INFINITY },
        true,
      );
      return element(type, [], { uri: String(token.attrGet("src")), alt: textOf(lowerInlines(label)) }, line);
    }
    case "link_open": {
      const refuri = String(token.attrGet("href"));
      const short = token.markup === "linkify" ? shortAddress(refuri, scope.dialect.markdown.repository) : undefined;
      return element("reference", short === undefined ? readAll(children, reader, true) : [short], { refuri }, line);
    }
    case "name_link_open":
      // A name with a hyphen is a heading of the project's own manual, which is not ours to find.
      return element(
        "pending_xref",
        readAll(children, reader, true),
        { reftarget: info, isGuess: /[ -]/.test(info) || token.markup === "optional" },
        line,
      );
    default:
      return content;
  }
}

function substitution(name: string, { line, scope, messages }: InlineReader): Child {
  const nodes = substituted(name, line, scope, messages, (text) => {
    // A directive such as `image` may stand for a word.
    if (/^\s*(?:```|:::)/.test(text))
      return parseInto(
        element("inline"),
        splitLines(text).map((each) => ({ ...each, number: line })),
        scope,
      ).children;
    const content = readInline(text.trim().replaceAll("\n", " "), line, scope);
    append(messages, content.messages);
    return content.children;
  });
  return nodes === undefined ? `{{${name}}}` : element("inline", nodes);
}
