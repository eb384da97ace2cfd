/** Runs markdown-it with the rules that the options ask for, and nests its flat tokens. */

import { createRequire } from "node:module";
import type { MarkdownIt, Token } from "markdown-it";
import { joinLines, type Line } from "../doctree/lines.ts";
import { addAbbreviationRule } from "./abbreviations.ts";
import { addAttributeListRule } from "./attribute-lists.ts";
import { isEnabled, type MarkdownExtension, type MarkdownScope } from "./options.ts";
import { indentedBlockRule } from "./rules/admonitions.ts";
import { addBlockAttributesRule, addInlineAttributesRules } from "./rules/attributes.ts";
import { addCoreRules, keepSurplusCells } from "./rules/core.ts";
import { addPythonMarkdownRules } from "./rules/dialect/index.ts";
import { addDefinitionListRule } from "./rules/dialect/lists.ts";
import { addLenientRules, setCodeApart } from "./rules/lenient.ts";
import { addAmsmathRule, addArithmatexRules, addDollarMathRules, addLikelyBracketRules } from "./rules/math.ts";
import { addAutorefsRule, addMkdocstringsRule } from "./rules/mkdocstrings.ts";
import { addColonFenceRule, addFieldListRule, addMystRules, addSubstitutionRules } from "./rules/myst.ts";
import { CODE_INDENT } from "./rules/scanning.ts";
import { addSlashBlockRule } from "./rules/slash-blocks.ts";
import { addCriticRule, addEmojiRule, addKeysRule, escapeRule, spanRule } from "./rules/spans.ts";
import { typographyRule } from "./rules/typography.ts";
import { definitionsOf, setSource } from "./source.ts";

export interface Branch {
  token: Token;
  children: Branch[];
}

type AddRules = (parser: MarkdownIt, isLenient: boolean, extensions: readonly MarkdownExtension[]) => unknown;

/** The extensions that are not here need no rule: they change what a token becomes. */
const RULES: Partial<Record<MarkdownExtension, AddRules>> = {
  python_markdown: addPythonMarkdownRules,
  lenient: addLenientRules,
  admonition: indentedBlockRule("admonition"),
  details: indentedBlockRule("details"),
  tabbed: indentedBlockRule("tab"),
  slash_blocks: addSlashBlockRule,
  def_list: addDefinitionListRule,
  abbr: addAbbreviationRule,
  arithmatex: addArithmatexRules,
  critic: addCriticRule,
  emoji: addEmojiRule,
  keys: addKeysRule,
  mark: spanRule("mark"),
  insert: spanRule("insert"),
  superscript: spanRule("superscript"),
  subscript: spanRule("subscript"),
  escaped_space: escapeRule(/\\( )/y),
  escapeall: escapeRule(/\\(.)/uy),
  smartsymbols: typographyRule("smartsymbols"),
  smarty: typographyRule("smarty"),
  autorefs: addAutorefsRule,
  mkdocstrings: addMkdocstringsRule,
  myst: addMystRules,
  amsmath: addAmsmathRule,
  attrs_block: addBlockAttributesRule,
  attrs_inline: addInlineAttributesRules,
  attr_list: addAttributeListRule,
  colon_fence: addColonFenceRule,
  deflist: (parser) => parser.use(createRequire(import.meta.url)("markdown-it-deflist")),
  dollarmath(parser, isLenient) {
    addDollarMathRules(parser, isLenient);
    if (isLenient) addLikelyBracketRules(parser);
  },
  fieldlist: addFieldListRule,
  linkify: addLinkifyRule,
  replacements: (parser) => parser.enable("replacements"),
  smartquotes: (parser) => parser.enable("smartquotes"),
  strikethrough: (parser) => parser.enable("strikethrough"),
  substitution: addSubstitutionRules,
};

