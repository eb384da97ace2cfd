/** nbsphinx: notebooks with Jupyter's Markdown, prompts and heading ids. */
import { dirname, join, posix, resolve } from "node:path";
import { decodedPath, isLocal } from "../../../includes/files.ts";
import { addSource } from "../../../includes/sources.ts";
import type { Directive, Scope } from "../../../markup/doctree/dialect.ts";
import { dedent } from "../../../markup/doctree/lines.ts";
import { withHtmlRead } from "../../../markup/doctree/lower/html.ts";
import { childrenOf, descendantsOf, type Element, element, plainText } from "../../../markup/doctree/node.ts";
import { readFlatBlocks } from "../../../markup/markdown/blocks.ts";
import { markdownDialect } from "../../../markup/markdown/index.ts";
import type { MarkdownOptions, MarkdownScope } from "../../../markup/markdown/options.ts";
import { at, strings } from "../../../storage/config-files.ts";
import { isFile } from "../../../storage/disk.ts";
import { textOfFile } from "../../collect.ts";
import type { Cell, Notebook } from "../../notebooks/notebook.ts";
import { outputElements } from "../../notebooks/outputs.ts";
import { publishPictures } from "../../notebooks/pictures.ts";
import type { SphinxExtension } from "../extension.ts";
import { publish } from "../folder.ts";
import type { SphinxProject } from "../project.ts";
import { environmentOf } from "../templates/environment.ts";
import { Templates } from "../templates/index.ts";
import {
  cellPart,
  codeElement,
  fillDocument,
  finishedCell,
  linesOf,
  openNotebook,
  rawCell,
  rstBlocks,
} from "./cells.ts";
import { addPathLabels } from "./labels.ts";

const JUPYTER_MARKDOWN: MarkdownOptions = {
  ids: "docutils",
  extensions: ["dollarmath", "amsmath", "linkify", "strikethrough", "tasklist"],
};

export const nbsphinx: SphinxExtension = (project) => ({
  parsers: {
    ".ipynb"(text, scope) {
      const { path } = project.current;
      // Themes and prologs link to the notebook beside its page.
      publish(project, join(project.access.folder, path), path);
      readNotebook(project, text, scope);
    },
    ".nblink"(text, scope) {
      const linked = linkedNotebook(project, text);
      if (linked !== undefined) readNotebook(project, linked, scope);
    },
  },
  directives: {
    nbinfo: alertDirective("note"),
    nbwarning: alertDirective("warning"),
    nbgallery: gallery,
    nblinkgallery: gallery,
  },
  afterReading() {
    publishPictures(project.documents.values());
    addPathLabels(project);
  },
});

/** An `.nblink` file names a notebook that lies outside the documents' folder. */
function linkedNotebook(project: SphinxProject, text: string): string | undefined {
  const path = pathIn(text);
  if (path === undefined) project.warn({ line: 1, message: `it names no notebook as its "path"`, code: "bad-markup" });
  if (path === undefined) return undefined;
  const file = resolve(project.access.folder, dirname(project.current.path), path);
  const linked = textOfFile(file, project.access, project.host.project.report);
  // All that is reported from here on is in the notebook.
  project.current.sources.length = 0;
  addSource(project.current.sources, { file, text: linked ?? "", line: 1, options: {} });
  return linked;
}

function pathIn(json: string): string | undefined {
  try {
    return strings(at(JSON.parse(json), "path"))[0];
  } catch {
    return undefined;
  }
}

function readNotebook(project: SphinxProject, text: string, outer: Scope): void {
  const scope = { ...outer, dialect: markdownDialect(outer.dialect, JUPYTER_MARKDOWN) };
  const notebook = openNotebook(project, text, scope);
  if (notebook === undefined) return;
  const isRun = notebook.cells.some((cell) => cell.outputs.length > 0 || cell.executionCount !== undefined);
  const execute = at(notebook.metadata, "nbsphinx", "execute") ?? project.configuration.raw.nbsphinx_execute;
  if (!isRun && execute !== "never" && notebook.cells.some((cell) => cell.type === "code" && cell.source !== "")) {
    const message = "the cells have no outputs, since the notebook stores none and pyglass runs no code";
    project.warn({ line: 1, message, code: "notebook-not-run" });
  }
  const blocks = [
    ...frame(project, "nbsphinx_prolog", scope),
    ...notebook.cells.flatMap((cell) => cellElements(project, notebook, cell, scope)),
    ...frame(project, "nbsphinx_epilog", scope),
  ];
  giveJupyterIds(blocks, scope);
  fillDocument(blocks, scope);
}

function frame(project: SphinxProject, setting: string, scope: MarkdownScope): Element[] {
  const template = project.configuration.raw[setting];
  if (typeof template !== "string") return [];
  const text = new Templates().renderText(template, { env: environmentOf(project) });
  if (typeof text === "string") return rstBlocks(text, 1, scope);
  project.warnOfSetting(`'${setting}' is left out: on its line ${text.line}, ${text.message}`);
  return [];
}

