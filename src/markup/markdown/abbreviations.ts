/** `*[HTML]: Hypertext Markup Language` explains that word wherever it stands in the document. */
import type { MarkdownIt } from "markdown-it";
import { type Child, element } from "../doctree/node.ts";
import { INTERRUPTS, openerAt } from "./rules/scanning.ts";
import type { Definitions } from "./source.ts";

const WORD_CHARACTER = /[\p{L}\p{N}_]/u;
const WORD_START = /(?<![\p{L}\p{N}_])[\p{L}\p{N}_]/gu;

export function addAbbreviationRule({ block }: MarkdownIt): void {
  block.ruler.before(
    "table",
    "abbreviation",
    (state, start, _endLine, isProbe) => {
      const [, word, title = ""] = /^\*\[([^\]\\]{1,60})\] ?:(.*)/s.exec(openerAt(state, start)) ?? [];
      if (word === undefined || isProbe) return word !== undefined;
      const { titles, lengths } = (state.env as Definitions).abbreviations;
      titles.set(word.trim(), title.trim());
      lengths.add(word.trim().length);
      state.line = start + 1;
      return true;
    },
    INTERRUPTS,
  );
}

export function withAbbreviations(text: string, { titles, lengths }: Definitions["abbreviations"]): Child[] {
  if (titles.size === 0) return [text];
  const longestFirst = [...lengths].sort((a, b) => b - a);
  const nodes: Child[] = [];
  let done = 0;
  for (const { index } of text.matchAll(WORD_START)) {
    const fits = (size: number) =>
      titles.get(text.slice(index, index + size)) && !WORD_CHARACTER.test(text[index + size] ?? "");
    const length = index < done ? undefined : longestFirst.find(fits);
    if (length === undefined) continue;
    const word = text.slice(index, index + length);
    nodes.push(text.slice(done, index), element("inline", [word], { role: "abbreviation", title: titles.get(word) }));
    done = index + length;
  }
  return [...nodes, text.slice(done)];
}
