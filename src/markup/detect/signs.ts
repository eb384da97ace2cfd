/** What one docstring shows of each markup. Every pattern is bounded or stops at a line end, so scans are linear. */
import { isSurelySubstitution } from "../doctree/transforms/outside-substitutions.ts";
import { givesFields, isHeadingCase, meaningOf, TITLE } from "../sections/headings.ts";
import { joinLines, linesOf, withMarginRepaired } from "../sections/lines.ts";

export const DIALECTS = ["restructuredtext", "epytext", "markdown", "javadoc"] as const;
/** A markup of prose, as against a style of sections. */
export type Dialect = (typeof DIALECTS)[number];
export type Style = "google" | "numpy";

export interface Signs {
  /** The dialect whose own constructs outweigh those of the others. */
  dialect: Dialect | undefined;
  style: Style | undefined;
  /** A heading such as `Example:` over indented text, which plain prose has too. */
  hasLooseHeading: boolean;
  /** ``Double backquotes``, `::`, `|None|` or an underlined title, which suggest reST but occur in other markups too. */
  leansToRst: boolean;
  hasBackquotes: boolean;
}

/** A substring that every match contains (a fast pre-check), the pattern, and its weight. */
type Construct = readonly [needle: string, pattern: RegExp, weight: number];

const TAGS =
  "param|parameter|arg|keyword|kwarg|type|returns?|rtype|raises?|except|exception|[ic]?var|yields?|see|seealso|note|" +
  "since|author|version|deprecated|todo|warning|attention|bug|copyright|license|group|sort|summary|requires";
/** With these, `@tag:` is a sign for every field that has a meaning. */
const RARER_TAGS =
  "argument|kwparam|returntype|[ic]?variable|undocumented|newfield|deffield|depreciated|date|status|authors|contact|" +
  "org|organization|warn|require|requirement|(?:pre|post)cond(?:ition)?|invariant|changed?|permissions?";

