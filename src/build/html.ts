/** A site in HTML: its page model, and the frame that its writer puts around each page. */

import type { Linker } from "../link/query/linker.ts";
import { memo } from "../link/query/memo.ts";
import type { Module } from "../model/objects.ts";
import { FRONT_FILE } from "../pages/data/site-files.ts";
import { ReferenceRouter } from "../pages/routers/reference.ts";
import type { Digest } from "../pages/site/digest.ts";
import { digestOf } from "../pages/site/digest.ts";
import { Site } from "../pages/site/site.ts";
import type { Project } from "../project/project.ts";
import type { SiteFrame } from "../render/html/layout.ts";
import { drawerWith } from "../render/svg.ts";
import { assetFiles, logoFileOf } from "./assets.ts";
import type { Output } from "./formats.ts";
import type { GatherOptions, Materials } from "./materials.ts";
import { gatherMaterials, siteInputsOf } from "./materials.ts";
import { moduleByModule } from "./module-by-module.ts";
import { siteFiles } from "./site-files.ts";
import type { SiteOptions } from "./site-options.ts";

export class HtmlSite extends Site {
  readonly settings: SiteOptions;
  readonly materials: Materials;
  readonly frame: SiteFrame;

  constructor(
    linker: Linker,
    settings: SiteOptions,
    materials: Materials,
    router = new ReferenceRouter(linker, settings, materials.sources, materials.inventory),
  ) {
    const { inheritance = "listed", logo, css, url } = settings;
    const hasPrivateNames = settings.private !== false;
    super(
      router,
      { private: hasPrivateNames, inheritance, subjectIdPrefix: "page-top--" },
      siteInputsOf(materials, settings),
    );
    this.settings = settings;
    this.materials = materials;
    this.frame = {
      name: this.name,
      version: materials.metadata?.version,
      logoFile: logo && logoFileOf(logo),
      hasCustomStyle: css !== undefined,
      hasPrivateNames,
      homeUrl: url,
      draw: materials.graphviz && drawerWith(materials.graphviz, linker.host.report),
    };
  }
}

export async function openSite(project: Project, options: GatherOptions): Promise<HtmlSite> {
  return new HtmlSite(project.linker, options, await gatherMaterials(project, options));
}

export async function htmlOutput(project: Project, options: GatherOptions): Promise<Output> {
  const assets = assetFiles(options, project.cwd);
  const site = await openSite(project, options);
  const digest = (module: Module): Digest => digestOnce(site, module);
  return {
    ...moduleByModule(site, digest),
    files: new Map([...assets, ...siteFiles(site, digest)]),
    entry: FRONT_FILE,
  };
}

const digestOnce = memo(digestOf);
