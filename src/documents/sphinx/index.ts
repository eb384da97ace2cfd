/** A Sphinx project: the documents in the folder of its `conf.py`. */

import { dirname, resolve } from "node:path";
import { objectNamed } from "../../link/references/document-names.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import { sourceDateOf } from "../../model/source-date.ts";
import { runsLocalCode } from "../../project/inspector.ts";
import { checkoutAround } from "../../storage/boundary.ts";
import { ProjectFileError } from "../../storage/config-files.ts";
import { realPathOf } from "../../storage/disk.ts";
import type { ConfigurationHost, Docs, DocsSource, LoneDocument } from "../docs.ts";
import { indexDocuments } from "../document-index.ts";
import type { TreeDocument } from "../model.ts";
import { resolveDocument } from "../resolve.ts";
import { aboutProject } from "./about.ts";
import { apidocRoots } from "./apidoc/jobs.ts";
import { autoapiRoots } from "./autoapi/modules.ts";
import { readSphinxConfiguration, type SphinxConfiguration } from "./configuration/index.ts";
import type { ExtensionParts } from "./extension.ts";
import { CORE_EXTENSIONS, NAMED_EXTENSIONS } from "./extensions.ts";
import { findDocuments, publishStaticFiles } from "./folder.ts";
import { assignNumbers, showNumbers } from "./navigation/numbering.ts";
import { addExtraEntries, navigationOf, reportOrphans } from "./navigation/sidebar.ts";
import { resolvePlainLink } from "./plain-links.ts";
import type { DocumentSource } from "./project.ts";
import { SphinxProject } from "./project.ts";
import { readersOf, readSphinxDocument } from "./reading/document.ts";
import { pendingOf, reportUnresolved, resolveReference } from "./references.ts";
import { reportHandlers, reportUnknownExtensions, reportUnknownNames } from "./unknown.ts";
import { writtenDocuments } from "./written-files.ts";

const DOWNLOADED = /^https?:\/\//i;

export function openSphinxProject(file: string, host: ConfigurationHost): DocsSource {
  const configuration = configurationIn(file, host);
  const folder = dirname(file);
  const { intersphinx_mapping } = configuration.settings;
  const isAllowed = (inventory: string): boolean => {
    const refusal = host.boundary.refusalOf(inventory);
    if (refusal !== undefined)
      host.project.report({
        file,
        line: 0,
        message: `the inventory ${inventory} is not read, because ${refusal}`,
        code: "outside-checkout",
      });
    return refusal === undefined;
  };
  return {
    codeFolders: [...configuration.searchPath, ...autoapiRoots(configuration), ...apidocRoots(configuration)],
    inventories: Object.entries(intersphinx_mapping).map(([name, { url, locations }]) => ({
      name,
      root: url,
      locations: locations
        .map((location) => location ?? `${url.replace(/\/$/, "")}/objects.inv`)
        .map((location) => (DOWNLOADED.test(location) ? location : resolve(folder, location)))
        .filter((location) => DOWNLOADED.test(location) || isAllowed(location)),
    })),
    read: (docsHost) =>
      readProject(new SphinxProject(configuration, docsHost, host.options.sphinx?.sourceFolder ?? folder)),
  };
}

function configurationIn(
  file: string,
  { project, metadata, boundary, options }: ConfigurationHost,
): SphinxConfiguration {
  const {
    report,
    environment: runtime,
    inspector,
    options: { env = process.env },
  } = project;
  const { executable } = runtime;
  const runner = executable !== undefined && runsLocalCode(inspector.mode) ? { executable, env } : undefined;
  const now = sourceDateOf(env);
  try {
    return readSphinxConfiguration(file, {
      ...options.sphinx,
      ...(options.isCheck && { overrides: { nitpicky: "1" } }),
      metadata,
      boundary,
      report,
      runtime,
      runner,
      ...(now && { now }),
    });
  } catch (error) {
    if (!(error instanceof ProjectFileError)) throw error;
    throw new PyglassError("failed", `cannot read ${file}${error.line > 0 ? `:${error.line}` : ""}: ${error.problem}.`);
  }
}

