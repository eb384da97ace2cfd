/** Searches the words of docstrings. Scanning a few megabytes is quicker than loading an inverted index would be. */
import type { IndexedName } from "./names.ts";
import type { BoxQuery } from "./query.ts";
import { standing, TopMatches } from "./rank.ts";

const [BEFORE, AFTER] = [40, 120];

/** `texts` are the files of `TextIndex`. Every word must begin a word of the text. */
export function matchText(
  items: readonly IndexedName[],
  texts: readonly string[],
  { kinds, text: query }: BoxQuery,
  limit: number,
): { item: IndexedName; excerpt: string }[] {
  const pattern = (text: string): string =>
    (/^\w/.test(text) ? "\\b" : "") + text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const words = query.replaceAll('"', "").trim().split(/\s+/);
  const phrase = new RegExp(pattern(words.join(" ")), "i");
  const required = query.startsWith('"') ? [phrase] : words.map((word) => new RegExp(pattern(word), "i"));
  const longest = new RegExp(pattern(words.toSorted((a, b) => b.length - a.length)[0] ?? ""), "gi");
  const best = new TopMatches(limit);
  const excerpts = new Map<IndexedName, [text: string, at: number]>();
  for (const lines of words[0] === "" ? [] : texts) {
    longest.lastIndex = 0;
    for (let found = longest.exec(lines); found !== null; found = longest.exec(lines)) {
      const [start, end] = [lines.lastIndexOf("\n", found.index) + 1, lines.indexOf("\n", found.index)];
      const tab = lines.indexOf("\t", start);
      longest.lastIndex = found.index < tab ? tab : end + 1;
      const [item, text] = [items[Number(lines.slice(start, tab))], lines.slice(tab + 1, end)];
      if (item === undefined || found.index < tab || kinds?.includes(item.kind) === false) continue;
      if (!required.every((word) => word.test(text))) continue;
      const together = text.search(phrase);
      const at = together < 0 ? found.index - tab - 1 : together;
      best.offer(item, standing(item) + (together < 0 ? 20 : 0) + Math.min(10, at / 30));
      excerpts.set(item, [text, at]);
    }
  }
  return best.matches.map(({ item }) => ({ item, excerpt: excerptOf(...(excerpts.get(item) ?? ["", 0])) }));
}

function excerptOf(text: string, at: number): string {
  const start = at <= BEFORE ? 0 : Math.min(at, text.indexOf(" ", at - BEFORE) + 1 || at);
  return (start > 0 ? "…" : "") + text.slice(start, at + AFTER);
}
