/** reStructuredText. */
import type { Dialect } from "../doctree/dialect.ts";
import { type TreeJson, toJson } from "../doctree/node.ts";
import { parseDocument, readInDialect } from "../doctree/parse.ts";
import { newDocument } from "../doctree/state.ts";
import type { MarkupParser } from "../tree.ts";
import { DOCSTRING } from "./dialects/docstring.ts";
import { DOCUTILS } from "./dialects/docutils.ts";
import { SPHINX } from "./dialects/sphinx.ts";

/** Plain Docutils, for whole documents: field lists stay in the body. */
export const parseRst: MarkupParser = (text) => readInDialect(text, DOCUTILS);

/** For docstrings: Sphinx's and epydoc's additions, and field lists become fields. */
export const parseSphinx: MarkupParser = (text) => readInDialect(text, DOCSTRING, []);

/** Docutils' tree before transforms, as `[tag, attributes, ...children]`. */
export function rstTree(text: string, dialect: Dialect | "rst" | "sphinx"): TreeJson {
  const chosen = dialect === "rst" ? DOCUTILS : dialect === "sphinx" ? SPHINX : dialect;
  return toJson(parseDocument(text, chosen, newDocument({ keepsFaultyText: false })));
}
