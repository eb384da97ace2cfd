/** MyST-NB: notebooks whose Markdown is MyST, and MyST files with `code-cell` directives. */
import type { Directive, Scope } from "../../../markup/doctree/dialect.ts";
import { joinLines } from "../../../markup/doctree/lines.ts";
import { claimName, referenceName } from "../../../markup/doctree/names.ts";
import { type Element, element } from "../../../markup/doctree/node.ts";
import { readFlatBlocks } from "../../../markup/markdown/blocks.ts";
import type { MarkdownScope } from "../../../markup/markdown/options.ts";
import { at, strings } from "../../../storage/config-files.ts";
import type { Cell, Notebook } from "../../notebooks/notebook.ts";
import { outputElements } from "../../notebooks/outputs.ts";
import { publishPictures } from "../../notebooks/pictures.ts";
import type { SphinxExtension } from "../extension.ts";
import type { SphinxProject } from "../project.ts";
import { cellPart, codeElement, fillDocument, finishedCell, linesOf, openNotebook, rawCell } from "./cells.ts";
import { GLUE, rememberGlue } from "./glue.ts";

export const mystNb: SphinxExtension = (project) => ({
  parsers: { ".ipynb": (text, scope) => readNotebook(project, text, scope as MarkdownScope) },
  directives: { ...GLUE.directives, "code-cell": codeCellDirective(project), "raw-cell": rawCellDirective },
  roles: GLUE.roles,
  afterReading: () => publishPictures(project.documents.values()),
});

function readNotebook(project: SphinxProject, text: string, scope: MarkdownScope): void {
  const notebook = openNotebook(project, text, scope);
  if (notebook === undefined) return;
  rememberGlue(notebook, scope.document);
  const blocks = notebook.cells.flatMap((cell) => {
    if (hasTag(cell, "remove-cell")) return [];
    if (cell.type === "code") return codeCell(project, notebook, cell, scope);
    if (cell.type === "raw") return rawCell(cell, scope, "");
    return finishedCell(cell, readFlatBlocks(linesOf(cell, scope), scope));
  });
  fillDocument(blocks, scope);
}

function hasTag({ tags }: Cell, tag: string): boolean {
  return tags.includes(tag) || tags.includes(tag.replace("-", "_"));
}

function codeCell(project: SphinxProject, notebook: Omit<Notebook, "cells">, cell: Cell, scope: Scope): Element[] {
  const setting = (name: string): unknown =>
    at(cell.metadata, "mystnb", name) ??
    at(notebook.metadata, "mystnb", name) ??
    project.configuration.raw[`nb_${name}`];
  const folded = (tag: string, noun: string, blocks: Element[]): Element[] => {
    if (!hasTag(cell, tag) || blocks.length === 0) return blocks;
    const prompt = strings(setting("code_prompt_show"))[0] ?? "Show code cell {type}";
    return [element("container", [element("title", [prompt.replace("{type}", noun)]), ...blocks], { role: "fold" })];
  };
  const code = codeElement(cell.source, notebook.language);
  if (setting("number_source_lines")) code.attributes.firstLine = 1;
  const hasInput = cell.source.trim() !== "" && !hasTag(cell, "remove-input") && !setting("remove_code_source");
  const hasOutput = !hasTag(cell, "remove-output") && !setting("remove_code_outputs");
  const dropsStderr = String(setting("output_stderr")).startsWith("remove");
  const outputs = (hasOutput ? cell.outputs : []).flatMap((output) => {
    const { type } = output;
    if (hasTag(cell, `remove-${type}`) || (type === "stderr" && dropsStderr)) return [];
    const blocks = outputElements(output, cell.line, scope).map((block) => withPictureOptions(block, cell, scope));
    return blocks.length === 0
      ? []
      : [cellPart("cell_output", blocks, undefined, type === "stderr" || type === "error")];
  });
  return folded("hide-cell", "content", [
    ...folded("hide-input", "source", hasInput ? [cellPart("cell_input", [code])] : []),
    ...folded("hide-output", "output", outputs),
  ]);
}

/** A cell's metadata may size its pictures, and make figures of them. */
function withPictureOptions(block: Element, { metadata, line }: Cell, scope: Scope): Element {
  if (block.tag !== "image") return block;
  const option = (...keys: string[]): string | undefined => strings(at(metadata, "mystnb", ...keys))[0];
  for (const key of ["width", "height", "alt", "align"])
    block.attributes[key] = option("image", key) ?? block.attributes[key];
  const [caption, name] = [option("figure", "caption"), option("figure", "name")];
  if (caption === undefined && name === undefined) return block;
  const figure = element("figure", [
    block,
    element("caption", scope.dialect.readInline(caption ?? "", line, scope).children),
  ]);
  if (name !== undefined) claimName(scope.document, figure, referenceName(name), true);
  return figure;
}

function cellOfText(source: string, line: number, tags: unknown, metadata: unknown = {}): Cell {
  const names = String(tags ?? "").match(/\w[\w-]*/g) ?? [];
  return {
    type: "code",
    source,
    line,
    tags: names,
    metadata,
    executionCount: undefined,
    outputs: [],
    attachments: new Map(),
  };
}

/** A text notebook stores no outputs, and its code is never run. */
function codeCellDirective(project: SphinxProject): Directive {
  const warned = new Set<string>();
  return {
    argument: "optional",
    acceptsAnyOption: true,
    content: "optional",
    isVerbatim: true,
    run({ argument, options, content, line, scope }) {
      const isOff =
        (project.configuration.raw.nb_execution_mode ?? project.configuration.raw.jupyter_execute_notebooks) === "off";
      if (!isOff && !warned.has(project.current.path)) {
        const message = "the cells have no outputs, since a text notebook stores none and pyglass runs no code";
        project.warn({ line, message, code: "notebook-not-run" });
      }
      warned.add(project.current.path);
      const loaded =
        typeof options.load === "string" ? scope.document.host.readFile?.(options.load, { code: "" }, line) : undefined;
      if (loaded !== undefined && "refusal" in loaded) return { refusal: `cannot load its code: ${loaded.refusal}` };
      const cell = cellOfText(loaded?.text ?? joinLines(content), line, options.tags);
      const language = /^i?python\d?$|^$/.test(argument) ? "python" : argument;
      return hasTag(cell, "remove-cell") ? [] : codeCell(project, { language, metadata: {} }, cell, scope);
    },
  };
}

const rawCellDirective: Directive = {
  acceptsAnyOption: true,
  content: "optional",
  isVerbatim: true,
  run({ options, content, line, scope }) {
    const cell = cellOfText(joinLines(content), line, "", options);
    return rawCell(cell, scope as MarkdownScope, "");
  },
};
