/** The one way from the text of a whole document to its tree: front matter, includes and parsing. */

import type { FileAccess } from "../includes/files.ts";
import { type FrontMatter, splitFrontMatter, withOwnSettings } from "../includes/front-matter.ts";
import { includeReader } from "../includes/includes.ts";
import { addSource, type Source } from "../includes/sources.ts";
import type { Dialect } from "../markup/doctree/dialect.ts";
import { readInDialect } from "../markup/doctree/parse.ts";
import type { DocumentFacts } from "../markup/doctree/state.ts";
import { markdownDialect } from "../markup/markdown/index.ts";
import type { MarkdownOptions } from "../markup/markdown/options.ts";
import { parseAs } from "../markup/registry.ts";
import type { Document } from "../markup/tree.ts";

export interface Dialects {
  /** Markdown gets its directives, roles and transforms too. */
  rst: Dialect;
  markdown: MarkdownOptions;
}

export interface ReadSettings extends Dialects {
  /** `rst` and `markdown` are read in their dialect. The name of any other markup reads the text as a docstring. */
  markup: string;
  file: string;
  /** Without it, nothing is included. */
  access: FileAccess | undefined;
  /** Filled in while the document is read. */
  facts?: DocumentFacts;
}

export interface ParsedDocument extends Document {
  frontMatter: FrontMatter;
  /** For `placeOf`: the lines of errors and nodes may lie in included files. */
  sources: Source[];
}

export function readDocument(text: string, settings: ReadSettings): ParsedDocument {
  const { markup, rst, file, access, facts } = settings;
  const { prose, frontMatter, errors } =
    markup === "markdown" ? splitFrontMatter(text) : { prose: text, frontMatter: {}, errors: [] };
  const sources: Source[] = [];
  addSource(sources, { file, text: prose, line: 1, options: {} });
  const dialects = { rst, markdown: markdownDialect(rst, withOwnSettings(settings.markdown, frontMatter)) };
  const host = { dialects, facts, readFile: access && includeReader(sources, access) };
  const document =
    markup === "rst"
      ? readInDialect(prose, rst, undefined, host)
      : parseAs(
          prose,
          markup,
          markup === "markdown" ? () => readInDialect(prose, dialects.markdown, undefined, host) : undefined,
        );
  return { ...document, errors: [...errors, ...document.errors], frontMatter, sources };
}
