import type { CrossReference } from "../markup/public-tree.ts";
/** Chooses the markup and mode of a stand-alone text, and reads it. */

import { dirname, resolve } from "node:path";
import { blocksOf } from "../documents/model.ts";
import { type ParsedDocument, readDocument } from "../documents/read.ts";
import { placeOf } from "../includes/sources.ts";
import type { Dialect } from "../markup/doctree/dialect.ts";
import { ANY_MARKDOWN } from "../markup/markdown/index.ts";
import type { LinkResolver } from "../markup/public-tree.ts";
import { markupNamed, markupNames } from "../markup/registry.ts";
import { dialectOf } from "../markup/rst/modes/index.ts";
import { MODES, type Mode } from "../markup/rst/modes/names.ts";
import { PYTHON } from "../markup/rst/modes/python.ts";
import type { Document, MarkupError } from "../markup/tree.ts";
import { replaceInlines } from "../markup/walk.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { type BoundaryOptions, checkoutBoundary } from "../storage/boundary.ts";
import { detectedMarkup } from "./docstring.ts";
import { siblingPages } from "./siblings.ts";

export interface ReadOptions extends Pick<BoundaryOptions, "allowPath"> {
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

export interface ReadDocument extends ParsedDocument {
  errors: DocumentError[];
  markup: string;
  /** Absent unless it was read as a whole reST document. */
  dialect?: Dialect;
}

/** `extension` is that of the files which sibling pages are converted to. */
export function readForConversion(text: string, options: ReadOptions, extension: string): ReadDocument {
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
  const dialect = isWhole
    ? dialectOf(mode ?? (resolveLink ? "python" : "plain"), siblingPages(file, extension))
    : undefined;
  const folder = dirname(resolve(file ?? ""));
  // A message comes from a stranger, so it includes nothing.
  const access =
    file === undefined || mode === "email" ? undefined : { folder, boundary: checkoutBoundary(folder, options) };
  const settings = {
    markup: isWhole ? "rst" : markup,
    rst: dialect ?? PYTHON,
    markdown: ANY_MARKDOWN,
    file: file ?? "",
    access,
  };
  const document = readDocument(text, settings);
  const errors = [...document.errors, ...(resolveLink ? linkNames(document, resolveLink) : [])]
    .sort((a, b) => a.line - b.line)
    .map((error) => {
      const place = placeOf(document.sources, error.line);
      return place.file === settings.file ? { ...error, line: place.line } : { ...error, ...place };
    });
  return { ...document, errors, markup, dialect };
}

/** Makes plain links of the cross-references, so that every output has them. */
function linkNames(document: Document, resolveLink: LinkResolver): DocumentError[] {
  const errors: DocumentError[] = [];
  replaceInlines(blocksOf(document), (node) => {
    if (node.tag !== "cross_reference") return node;
    const uri = resolveLink(node as CrossReference);
    if (uri !== undefined) return { tag: "reference", uri, children: node.children };
    const message = `cannot find '${node.target}'`;
    if (!node.isGuess) errors.push({ message, line: node.line ?? 1, fatal: false, code: "unresolved-reference" });
    return node;
  });
  return errors;
}
