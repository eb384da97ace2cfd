/** What nbsphinx and MyST-NB have in common: from a notebook's file to the sections of its document. */

import { decodedPath } from "../../../includes/files.ts";
import type { Scope } from "../../../markup/doctree/dialect.ts";
import type { Line } from "../../../markup/doctree/lines.ts";
import { withHtmlRead } from "../../../markup/doctree/lower/html.ts";
import { append, childOf, childrenOf, descendantsOf, type Element, element } from "../../../markup/doctree/node.ts";
import { parseInto } from "../../../markup/doctree/parse.ts";
import { readFlatBlocks } from "../../../markup/markdown/blocks.ts";
import { collectFootnotes } from "../../../markup/markdown/footnotes.ts";
import type { MarkdownScope } from "../../../markup/markdown/options.ts";
import { inSections } from "../../../markup/markdown/sections.ts";
import { at, strings } from "../../../storage/config-files.ts";
import { type Cell, type Notebook, parseNotebook } from "../../notebooks/notebook.ts";
import { forEachPicture, pictureIn } from "../../notebooks/pictures.ts";
import type { SphinxProject } from "../project.ts";

/** A damaged notebook is reported, and its page says so. */
export function openNotebook(project: SphinxProject, text: string, { document }: Scope): Notebook | undefined {
  const notebook = parseNotebook(text);
  if (!("problem" in notebook)) {
    const { metadata } = notebook;
    if (at(metadata, "orphan") ?? at(metadata, "nbsphinx", "orphan")) project.current.fields.orphan = "";
    return notebook;
  }
  const message = `the notebook cannot be read, because ${notebook.problem}`;
  project.warn({ line: notebook.line, message, code: "bad-markup" });
  document.root.children.push(element("paragraph", ["This notebook could not be read."]));
  return undefined;
}

export function linesOf({ source, line }: Cell, { dialect }: Scope): Line[] {
  return dialect.splitLines(source, line);
}

/** Headings open sections across the cells. */
export function fillDocument(blocks: readonly Element[], scope: MarkdownScope): void {
  const { root } = scope.document;
  append(root.children, inSections(blocks, scope));
  collectFootnotes(root);
}

/** HTML is read cell by cell, so that a tag that is left open does not swallow the next cell. */
export function finishedCell(cell: Cell, blocks: readonly Element[]): Element[] {
  const finished = withHtmlRead(blocks);
  if (cell.attachments.size === 0) return finished;
  const attach = (picture: { uri?: unknown }): void => {
    const name = /^attachment:(.*)/.exec(String(picture.uri))?.[1];
    const data = name === undefined ? undefined : cell.attachments.get(decodedPath(name));
    if (data !== undefined) picture.uri = pictureIn(data)?.uri ?? picture.uri;
  };
  for (const { tag, attributes, block } of descendantsOf(element("container", finished))) {
    if (tag === "image") attach(attributes as { uri?: unknown });
    if (block !== undefined) forEachPicture([block], attach);
  }
  return finished;
}

export function codeElement(source: string, language: string): Element {
  return element("literal_block", [source.replace(/^\s*\n/, "").trimEnd()], { language: language.toLowerCase() });
}

export function cellPart(
  role: "cell_input" | "cell_output",
  blocks: Element[],
  prompt?: string,
  isError = false,
): Element {
  const title = prompt === undefined ? [] : [element("title", [prompt])];
  return element("container", [...title, ...blocks], { role, ...(isError && { classes: ["stderr"] }) });
}

/** A raw cell that is meant for another format, such as LaTeX, gives nothing. */
export function rawCell(cell: Cell, scope: MarkdownScope, defaultType: string): Element[] {
  const type =
    strings(at(cell.metadata, "raw_mimetype") ?? at(cell.metadata, "format"))[0]?.toLowerCase() || defaultType;
  if (/^(?:text\/)?(?:x-)?(?:restructuredtext|rst)$/.test(type)) return rstBlocks(cell.source, cell.line, scope);
  if (type === "text/markdown") return finishedCell(cell, readFlatBlocks(linesOf(cell, scope), scope));
  if (type !== "text/html") return [];
  return [element("raw", [cell.source], { format: "html", isTrusted: scope.dialect.allowsHtml === true })];
}

/** Its titles become headings like those of the Markdown cells. They stand one level below the notebook's title. */
export function rstBlocks(text: string, line: number, scope: Scope): Element[] {
  const { document } = scope;
  const dialect = document.host.dialects?.rst ?? scope.dialect;
  const flattened = (blocks: Element[], level: number): Element[] =>
    blocks.flatMap((block) => {
      if (block.tag !== "section") return [block];
      const [title, rest] = [childOf(block, "title"), childrenOf(block).slice(1)];
      Object.assign(block, { tag: "rubric", children: title?.children ?? [] });
      block.attributes.level = level;
      return [block, ...flattened(rest, level + 1)];
    });
  document.titleStyles.length = 0;
  const parsed = parseInto(element("document"), dialect.splitLines(text, line), { ...scope, dialect }, true);
  return flattened(childrenOf(parsed), 2);
}
