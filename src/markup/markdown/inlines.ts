import type { Token } from "markdown-it";
import { type HtmlPart, lowerInlineHtml } from "../html/index.ts";
import { referenceTo } from "../sections/names.ts";
import { type Inline, textOf } from "../tree.ts";
import { footnoteId } from "./block-rules.ts";
import { type Branch, nest } from "./tokens.ts";

/** HTML may nest between any two levels, so this is well below the tree's cap. */
const MAX_SPANS = 4;
const NAME = /^[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*){0,40}(?:\(\))?$/u;
const PYTHON_ROLE = /^(?:mod|func|class|meth|attr|exc|data|const|obj|type|deco|any)$/;
const STYLES = new Map<string, "emphasis" | "strong" | "strikethrough">([
  ["em_open", "emphasis"],
  ["strong_open", "strong"],
  ["s_open", "strikethrough"],
]);

/** The docstring's line for a line of the tokenized text, counted from 0. */
export type LineMap = (line: number) => number;

interface Position {
  line: number;
  lineMap: LineMap;
}

export function lowerInline(token: Token | undefined, lineMap: LineMap): Inline[] {
  return lowerAll(nest(token?.children ?? [], MAX_SPANS), { line: token?.map?.[0] ?? 0, lineMap }, false);
}

function lowerAll(branches: readonly Branch[], position: Position, isInLink: boolean): Inline[] {
  const parts = branches.map((branch): HtmlPart => {
    if (branch.token.type === "html_inline") return branch.token.content;
    return { kind: "inline", node: lower(branch, position, isInLink) };
  });
  return lowerInlineHtml(parts);
}

function lower({ token, children }: Branch, position: Position, isInLink: boolean): Inline {
  const line = position.lineMap(position.line);
  const style = STYLES.get(token.type);
  if (style !== undefined) return { tag: style, children: lowerAll(children, position, isInLink) };
  switch (token.type) {
    case "softbreak":
      position.line++;
      return "\n";
    case "hardbreak":
      position.line++;
      return { tag: "line_break" };
    case "code_inline":
      return isInLink ? literal(token.content) : codeOrName(token.content, line);
    case "math":
      return { tag: "math", tex: token.content };
    case "role":
      return lowerRole(token.info, token.content, line);
    case "footnote_reference":
      return { tag: "footnote_reference", id: footnoteId(token.info), label: token.info };
    case "image":
      return { tag: "image", uri: String(token.attrGet("src")), alt: textOf(lowerInline(token, position.lineMap)) };
    case "link_open":
      return { tag: "reference", uri: String(token.attrGet("href")), children: lowerAll(children, position, true) };
    case "name_link_open": {
      // A name with a hyphen is a heading of the project's own manual, which is not ours to find.
      const guess = token.info.includes("-") && { isGuess: true };
      return {
        tag: "cross_reference",
        target: token.info,
        children: lowerAll(children, position, true),
        ...guess,
        line,
      };
    }
    default:
      return token.content;
  }
}

function literal(text: string): Inline {
  return { tag: "literal", children: [text] };
}

function codeOrName(text: string, line: number): Inline {
  if (!NAME.test(text)) return literal(text);
  return { tag: "cross_reference", target: text.replace(/\(\)$/, ""), children: [literal(text)], isGuess: true, line };
}

function lowerRole(role: string, content: string, line: number): Inline {
  if (role === "math") return { tag: "math", tex: content };
  const [, title, target = content] = /^([^<]+)<([^<>]+)>$/.exec(content) ?? [];
  const label = title?.trim();
  const reference = PYTHON_ROLE.test(role) ? referenceTo(target, line) : undefined;
  if (reference === undefined) return label ?? literal(content);
  return { ...reference, role, ...(label && { children: [literal(label)] }) };
}
