import { dirname, parse } from "node:path";
import { buildDate } from "../build/manual.ts";
import { Typesetter } from "../build/typesetter.ts";
import { pictureFile } from "../includes/files.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { descriptionOfDocument } from "../pages/entries/description.ts";
import { articleToLatex } from "../render/latex/files.ts";
import { articleToMan } from "../render/man/files.ts";
import { articleOf } from "../render/manual/article.ts";
import type { Article } from "../render/manual/content.ts";
import type { Paper } from "../render/manual/measure.ts";
import { articleToMarkdown } from "../render/markdown/files.ts";
import { articleToTypst } from "../render/typst/document.ts";
import { ANYWHERE } from "../storage/boundary.ts";
import { readBytes } from "../storage/read-file.ts";
import type { ReadDocument } from "./read-document.ts";

export interface ArticleOptions {
  /** For a text that has no title of its own. */
  title: string;
  file: string | undefined;
  paper: Paper;
  /** False for a stranger's text. */
  loadsPictures: boolean;
}

type Writer = (article: Article, options: ArticleOptions, warn: (fault: Diagnostic) => void) => string | Uint8Array;

const WRITERS = {
  markdown: articleToMarkdown,
  man: (article, { file, title }) => articleToMan(article, file === undefined ? title : parse(file).name, buildDate()),
  latex: (article, { paper }) => articleToLatex(article, paper),
  pdf(article, { file, paper }, warn) {
    const typesetter = new Typesetter(warn, (uri) => {
      const found = file && pictureFile(uri, file, dirname(file));
      return found ? readBytes(found, "picture", ANYWHERE) : undefined;
    });
    return typesetter.pdf(articleToTypst(article, paper, typesetter.abilitiesAt({ file: file ?? "", line: 0 })));
  },
} satisfies Record<string, Writer>;

/** What cannot be set is added to the document's errors. */
export function writtenAsArticle(
  format: keyof typeof WRITERS,
  document: ReadDocument,
  options: ArticleOptions,
): string | Uint8Array {
  const write: Writer = WRITERS[format];
  const article = articleOf(descriptionOfDocument(document), options.title, options.loadsPictures);
  return write(article, options, ({ line, message, code }) =>
    document.errors.push({ line, message, code, fatal: false }),
  );
}
