import type { Dialect, Refusal, Scope } from "../doctree/dialect.ts";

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
  /** Python-Markdown's lists, headings, links and HTML, in place of CommonMark's. */
  | "python_markdown"
  /** `!!! note` */
  | "admonition"
  /** `??? note` */
  | "details"
  /** `=== "Tab"` */
  | "tabbed"
  /** `/// note | Title` */
  | "slash_blocks"
  /** `NOTE: Text` and `> NOTE: Text` */
  | "callouts"
  /** `{: #id .class }` at the end of a heading or block, or after an inline element. */
  | "attr_list"
  /** `*[HTML]: Hypertext Markup Language` */
  | "abbr"
  /** `<div markdown>` */
  | "md_in_html"
  /** A list keeps its first number, and ends where bullets change to numbers. */
  | "sane_lists"
  /** Lists nest as in CommonMark, even with `python_markdown`. */
  | "two_space_lists"
  /** Python-Markdown's definition lists. `deflist` is MyST's. */
  | "def_list"
  /** Each line end is a line break. */
  | "nl2br"
  /** `#Title` is no heading. */
  | "saneheaders"
  /** `` `#!python code` `` */
  | "inlinehilite"
  /** `++ctrl+c++` */
  | "keys"
  /** `==marked==` */
  | "mark"
  /** `^^inserted^^` */
  | "insert"
  /** `x^2^` */
  | "superscript"
  /** `H~2~O` */
  | "subscript"
  /** `x^a\ b^` */
  | "escaped_space"
  /** A backslash escapes any character. */
  | "escapeall"
  /** Block quotes that follow each other stay apart, and an alert may have a title. */
  | "quotes"
  /** `{++added++}` and the other marks of CriticMarkup. */
  | "critic"
  /** `(c)`, `-->`, `1/2` */
  | "smartsymbols"
  /** `--`, `---` and `...` */
  | "smarty"
  /** `$x$`, `\(x\)`, `\[x\]` */
  | "arithmatex"
  /** `:smile:` and `:material-check:` */
  | "emoji"
  /** `[text][name]` and `[name][]` */
  | "autorefs"
  /** `::: name` */
  | "mkdocstrings"
  /** `--8<-- "file"` */
  | "snippets";

/** How the words of a title become an id. */
export interface SlugSettings {
  /** `ascii` and `unicode` are Python-Markdown's own functions. */
  slugify: "ascii" | "unicode" | "pymdownx";
  /** For `pymdownx` alone. */
  case: "none" | "lower" | "lower-ascii";
  separator: string;
}

export interface SnippetSettings {
  /** Where files are looked for, in order: absolute, or from the top of the project. */
  folders: readonly string[];
  /** Files that are added to the end of every document. */
  appended: readonly string[];
  dedentsSections: boolean;
}

/** The repository that `#12` and `@name` belong to, for `pymdownx.magiclink`. */
export interface RepositorySettings {
  provider: string;
  user: string;
  repo: string;
  /** `#12`, `user/repo#12`, `@user` and a commit's hash are links. */
  readsShorthand: boolean;
  /** A bare address of an issue or commit is shown in that short form. */
  shortensAddresses: boolean;
}

/** CommonMark, tables, footnotes, GitHub's alerts and allowlisted HTML are always read. */
export interface MarkdownOptions {
  extensions: readonly MarkdownExtension[];
  /** Whose rules make the ids of headings, labels and footnotes. Sphinx follows Docutils'. */
  ids: "github" | "docutils";
  /** With Docutils' ids, links may name headings down to this level by GitHub's id. */
  headingAnchors?: number;
  /** The MyST text that each `{{ name }}` stands for. */
  substitutions?: Readonly<Record<string, string>>;
  /** Gives the text of a substitution that is no name among `substitutions`, but one of Jinja's expressions. */
  evaluate?: (expression: string, substitutions: Readonly<Record<string, string>>) => string | Refusal | undefined;
  /** Languages of code fences that are read as the directive of that name. */
  fenceAsDirective?: readonly string[];
  /** Headings get Python-Markdown's ids, not GitHub's. A paragraph of `marker` stands for the table of contents. */
  toc?: SlugSettings & { marker: string };
  /** Without it, tabs have no ids. */
  tabSlugs?: SlugSettings;
  /** A callout's title keeps its full stop. */
  keepsCalloutPeriod?: boolean;
  snippets?: SnippetSettings;
  repository?: RepositorySettings;
  /** The language that the fence of each name is shown in, such as `mermaid` or `math`. */
  customFences?: Readonly<Record<string, string>>;
  /** Code has line numbers unless its fence says otherwise. */
  numbersLines?: boolean;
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
