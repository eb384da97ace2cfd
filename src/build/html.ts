/** A site in HTML: its page model, and the frame that its writer puts around each page. */

import type { IndexName } from "../documents/model.ts";
import { doubtCountAmong } from "../link/live/doubt-count.ts";
import type { Linker } from "../link/query/linker.ts";
import type { Module } from "../model/objects.ts";
import { ACCENT_FILE } from "../pages/data/publishing.ts";
import { CUSTOM_STYLE_FILE, FRONT_FILE } from "../pages/data/site-files.ts";
import { describedByHand } from "../pages/routers/documents.ts";
import { GuideRouter } from "../pages/routers/guides.ts";
import type { RouterLayout } from "../pages/routers/reference.ts";
import { ReferenceRouter } from "../pages/routers/reference.ts";
import { routerFor } from "../pages/routers/trees.ts";
import type { Digest } from "../pages/site/digest.ts";
import { moduleRows } from "../pages/site/docs-indexes.ts";
import { DocumentSite, menuOf } from "../pages/site/guide-pages.ts";
import { Site } from "../pages/site/site.ts";
import { accentStyle } from "../render/html/accent.ts";
import type { FrameLink, SiteFrame } from "../render/html/layout.ts";
import { INDEX_LINKS, isSafeAddress } from "../render/html/layout.ts";
import { assetFiles, logoFileOf } from "./assets.ts";
import type { DocsProject } from "./docs.ts";
import type { Output } from "./formats.ts";
import type { GatherOptions, Materials } from "./materials.ts";
import { gatherMaterials, hasReference, siteInputsOf } from "./materials.ts";
import { moduleByModule } from "./module-by-module.ts";
import { editLinksOf } from "./publishing/edit-links.ts";
import { publishedFrame } from "./publishing/site-url.ts";
import { digestOnce, siteFiles } from "./site-files.ts";
import type { SiteOptions } from "./site-options.ts";

export class HtmlSite extends Site {
  readonly settings: SiteOptions;
  readonly materials: Materials;
  readonly frame: SiteFrame;
  /** Undefined if there are no hand-written pages. */
  readonly documents: DocumentSite | undefined;

  constructor(
    linker: Linker,
    settings: SiteOptions,
    materials: Materials,
    router = referenceRouterOf(linker, settings, materials),
  ) {
    const options = {
      private: settings.private !== false,
      inheritance: settings.inheritance ?? "listed",
      subjectIdPrefix: "page-top--",
    };
    super(router, options, { ...siteInputsOf(materials, settings), editUrls: editLinksOf(materials, settings) });
    this.settings = settings;
    this.materials = materials;
    const { tree, docs } = materials;
    const documentRouter = docs ? routerFor(docs, router) : tree && new GuideRouter(tree, router, "html");
    this.documents = documentRouter && new DocumentSite(documentRouter, options, this.inputs);
    this.frame = frameOf(this);
  }
}

/** Beside a tree, the reference's docstrings may also name what the tree describes by hand. */
function referenceRouterOf(linker: Linker, settings: SiteOptions, materials: Materials): ReferenceRouter {
  const { docs, sources, inventory } = materials;
  const layout = layoutOf(materials, settings);
  const router = new ReferenceRouter(linker, layout, sources, inventory);
  if (docs === undefined || layout.isOmitted) return router;
  const described = describedByHand(routerFor(docs, router));
  return new ReferenceRouter(linker, layout, sources, new Map([...(inventory ?? []), ...described]));
}

export function layoutOf(materials: Materials, settings: SiteOptions): RouterLayout {
  const { docs } = materials;
  const pages = docs && !docs.hasFolderUrls ? [...docs.documents.values()].map(({ name }) => name) : [];
  const takenFiles = docs && new Set([...pages, "search", "genindex"].map((name) => `${name.toLowerCase()}.html`));
  return { ...settings, isOmitted: !hasReference(materials, settings), takenFiles };
}

function frameOf({ name, linker, settings, materials, documents, router, options }: HtmlSite): SiteFrame {
  const { logo, css, url } = settings;
  const { metadata, draw, docs } = materials;
  const { about = {} } = docs ?? {};
  const ownLogo = logo && logoFileOf(logo);
  const published = publishedFrame(settings, docs);
  const accent = accentStyle(about.accent ?? "") === undefined ? [] : [ACCENT_FILE];
  const frame: SiteFrame = {
    name,
    version: about.version || metadata?.version,
    logo: ownLogo ?? about.logo,
    darkLogo: ownLogo ? undefined : about.darkLogo,
    logoGround: ownLogo ? undefined : about.logoGround,
    icon: about.icon,
    styleSheets: [...accent, ...(about.styleSheets ?? []), ...(css === undefined ? [] : [CUSTOM_STYLE_FILE])],
    scripts: about.scripts,
    language: about.language,
    copyright: about.copyright,
    hasPrivateNames: options.private && !router.layout.isOmitted,
    homeUrl: url,
    description: about.description ?? (published.siteUrl && metadata?.summary),
    ...published,
    draw,
  };
  if (docs === undefined || documents === undefined) return frame;
  const hasReferencePages = !router.layout.isOmitted && linker.host.roots.length > 0;
  const indexLink = (label: string, name: IndexName): FrameLink[] => {
    const address = docs.generator === "sphinx" ? documents.router.targetAddress({ kind: "index", name }) : undefined;
    return address === undefined ? [] : [{ label, address }];
  };
  const links = hasReferencePages
    ? [...INDEX_LINKS]
    : [
        ...indexLink("Index", "genindex"),
        ...(moduleRows(documents).length > 0 ? indexLink("Modules", "modindex") : []),
      ];
  if (about.repositoryUrl !== undefined && isSafeAddress(about.repositoryUrl))
    links.push({ label: "Repository", address: about.repositoryUrl });
  return {
    ...frame,
    links,
    menu: menuOf(documents),
    homeAddress: documents.router.targetAddress({ kind: "document", path: docs.rootPath }),
  };
}

export async function openSite(project: DocsProject, options: GatherOptions): Promise<HtmlSite> {
  return new HtmlSite(project.linker, options, await gatherMaterials(project, options));
}

export async function htmlOutput(project: DocsProject, options: GatherOptions): Promise<Output> {
  const assets = assetFiles(options, project.cwd);
  const site = await openSite(project, options);
  const digest = (module: Module): Digest => digestOnce(site, module);
  // A tree reports on the docstrings that it places. A reference that nobody asked for must not fail --strict.
  const reportsFaults = site.materials.docs === undefined || options.reference === true;
  const placed = site.materials.docs?.placements;
  return {
    ...(site.router.layout.isOmitted ? { checkedModules: [] } : moduleByModule(site, digest, reportsFaults)),
    files: new Map([...assets, ...siteFiles(site)]),
    documents: site.materials.docs?.documents.size,
    ...(placed && { doubtCount: () => doubtCountAmong(site.linker, [...placed.keys()]) }),
    entry: FRONT_FILE,
    site,
  };
}
