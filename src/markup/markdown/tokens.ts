/** Runs markdown-it with the rules that the options ask for, and nests its flat tokens. */
import { createRequire } from "node:module";
import type { MarkdownIt, Token } from "markdown-it";
import { joinLines, type Line } from "../doctree/lines.ts";
import { isEnabled, type MarkdownExtension, type MarkdownScope } from "./options.ts";
import { addBlockAttributesRule, addInlineAttributesRules } from "./rules/attributes.ts";
import { addCoreRules, keepSurplusCells } from "./rules/core.ts";
import { addLenientRules, setCodeApart } from "./rules/lenient.ts";
import { addAmsmathRule, addDollarMathRules } from "./rules/math.ts";
import { addAdmonitionRule, addAutorefsRule, addMkdocstringsRule } from "./rules/mkdocs.ts";
import { addColonFenceRule, addFieldListRule, addMystRules, addSubstitutionRules } from "./rules/myst.ts";
import { addSnippetRule } from "./rules/snippets.ts";
import { definitionsOf, setSource } from "./source.ts";

export interface Branch {
  token: Token;
  children: Branch[];
}

/** The extensions that are not here need no rule: they change what a token becomes. */
const RULES: Partial<Record<MarkdownExtension, (parser: MarkdownIt, isLenient: boolean) => unknown>> = {
  lenient: addLenientRules,
  admonition: addAdmonitionRule,
  autorefs: addAutorefsRule,
  mkdocstrings: addMkdocstringsRule,
  snippets: addSnippetRule,
  myst: addMystRules,
  amsmath: addAmsmathRule,
  attrs_block: addBlockAttributesRule,
  attrs_inline: addInlineAttributesRules,
  colon_fence: addColonFenceRule,
  deflist: (parser) => parser.use(createRequire(import.meta.url)("markdown-it-deflist")),
  dollarmath: addDollarMathRules,
  fieldlist: addFieldListRule,
  // A fuzzy match takes `setup.py` for a site in Paraguay.
  linkify: (parser, isLenient) =>
    parser.set({ linkify: true }).linkify.set({ fuzzyLink: !isLenient, fuzzyEmail: !isLenient }),
  replacements: (parser) => parser.enable("replacements"),
  smartquotes: (parser) => parser.enable("smartquotes"),
  strikethrough: (parser) => parser.enable("strikethrough"),
  substitution: addSubstitutionRules,
};

const parsers = new WeakMap<readonly MarkdownExtension[], MarkdownIt>();

function parserFor({ dialect }: MarkdownScope): MarkdownIt {
  const { extensions } = dialect.markdown;
  const parser = parsers.get(extensions) ?? createParser(extensions);
  parsers.set(extensions, parser);
  return parser;
}

function createParser(extensions: readonly string[]): MarkdownIt {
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
    if (extensions.includes(name)) add(parser, extensions.includes("lenient"));
  return parser;
}

/** Their inline content is left for `inlineTokens`, by when the definitions of links and footnotes are known. */
export function blockTokens(written: readonly Line[], scope: MarkdownScope): Token[] {
  const lines = isEnabled(scope, "lenient") ? setCodeApart(written) : written;
  const text = joinLines(lines).replaceAll("\0", "\ufffd");
  const parser = parserFor(scope);
  const tokens: Token[] = [];
  parser.block.parse(text, parser, definitionsOf(scope.document), tokens);
  keepSurplusCells(text, tokens);
  setSource(tokens, lines);
  return tokens;
}

export function inlineTokens(text: string, scope: MarkdownScope): Token[] {
  return parserFor(scope).parseInline(text, definitionsOf(scope.document))[0]?.children ?? [];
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
