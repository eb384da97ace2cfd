/** Gathers from the disk and the network what a site or manual is made of, besides the code. */

import { join, relative, resolve, sep } from "node:path";
import { metadataOfTargets } from "../discover/distributions.ts";
import { PyglassError } from "../model/diagnostic.ts";
import type { ProjectMetadata } from "../model/metadata.ts";
import type { Module } from "../model/objects.ts";
import type { Guides } from "../pages/guide.ts";
import type { SourceAccess } from "../pages/routers/reference.ts";
import type { SiteInputs } from "../pages/site/site.ts";
import { runsLocalCode } from "../project/inspector.ts";
import type { LoadOptions, Project } from "../project/project.ts";
import { isSafeAddress } from "../render/html/layout.ts";
import { isSiteFolder, projectAround } from "../storage/boundary.ts";
import { statOf, upFrom } from "../storage/disk.ts";
import type { GraphInputs } from "./graph-inputs.ts";
import { graphInputs } from "./graph-inputs.ts";
import { readGuides } from "./guides.ts";
import { loadInventories } from "./inventories.ts";
import type { SiteOptions } from "./site-options.ts";

export interface Materials extends GraphInputs {
  metadata: ProjectMetadata | undefined;
  sources: SourceAccess;
  /** Name → address, from the inventories. */
  inventory?: ReadonlyMap<string, string>;
  guides?: Guides;
}

export type GatherOptions = SiteOptions & Pick<LoadOptions, "env" | "cache" | "inspect"> & { output?: string };

const BARE_HOST = /^(?:[\w-]+\.)+(?!html?\b)[a-z]{2,}(?:\/|$)/;

/** Without inventories, guides or graphs, which take waiting for. */
export function localMaterials(project: Project, options: GatherOptions): Materials {
  for (const [flag, address] of Object.entries({ "--url": options.url, "--source-url": options.sourceUrl })) {
    if (address !== undefined && !isSafeAddress(address))
      throw new PyglassError("usage", `${flag} must start with https:// or http://, or be relative: '${address}'.`);
    if (address !== undefined && BARE_HOST.test(address))
      throw new PyglassError("usage", `${flag} would lead to a folder of the site. Write 'https://${address}'.`);
  }
  return {
    metadata: metadataOfTargets(project, project.environment, {
      report: project.report,
      mayRunSetup: runsLocalCode(options.inspect ?? "auto"),
    }),
    sources: { textOf: (file) => project.files.textOf(file), repositoryPathOf },
  };
}

export async function gatherMaterials(project: Project, options: GatherOptions): Promise<Materials> {
  const { cwd, report } = project;
  const local = localMaterials(project, options);
  const { inventory: locations = [], output = "site", env = process.env, cache: useCache = true } = options;
  const inventory = await loadInventories(locations, { cwd, output: resolve(cwd, output), env, useCache, report });
  return { ...local, inventory, ...(await graphInputs(project, options)), guides: readGuides(project, options) };
}

export function siteInputsOf(
  { metadata, guides, graphviz, calls }: Materials,
  { name, graph = [] }: SiteOptions,
): SiteInputs {
  return { name, metadata, guides, graphs: graphviz && { automatic: graph, calls } };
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
