/** From text to the document tree in any dialect: parse to Docutils' tree, resolve its references, and lower it. */
import { type Document, type Field, MAX_NESTING } from "../tree.ts";
import type { Dialect, Scope } from "./dialect.ts";
import { isBlank, type Line } from "./lines.ts";
import { lowerBlocks } from "./lower/blocks.ts";
import { warning, withFallbackCode } from "./messages.ts";
import { type Element, element } from "./node.ts";
import { type DocumentHost, type DocumentState, newDocument } from "./state.ts";
import { applyTransforms } from "./transforms/index.ts";

/** With `fields`, field lists are moved there from the body, as in a docstring. */
export function readInDialect(text: string, dialect: Dialect, fields?: Field[], host?: DocumentHost): Document {
  const document = newDocument({ keepsFaultyText: true, host });
  parseDocument(text, dialect, document);
  const errors = applyTransforms(document, dialect);
  const body = lowerBlocks(document.root.children, { errors, fields });
  // Within a paragraph, a Unicode line separator counts as a line end, which it is not in a source file.
  const lastLine = errors.length === 0 || host?.readFile ? Number.POSITIVE_INFINITY : text.split("\n").length;
  for (const error of errors) error.line = Math.min(error.line, lastLine);
  return { body, fields: fields ?? [], errors: errors.sort((a, b) => a.line - b.line) };
}

/** Fills the document's root, and gives it back. */
export function parseDocument(text: string, dialect: Dialect, document: DocumentState): Element {
  const { root } = document;
  dialect.readBlocks(root, dialect.splitLines(text), { dialect, document, depth: 0 }, true);
  const { meta, header, footer } = document.front;
  const margins = [element("header", header), element("footer", footer)].filter((part) => part.children.length > 0);
  if (margins.length > 0) root.children.unshift(element("decoration", margins));
  if (meta.length > 0) root.children = [...meta, ...root.children];
  return root;
}

/** Parses lines into the children of `parent`, and gives it back. */
export function parseInto(parent: Element, lines: readonly Line[], scope: Scope, allowsSections = false): Element {
  const { dialect, document } = scope;
  const depth = scope.depth + 1;
  const first = lines.find((line) => !isBlank(line));
  if (first === undefined) return parent;
  if (depth < MAX_NESTING) dialect.readBlocks(parent, lines, { dialect, document, depth }, allowsSections);
  else parent.children.push(withFallbackCode(scope, warning(first.number, "blocks are nested too deeply"), lines));
  return parent;
}

/** As `parseInto`, for content that may have sections, whose underlines are independent of the document's. */
export function parseWithOwnTitles(parent: Element, lines: readonly Line[], scope: Scope): Element {
  const { titleStyles } = scope.document;
  scope.document.titleStyles = [];
  parseInto(parent, lines, scope, true);
  scope.document.titleStyles = titleStyles;
  return parent;
}
