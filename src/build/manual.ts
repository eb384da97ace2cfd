/** A manual, ready for the writer of any of its formats. */

import { projectModules } from "../link/names/project-modules.ts";
import { gathered } from "../model/lists.ts";
import { sourceDateOf } from "../model/source-date.ts";
import { GuideRouter } from "../pages/routers/guides.ts";
import { ManualRouter } from "../pages/routers/manual.ts";
import { DocumentSite } from "../pages/site/guide-pages.ts";
import { manualPages } from "../pages/site/manual.ts";
import { listedPictures, pictureFiles } from "../pages/site/pictures.ts";
import { Site, shownObjectsOf } from "../pages/site/site.ts";
import type { Project } from "../project/project.ts";
import type { Manual } from "../render/manual/content.ts";
import { manualOf } from "../render/manual/manual.ts";
import { copiedFiles } from "./docs-files.ts";
import type { FormatOptions, Output } from "./formats.ts";
import { gatherMaterials, hasReference, siteInputsOf } from "./materials.ts";

export interface GatheredManual {
  manual: Manual;
  /** Those of the guides and docstrings, by file name. */
  pictures: Map<string, () => Uint8Array>;
  /** What the output is made of, in whichever format. */
  coverage: Pick<Output, "documents" | "checkedModules">;
}

/** A manual has no switch to hide private names with, so it leaves them out unless they are asked for. */
export async function manualFor(
  project: Project,
  options: FormatOptions & { format?: string },
  { drawsGraphs, linksOutside }: { drawsGraphs?: boolean; linksOutside?: boolean } = {},
): Promise<GatheredManual> {
  const { linker } = project;
  const all = await gatherMaterials(project, options);
  const materials = drawsGraphs ? all : { ...all, draw: undefined };
  const withPrivate = options.private === true;
  const layout = { private: withPrivate, isOmitted: !hasReference(materials, options) };
  const router = new ManualRouter(linker, layout, linksOutside ? materials.inventory : undefined);
  const pageOptions = { private: withPrivate, inheritance: options.inheritance ?? "listed", isTerse: true };
  const [inputs, format] = [siteInputsOf(materials, options), options.format ?? "pdf"];
  const site = new Site(router, pageOptions, {
    ...inputs,
    format,
    pictures: linksOutside ? inputs.pictures : undefined,
  });
  const documents =
    materials.tree && new DocumentSite(new GuideRouter(materials.tree, router, format), pageOptions, site.inputs);
  // Mermaid needs no Graphviz, so an output that shows drawings says so even where there is no graph.
  const draw = drawsGraphs ? (materials.draw ?? (() => undefined)) : undefined;
  const objects = gathered(projectModules(linker), (module) => shownObjectsOf(site, module));
  const guidePictures = [...copiedFiles(documents?.router)].filter(([name]) => !materials.docs?.files.has(name));
  return {
    manual: manualOf(manualPages(site, documents), { homePage: options.url, draw }),
    pictures: new Map([...guidePictures, ...pictureFiles(site, listedPictures(site, objects))]),
    // A tree reports on the docstrings that it places.
    coverage: { documents: materials.docs?.documents.size, checkedModules: layout.isOmitted ? [] : undefined },
  };
}

export function buildDate(env = process.env): string {
  return sourceDateOf(env)?.toISOString().slice(0, 10) ?? "";
}
