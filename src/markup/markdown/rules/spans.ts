/** The inline syntax of pymdown-extensions: marks, keys, CriticMarkup, emoji and icons. */
import { createRequire } from "node:module";
import type { MarkdownIt } from "markdown-it";
import { matchHere, pushInline, pushSpan } from "./scanning.ts";

/** Text, in which code counts as one piece. Its length is capped, since each unclosed span is read that far. */
const PHRASE = "(?:[^`]|`[^`]{1,200}`){1,500}?";
const WORD = "(?:\\\\ |[^\\s`~^]){1,100}";

/** In each, the first group is the opening marker and the second the content. */
const SPANS = {
  mark: new RegExp(`(?<![\\w=])(==)(?![\\s=])(${PHRASE})(?<![\\s=])==(?![\\w=])`, "y"),
  insert: new RegExp(`(?<![\\w^])(\\^\\^)(?![\\s^])(${PHRASE})(?<![\\s^])\\^\\^(?![\\w^])`, "y"),
  superscript: new RegExp(`(?<![\\^[])(\\^)(${WORD})\\^`, "y"),
  subscript: new RegExp(`(?<!~)(~)(${WORD})~(?!~)`, "y"),
};

const CRITIC = /\{(\+\+|--|==|~~)(.{1,2000}?)\1\}|\{(>>)(.{1,2000}?)<<\}/sy;
const CRITIC_SPANS: Record<string, string> = { "++": "insert", "--": "s", "==": "mark", ">>": "em" };

const KEY = /[\w-]{1,30}|"[^"\n]{1,60}"|'[^'\n]{1,60}'/g;
const KEYS = new RegExp(`(?<![\\w+])\\+\\+((?:${KEY.source})(?:\\+(?:${KEY.source})){0,9})\\+\\+`, "y");

const SHORTCODE = /:([\w+-]{1,80}):/y;
const ICON = /^(?:material|octicons|fontawesome|simple|lucide)-/;

export function spanRule(type: keyof typeof SPANS) {
  return ({ inline }: MarkdownIt): void =>
    inline.ruler.before("emphasis", type, (state, isProbe) => {
      // A probe looks for the end of a link's text, which a span must not hide.
      const [whole, marker = "", content = ""] = (isProbe ? undefined : matchHere(state, SPANS[type])) ?? [];
      if (whole === undefined) return false;
      const { pos } = state;
      pushSpan(state, type, pos + marker.length, pos + marker.length + content.length);
      state.pos = pos + whole.length;
      return true;
    });
}

/** Changes are shown, neither accepted nor rejected. */
export function addCriticRule({ inline }: MarkdownIt): void {
  inline.ruler.before("emphasis", "critic", (state, isProbe) => {
    const match = isProbe ? undefined : matchHere(state, CRITIC);
    if (match === undefined) return false;
    const [from, to] = [state.pos + 3, state.pos + match[0].length - 3];
    const arrow = match[1] === "~~" ? (match[2] ?? "").indexOf("~>") : -1;
    if (arrow < 0) pushSpan(state, CRITIC_SPANS[match[1] ?? ">>"] ?? "s", from, to);
    else {
      pushSpan(state, "s", from, from + arrow);
      pushSpan(state, "insert", from + arrow + 2, to);
    }
    state.pos = to + 3;
    return true;
  });
}

export function addKeysRule({ inline }: MarkdownIt): void {
  inline.ruler.before("emphasis", "keys", (state, isProbe) => {
    const [whole, keys = ""] = matchHere(state, KEYS) ?? [];
    const content = keys.match(KEY)?.join("\n");
    return whole !== undefined && pushInline(state, isProbe, "keys", whole.length, { content });
  });
}

export function addEmojiRule({ inline }: MarkdownIt, isLenient: boolean): void {
  inline.ruler.before("emphasis", "emoji", (state, isProbe) => {
    const [whole, name = ""] = matchHere(state, SHORTCODE) ?? [];
    if (whole === undefined) return false;
    if (ICON.test(name)) return pushInline(state, isProbe, "icon", whole.length, { info: name });
    // In a docstring it may be a field at the start of a line, a role, or part of `a:b:c`.
    const [before = "\n", after = ""] = [state.src[state.pos - 1], state.src[state.pos + whole.length]];
    if (isLenient && (before !== " " || /[\w`]/.test(after))) return false;
    const content = emojiNamed(name);
    return content !== undefined && pushInline(state, isProbe, "emoji", whole.length, { content });
  });
}

const REGIONAL_INDICATOR_A = 0x1f1e6;
let emojiParser: MarkdownIt | undefined;

/** The package offers its table to `require` only as a plugin, so a parser of its own looks names up. */
function emojiNamed(name: string): string | undefined {
  const country = /^flag_([a-z]{2})$/.exec(name)?.[1];
  if (country !== undefined)
    return String.fromCodePoint(...[...country].map((letter) => REGIONAL_INDICATOR_A + letter.charCodeAt(0) - 97));
  if (emojiParser === undefined) {
    const require = createRequire(import.meta.url);
    const Parser = require("markdown-it") as typeof import("markdown-it").default;
    emojiParser = new Parser("zero").use(require("markdown-it-emoji").full, { shortcuts: {} });
  }
  const shown = emojiParser.renderInline(`:${name}:`);
  return shown.startsWith(":") ? undefined : shown;
}

/** A backslash escapes the pattern's first group too. */
export function escapeRule(pattern: RegExp) {
  return ({ inline }: MarkdownIt): void =>
    inline.ruler.before("escape", "other_escape", (state, isProbe) => {
      const [whole, content] = matchHere(state, pattern) ?? [];
      return whole !== undefined && pushInline(state, isProbe, "text_special", whole.length, { content });
    });
}
