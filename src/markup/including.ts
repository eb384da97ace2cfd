/** Docstrings that take in files with `include` or `literalinclude`. */
import { readInDialect } from "./doctree/parse.ts";
import type { DocumentHost, FileReader } from "./doctree/state.ts";
import { parseGoogle } from "./google/index.ts";
import { MARKDOWN_DOCSTRING } from "./markdown/index.ts";
import { parseNumpy } from "./numpy/index.ts";
import { parseAs } from "./registry.ts";
import { DOCSTRING } from "./rst/dialects/docstring.ts";
import type { Document, MarkupParser } from "./tree.ts";
import { forEachInline } from "./walk.ts";

const STYLES = new Map<string, (text: string, parseProse: MarkupParser) => Document>([
  ["restructuredtext", (text, parseProse) => parseProse(text)],
  ["google", parseGoogle],
  ["numpy", parseNumpy],
]);

/** As `parseAs`. What is wrong in an included file is reported at the directive that included it. */
export function parseIncluding(text: string, markup: string, read: FileReader): Document {
  const style = STYLES.get(markup);
  return style
    ? parseAs(text, markup, (whole) => style(whole, (prose) => parseProse(prose, read)))
    : parseAs(text, markup);
}

function parseProse(text: string, read: FileReader): Document {
  const included: { firstNumber: number; directive: number }[] = [];
  const lineInText = (number: number): number =>
    included.findLast(({ firstNumber }) => firstNumber <= number)?.directive ?? number;
  const host: DocumentHost = {
    dialects: { rst: DOCSTRING, markdown: MARKDOWN_DOCSTRING },
    includesByExtension: true,
    readFile(path, options, line) {
      const part = read(path, options, line);
      if ("firstNumber" in part) included.push({ firstNumber: part.firstNumber, directive: lineInText(line) });
      return part;
    },
  };
  const document = readInDialect(text, DOCSTRING, [], host);
  for (const located of [...document.errors, ...document.fields]) located.line = lineInText(located.line);
  for (const blocks of [document.body, ...document.fields.map((field) => field.body)]) {
    forEachInline(blocks, (node) => {
      if (typeof node !== "string" && node.tag === "cross_reference" && node.line) node.line = lineInText(node.line);
    });
  }
  return document;
}
