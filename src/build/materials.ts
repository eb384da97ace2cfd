/** Gathers from the disk and the network what a site or manual is made of, besides the code. */

import { join, relative, resolve, sep } from "node:path";
import { metadataOfTargets } from "../discover/distributions.ts";
import type { Docs } from "../documents/docs.ts";
import { DocumentEditor } from "../documents/editor.ts";
import { folderOfGuides } from "../documents/guides/folder.ts";
import type { DocumentTree } from "../documents/model.ts";
import { readTree } from "../documents/tree.ts";
import { objectNamed } from "../link/references/document-names.ts";
import { PyglassError } from "../model/diagnostic.ts";
import type { ExternalInventory } from "../model/inventory.ts";
import type { ProjectMetadata } from "../model/metadata.ts";
import type { Module } from "../model/objects.ts";
import type { SourceAccess } from "../pages/routers/reference.ts";
import type { SiteInputs } from "../pages/site/site.ts";
import { runsLocalCode } from "../project/inspector.ts";
import type { LoadOptions } from "../project/project.ts";
import { isSafeAddress } from "../render/html/layout.ts";
import { checkoutBoundary, isSiteFolder, projectAround } from "../storage/boundary.ts";
import { statOf, upFrom } from "../storage/disk.ts";
import type { DocsProject } from "./docs.ts";
import type { GraphInputs } from "./graph-inputs.ts";
import { graphInputs } from "./graph-inputs.ts";
import { loadInventories, pythonAddresses } from "./inventories.ts";
import { LocalPictures } from "./publishing/pictures.ts";
import { checkSiteUrl } from "./publishing/site-url.ts";
import type { SiteOptions } from "./site-options.ts";

export interface Materials extends GraphInputs {
  metadata: ProjectMetadata | undefined;
  sources: SourceAccess;
  /** Name → address, from the inventories. */
  inventory?: ReadonlyMap<string, string>;
  /** The tree of `--docs`, or the guides of `--pages`. */
  tree?: DocumentTree;
  docs?: Docs;
  editor?: DocumentEditor;
  projectFolder?: string;
  pictures?: LocalPictures;
}

export type GatherOptions = SiteOptions &
  Pick<LoadOptions, "env" | "cache" | "inspect" | "allowPath"> & { output?: string };

const BARE_HOST = /^(?:[\w-]+\.)+(?!html?\b)[a-z]{2,}(?:\/|$)/;

/** Without inventories, guides or graphs, which take waiting for. */
export function localMaterials(project: DocsProject, options: GatherOptions): Materials {
  checkSiteUrl(options);
  for (const [flag, address] of Object.entries({ "--url": options.url, "--source-url": options.sourceUrl })) {
    if (address !== undefined && !isSafeAddress(address))
      throw new PyglassError("usage", `${flag} must start with https:// or http://, or be relative: '${address}'.`);
    if (address !== undefined && BARE_HOST.test(address))
      throw new PyglassError("usage", `${flag} would lead to a folder of the site. Write 'https://${address}'.`);
  }
  return {
    metadata: project.docs
      ? project.docs.host.metadata
      : metadataOfTargets(project, project.environment, {
          report: project.report,
          mayRunSetup: runsLocalCode(options.inspect ?? "auto"),
        }),
    sources: { textOf: (file) => project.linker.host.sourceText?.(file), repositoryPathOf },
    pictures: picturesOf(project, options),
  };
}

function picturesOf(
  { projectFolder, cwd, report }: DocsProject,
  { allowPath }: GatherOptions,
  docsFolder?: string,
): LocalPictures {
  return new LocalPictures({ projectFolder, cwd, allowPath, report, docsFolder });
}

export function loadProjectInventories(
  { cwd, report, docs }: DocsProject,
  options: GatherOptions,
): Promise<ExternalInventory[]> {
  const { inventory = [], output = "site", env = process.env, cache: useCache = true, offline } = options;
  return loadInventories(
    inventory,
    { cwd, output: resolve(cwd, output), env, useCache, offline, report },
    docs?.source.inventories,
  );
}

/** A caller that gathers again and again keeps the inventories. */
export async function gatherMaterials(
  project: DocsProject,
  options: GatherOptions,
  loaded?: ExternalInventory[],
): Promise<Materials> {
  const { cwd, report, linker } = project;
  const { pages } = options;
  if (pages !== undefined && project.docs !== undefined)
    throw new PyglassError("usage", "--pages and --docs cannot be used together.");
  const local = localMaterials(project, options);
  const inventories = loaded ?? (await loadProjectInventories(project, options));
  const editor =
    project.docs && new DocumentEditor(project.docs.source, { ...project.docs.host, project, inventories });
  const docs = editor?.docs;
  const folder = pages === undefined ? undefined : resolve(cwd, pages);
  const guides = (at: string): DocumentTree => {
    const access = { folder: at, boundary: checkoutBoundary(at, { cwd, allowPath: options.allowPath }) };
    return readTree(folderOfGuides(access, pages ?? at), {
      report,
      isObject: (name) => objectNamed(linker, name) !== undefined,
    });
  };
  const tree = docs ?? (folder === undefined ? undefined : guides(folder));
  return {
    ...local,
    ...(await graphInputs(project, options, tree)),
    inventory: pythonAddresses(inventories),
    tree,
    docs,
    editor,
    pictures: picturesOf(project, options, tree?.folder),
    projectFolder: folder && (projectAround(folder) ?? cwd),
  };
}

/** A tree that places no object gets the reference anyway. */
export function hasReference({ docs }: Materials, { reference }: SiteOptions): boolean {
  return docs === undefined || reference === true || !docs.namedTargets.some(({ domain = "py" }) => domain === "py");
}

export function siteInputsOf(
  { metadata, docs, projectFolder, pictures, draw, calls }: Materials,
  { name, graph = [] }: SiteOptions,
): SiteInputs {
  return {
    name: name ?? docs?.about.name,
    metadata,
    projectFolder,
    pictures,
    graphs: draw && { automatic: graph, calls },
  };
}

/** From the top of its checkout, else of its project, else of the search path entry that holds it. */
function repositoryPathOf({ location: { source, stub, root, origin } }: Module): string | undefined {
  const file = source ?? stub;
  if (file === undefined) return undefined;
  const isInstalled = origin === "stdlib" || isSiteFolder(root);
  const checkout = isInstalled ? root : upFrom(root).find((folder) => statOf(join(folder, ".git")));
  return relative(checkout ?? projectAround(root) ?? root, file)
    .split(sep)
    .join("/");
}
