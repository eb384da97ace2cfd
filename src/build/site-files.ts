/** Every file of a site, by name: a page from the model, through its writer. Each is made on demand, in any order. */

import { projectModules } from "../link/names/members.ts";
import { lazily } from "../model/lazily.ts";
import { gathered } from "../model/lists.ts";
import type { Container, Module } from "../model/objects.ts";
import { isContainer } from "../model/objects.ts";
import type { GuidePage, SearchEntry } from "../pages/data/pages.ts";
import {
  CLASS_TREE_FILE,
  FRONT_FILE,
  INVENTORY_FILE,
  MODULE_TREE_FILE,
  NAVIGATION_FILE,
} from "../pages/data/site-files.ts";
import { digestOf } from "../pages/site/digest.ts";
import { frontPage } from "../pages/site/front-page.ts";
import { guideLinks, guidePage } from "../pages/site/guide-pages.ts";
import type { Digests } from "../pages/site/indexes.ts";
import { classTree, filledNoteIndexes, moduleTree, NOTE_INDEXES } from "../pages/site/indexes.ts";
import { nameIndexPages } from "../pages/site/name-index.ts";
import { navigationTree } from "../pages/site/navigation.ts";
import { objectPage } from "../pages/site/object-page.ts";
import { guidePassages, inventoryRows, searchEntryOf } from "../pages/site/search-entries.ts";
import { type Site, shownObjectsOf } from "../pages/site/site.ts";
import { sourcePage } from "../pages/site/source-page.ts";
import { nameIndexToHtml, noteIndexToHtml, treePageToHtml } from "../render/html/index-pages.ts";
import { navigationScript } from "../render/html/navigation.ts";
import { objectPageToHtml } from "../render/html/object-page.ts";
import { searchNamesFile, searchTextFiles } from "../render/html/search-index.ts";
import { frontPageToHtml, guidePageToHtml, sourcePageFrame } from "../render/html/site-pages.ts";
import type { ListingPage } from "../render/html/source-listing.ts";
import { listingPageToHtml } from "../render/html/source-listing.ts";
import { writeSphinxInventory } from "../render/inventory.ts";
import { pictureFiles } from "./assets.ts";
import type { HtmlSite } from "./html.ts";
import { topPage } from "./top-page.ts";

/** Makes a file. A source page can also be had half made, for another thread to finish. */
export type FileMaker = (() => string | Uint8Array) & { halfMade?: () => ListingPage };

type Pages = Map<string, FileMaker>;

/** The largest files that need no digest come first, when a build has the most memory to spare. */
export function siteFiles(site: HtmlSite, digestFor = (module: Module) => digestOf(site, module)): Pages {
  const { linker, frame, settings, inputs } = site;
  const modules = projectModules(linker);
  const objects = gathered(modules, (module) => shownObjectsOf(site, module));
  const digests = lazily(() => new Map(modules.map((module) => [module, digestFor(module)])));
  const names = [...nameIndexPages(site, objects, () => filledNoteIndexes(digests()))].map(
    ([file, compose]): [string, FileMaker] => [file, () => nameIndexToHtml(frame, compose())],
  );
  const pages = new Map<string, FileMaker>([
    ...names.slice(0, -1),
    [FRONT_FILE, () => frontPageToHtml(frame, frontPage(site))],
    ...gathered(objects, (object) => (isContainer(object) ? pagesOf(site, object) : undefined)),
    ...indexFiles(site, digests),
    ...names.slice(-1),
  ]);
  for (const guide of inputs.guides?.pages ?? []) {
    const compose = (): GuidePage => guidePage(site, guide, (file) => pages.has(file));
    pages.set(site.router.guideAddress(guide.stem), () => guidePageToHtml(frame, compose()));
  }
  if (settings.top !== undefined) pages.set(FRONT_FILE, topPage(site, settings.top, objects, pages));
  function* searchEntries(): Iterable<SearchEntry> {
    for (const object of objects) yield searchEntryOf(site, object);
    for (const { entry } of guidePassages(site)) yield entry;
  }
  return new Map<string, FileMaker>([
    [INVENTORY_FILE, () => writeSphinxInventory(frame.name, frame.version ?? "", inventoryRows(site, objects))],
    ...pages,
    [NAVIGATION_FILE, () => navigationScript(guideLinks(site), navigationTree(site))],
    searchNamesFile(searchEntries),
    ...searchFiles(site, objects.length, digests),
    ...pictureFiles(inputs.guides),
  ]);
}

/** The page of a module or class, or a source page, found from its file name alone without listing the site. */
export function pageMakerNamed(site: HtmlSite, file: string): FileMaker | undefined {
  const pages = site.router.containersFor(file).flatMap((container) => pagesOf(site, container));
  return pages.find(([name]) => name === file)?.[1];
}

/** Its page and, for a module, its source; each in as many parts as it needs. */
function pagesOf(site: HtmlSite, container: Container): [string, FileMaker][] {
  const { router, frame } = site;
  const pages: [string, FileMaker][] = [];
  for (let part = 0; site.shows(container) && part < router.partCountOf(container); part++)
    pages.push([router.fileOf(container, part), () => objectPageToHtml(frame, objectPage(site, container, part))]);
  if (container.kind !== "module") return pages;
  for (const [part, { file }] of router.sourcePartsOf(container).entries()) {
    const halfMade = (): ListingPage => sourcePageFrame(frame, sourcePage(site, container, part));
    pages.push([file, Object.assign(() => listingPageToHtml(halfMade()), { halfMade })]);
  }
  return pages;
}

/** No digest is asked for before a page is made. */
export function indexFiles(site: HtmlSite, digests: () => Digests): Pages {
  const { frame } = site;
  const pages: Pages = new Map();
  pages.set(MODULE_TREE_FILE, () => treePageToHtml(frame, "Modules", moduleTree(site, digests())));
  pages.set(CLASS_TREE_FILE, () => treePageToHtml(frame, "Classes", classTree(digests())));
  for (const { file, compose } of NOTE_INDEXES) pages.set(file, () => noteIndexToHtml(frame, compose(digests())));
  return pages;
}

/** The summaries and the full text. `objectCount` is that of all the digests together. */
export function searchFiles(site: Site, objectCount: number, digests: () => Digests): [string, FileMaker][] {
  const passages = guidePassages(site);
  return searchTextFiles(
    objectCount + passages.length,
    lazily(() =>
      gathered(digests().values(), (each) => each.searchSummaries).concat(passages.map((each) => each.summary)),
    ),
    lazily(() => gathered(digests().values(), (each) => each.searchTexts).concat(passages.map((each) => each.text))),
  );
}
