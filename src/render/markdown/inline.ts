/** Phrases as one line of Markdown that reads the same to CommonMark, MDX and Python-Markdown. */
import { type Phrase, splitId } from "../manual/content.ts";
import { percentEncoded } from "../manual/phrases.ts";

export interface MarkdownContext {
  /** That of the file being written. */
  stem: string;
  isInTable?: boolean;
}

/** An underscore between two letters opens nothing. */
const SPECIAL = /[\\`*[\]{}<>&|~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;
/** Python-Markdown takes a backslash only before a few signs; the others need an entity. */
const ENTITIES: Record<string, string | undefined> = {
  "<": "&lt;",
  ">": "&gt;",
  "&": "&amp;",
  "|": "&#124;",
  "~": "&#126;",
  $: "&#36;",
};

export function escaped(text: string): string {
  return text.replace(SPECIAL, (sign) => ENTITIES[sign] ?? `\\${sign}`);
}

/** Text that opens a block must not look like a list, heading, rule, directive, or an import or export of MDX. */
export function lineToMarkdown(content: readonly Phrase[], context: MarkdownContext): string {
  return phrases(content, context)
    .trim()
    .replace(/^(\d+)([.)])/, "$1\\$2")
    .replace(/^[#+-]/, "\\$&")
    .replace(/^(?:[=:]|[!?](?=[!?]{2})|i(?=mport\b)|e(?=xport\b))/, (sign) => `&#${sign.charCodeAt(0)};`);
}

const ELEMENTS = {
  emphasis: "em",
  strong: "strong",
  literal: "code",
  subscript: "sub",
  superscript: "sup",
  strikethrough: "del",
};
const DELIMITERS: Record<string, string | undefined> = { emphasis: "*", strong: "**" };

function phrases(content: readonly Phrase[], context: MarkdownContext): string {
  let source = "";
  for (const [index, node] of content.entries()) {
    const [before = " ", after = " "] = [content[index - 1], content[index + 1]];
    if (typeof node === "string") {
      // Before a link's bracket, `!` would make an image of it.
      source += typeof after === "string" || !node.endsWith("!") ? escaped(node) : `${escaped(node.slice(0, -1))}\\!`;
    } else {
      const standsFree =
        typeof before === "string" && /[ (]$/.test(before) && typeof after === "string" && /^[ ),.:;]/.test(after);
      source += phrase(node, context, standsFree, typeof before === "string");
    }
  }
  return source;
}

/** Markdown's own delimiters work only between the right neighbours. Elsewhere an HTML element does their job. */
function phrase(
  node: Exclude<Phrase, string>,
  context: MarkdownContext,
  standsFree: boolean,
  followsText: boolean,
): string {
  switch (node.tag) {
    case "line_break":
      return "<br />";
    case "math": {
      const span = followsText ? codeSpan(node.tex.replace(/\s+/g, " "), context) : undefined;
      return span === undefined ? `<code>${escaped(node.tex.replace(/\s+/g, " "))}</code>` : `$${span}$`;
    }
    case "image":
      return `![${escaped(node.alt)}](${node.uri.replaceAll("&", "&amp;")})`;
    case "reference":
      return `[${phrases(node.children, context)}](${node.uri.replace(/&(?=#?\w+;)/g, "&amp;")})`;
    case "cross_reference":
      return `[${phrases(node.children, context)}](${addressOf(node.target, context.stem)})`;
    case "target":
      return anchor(node.id) + phrases(node.children, context);
    default: {
      const [only, ...more] = node.children;
      const isCode = node.tag === "literal" && followsText && typeof only === "string" && more.length === 0;
      const span = isCode ? codeSpan(only, context) : undefined;
      if (span !== undefined) return span;
      const inner = phrases(node.children, context);
      const delimiter = standsFree && !/^\s|\s$|(?<!\\)\*|\\\\\*/.test(inner) ? DELIMITERS[node.tag] : undefined;
      return delimiter ? delimiter + inner + delimiter : `<${ELEMENTS[node.tag]}>${inner}</${ELEMENTS[node.tag]}>`;
    }
  }
}

/** Undefined where the dialects would disagree on where it ends or what it holds. */
function codeSpan(text: string, { isInTable }: MarkdownContext): string | undefined {
  return /`|^\s|[\s\\]$/.test(text) || (isInTable && text.includes("|")) ? undefined : `\`${text}\``;
}

export function anchor(id: string): string {
  return `<a id="${splitId(id)[1] ?? ""}"></a>`;
}

export function fileOf(stem: string): string {
  return `${stem}.md`;
}

export function addressOf(id: string, from: string): string {
  const [stem, fragment] = splitId(id);
  const file = stem === from && fragment !== undefined ? "" : percentEncoded(fileOf(stem), /[^\p{L}\p{M}\p{N}_.-]/gu);
  return fragment === undefined ? file : `${file}#${fragment}`;
}
