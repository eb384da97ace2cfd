/** Stand-alone text, from one markup to an output format. */

import { statedTitle } from "../includes/front-matter.ts";
import { parseEpytextTree, toEpytext } from "../markup/epytext/index.ts";
import { rstTree } from "../markup/rst/index.ts";
import { textOf } from "../markup/tree.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { documentAsBlocks } from "../pages/document-blocks.ts";
import type { Paper } from "../render/manual/measure.ts";
import { blocksToText } from "../render/text/document.ts";
import { documentTree } from "./document-tree.ts";
import { FORMATS } from "./formats.ts";
import { htmlPage } from "./html-page.ts";
import { writtenAsArticle } from "./manual-formats.ts";
import { pepText } from "./pep-text.ts";
import { type DocumentError, type ReadDocument, type ReadOptions, readForConversion } from "./read-document.ts";
import { linkToOutputs } from "./siblings.ts";

export interface ConvertOptions extends ReadOptions {
  /** Default: `html`, a whole page. */
  to?: keyof typeof FORMATS;
  /** For a text that has no heading. */
  title?: string;
  /** For `pdf` and `latex`. Default: `a4`. */
  paper?: Paper;
  /** The files that are converted into the same folder. A link to one of them leads to its output. */
  along?: readonly string[];
}

export interface Converted {
  /** Bytes for `pdf`, else text. */
  output: string | Uint8Array;
  errors: DocumentError[];
}

export function convert(source: string, options: ConvertOptions = {}): Converted {
  const { to = "html", mode = to === "pep" ? "pep" : undefined } = options;
  if (!Object.hasOwn(FORMATS, to))
    throw new PyglassError("usage", `unknown format '${to}'. The formats are ${Object.keys(FORMATS).join(", ")}.`);
  if (to === "pep" && mode !== "pep")
    throw new PyglassError("usage", `only a PEP can be written as one, and the mode is ${mode}. Give --mode pep.`);
  const text = source.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  const document = readForConversion(text, { ...options, mode }, FORMATS[to]);
  const title = statedTitle(document.frontMatter) ?? options.title;
  if (options.file !== undefined && options.along !== undefined)
    linkToOutputs(document.body, options.file, options.along, FORMATS[to]);
  return { output: written(text, document, { ...options, title }), errors: document.errors };
}

function written(text: string, document: ReadDocument, options: ConvertOptions): Converted["output"] {
  const { to = "html", file, mode } = options;
  const blocks = documentAsBlocks(document);
  const heading = blocks.find((block) => block.tag === "section");
  const title = heading === undefined ? (options.title ?? "Document") : textOf(heading.title);
  switch (to) {
    case "html":
      return htmlPage(blocks, { title, file, loadsPictures: mode !== "email" });
    case "pdf":
    case "latex":
    case "markdown":
    case "man":
      return writtenAsArticle(to, document, {
        title: options.title ?? "Document",
        file,
        paper: options.paper ?? "a4",
        loadsPictures: mode !== "email",
      });
    case "text":
      return `${blocksToText(blocks, { width: 80, colour: false }).join("\n")}\n`;
    case "pep":
      return pepText(text, blocks);
    case "tree":
      return `${JSON.stringify(parserTree(text, document))}\n`;
    case "epytext": {
      if (document.markup !== "epytext")
        throw new PyglassError("usage", "only epytext can be written as epytext. Give --from epytext.");
      const { tree } = parseEpytextTree(text);
      return tree === null ? text : toEpytext(tree);
    }
  }
}

function parserTree(text: string, document: ReadDocument): unknown {
  if (document.markup === "epytext") return parseEpytextTree(text).tree;
  return document.markup === "restructuredtext" ? rstTree(text, document.dialect ?? "sphinx") : documentTree(document);
}
