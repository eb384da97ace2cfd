/** The markups by name: the built-in ones, and those that a plugin adds. */

import { PyglassError } from "../model/diagnostic.ts";
import { hasAddedNames } from "./directives/added.ts";
import { parseEpytext } from "./epytext/index.ts";
import { parseGoogle } from "./google/index.ts";
import { parseJavadoc } from "./javadoc/index.ts";
import { hasKeptLines, parseKeepingLines } from "./kept-lines.ts";
import { parseMarkdown } from "./markdown/index.ts";
import { parseNumpy } from "./numpy/index.ts";
import { parsePlaintext } from "./plaintext.ts";
import type { MarkupParser as PublicParser } from "./public-tree.ts";
import { parseSphinx } from "./rst/index.ts";
import { parseStructuredText } from "./structuredtext/index.ts";
import type { Document, MarkupParser } from "./tree.ts";
import { joinUnspacedLines } from "./unspaced-scripts.ts";
import { isDocument } from "./validate.ts";

/** The longest docstrings in real use are some 50,000 characters. */
const MAX_LENGTH = 1_000_000;

interface Markup {
  parser: MarkupParser;
  aliases: readonly string[];
}

const BUILT_IN = new Map<string, Markup>([
  ["plaintext", { parser: parsePlaintext, aliases: ["plain", "text", "txt", "raw", "none"] }],
  ["epytext", { parser: parseEpytext, aliases: ["epydoc"] }],
  ["restructuredtext", { parser: parseSphinx, aliases: ["rest", "rst", "sphinx"] }],
  ["google", { parser: (text) => parseGoogle(text, parseSphinx), aliases: ["napoleon"] }],
  ["numpy", { parser: (text) => parseNumpy(text, parseSphinx), aliases: ["numpydoc"] }],
  ["markdown", { parser: parseMarkdown, aliases: ["md", "commonmark", "gfm"] }],
  ["google-markdown", { parser: (text) => parseGoogle(text, parseMarkdown), aliases: ["mkdocstrings"] }],
  ["numpy-markdown", { parser: (text) => parseNumpy(text, parseMarkdown), aliases: [] }],
  ["javadoc", { parser: parseJavadoc, aliases: [] }],
  ["structuredtext", { parser: parseStructuredText, aliases: ["st", "stx"] }],
]);

const ADDED = Symbol.for("pyglass.markups");

/** Kept on the global object, because a plugin may import another copy of the library than the command's. */
function addedMarkups(): Map<string, Markup> {
  const holder = globalThis as { [ADDED]?: Map<string, Markup> };
  holder[ADDED] ??= new Map();
  return holder[ADDED];
}

/** Adds a markup, or replaces the one of that name. */
export function registerMarkup(name: string, parser: PublicParser, aliases: readonly string[] = []): void {
  if (!Array.isArray(aliases) || ![name, ...aliases].every((word) => typeof word === "string" && /^\S+$/.test(word))) {
    throw new PyglassError("usage", "registerMarkup needs a name of one word, and aliases as a list of such names.");
  }
  if (typeof parser !== "function") {
    throw new PyglassError("usage", `registerMarkup needs a function that parses '${name}' as its second argument.`);
  }
  addedMarkups().set(name.toLowerCase(), { parser, aliases: aliases.map((alias) => alias.toLowerCase()) });
}

/** Directives and roles count too. */
export function hasAddedMarkups(): boolean {
  return addedMarkups().size > 0 || hasAddedNames();
}

export function markupNames(): string[] {
  return [...new Set([...BUILT_IN.keys(), ...addedMarkups().keys()])];
}

/** The canonical name for what `__docformat__`, `__markup__` or `--docformat` says, such as `reStructuredText en`. */
export function markupNamed(name: string): string | undefined {
  const [word = ""] = name.trim().toLowerCase().split(/\s/, 1);
  for (const markups of [addedMarkups(), BUILT_IN]) {
    if (markups.has(word)) return word;
    for (const [canonical, { aliases }] of markups) if (aliases.includes(word)) return canonical;
  }
  return undefined;
}

/** Reads text in the markup of this canonical name. Whatever goes wrong, the text is kept. */
export function parseAs(text: string, markup: string, builtIn = BUILT_IN.get(markup)?.parser): Document {
  const added = addedMarkups().get(markup);
  const parser = added?.parser ?? builtIn;
  if (parser === undefined) return unread(text, `there is no markup named '${markup}'`);
  if (text.length > MAX_LENGTH && parser !== parsePlaintext) {
    return unread(text, `the text is too long to read as ${markup}: the limit is ${MAX_LENGTH} characters`);
  }
  try {
    const document = added === undefined && hasKeptLines(text) ? parseKeepingLines(text, parser) : parser(text);
    if (added === undefined) joinUnspacedLines(document, text);
    if (added === undefined || isDocument(document)) return document;
    return unread(text, `the ${markup} parser did not return a document tree`);
  } catch (error) {
    return unread(text, `the ${markup} parser failed: ${error instanceof Error ? error.message : String(error)}`);
  }
}

function unread(text: string, message: string): Document {
  return { ...parsePlaintext(text), errors: [{ message, line: 1, fatal: true }] };
}
