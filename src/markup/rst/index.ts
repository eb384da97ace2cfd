/** reStructuredText: parse to Docutils' tree, resolve its references, and lower it to the document tree. */
import type { Document, Field, MarkupParser } from "../tree.ts";
import type { Dialect } from "./dialect.ts";
import { DOCSTRING } from "./dialects/docstring.ts";
import { DOCUTILS } from "./dialects/docutils.ts";
import { SPHINX } from "./dialects/sphinx.ts";
import { lowerBlocks } from "./lower/blocks.ts";
import { type TreeJson, toJson } from "./node.ts";
import { parseDocument } from "./parse.ts";
import { applyTransforms } from "./transforms/index.ts";

export function readInDialect(text: string, dialect: Dialect, fields?: Field[]): Document {
  const document = parseDocument(text, dialect, { salvages: true });
  const errors = applyTransforms(document, dialect);
  const body = lowerBlocks(document.root.children, { errors, fields });
  // Within a paragraph, a Unicode line separator counts as a line end, which it is not in a source file.
  const lastLine = errors.length === 0 || dialect.readFile ? Number.POSITIVE_INFINITY : text.split("\n").length;
  for (const error of errors) error.line = Math.min(error.line, lastLine);
  return { body, fields: fields ?? [], errors: errors.sort((a, b) => a.line - b.line) };
}

/** Plain Docutils, for whole documents: field lists stay in the body. */
export const parseRst: MarkupParser = (text) => readInDialect(text, DOCUTILS);

/** For docstrings: Sphinx's and epydoc's additions, and field lists become fields. */
export const parseSphinx: MarkupParser = (text) => readInDialect(text, DOCSTRING, []);

/** Docutils' tree before transforms, as `[tag, attributes, ...children]`. */
export function rstTree(text: string, dialect: Dialect | "rst" | "sphinx"): TreeJson {
  const chosen = dialect === "rst" ? DOCUTILS : dialect === "sphinx" ? SPHINX : dialect;
  return toJson(parseDocument(text, chosen, { salvages: false }).root);
}
