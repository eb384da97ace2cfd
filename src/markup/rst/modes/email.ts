/** A message: RFC 2822 headers, a body with `>` quoting, and a signature. */

import { type Line, lineOf, withoutOuterBlanks } from "../../doctree/lines.ts";
import { collapseSpace } from "../../doctree/names.ts";
import { type Child, element } from "../../doctree/node.ts";
import { parseInto } from "../../doctree/parse.ts";
import { STANDARD_TRANSFORMS } from "../../doctree/transforms/index.ts";
import type { Transform } from "../../doctree/transforms/transform.ts";
import { add, nextFlush, takeWhile } from "../blocks/input.ts";
import { underlinedTitle } from "../blocks/section.ts";
import type { BlockInput, BlockRule, RstDialect } from "../dialect.ts";
import { DOCUTILS } from "../dialects/docutils.ts";
import { standaloneLinks } from "../inline/standalone-links.ts";
import { entitle, headerBlock, headerTable } from "./headers.ts";

const FOR_READERS = /^(?:from|sender|to|cc|bcc|reply-to|date|newsgroups|attachments)$/i;
/** Lines lose their trailing space, as they often do on their way. */
const SIGNATURE_MARK = "--";

/** What is there for programs, such as `Received`, goes to the end. Headers hold no markup. */
const headers = headerBlock((all, { document }) => {
  const subject = all.find(({ name }) => name.toLowerCase() === "subject");
  const shown = all.filter(({ name }) => FOR_READERS.test(name));
  const others = all.filter((header) => header !== subject && !FOR_READERS.test(header.name));
  if (others.length > 0) {
    const text = others.map(({ name, value }) => `${name}: ${value.replaceAll("\n", "\n  ")}`).join("\n");
    document.front.footer.push(element("rubric", ["Other headers"]), element("literal_block", [text]));
  }
  const rows = shown.map(({ name, value }): [string, Child[]] => [name, standaloneLinks(collapseSpace(value))]);
  return [element("title", [collapseSpace(subject?.value ?? "")]), ...(rows.length > 0 ? [headerTable(rows)] : [])];
});

const footerLast: Transform = ({ document: { root } }) => {
  const at = root.children.findIndex((child) => typeof child !== "string" && child.tag === "decoration");
  if (at >= 0) root.children.push(...root.children.splice(at, 1));
};

const isQuoted = ({ indent, text }: Line): boolean => indent === 0 && text.startsWith(">");

/** `>>>` is Python's prompt, unless its paragraph also has quoting of another depth. */
function isSession({ lines, at }: BlockInput): boolean {
  for (let line = lines[at]; line !== undefined && line.text !== ""; line = lines[++at]) {
    if (isQuoted(line) && !/^>>>(?: (?!>)|$)/.test(line.text)) return false;
  }
  return true;
}

const quotation: BlockRule = {
  marker: /^>/,
  read(input) {
    if (isSession(input)) return false;
    const lines = takeWhile(input, isQuoted).map(({ text, number }) => lineOf(text.replace(/^> ?/, ""), number));
    return add(input, parseInto(element("block_quote", [], { isQuoted: true }), lines, input));
  },
};

/** It runs to the end, or to the quoted message under a reply. Its lines stay lines, and hold no markup. */
const signature: BlockRule = {
  marker: { test: (text) => text === SIGNATURE_MARK },
  read(input) {
    input.at++;
    const lines = withoutOuterBlanks(takeWhile(input, (line) => !isQuoted(line)));
    const rows = lines.map(({ indent, text }) => element("line", standaloneLinks("\u00a0".repeat(indent) + text)));
    return add(input, element("transition"), element("line_block", rows, { classes: ["signature"] }));
  },
};

/** Two initials above the signature's mark are no title. */
const title: BlockRule = {
  read: (input, line) => nextFlush(input, 1)?.text !== SIGNATURE_MARK && underlinedTitle.read(input, line),
};

/** Nobody checks the markup of a message before sending it, so common mistakes are accepted. */
export const EMAIL: RstDialect = {
  ...DOCUTILS,
  blocks: [headers, quotation, signature, ...DOCUTILS.blocks.map((rule) => (rule === underlinedTitle ? title : rule))],
  isForgiving: true,
  isConfigurable: true,
  interruptsParagraph: (text) => text.startsWith(">") || text === SIGNATURE_MARK,
  transforms: [...STANDARD_TRANSFORMS, footerLast, ({ document }) => entitle(document.root)],
};