function cellElements(project: SphinxProject, notebook: Notebook, cell: Cell, scope: MarkdownScope): Element[] {
  if (at(cell.metadata, "nbsphinx") === "hidden") return [];
  if (cell.type === "raw") return rawCell(cell, scope, "text/html");
  if (cell.type === "code") return codeCell(project, notebook, cell, scope);
  const blocks = withAlerts(readFlatBlocks(linesOf(cell, scope), scope), cell, scope);
  const listing = ["nbsphinx-toctree", "nbsphinx-gallery"].find(
    (name) => cell.tags.includes(name) || at(cell.metadata, name) !== undefined,
  );
  const links = descendantsOf(element("container", blocks)).filter(({ tag }) => tag === "reference");
  if (listing !== undefined) return [toctreeOf(project, blocks, links, at(cell.metadata, listing), cell.line)];
  for (const link of links) offerLinkedFile(project, link);
  return finishedCell(cell, blocks);
}

function codeCell(project: SphinxProject, { language }: Notebook, cell: Cell, scope: MarkdownScope): Element[] {
  const prompt = (setting: string): string =>
    (strings(project.configuration.raw[setting])[0] ?? "[%s]:").replace("%s", String(cell.executionCount ?? " "));
  if (cell.source.trim() === "" && cell.outputs.length === 0) return [];
  const outputs = cell.outputs.flatMap((output) => {
    const { type } = output;
    const blocks = outputElements(output, cell.line, scope);
    const title = type === "result" ? prompt("nbsphinx_output_prompt") : undefined;
    return blocks.length === 0 ? [] : [cellPart("cell_output", blocks, title, type === "stderr" || type === "error")];
  });
  return [cellPart("cell_input", [codeElement(cell.source, language)], prompt("nbsphinx_input_prompt")), ...outputs];
}

/** The id is the title with hyphens for spaces. A title that comes twice keeps Docutils' id. */
function giveJupyterIds(blocks: readonly Element[], { document }: MarkdownScope): void {
  const taken = new Set<string>();
  for (const heading of blocks) {
    if (heading.tag !== "rubric" || typeof heading.attributes.level !== "number") continue;
    const id = plainText(heading.children).replaceAll(" ", "-").replaceAll('"', "%22");
    if (id === "" || taken.has(id)) continue;
    taken.add(id);
    document.ids.add(id);
    heading.attributes.ids = [id];
    document.host.facts?.headingAnchors.set(id.toLowerCase(), id);
  }
}

function documentNameOf({ settings, sources, current }: SphinxProject, uri: string): string | undefined {
  const path = posix.join(posix.dirname(current.name), decodedPath(uri));
  const suffix = Object.keys(settings.source_suffix).find((each) => path.endsWith(each));
  const name = path.slice(0, path.length - (suffix?.length ?? 0));
  return suffix !== undefined && sources.has(name) ? name : undefined;
}

/** A link to a file that is no document publishes the file. */
function offerLinkedFile(project: SphinxProject, { attributes }: Element): void {
  const uri = attributes.refuri;
  if (uri === undefined || !isLocal(uri) || documentNameOf(project, uri) !== undefined) return;
  if (isFile(join(project.access.folder, dirname(project.current.path), decodedPath(uri))))
    attributes.refuri = `path:${uri}`;
}

/** The cell's links are the entries, and its first heading is the caption. */
function toctreeOf(
  project: SphinxProject,
  blocks: Element[],
  links: Element[],
  options: unknown,
  line: number,
): Element {
  const entries = links.flatMap(({ attributes: { refuri = "" }, children }) => {
    const name = documentNameOf(project, refuri);
    const target = isLocal(refuri) ? name && `/${name}` : refuri;
    return target ? [children.length > 0 ? `${plainText(children)} <${target}>` : target] : [];
  });
  const heading = blocks.find(({ tag }) => tag === "rubric");
  const caption = strings(at(options, "caption"))[0] ?? (heading && plainText(heading.children));
  const maxdepth = at(options, "maxdepth");
  const hidden = at(options, "hidden") === true;
  return element(
    "toctree",
    [],
    { entries, caption, ...(hidden && { hidden }), ...(typeof maxdepth === "number" && { maxdepth }) },
    line,
  );
}

const ALERT = /^\s*<div\s+class=["']alert (?:alert-block )?alert-(info|warning)[^>]*>/;

/** Bootstrap's alert boxes become admonitions, and their content is Markdown. */
function withAlerts(blocks: readonly Element[], { line }: Cell, scope: MarkdownScope): Element[] {
  const result: Element[] = [];
  let open: Element | undefined;
  for (const block of blocks) {
    let html = block.tag === "html_source" ? plainText(block.children) : "";
    const [opening, kind] = (open === undefined && ALERT.exec(html)) || [];
    if (opening !== undefined) {
      open = element(kind === "info" ? "note" : "warning");
      result.push(open);
      html = html.slice(opening.length);
    }
    const isClosing = open !== undefined && html.trimEnd().endsWith("</div>") && !html.includes("<div");
    if (open === undefined || (opening === undefined && !isClosing)) {
      (open?.children ?? result).push(block);
      continue;
    }
    const text = isClosing ? html.slice(0, html.lastIndexOf("</div>")) : html;
    const inner = readFlatBlocks(dedent(scope.dialect.splitLines(text, line)), scope);
    open.children = withHtmlRead([...childrenOf(open), ...inner]);
    if (isClosing) open = undefined;
  }
  return result;
}

function alertDirective(kind: string): Directive {
  return { content: "optional", run: (call) => [call.fill(element(kind))] };
}

/** A toctree, without the thumbnails. */
const gallery: Directive = {
  acceptsAnyOption: true,
  content: "optional",
  run(call) {
    const toctree = call.scope.dialect.directives.get("toctree");
    return toctree?.run({ ...call, options: { maxdepth: 1, ...call.options } }) ?? [];
  },
};
