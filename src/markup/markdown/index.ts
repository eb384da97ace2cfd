/** Markdown: CommonMark, with what GitHub, MkDocs and MyST have added for documentation. */
import { MARKDOWN_DIRECTIVES } from "../directives/markdown.ts";
import { type Registry, SPHINX_REGISTRY } from "../directives/registry.ts";
import type { Dialect } from "../doctree/dialect.ts";
import { readInDialect } from "../doctree/parse.ts";
import type { Document } from "../tree.ts";
import { readBlocks } from "./blocks.ts";
import { readInline } from "./inlines.ts";
import type { MarkdownDialect, MarkdownExtension, MarkdownOptions } from "./options.ts";
import { splitLines } from "./source.ts";

/** Markdown with the directives, roles and transforms of `names`, which may be a dialect of reST. */
export function markdownDialect(
  names: Registry & Pick<Dialect, "transforms" | "allowsHtml">,
  markdown: MarkdownOptions,
): MarkdownDialect {
  const { directives, roles, defaultRole, isConfigurable, transforms, allowsHtml } = names;
  const all = new Map([...Object.entries(MARKDOWN_DIRECTIVES), ...directives]);
  return {
    directives: all,
    roles,
    defaultRole,
    isConfigurable,
    transforms,
    allowsHtml,
    isForgiving: false,
    readBlocks,
    readInline,
    splitLines,
    markdown,
  };
}

const IN_ANY_TEXT: MarkdownExtension[] = [
  ...(["lenient", "dollarmath", "linkify", "strikethrough", "tasklist", "autorefs", "attr_list", "abbr"] as const),
  ...(["admonition", "details", "tabbed", "slash_blocks", "inlinehilite", "keys", "mark", "emoji"] as const),
];

/** For a document whose tool is not known: all syntax that is unlikely to be meant as plain text. */
export const ANY_MARKDOWN: MarkdownOptions = {
  ids: "github",
  extensions: [
    ...IN_ANY_TEXT,
    "mkdocstrings",
    "snippets",
    "myst",
    "amsmath",
    "attrs_block",
    "attrs_inline",
    "colon_fence",
    "deflist",
    "substitution",
  ],
};

export const MARKDOWN_DOCSTRING = markdownDialect(SPHINX_REGISTRY, {
  ids: "github",
  extensions: [...IN_ANY_TEXT, "def_list"],
});

/** Any text is valid Markdown, so a docstring has no errors. */
export function parseMarkdown(text: string): Document {
  return { ...readInDialect(text, MARKDOWN_DOCSTRING), errors: [] };
}