function addLinkifyRule(parser: MarkdownIt, isLenient: boolean, extensions: readonly MarkdownExtension[]): void {
  // A fuzzy match takes `setup.py` for a site in Paraguay.
  const fuzzyLink = !isLenient && !extensions.includes("python_markdown");
  parser.linkify.set({ fuzzyLink, fuzzyEmail: !isLenient });
  if (fuzzyLink || isLenient) return;
  parser.linkify.add("www.", {
    validate: (text, at) => /^[\w-]+\.[^\s<>()]*[\w/]/.exec(text.slice(at, at + 2000))?.[0].length ?? 0,
    normalize: (match) => void Object.assign(match, { url: `http://${match.url}` }),
  });
}

const parsers = new WeakMap<readonly MarkdownExtension[], MarkdownIt>();

function parserFor({ dialect }: MarkdownScope): MarkdownIt {
  const { extensions } = dialect.markdown;
  const parser = parsers.get(extensions) ?? createParser(extensions);
  parsers.set(extensions, parser);
  return parser;
}

function createParser(extensions: readonly MarkdownExtension[]): MarkdownIt {
  const Parser = createRequire(import.meta.url)("markdown-it") as typeof import("markdown-it").default;
  const parser = new Parser({ html: true, typographer: true }).disable([
    "replacements",
    "smartquotes",
    "strikethrough",
  ]);
  // markdown-it gives inline tokens no position. Ours have their offset as `map`, from which their line follows.
  parser.inline.State = class extends parser.inline.State {
    override push(type: string, tag: string, nesting: Token["nesting"]): Token {
      const token = super.push(type, tag, nesting);
      token.map = [this.pos, this.pos];
      return token;
    }
  };
  addCoreRules(parser);
  for (const [name, add] of Object.entries(RULES))
    if (extensions.includes(name as MarkdownExtension)) add(parser, extensions.includes("lenient"), extensions);
  return parser;
}

/** Their inline content is left for `inlineTokens`, by when the definitions of links and footnotes are known. */
export function blockTokens(written: readonly Line[], scope: MarkdownScope): Token[] {
  const lines = isEnabled(scope, "lenient") ? setCodeApart(written) : written;
  const isPythonMarkdown = isEnabled(scope, "python_markdown");
  const joined = joinLines(lines).replaceAll("\0", "\ufffd");
  const text = isPythonMarkdown ? withoutTabs(joined) : joined;
  const parser = parserFor(scope);
  const tokens: Token[] = [];
  parser.block.parse(text, parser, definitionsOf(scope.document), tokens);
  if (!isPythonMarkdown) keepSurplusCells(text, tokens);
  setSource(tokens, lines);
  return tokens;
}

/** Python-Markdown has a tab stop at every fourth column. */
function withoutTabs(text: string): string {
  if (!text.includes("\t")) return text;
  return text.replace(/([^\t\n]*)(\t?)/g, (run, before: string, tab: string) =>
    tab === "" ? run : before + " ".repeat(CODE_INDENT - (before.length % CODE_INDENT)),
  );
}

/** In a word this long, the search for bare addresses can take quadratic time. */
const OVERLONG_WORD = /(?<!\S)\S{2000}/;

export function inlineTokens(text: string, scope: MarkdownScope): Token[] {
  const parser = parserFor(scope);
  parser.options.linkify = isEnabled(scope, "linkify") && !OVERLONG_WORD.test(text);
  return parser.parseInline(text, definitionsOf(scope.document))[0]?.children ?? [];
}

/** Pairs nested more deeply than `limit` are left out, and their content kept. */
export function nest(tokens: readonly Token[], limit: number): Branch[] {
  const top: Branch[] = [];
  const open: Branch[] = [];
  let skipped = 0;
  for (const token of tokens) {
    if (token.nesting === -1 && skipped > 0) skipped--;
    else if (token.nesting === -1) open.pop();
    else if (token.nesting === 1 && open.length >= limit) skipped++;
    else {
      const branch = { token, children: [] };
      (open.at(-1)?.children ?? top).push(branch);
      if (token.nesting === 1) open.push(branch);
    }
  }
  return top;
}
