/** A stand-alone text as a document tree, in its markup and mode. */

import type { Dialect } from "../markup/doctree/dialect.ts";
import { readInDialect } from "../markup/doctree/parse.ts";
import { markupNamed, markupNames, parseAs } from "../markup/registry.ts";
import { dialectOf } from "../markup/rst/modes/index.ts";
import { MODES, type Mode } from "../markup/rst/modes/names.ts";
import type { Document, LinkResolver, MarkupError } from "../markup/tree.ts";
import { replaceInlines } from "../markup/walk.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { detectedMarkup } from "./docstring.ts";
import { Includes } from "./includes/includes.ts";
import { parseWithIncludes } from "./includes/markdown.ts";
import { siblingPages } from "./siblings.ts";

export interface ReadOptions {
  /** A markup. `rst` is plain Docutils, and `sphinx` what docstrings get. Default: `rst` with a mode, else detected. */
  from?: string;
  /** The kind of reST document. Default: `plain`. */
  mode?: Mode;
  /** Where the text is kept. Its pictures, the files that it includes and its sibling wiki pages are looked for beside it. */
  file?: string;
  /** The address of each Python name. With it, an explicit reference that leads nowhere is an error. */
  resolveLink?: LinkResolver;
}

export interface DocumentError extends MarkupError {
  /** Absent for faulty markup. */
  code?: string;
  /** Absent unless it is in an included file. */
  file?: string;
}

export interface ReadDocument extends Document {
  errors: DocumentError[];
  markup: string;
  /** Absent unless it was read as a whole reST document. */
  dialect?: Dialect;
}

/** `extension` is that of the files which sibling pages are converted to. */
export function readDocument(text: string, options: ReadOptions, extension: string): ReadDocument {
  const { mode, file, resolveLink, from = mode === undefined ? undefined : "rst" } = options;
  const markup = from === undefined ? detectedMarkup(text) : markupNamed(from);
  if (markup === undefined) {
    const known = [...new Set(["rst", "sphinx", ...markupNames()])].join(", ");
    throw new PyglassError("usage", `unknown markup '${from}'. The markups are ${known}.`);
  }
  if (mode !== undefined && !MODES.includes(mode))
    throw new PyglassError("usage", `unknown mode '${mode}'. The modes are ${MODES.join(", ")}.`);
  const isRst = markup === "restructuredtext";
  if (mode !== undefined && mode !== "plain" && !isRst)
    throw new PyglassError(
      "usage",
      `the ${mode} mode reads reStructuredText, not ${markup}. Leave out one of the two.`,
    );
  const isWhole = isRst && (mode !== undefined || (from !== undefined && from.toLowerCase() !== "sphinx"));
  // A message comes from a stranger.
  const includes = file === undefined || mode === "email" ? undefined : new Includes(file, text);
  const dialect = isWhole
    ? dialectOf(mode ?? (resolveLink ? "python" : "plain"), siblingPages(file, extension))
    : undefined;
  const document =
    dialect !== undefined
      ? readInDialect(text, dialect, undefined, { readFile: includes?.read })
      : markup === "markdown" && includes !== undefined
        ? parseWithIncludes(text, includes, (whole) => parseAs(whole, markup))
        : parseAs(text, markup);
  const errors = [...document.errors, ...(resolveLink ? linkNames(document, resolveLink) : [])]
    .sort((a, b) => a.line - b.line)
    .map((error) => {
      const place = includes?.placeOf(error.line);
      return place?.file === file ? { ...error, line: place?.line ?? error.line } : { ...error, ...place };
    });
  return { ...document, errors, markup, dialect };
}

/** Makes plain links of the cross-references, so that every output has them. */
function linkNames({ body, fields }: Document, resolve: LinkResolver): DocumentError[] {
  const errors: DocumentError[] = [];
  replaceInlines([...body, ...fields.flatMap((field) => field.body)], (node) => {
    if (node.tag !== "cross_reference") return node;
    const uri = resolve(node);
    if (uri !== undefined) return { tag: "reference", uri, children: node.children };
    const message = `cannot find '${node.target}'`;
    if (!node.isGuess) errors.push({ message, line: node.line ?? 1, fatal: false, code: "unresolved-reference" });
    return node;
  });
  return errors;
}