function setUpExtensions(project: SphinxProject): ExtensionParts[] {
  const named = Object.entries(NAMED_EXTENSIONS).flatMap(([name, extension]) =>
    extension !== null && project.settings.extensions.includes(name) ? [extension] : [],
  );
  return [...new Set([...CORE_EXTENSIONS, ...named])].map((extension) => extension(project));
}

function readProject(project: SphinxProject): Docs {
  const { settings, documents, access, host } = project;
  reportUnknownExtensions(project);
  reportHandlers(project);
  findDocuments(project, writtenDocuments(project));
  const found = [...project.sources];
  publishStaticFiles(project);
  const parts = setUpExtensions(project);
  const readers = readersOf(project, parts);
  // Reading may add generated documents, which this loop then meets too.
  for (const [name, source] of project.sources) {
    const document = readSphinxDocument(project, readers, name, source);
    if (document !== undefined) documents.set(name, document);
  }
  const root = documents.get(settings.root_doc) ?? documents.get("contents");
  if (root === undefined)
    throw new PyglassError(
      "not-found",
      `there is no root document '${settings.root_doc}' in ${access.folder}. Add it, or set root_doc in conf.py.`,
    );
  for (const each of parts) each.afterReading?.();
  addExtraEntries(project, root);
  assignNumbers(project, root);
  const navigation = navigationOf(project, root);
  reportOrphans(project, root);
  reportUnknownNames(project);
  for (const fill of project.deferredBlocks) fill();

  const index = indexDocuments([...documents.values()]);
  const domains = new Map(parts.flatMap((each) => Object.entries(each.domains ?? {})));
  const { linker, report } = host.project;
  const pictureFolder = checkoutAround(access.folder);
  const resolveLinks = (document: TreeDocument): void =>
    resolveDocument(document, index, {
      access,
      report,
      isObject: (name) => objectNamed(linker, name) !== undefined,
      pictureFolder,
      resolveLink: (link) => resolvePlainLink({ project, domains, index, document }, link),
      resolveName(node) {
        const reference = pendingOf(node, document);
        const found = resolveReference(project, domains, reference);
        if (found === undefined) reportUnresolved(project, domains, reference);
        return found ?? node.children;
      },
    });
  for (const document of documents.values()) resolveLinks(document);

  const readAlone = (path: string): LoneDocument | undefined => {
    const alone = readInEmptyProject(project, found, path);
    if (alone === undefined) return undefined;
    showNumbers(project, alone.document);
    resolveLinks(alone.document);
    return alone;
  };
  const { showsSource, files, textFiles, redirects, placements, namedTargets, indexEntries } = project;
  return {
    generator: "sphinx",
    folder: realPathOf(access.folder),
    documents: index.byPath,
    navigation,
    about: aboutProject(project),
    rootPath: root.path,
    hasFolderUrls: host.options.dirUrls === true,
    showsSource,
    doctestSetup: settings.extensions.includes("sphinx.ext.doctest") ? settings.doctest_global_setup : undefined,
    files,
    textFiles,
    redirects,
    placements,
    namedTargets,
    indexEntries,
    readAlone,
  };
}

/** `found` are the documents that have files. The notes are the state in which this one leaves the project. */
function readInEmptyProject(
  { configuration, host, access }: SphinxProject,
  found: readonly [string, DocumentSource][],
  path: string,
): LoneDocument | undefined {
  const project = new SphinxProject(configuration, host, access.folder);
  for (const [name, source] of found) project.sources.set(name, source);
  const entry = found.find(([, source]) => source.path === path);
  const document = entry && readSphinxDocument(project, readersOf(project, setUpExtensions(project)), ...entry);
  return document && { document, notes: { ...project, current: undefined } };
}
