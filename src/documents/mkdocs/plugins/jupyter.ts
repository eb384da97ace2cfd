/** The mkdocs-jupyter plugin: a notebook is a page, with the outputs that it has stored. No cell is run. */
import { posix } from "node:path";
import { addSource, type Source } from "../../../includes/sources.ts";
import type { Dialect } from "../../../markup/doctree/dialect.ts";
import type { Element } from "../../../markup/doctree/node.ts";
import { readInDialect } from "../../../markup/doctree/parse.ts";
import { readFlatBlocks } from "../../../markup/markdown/blocks.ts";
import { markdownDialect } from "../../../markup/markdown/index.ts";
import type { MarkdownOptions, MarkdownScope } from "../../../markup/markdown/options.ts";
import { at, strings } from "../../../storage/config-files.ts";
import { nameMatches } from "../../../storage/glob.ts";
import { type Cell, parseNotebook } from "../../notebooks/notebook.ts";
import { outputElements } from "../../notebooks/outputs.ts";
import type { ParsedDocument, ReadSettings } from "../../read.ts";
import { cellPart, codeElement, fillDocument, finishedCell, linesOf, rawCell } from "../../sphinx/notebooks/cells.ts";
import { withoutExtension } from "../folder.ts";
import type { MkDocsProject } from "../project.ts";
import type { Table } from "../settings-file.ts";

export const NOTEBOOK_FILE = /\.ipynb$/;

/** Jupyter's Markdown, which the project's extensions do not change. */
const JUPYTER_MARKDOWN: MarkdownOptions = {
  ids: "github",
  extensions: ["amsmath", "dollarmath", "linkify", "strikethrough"],
};

/** Turns the notebooks among the project's files into pages. */
export function addNotebookPages({ plugins, files, pages }: MkDocsProject): void {
  const settings = plugins.get("mkdocs-jupyter");
  if (settings === undefined) return;
  const isNamedIn = (patterns: unknown, path: string): boolean =>
    strings(patterns).some((pattern) => nameMatches(pattern, path) || nameMatches(`*/${pattern}`, path));
  for (const [path, file] of [...files].filter(([each]) => NOTEBOOK_FILE.test(each))) {
    if (!isNamedIn(settings.include ?? "*", path) || isNamedIn(settings.ignore, path)) continue;
    files.delete(path);
    pages.set(path, { editPath: path });
    if (settings.include_source === true) files.set(posix.join(withoutExtension(path), posix.basename(path)), file);
  }
}

export function readNotebook(project: MkDocsProject, text: string, { rst, file, facts }: ReadSettings): ParsedDocument {
  const sources: Source[] = [];
  addSource(sources, { file, text, line: 1, options: {} });
  const notebook = parseNotebook(text);
  if ("problem" in notebook) {
    const message = `the notebook cannot be read, because ${notebook.problem}`;
    return { body: [], fields: [], errors: [{ message, line: notebook.line, fatal: true }], frontMatter: {}, sources };
  }
  const settings = project.plugins.get("mkdocs-jupyter") ?? {};
  const dialect = markdownDialect(rst, JUPYTER_MARKDOWN);
  const readBlocks: Dialect["readBlocks"] = (_root, _lines, outer) => {
    const scope = { ...outer, dialect };
    fillDocument(
      notebook.cells.flatMap((cell) => cellElements(cell, notebook.language, settings, scope)),
      scope,
    );
  };
  return { ...readInDialect(text, { ...dialect, readBlocks }, undefined, { facts }), frontMatter: {}, sources };
}

function cellElements(cell: Cell, language: string, settings: Table, scope: MarkdownScope): Element[] {
  const isRemoved = (part: string): boolean =>
    strings(at(settings, "remove_tag_config", `remove_${part}_tags`)).some((tag) => cell.tags.includes(tag));
  if (isRemoved("cell")) return [];
  if (cell.type === "raw") return rawCell(cell, scope, "");
  if (cell.type !== "code") return finishedCell(cell, readFlatBlocks(linesOf(cell, scope), scope));
  const hasInput = cell.source.trim() !== "" && settings.show_input !== false && !isRemoved("input");
  const prompt = settings.no_input === true ? undefined : `[${cell.executionCount ?? " "}]:`;
  const outputs = (isRemoved("all_outputs") ? [] : cell.outputs).map((output) =>
    cellPart("cell_output", outputElements(output, cell.line, scope), undefined, /err/.test(output.type)),
  );
  const input =
    hasInput && prompt !== undefined ? [cellPart("cell_input", [codeElement(cell.source, language)], prompt)] : [];
  return [...input, ...outputs];
}
