/** What the comparison counts, what it leaves out, and its targets. No other file leaves anything out. */

/** An element's tag and attributes. */
export interface Tag {
  name: string;
  attributes: Record<string, string | undefined>;
  classes: string[];
}

/** Least shares. A Sphinx project must reach `words` on every page, a MkDocs project over the whole site. */
export const TARGETS = { pages: 0.99, rows: 0.99, anchors: 0.99, words: 0.98 };

/** Every HTML file is a page, viewcode's `_modules/` too, except a theme's assets and a plugin's hidden files. */
export function isPage(path: string): boolean {
  return path.endsWith(".html") && !/^(?:_static\/|assets\/|\.)/.test(path);
}

/** These must exist, but their text and ids are the tool's own and not the author's. */
export function isToolPage(path: string): boolean {
  return /^(?:genindex(?:-[^/]+)?|[a-z]+-modindex|search|404)\.html$/.test(path);
}

/** A page that only sends the reader on must exist, but has no content. */
export function isRedirect({ name, attributes }: Tag): boolean {
  return name === "meta" && attributes["http-equiv"]?.toLowerCase() === "refresh";
}

/** A page's main content is the first element that passes the earliest test. Menus and footers lie outside it. */
export const MAIN_CONTENT: ((tag: Tag) => boolean)[] = [
  ({ classes }) => classes.includes("md-content__inner"), // Material, Zensical
  ({ classes }) => classes.includes("bd-article"), // PyData, Book
  ({ attributes }) => attributes.itemprop === "articleBody", // Read the Docs
  ({ attributes }) => attributes.role === "main", // Furo, and Sphinx's basic theme
  ({ name }) => name === "main",
  ({ name }) => name === "body",
];

const FURNITURE_TAGS = new Set(["script", "style", "template", "noscript"]);
const FURNITURE_CLASSES = new Set([
  "headerlink", // The permalink sign.
  "viewcode-link", // "[source]"
  "viewcode-back", // "[docs]"
  "linenos", // Line numbers, which a style sheet can draw as well.
  "related-pages", // Previous and next, in the theme of Sphinx's own site.
  "md-content__button", // Material's "Edit this page".
  "md-source-file", // Material's date of the last change.
  "md-feedback", // Material's "Was this page helpful?"
]);

/** Inside the main content, yet not content: neither its words nor its ids count. */
export function isFurniture({ name, classes, attributes }: Tag): boolean {
  const isCommentBox = attributes.id === "feedback" && /display: ?none/.test(attributes.style ?? "");
  return isCommentBox || FURNITURE_TAGS.has(name) || classes.some((name) => FURNITURE_CLASSES.has(name));
}

/** Ids that wire up a tab or number a line of code. The words of such elements do count. */
export function isWidgetId(id: string, { name, attributes }: Tag): boolean {
  const isControl = name === "input" || attributes.role === "tab" || attributes.role === "tabpanel";
  return isControl || /(?:^|--)__(?:codelineno|codeline|span)-\d/.test(id);
}

/** A word is a run of letters, digits and underscores, in any case. Punctuation and order do not count. */
export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? [];
}

/** With downloads off, MkDocs leaves a link to another project as `[text][target]`. Only its text counts. */
export function withoutLinkTargets(text: string): string {
  return text.replace(/\]\[[\w.-]+\]/g, "]");
}

/**
 * The oracle's page holds the source of formulas and Mermaid diagrams, which the browser draws. What a reader sees of
 * it counts: each letter and digit of a formula, without TeX's commands, and a diagram's labels.
 */
export function visibleTextRule({ name, classes }: Tag): ((source: string) => string) | undefined {
  if (name === "math" || classes.includes("math") || classes.includes("arithmatex"))
    return (tex) =>
      (tex.replace(/\\(?:begin|end|label)\{[^}]*\}|\\[a-z]+/gi, "").match(/[\p{L}\p{N}]/gu) ?? []).join(" ");
  if (classes.includes("mermaid") && name !== "svg")
    return (diagram) => diagram.match(/\[[^\]\n]*\]|\([^)\n]*\)|\{[^}\n]*\}|\|[^|\n]*\||: .*/g)?.join(" ") ?? "";
  return undefined;
}

/** Markup may stand inside these. Elsewhere it is raw, unless the oracle's page shows it as often. */
export const CODE_TAGS = new Set(["pre", "code", "kbd", "samp", "tt", "math", "svg", "textarea"]);

export const RAW_MARKUP: Record<string, RegExp> = {
  "reST role": /:[a-z][\w:+-]*:`/g,
  "reST directive": /(?<!\S)\.\. (?:[\w:-]+::|_[^:\n]+:)/g,
  "reST link": /`[^`\n]+`__?(?!\w)/g,
  "MyST role": /\{[a-z][\w:-]*\}`/g,
  "code fence": /```/g,
  ":::": /(?<!\S):::/g,
  admonition: /(?<!\S)(?:!!!|\?\?\?\+?) +\w/g,
  tab: /(?<!\S)===[!+]* +["“]/g,
  "/// block": /(?<!\S)\/{3,} +\w/g,
  snippet: /-8<-/g,
  "attribute list": /\{(?:: ?[#.\w]| ?[#.][a-z])[^{}\n]*\}/gi,
  "Markdown reference": /\]\[[\w.-]*\]/g,
};
