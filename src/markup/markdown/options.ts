import type { Dialect, Scope } from "../doctree/dialect.ts";

/** What `myst_enable_extensions` may name. */
export const MYST_EXTENSIONS = [
  "amsmath",
  "attrs_block",
  "attrs_inline",
  "colon_fence",
  "deflist",
  "dollarmath",
  "fieldlist",
  "html_admonition",
  "html_image",
  "linkify",
  "replacements",
  "smartquotes",
  "strikethrough",
  "substitution",
  "tasklist",
] as const;

export type MarkdownExtension =
  | (typeof MYST_EXTENSIONS)[number]
  /** MyST's core: directives, roles, targets, comments and block breaks. */
  | "myst"
  /** For text that no Markdown tool has checked: doctests, `__init__`, reST's roles, prices, and names in code spans. */
  | "lenient"
  /** MkDocs' `!!! note`, `[text][name]` and `# Title {#id}`. */
  | "mkdocs"
  /** `::: name` */
  | "mkdocstrings"
  /** `--8<-- "file"` */
  | "snippets";

/** CommonMark, tables, footnotes, GitHub's alerts and allowlisted HTML are always read. */
export interface MarkdownOptions {
  extensions: readonly MarkdownExtension[];
  /** Whose rules make the ids of headings, labels and footnotes. Sphinx follows Docutils'. */
  ids: "github" | "docutils";
  /** With Docutils' ids, links may name headings down to this level by GitHub's id. */
  headingAnchors?: number;
  /** The MyST text that each `{{ name }}` stands for. */
  substitutions?: Readonly<Record<string, string>>;
  /** Languages of code fences that are read as the directive of that name. */
  fenceAsDirective?: readonly string[];
}

export interface MarkdownDialect extends Dialect {
  markdown: MarkdownOptions;
}

export interface MarkdownScope extends Scope {
  dialect: MarkdownDialect;
}

export function isEnabled({ dialect }: MarkdownScope, extension: MarkdownExtension): boolean {
  return dialect.markdown.extensions.includes(extension);
}
