/**
 * The plugins that change a page's text before it is read as Markdown, even inside code blocks:
 * include-markdown's `{% include "file" %}`, and the `{{ name }}` of macros for the values under `extra`.
 */

import { markupOfFile } from "../../../includes/files.ts";
import { includeReader } from "../../../includes/includes.ts";
import { addSource, type Source } from "../../../includes/sources.ts";
import { fenceTracker } from "../../../markup/sections/lines.ts";
import { dedent } from "../../../python/evaluate/strings.ts";
import { at } from "../../../storage/config-files.ts";
import type { MkDocsProject } from "../project.ts";
import { type Table, textIn } from "../settings-file.ts";

/** A part of the expanded text, and where it was written. */
export type Piece = Pick<Source, "file" | "line" | "text" | "options">;

const INCLUDE = /\{%-?\s*(include(?:-markdown)?)\s+(["'])([^\n]{1,1000}?)\2([^%]{0,2000})%\}/g;
const ARGUMENT = /([\w-]+)=(?:"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|(\S+))/g;
/** A bound on a raw block keeps many unclosed ones from taking quadratic time. */
const TEMPLATE_TAG =
  /\{%-? *raw *-?%\}(.{0,20000}?)\{%-? *endraw *-?%\}|\{\{ *([^{}\n]{1,200}?) *\}\}|\{%[^%\n]{1,200}%\}/gs;

export function expandTemplates(project: MkDocsProject, file: string, text: string): Piece[] {
  const { plugins } = project;
  const page: Piece = { file, line: 1, text, options: {} };
  const pieces = plugins.has("include-markdown") || plugins.has("macros") ? withIncludes(project, page) : [page];
  if (!plugins.has("macros") && !plugins.has("markdownextradata")) return pieces;
  return pieces.map((piece) => ({ ...piece, text: withVariables(project, piece) }));
}

function withVariables({ values, report }: MkDocsProject, piece: Piece): string {
  let isReported = false;
  return piece.text.replace(
    TEMPLATE_TAG,
    (written, raw: string | undefined, name: string | undefined, offset: number) => {
      const keys = (name ?? "").split(".");
      const value = raw ?? textIn(at(values.extra, ...keys) ?? at({ config: values, extra: values.extra }, ...keys));
      if (value !== undefined || isReported) return value ?? written;
      isReported = true;
      const message = `'${written}' stays as it is: only the values under 'extra' are filled in, and no macro is run`;
      report({ file: piece.file, line: lineAt(piece, offset), message, code: "bad-markup" });
      return written;
    },
  );
}

function withIncludes(project: MkDocsProject, page: Piece): Piece[] {
  const sources: Source[] = [];
  const readFile = includeReader(sources, project.access);
  const defaults = project.plugins.get("include-markdown");

  const expand = (piece: Piece, number: number): Piece[] => {
    const pieces: Piece[] = [];
    let end = 0;
    const addOwnText = (until?: number): void => {
      pieces.push({ ...piece, line: lineAt(piece, end), text: piece.text.slice(end, until) });
    };
    for (const { 0: written, 1: directive, 3: path = "", 4: rest = "", index } of piece.text.matchAll(INCLUDE)) {
      addOwnText(index);
      end = index + written.length;
      const settings = { ...defaults, ...argumentsIn(rest) };
      // Only a path that starts with a dot is taken from the including file.
      const read = readFile(/^\.\.?\//.test(path) ? path : `/${path}`, {}, number);
      const source = sources.at(-1);
      const part = "refusal" in read || source === undefined ? read : between(source, settings);
      if ("refusal" in part) {
        const message = `cannot include '${path}': ${part.refusal}`;
        project.report({ file: piece.file, line: lineAt(piece, index), message, code: "bad-markup" });
      } else if ("file" in part && source !== undefined) {
        const rewritesLinks = directive !== "include" && settings.rewrite_relative_urls !== false;
        const options = rewritesLinks ? { "relative-docs": "", "relative-images": "" } : {};
        const indent = /(?:^|\n)([ \t]*)$/.exec(piece.text.slice(Math.max(0, index - 100), index))?.[1] ?? "";
        const text = reshaped(part.text, settings, settings.preserve_includer_indent === false ? "" : indent);
        const isExpanded = settings.recursive !== false && markupOfFile(part.file) === "markdown";
        const included = { ...part, text, options };
        pieces.push(...(isExpanded ? expand(included, source.firstNumber) : [included]));
      }
    }
    addOwnText();
    return pieces;
  };
  return expand(page, addSource(sources, page).firstNumber);
}

function argumentsIn(text: string): Table {
  const entries = [...text.matchAll(ARGUMENT)].map(([, name = "", double, single, bare]) => {
    const quoted = (double ?? single)?.replace(/\\(.)/g, (_, letter) => (letter === "n" ? "\n" : letter));
    return [name.replaceAll("-", "_"), quoted ?? (bare === "true" ? true : bare === "false" ? false : bare)];
  });
  return Object.fromEntries(entries);
}

function between(whole: Piece, settings: Table): Piece | { refusal: string } {
  const [start = "", end] = [textIn(settings.start), textIn(settings.end)];
  if (!whole.text.includes(start)) return { refusal: `'${start}' is not in it` };
  const from = whole.text.indexOf(start) + start.length;
  const to = end === undefined ? -1 : whole.text.indexOf(end, from);
  return { ...whole, line: lineAt(whole, from), text: whole.text.slice(from, to < 0 ? undefined : to) };
}

function reshaped(text: string, settings: Table, indent: string): string {
  const offset = Math.min(6, Number(settings.heading_offset) || 0);
  const isFenced = fenceTracker();
  const lines = (settings.dedent === true ? dedent(text) : text).split("\n").map((line) => {
    if (isFenced(line) || !line.startsWith("#")) return line;
    return line.replace(/^#+/, (marks) => "#".repeat(Math.max(1, marks.length + offset)));
  });
  return lines.join(`\n${indent}`);
}

function lineAt({ text, line }: Piece, offset: number): number {
  return line + text.slice(0, offset).split("\n").length - 1;
}

/** The sources of the text that the pieces make up, so that a warning names the file where its cause was written. */
export function sourcesOf(pieces: readonly Piece[]): Source[] {
  let number = 1;
  return pieces.map((piece) => {
    const firstNumber = number;
    number += piece.text.split("\n").length - 1;
    return { ...piece, firstNumber, lastNumber: number };
  });
}
