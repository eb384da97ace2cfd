/** A MkDocs or Zensical project, read from its configuration with none of its code run. */

import { ProjectFileError } from "../../storage/config-files.ts";
import { realPathOf } from "../../storage/disk.ts";
import type { ConfigurationHost, Docs, DocsHost, DocsSource, LoneDocument } from "../docs.ts";
import { indexDocuments } from "../document-index.ts";
import type { TreeDocument } from "../model.ts";
import { publishPictures } from "../notebooks/pictures.ts";
import { resolveDocument } from "../resolve.ts";
import { aboutProject, editUrlOf } from "./about.ts";
import { referenceResolver } from "./autorefs.ts";
import { findFiles, isIndexPage } from "./folder.ts";
import { linkPreparer } from "./links.ts";
import { markdownOptionsOf } from "./markdown.ts";
import { newHandler } from "./mkdocstrings/directive.ts";
import { codeFoldersOf, inventoriesOf } from "./mkdocstrings/options.ts";
import { listedTitles, navigationOf, reportUnlistedPages, withSectionIndexes } from "./navigation.ts";
import { addReferencePages, withReference } from "./plugins/api-autonav.ts";
import { addGeneratedPages } from "./plugins/gen-files.ts";
import { addNotebookPages } from "./plugins/jupyter.ts";
import { warnOfUnknownPlugins } from "./plugins/known.ts";
import { redirectsOf } from "./plugins/redirects.ts";
import { type Configuration, type MkDocsProject, readConfiguration } from "./project.ts";
import { readPage } from "./read-page.ts";

export function openMkDocsProject(file: string, host: ConfigurationHost): DocsSource {
  const configuration = readConfiguration(file, host);
  return {
    codeFolders: codeFoldersOf(configuration),
    inventories: inventoriesOf(configuration),
    read: (docsHost) => readProject(configuration, docsHost),
  };
}

function readProject(configuration: Configuration, host: DocsHost): Docs {
  const { linker, report } = host.project;
  const { access, hasFolderUrls } = configuration;
  const project: MkDocsProject = {
    ...configuration,
    report,
    pages: new Map(),
    files: new Map(),
    generatedTexts: new Map(),
  };
  warnOfUnknownPlugins(project);
  findFiles(project);
  addGeneratedPages(project, host);
  addNotebookPages(project);
  const written = navigationOf(project);
  const listed = withReference(written, addReferencePages(project, linker));
  const navigation = withSectionIndexes(project, listed);
  const titles = listedTitles(project.plugins.has("section-index") ? navigation : listed);

  const markdown = markdownOptionsOf(project);
  const handler = newHandler(project, host, markdown);
  const documents = inBuildOrder(project).flatMap(
    (path) => readPage(project, path, { host, markdown, handler, listedTitle: titles.get(path) }) ?? [],
  );
  publishPictures(documents);
  const index = indexDocuments(documents);
  const front = documents.find(({ path }) => isIndexPage(path) && !path.includes("/"));
  const rootPath = front?.path ?? [...titles.keys()].find((path) => index.byPath.has(path)) ?? documents[0]?.path;
  if (rootPath === undefined) throw new ProjectFileError(project.locate("docs_dir"), "the docs_dir holds no page");

  if (host.options.isCheck) reportUnlistedPages(project, listedTitles(navigation), rootPath);

  const { placements } = handler;
  const lacksInventory = host.inventories.filter(({ rows }) => rows.length > 0).length < inventoriesOf(project).length;
  const resolveReference = referenceResolver(documents, { host, placements, lacksInventory });
  const prepareLinks = linkPreparer(project);
  const resolveLinks = (document: TreeDocument): void => {
    const editPath = project.pages.get(document.path)?.editPath;
    document.editUrl = editPath && editUrlOf(project, editPath);
    prepareLinks(document);
    resolveDocument(document, index, {
      access,
      report,
      // A plain link never names an object.
      isObject: () => false,
      resolveName: (reference) => resolveReference(document, reference),
    });
  };
  for (const document of documents) resolveLinks(document);

  const readAlone = (path: string): LoneDocument | undefined => {
    const own = newHandler(project, host, markdown);
    const document = readPage(project, path, { host, markdown, handler: own, listedTitle: titles.get(path) });
    if (document !== undefined) resolveLinks(document);
    return document && { document, notes: [own.placements, own.reportedExtensions] };
  };
  return {
    generator: "mkdocs",
    folder: realPathOf(access.folder),
    documents: index.byPath,
    navigation,
    about: aboutProject(project, host),
    rootPath,
    hasFolderUrls,
    showsSource: false,
    files: project.files,
    redirects: redirectsOf(project, index),
    placements: placements.byObject,
    namedTargets: [...placements.rows.values()],
    indexEntries: [],
    readAlone,
  };
}

/** A folder's index, its pages, then its folders. Where two pages place one object, the order decides its address. */
function inBuildOrder({ pages }: MkDocsProject): string[] {
  const key = (path: string): string => path.replace(/[^/]*$/, (name) => (isIndexPage(name) ? "\0" : `\0${name}`));
  return [...pages.keys()].sort((a, b) => (key(a) < key(b) ? -1 : 1));
}
