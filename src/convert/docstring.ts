/** Docstrings for other programs: parsed on their own, with no project around them. */

import { chooseMarkup, gatherEvidence } from "../markup/detect/index.ts";
import {
  type Block,
  type CrossReference,
  type Document,
  type Field,
  type Inline,
  type LinkResolver,
  publicDocument,
} from "../markup/public-tree.ts";
import { markupNamed, parseAs } from "../markup/registry.ts";
import { summaryOf } from "../markup/summary.ts";
import type { MarkupError } from "../markup/tree.ts";
import { indexTermsOf } from "../markup/walk.ts";
import { documentAsBlocks } from "../pages/document-blocks.ts";
import { standaloneText } from "../pages/text.ts";
import { cleandoc } from "../python/string-value.ts";
import { blocksToHtml } from "../render/html/document.ts";
import { blocksToText } from "../render/text/document.ts";

export interface ParsedDocstring {
  /** The markup that it was read in. */
  readonly markup: string;
  readonly body: readonly Block[];
  readonly fields: readonly Field[];
  /** The first sentence. */
  readonly summary: readonly Inline[];
  readonly indexTerms: readonly string[];
  readonly errors: readonly MarkupError[];
  /** This docstring followed by others, which may be in other markups. */
  concat(...others: ParsedDocstring[]): ParsedDocstring;
  /** A fragment with the body and fields. Without `resolveLink`, cross-references are not links. */
  toHtml(resolveLink?: LinkResolver): string;
  toText(options?: { width?: number }): string;
}

/** It never throws: faults are in `errors`. With no `markup`, the text's own look decides. */
export function parseDocstring(text: string, markup?: string): ParsedDocstring {
  const unix = text.replace(/\r\n?/g, "\n");
  const cleaned = cleandoc(unix);
  const known = markup === undefined ? detectedMarkup(cleaned) : markupNamed(markup);
  // Kept, so that errors have the lines of the text as it was given.
  const opening =
    known === "plaintext" || known === undefined ? "" : (/^(?:[ \t]*\n)*/.exec(unix)?.[0] ?? "").replace(/[ \t]/g, "");
  const document = publicDocument(parseAs(opening + cleaned, known ?? "plaintext"));
  const unknown =
    known === undefined ? [{ message: `unknown markup '${markup}'; read as plain text`, line: 1, fatal: false }] : [];
  return parsed({ ...document, errors: [...unknown, ...document.errors] }, known ?? "plaintext");
}

export function detectedMarkup(text: string): string {
  const evidence = () => gatherEvidence([text]);
  return chooseMarkup(text, { declared: undefined, module: evidence, package: evidence });
}

function parsed(document: Document, markup: string): ParsedDocstring {
  const { body, fields, errors } = document;
  return {
    markup,
    body,
    fields,
    errors,
    summary: summaryOf(fields.find(({ tag }) => tag.toLowerCase() === "summary")?.body ?? body).summary as Inline[],
    indexTerms: indexTermsOf([...body, ...fields.flatMap((field) => field.body)]),
    concat: (...others) =>
      parsed(
        {
          body: [...body, ...others.flatMap((other) => other.body)],
          fields: [...fields, ...others.flatMap((other) => other.fields)],
          errors: [...errors, ...others.flatMap((other) => other.errors)],
        },
        markup,
      ),
    toHtml: (resolveLink) =>
      blocksToHtml(
        standaloneText(documentAsBlocks(document), {
          crossReference: (reference) => resolveLink?.(reference as CrossReference),
        }),
        { root: "", headingLevel: 2 },
      ).source,
    toText: ({ width = 80 } = {}) => blocksToText(documentAsBlocks(document), { width, colour: false }).join("\n"),
  };
}
