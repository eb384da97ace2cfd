/** An object's page for the terminal, at the size that was asked for. */

import type { Linker } from "../link/query/linker.ts";
import type { ApiObject } from "../model/objects.ts";
import { type Detail, terminalEntry } from "../pages/alone.ts";
import type { Entry } from "../pages/data/entry.ts";
import { pageToText, type TerminalOptions } from "../render/text/page.ts";

export interface PageSize {
  /** Gives only signatures and summaries. */
  brief?: boolean;
  /** Gives the object's own signature and docs, then only the names of its members. */
  summary?: boolean;
}

export interface Shortening {
  /** Lets the summary stand for a very long page. It is what to type for the whole one. */
  howToGetAll?: string;
}

const MAX_LINES = 1000;
/** With its summary and the gap after it, a function or class takes at least this. */
const LINES_PER_DEFINITION = 3;

export function terminalPage(
  linker: Linker,
  object: ApiObject,
  name: string,
  options: PageSize & Shortening & Partial<TerminalOptions>,
): string {
  const { width = 80, colour = false, reference, howToGetAll } = options;
  const entryAt = (detail: Detail): Entry => terminalEntry(linker, object, name, detail);
  const text = (entry: Entry, more: Partial<TerminalOptions> = {}): string =>
    pageToText(entry, { width, colour, reference, ...more });
  if (options.brief) return text(entryAt("brief"), { brief: true });
  if (options.summary) return text(entryAt("summary"), { summary: true });
  if (howToGetAll === undefined) return text(entryAt("full"));

  const summary = entryAt("summary");
  const shortened = text(summary, { summary: true, lastLine: `This is a summary. For all: ${howToGetAll}` });
  // The whole page of such an object takes seconds to make, only to be thrown away.
  if (definitionCount(summary) * LINES_PER_DEFINITION > MAX_LINES) return shortened;
  const full = text(entryAt("full"));
  return lineCount(full) > Math.max(MAX_LINES, 2 * lineCount(shortened)) ? shortened : full;
}

function definitionCount({ groups }: Entry): number {
  return groups.flatMap(({ members }) => members).filter(({ kind }) => kind === "function" || kind === "class").length;
}

function lineCount(text: string): number {
  return text.split("\n").length;
}