const CONSTRUCTS: Record<Dialect, Construct[]> = {
  restructuredtext: [
    [
      ":",
      new RegExp(`^[ \\t]*:(?:${TAGS}|meta|vartype|\\w{0,8}(?:eters|ments|ables))\\b[^:\\n]{0,99}:(?!\`)`, "im"),
      4,
    ],
    [":`", /:[\w.-]{1,30}:`[^`]/, 3],
    [".. ", /^[ \t]*\.\. (?:[\w:-]{1,40} ?::|_[^:\n]{1,99}:|\[[\w#*-]{1,40}\] )/m, 4],
    ["_", />`_|\w`_(?!\w)|\s\[[\w#]{1,40}\]_(?!\w)/, 3],
  ],
  epytext: [
    ["@", new RegExp(`^[ \\t]*@(?:(?:${TAGS}|${RARER_TAGS})(?: {1,9}[^\\s:]{1,80})? ?|group [^:\\n]{1,80}):`, "m"), 5],
    ["{", /(?<![\w\\{}$%])[LCUIB]\{[^{}]/, 3],
    ["{", /(?<![\w\\{}$%])[MXES]\{[^{}]/, 1],
  ],
  markdown: [
    ["```", /^[ \t]*```[^`\n]*$/m, 3],
    ["](", /(?<![\w\])])\[[^[\]]{1,200}\]\((?:https?:|\.{0,2}\/|#|[\w/-]{1,99}\.(?:md|html))/, 3],
    ["][", /(?<![\w\])])\[(?:`[^[\]`]{1,200}`\]\[[\w.]{0,200}|[^[\]]{1,200}\]\[\w{1,60}\.[\w.]{1,200})\]/, 3],
    ["][]", /(?<![\w\])])\[\w{1,60}\.[\w.]{1,200}\]\[\]/, 3],
    ["!!! ", /^[ \t]*!!! [a-z]/im, 3],
    ["???", /^[ \t]*\?\?\?\+? ["a-z]/m, 3],
    ['=== "', /^[ \t]*=== "[^"\n]{1,80}"$/m, 3],
    ["/// ", /^[ \t]*\/\/\/ (?:note|tip|info|warning|danger|example|details|tab|admonition)(?: \|.*)?$/m, 3],
    ["[!", /^> \[![A-Z]{3,9}\]/m, 3],
    ["## ", /(?:^|\n\n)#{2,4} [^\n#]{1,80}\n\n/, 1],
    ["|", /^[ \t]*\|(?: ?(?::-{1,99}:?|-{1,99}:|-{3,99}) ?\|){2,40}$/m, 1],
  ],
  javadoc: [
    ["{@", /\{@(?:link|linkplain|code|literal|inheritDoc)\b/, 5],
    ["@", /^[ \t]*@(?:(?:param|throws|exception) {1,9}[\w.]{1,80} {1,40}[^\s:]|return {1,9}[^\s:]{1,80}(?:\s|$))/m, 3],
  ],
};

const UNDERLINED = new RegExp(`^[ \\t]*(${TITLE}):?\\n[ \\t]*(?:-{3,}|={3,}|(~{3,}|\\^{3,}))[ \\t]*$`, "gm");
const COLON_HEADING = new RegExp(`^(${TITLE})[:：][ \\t]*\\n(?=\\n?([ \\t]*)(\\S.*))`, "gm");
const TITLED_HEADING = /^(?:Note|Warning|Tip|Example|Returns|Yields|Raises): \S/m;
export const DOUBLE_BACKQUOTES = /(?<!`)``[^`\s][^`]{0,200}``(?!`)/;
const RST_BLOCK = /::\n\n[ \t]|(?:^|\n\n)\w[^\n]{0,79}\n(?:={4,}|-{4,}|~{4,})\n/;
const MAY_BE_RST_BLOCK = /::\n|[=~-]{4}\n/;
const SUBSTITUTION = /(?<![^\s(])\|([\w.]{3,60})\|(?![^\s.,;:)_])/g;
const ENTRY = /^(?:[-*] )?[*\\`]{0,4}[\w.]+`{0,2}(?:, [\w*]+){0,9} ?(?:[(（].*[)）] ?)?(?::(?:\s|$)|：)|^:\w+:`/;

const NO_SIGNS: Signs = {
  dialect: undefined,
  style: undefined,
  hasLooseHeading: false,
  leansToRst: false,
  hasBackquotes: false,
};
const ONLY_EPYTEXT: Signs = { ...NO_SIGNS, dialect: "epytext" };
/** Fast pre-check: all signs except epytext's inline markup contain one of these, and most docstrings have none. */
const MORE_THAN_BRACES = /[:：`@\]#|]|!!!|\?\?\?|---|===|~~~|\^\^\^|\/\/\//;

export function signsOf(text: string): Signs {
  if (!MORE_THAN_BRACES.test(text))
    return text.includes("{") && weightOf("epytext", text) > 0 ? ONLY_EPYTEXT : NO_SIGNS;
  const headings =
    text.includes(":\n") || text.includes(": \n") || text.includes("：\n") ? colonHeadings(text) : undefined;
  const hasBackquote = text.includes("`");
  return {
    dialect: dialectOf(text),
    style: hasNumpyHeading(text) ? "numpy" : headings === "fields" ? "google" : undefined,
    hasLooseHeading: headings !== undefined || TITLED_HEADING.test(text),
    leansToRst:
      (hasBackquote && DOUBLE_BACKQUOTES.test(text)) ||
      (text.includes("|") && hasSubstitution(text)) ||
      (MAY_BE_RST_BLOCK.test(text) && RST_BLOCK.test(text)),
    hasBackquotes: hasBackquote && /(?<![`\w])`[^`'\s][^`'\n]{0,80}`(?!`)/.test(text),
  };
}

function hasSubstitution(text: string): boolean {
  for (const [, name = ""] of text.matchAll(SUBSTITUTION)) if (isSurelySubstitution(name)) return true;
  return false;
}

function dialectOf(text: string): Dialect | undefined {
  let best: Dialect | undefined;
  let bestWeight = 0;
  for (const dialect of DIALECTS) {
    const sum = weightOf(dialect, text);
    if (sum > bestWeight) [best, bestWeight] = [dialect, sum];
  }
  return best;
}

function weightOf(dialect: Dialect, text: string): number {
  let sum = 0;
  for (const construct of CONSTRUCTS[dialect])
    if (text.includes(construct[0]) && construct[1].test(text)) sum += construct[2];
  return sum;
}

function hasNumpyHeading(text: string): boolean {
  if (!/---|===|~~~|\^\^\^/.test(text)) return false;
  for (const [, title = "", unusualUnderline] of text.matchAll(UNDERLINED)) {
    const meaning = meaningOf(title.trimEnd());
    if (meaning !== undefined && (unusualUnderline ? givesFields(meaning) : isHeadingCase(title, meaning))) return true;
  }
  return false;
}

function colonHeadings(written: string): "fields" | "loose" | undefined {
  const text = /^ +(?:Args|Returns):$/m.test(written) ? joinLines(withMarginRepaired(linesOf(written))) : written;
  let found: "loose" | undefined;
  for (const { 1: title = "", 2: indent, 3: first = "", index } of text.matchAll(COLON_HEADING)) {
    const meaning = meaningOf(title);
    if (meaning === undefined || !isHeadingCase(title, meaning)) continue;
    if (/^[a-z]/.test(title) && index > 0 && (indent === "" || !text.endsWith("\n\n", index))) continue;
    // Cleaning a docstring that opens with its only heading takes the indentation from under it.
    const isIndented = indent !== "" || index === 0;
    if (isIndented && givesFields(meaning) && (meaning.holds === "results" || ENTRY.test(first))) return "fields";
    if (isIndented || givesFields(meaning)) found = "loose";
  }
  return found;
}
