/** Characters that are typed as several: `(c)`, `-->`, `--`, `...`. */
import type { MarkdownIt } from "markdown-it";

const SYMBOLS: Record<string, string> = {
  ...{ "(tm)": "™", "(c)": "©", "(r)": "®", "c/o": "℅", "+/-": "±", "=/=": "≠", "<-->": "↔", "-->": "→", "<--": "←" },
  ...{ "1/2": "½", "1/4": "¼", "3/4": "¾", "1/3": "⅓", "2/3": "⅔", "1/5": "⅕", "2/5": "⅖", "3/5": "⅗", "4/5": "⅘" },
  ...{ "1/6": "⅙", "5/6": "⅚", "1/8": "⅛", "3/8": "⅜", "5/8": "⅝", "7/8": "⅞", "---": "—", "--": "–", "...": "…" },
};

const PATTERNS = {
  smartsymbols: /\((?:tm|c|r)\)|\bc\/o\b|\+\/-|=\/=|<-->|(?<!-)-->|<--(?!-)|(?<![\d/])\d\/\d(?![\d/])/g,
  smarty: /(?<!-)-{2,3}(?!-)|(?<!\.)\.{3}(?!\.)/g,
};

export function typographyRule(name: keyof typeof PATTERNS) {
  return ({ core }: MarkdownIt): void =>
    core.ruler.before("text_join", name, ({ tokens }) => {
      let isAddress = false;
      for (const token of tokens[0]?.children ?? []) {
        if (token.info === "auto") isAddress = token.nesting === 1;
        if (token.type === "text" && !isAddress)
          token.content = token.content.replace(PATTERNS[name], (typed) => SYMBOLS[typed] ?? typed);
      }
    });
}
