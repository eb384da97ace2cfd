/** Reads one page of a MkDocs project, and gives it its title. */

import { join, posix } from "node:path";
import { statedTitle } from "../../includes/front-matter.ts";
import { placeOf } from "../../includes/sources.ts";
import { extended } from "../../markup/directives/registry.ts";
import { childrenOf } from "../../markup/doctree/node.ts";
import type { Transform } from "../../markup/doctree/transforms/transform.ts";
import type { MarkdownOptions } from "../../markup/markdown/options.ts";
import { textOf } from "../../markup/tree.ts";
import { giveIds, noFacts, treeDocument } from "../collect.ts";
import type { DocsHost } from "../docs.ts";
import type { TreeDocument } from "../model.ts";
import { readDocument } from "../read.ts";
import { isIndexPage, titleFromName, withoutExtension } from "./folder.ts";
import { type Handler, objectsOnPage } from "./mkdocstrings/directive.ts";
import { NOTEBOOK_FILE, readNotebook } from "./plugins/jupyter.ts";
import { expandTemplates, sourcesOf } from "./plugins/templates.ts";
import type { MkDocsProject } from "./project.ts";

export interface PageSettings {
  host: DocsHost;
  markdown: MarkdownOptions;
  handler: Handler;
  /** The title that the navigation gives the page. */
  listedTitle: string | undefined;
}

export function readPage(project: MkDocsProject, path: string, settings: PageSettings): TreeDocument | undefined {
  const { access, report } = project;
  const file = join(access.folder, path);
  const text = project.pages.get(path)?.text ?? settings.host.textOfDocument(file, access);
  if (text === undefined) return undefined;
  const isNotebook = NOTEBOOK_FILE.test(path);
  const pieces = isNotebook ? [] : expandTemplates(project, file, text);
  const objects = objectsOnPage(settings.handler, path);
  let titleId: string | undefined;
  // The tree keeps no levels, and only a heading of level 1 is a title.
  const findTitle: Transform = ({ document }) => {
    const sections = childrenOf(document.root).filter(({ tag }) => tag === "section");
    titleId = sections.find(({ attributes }) => attributes.level === 1)?.attributes.ids?.[0];
  };
  const transforms = [...(settings.handler.dialect.transforms ?? []), findTitle];
  const rst = extended(
    { ...settings.handler.dialect, transforms },
    { directives: { mkdocstrings: objects.directive } },
  );
  const facts = noFacts();
  const expanded = pieces.map((piece) => piece.text).join("");
  const reading = { markup: "markdown", rst, markdown: settings.markdown, file, access, facts };
  const parsed = isNotebook ? readNotebook(project, text, reading) : readDocument(expanded, reading);
  if (pieces.length > 1) parsed.sources.splice(0, 1, ...sourcesOf(pieces));
  for (const { line, message } of parsed.errors)
    report({ ...placeOf(parsed.sources, line), message, code: "bad-markup" });
  objects.addSources(parsed.sources);
  if (isNotebook) giveIds(parsed.body);

  const heading = parsed.body.filter((block) => block.tag === "section").find(({ id }) => id === titleId);
  const name = withoutExtension(path);
  const title =
    settings.listedTitle ??
    statedTitle(parsed.frontMatter) ??
    ((heading && textOf(heading.title).trim()) || titleOfFile(path));
  const document = treeDocument(parsed, { ...facts, path, name, file }, heading);
  return { ...document, title, heading: heading?.title ?? [title] };
}

function titleOfFile(path: string): string {
  if (isIndexPage(path)) return path.includes("/") ? "Index" : "Home";
  return titleFromName(posix.basename(withoutExtension(path)));
}
