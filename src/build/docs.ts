/** Opens what `--docs` names: the configuration, then the code that it documents, then the documents. */

import { dirname, join, resolve } from "node:path";
import { metadataOfTargets } from "../discover/distributions.ts";
import type { ConfigurationHost, DocsSource } from "../documents/docs.ts";
import { openMkDocsProject } from "../documents/mkdocs/index.ts";
import { openSphinxProject } from "../documents/sphinx/index.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { runsLocalCode } from "../project/inspector.ts";
import type { LookupOptions, Project } from "../project/project.ts";
import { openForLookup, openProject, withSearchFolders } from "../project/project.ts";
import { checkoutBoundary, projectAround } from "../storage/boundary.ts";
import { isFile, isFolder, statOf } from "../storage/disk.ts";

const CONFIGURATION_FILES = ["conf.py", "mkdocs.yml", "mkdocs.yaml", "zensical.toml"];
/** Where projects keep one, below the folder that was named. */
const USUAL_FOLDERS = ["", "source", "docs", "doc", "docs/source", "doc/source"];

type Options = LookupOptions & ConfigurationHost["options"];

export interface DocsProject extends Project {
  /** Absent without `--docs`. */
  docs?: { source: DocsSource; host: ConfigurationHost };
}

/** With no target, the code is that of the project around the documents. */
export function openWithDocs(targets: readonly string[], options: Options): DocsProject {
  if (options.docs === undefined) return openProject(targets, options);
  const { cwd = process.cwd(), allowPath } = options;
  const named = resolve(cwd, options.docs);
  const file = options.sphinx?.isIsolated ? named : configurationFile(named, options.docs);
  const folder = options.sphinx?.sourceFolder ?? dirname(file);
  const home = projectAround(folder);
  const first = openCode(targets.length > 0 ? targets : home === undefined ? [] : [home], targets.length > 0, options);
  const metadata = metadataOfTargets({ ...first, projectFolder: first.projectFolder ?? home }, first.environment, {
    report: first.report,
    mayRunSetup: runsLocalCode(options.inspect ?? "auto"),
  });
  const boundary = checkoutBoundary(folder, { cwd, allowPath });
  const host: ConfigurationHost = { project: first, metadata, boundary, options };
  const source = readConfiguration(file, host);
  const searchFolders = source.codeFolders.filter((path) => isFolder(path) && boundary.refusalOf(path) === undefined);
  const project = searchFolders.length === 0 ? first : withSearchFolders(first, searchFolders);
  return { ...project, docs: { source, host: { ...host, project } } };
}

/** A tree needs no code of its own, so only targets that the user named must exist. */
function openCode(targets: readonly string[], areGiven: boolean, options: Options): Project {
  try {
    if (targets.length > 0) return openProject(targets, options);
  } catch (error) {
    if (areGiven || !(error instanceof PyglassError)) throw error;
  }
  return openForLookup(["builtins"], { ...options, isForBuild: true });
}

function configurationFile(path: string, shownAs: string): string {
  if (isFile(path) && /\.(?:py|ya?ml|toml)$/.test(path)) return path;
  const candidates = USUAL_FOLDERS.flatMap((folder) => CONFIGURATION_FILES.map((name) => join(path, folder, name)));
  // MkDocs keeps its configuration beside the folder of documents.
  const found = [...candidates, ...CONFIGURATION_FILES.slice(1).map((name) => join(path, "..", name))].find((file) =>
    isFile(file),
  );
  if (isFolder(path) && found !== undefined) return found;
  const problem = statOf(path)
    ? `it is no ${CONFIGURATION_FILES.join(", ")}, and holds none`
    : "there is no such file or folder";
  throw new PyglassError(
    "not-found",
    `cannot read the docs in ${shownAs}: ${problem}. For a plain folder of guides, use --pages.`,
  );
}

function readConfiguration(file: string, host: ConfigurationHost): DocsSource {
  return file.endsWith(".py") ? openSphinxProject(file, host) : openMkDocsProject(file, host);
}
