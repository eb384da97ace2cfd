/** Runs markdown-it, and nests its flat tokens. */
import { createRequire } from "node:module";
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { addBlockRules } from "./block-rules.ts";
import { addInlineRules } from "./inline-rules.ts";

export interface Branch {
  token: Token;
  children: Branch[];
}

let shared: MarkdownIt | undefined;

function createParser(): MarkdownIt {
  const Parser = createRequire(import.meta.url)("markdown-it") as typeof import("markdown-it").default;
  const markdown = new Parser({ html: true, linkify: true });
  // Else `setup.py` would be a site in Paraguay.
  markdown.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
  addBlockRules(markdown);
  addInlineRules(markdown);
  markdown.core.ruler.after("block", "surplus_cells", keepSurplusCells);
  return markdown;
}

export function tokenize(text: string): Token[] {
  shared ??= createParser();
  return shared.parse(text, {});
}

/** A bare `|`, as in `int | None`, makes one cell too many, which markdown-it would drop. */
function keepSurplusCells({ src, tokens }: StateCore): void {
  let lines: string[] | undefined;
  let row: Token | undefined;
  let cells: Token[] = [];
  for (const token of tokens) {
    if (token.type === "tr_open") [row, cells] = [token, []];
    if (token.type !== "tr_close") {
      if (token.type === "inline" && row?.map) cells.push(Object.assign(token, { map: row.map }));
      continue;
    }
    lines ??= src.split("\n");
    const written = (lines[row?.map?.[0] ?? 0] ?? "").trimEnd().split(/(?<!\\)\|/);
    if (written.at(-1) === "") written.pop();
    if (/^[\s>*+\d.)-]*$/.test(written[0] ?? "") && written[0]?.trim() !== cells[0]?.content) written.shift();
    const last = cells.at(-1);
    if (last && written.length > cells.length) {
      last.content = written
        .slice(cells.length - 1)
        .join("|")
        .trim();
    }
    row = undefined;
  }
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
