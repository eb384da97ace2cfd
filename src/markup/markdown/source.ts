/** Where tokens come from, and what the separate parses of one document share. */
import type { Env, Token } from "markdown-it";
import type { Line } from "../doctree/lines.ts";
import type { DocumentState } from "../doctree/state.ts";

/** markdown-it's `env`. A directive's content is parsed apart from the rest, but sees the same definitions. */
export interface Definitions extends Env {
  /** The number of each label, in the order of definition. */
  footnotes: Map<string, number>;
  /** `lengths` are those of the keys of `titles`. */
  abbreviations: { titles: Map<string, string>; lengths: Set<number> };
  /** The last number of a figure and of a table. */
  captionCounts: Map<string, number>;
  /** The substitutions that are being expanded, and how many characters have been so far. */
  expanding: { names: Set<string>; size: number };
}

const definitions = new WeakMap<DocumentState, Definitions>();

export function definitionsOf(document: DocumentState): Definitions {
  const found = definitions.get(document) ?? {
    references: {},
    footnotes: new Map(),
    abbreviations: { titles: new Map(), lengths: new Set() },
    captionCounts: new Map(),
    expanding: { names: new Set(), size: 0 },
  };
  definitions.set(document, found);
  return found;
}

/** Tabs and trailing spaces stay, since they have a meaning in Markdown. */
export function splitLines(text: string, firstNumber = 1): Line[] {
  const rows = text.replace(/\r?\n$/, "").split(/\r\n?|\n/);
  return rows.map((row, index) => {
    const indent = row.trim() === "" ? row.length : row.search(/[^ ]/);
    return { indent: indent === row.length ? 0 : indent, text: row.slice(indent), number: firstNumber + index };
  });
}

/** Notes which lines the `map` of each token counts in. Tokens from an included file have theirs already. */
export function setSource(tokens: readonly Token[], lines: readonly Line[]): void {
  const meta = { lines };
  for (const token of tokens) token.meta ??= meta;
}

function sourceLine({ meta, map }: Token, offset: number): Line | undefined {
  return (meta?.lines as readonly Line[] | undefined)?.[(map?.[0] ?? 0) + offset];
}

export function lineOfToken(token: Token, offset = 0): number {
  return sourceLine(token, offset)?.number ?? 1;
}

/** The token's content, which starts `offset` lines below the token. */
export function contentLines(token: Token, offset: number): Line[] {
  const lines = splitLines(token.content).map((line, index) => ({
    ...line,
    number: lineOfToken(token, offset + index),
  }));
  // `setCodeApart` gives the blank lines that it adds the number of the next line.
  return lines.filter((line, index) => line.text !== "" || line.number !== lines[index + 1]?.number);
}
