/** The files that documents add to a site. */

import type { LinkTarget } from "../documents/model.ts";
import { FRONT_FILE } from "../pages/data/site-files.ts";
import type { DocumentRouter } from "../pages/routers/documents.ts";
import { placedModules, TreeRouter } from "../pages/routers/trees.ts";
import { generalIndex, moduleRows, sourceRows } from "../pages/site/docs-indexes.ts";
import { type DocumentSite, guidePage } from "../pages/site/guide-pages.ts";
import { generalIndexToHtml, moduleListToHtml, searchPageToHtml } from "../render/html/docs-pages.ts";
import { href } from "../render/html/document.ts";
import type { SiteFrame } from "../render/html/layout.ts";
import { contextAt } from "../render/html/layout.ts";
import { forwardingPage, guidePageToHtml } from "../render/html/site-pages.ts";
import { ANYWHERE } from "../storage/boundary.ts";
import { readBytes } from "../storage/read-file.ts";
import type { FileMaker } from "./file-maker.ts";
import { sourceFiles } from "./source-files.ts";

const SOURCES_LEAD = "The code is available for all modules in which a documented object is defined.";

/** `hasFile` tells whether the whole site has a file, since a document may link to any by its name. */
export function documentFiles(
  site: DocumentSite,
  frame: SiteFrame,
  hasFile: (file: string) => boolean,
): Map<string, FileMaker> {
  const { router } = site;
  const files = new Map<string, FileMaker>([
    ...copiedFiles(router),
    ...(router instanceof TreeRouter ? generatedFiles(site, router, frame) : []),
  ]);
  for (const document of router.tree.documents.values())
    files.set(router.pageOf(document), () => guidePageToHtml(frame, guidePage(site, document, hasFile)));
  return files;
}

export function copiedFiles(router: DocumentRouter | undefined): Map<string, () => Uint8Array> {
  const files = new Map<string, () => Uint8Array>();
  for (const [name, path] of router?.files ?? []) files.set(name, () => readBytes(path, "binary", ANYWHERE));
  for (const [name, bytes] of router?.embeddedFiles ?? []) files.set(name, () => bytes);
  return files;
}

function generatedFiles(site: DocumentSite, router: TreeRouter, frame: SiteFrame): Map<string, FileMaker> {
  const { tree: docs } = router;
  const files = new Map<string, FileMaker>();
  const add = (file: string, make: (address: string) => string): void => {
    files.set(file, () => make(router.addressOfFile(file)));
  };
  const forward = (file: string, to: LinkTarget | string): void => {
    const target = typeof to === "string" ? to : router.targetAddress(to);
    if (target !== undefined)
      add(file, (address) => forwardingPage(frame.name, href(target, contextAt(frame, address))));
  };
  forward(FRONT_FILE, { kind: "document", path: docs.rootPath });
  for (const [file, to] of docs.redirects) forward(file, to);
  for (const [file, text] of docs.textFiles ?? []) add(file, () => text);
  if (docs.generator === "sphinx") {
    add(router.indexFile("genindex"), (address) => generalIndexToHtml(frame, address, generalIndex(site)));
    add(router.indexFile("modindex"), (address) =>
      moduleListToHtml(frame, address, "Python Module Index", moduleRows(site)),
    );
    add(router.indexFile("search"), (address) => searchPageToHtml(frame, address));
  }
  const sources = [...placedModules(router)].flatMap((module) => sourceFiles(site, frame, module));
  if (sources.length > 0)
    add(router.fileNamed("_modules/index"), (address) =>
      moduleListToHtml(frame, address, "Source code", sourceRows(router), SOURCES_LEAD),
    );
  return new Map([...files, ...sources]);
}
