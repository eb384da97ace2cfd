/** Every file of a site, by name: a page from the model, through its writer. Each is made on demand, in any order. */

import { projectModules } from "../link/names/project-modules.ts";
import { recordEntry } from "../link/query/identity.ts";
import { memo } from "../link/query/memo.ts";
import { recordedOnce, recordRead, unrecorded } from "../link/query/reads.ts";
import type { InventoryRow } from "../model/inventory.ts";
import { gathered } from "../model/lists.ts";
import type { Module } from "../model/objects.ts";
import type { SearchEntry } from "../pages/data/pages.ts";
import {
  addressPart,
  CLASS_TREE_FILE,
  FRONT_FILE,
  INVENTORY_FILE,
  MODULE_TREE_FILE,
  NAVIGATION_FILE,
} from "../pages/data/site-files.ts";
import type { Digest } from "../pages/site/digest.ts";
import { digestOf } from "../pages/site/digest.ts";
import { namedTargetRows } from "../pages/site/docs-indexes.ts";
import { frontPage, readmeWithPictures } from "../pages/site/front-page.ts";
import { guideLinks } from "../pages/site/guide-pages.ts";
import type { Digests } from "../pages/site/indexes.ts";
import { classTree, filledNoteIndexes, moduleTree, NOTE_INDEXES } from "../pages/site/indexes.ts";
import type { Listings, ModuleListing, PagePlace } from "../pages/site/listing.ts";
import { listingOf, pagesIn, pagesOfContainer } from "../pages/site/listing.ts";
import { nameIndexPages, planNameIndex } from "../pages/site/name-index.ts";
import { navigationTree } from "../pages/site/navigation.ts";
import { objectPage } from "../pages/site/object-page.ts";
import { listedPictures, pictureFiles } from "../pages/site/pictures.ts";
import type { Passage } from "../pages/site/search-entries.ts";
import { guidePassages, inventoryRows, searchEntries } from "../pages/site/search-entries.ts";
import { topModules } from "../pages/site/site.ts";
import { nameIndexToHtml, noteIndexToHtml, treePageToHtml } from "../render/html/index-pages.ts";
import { navigationScript } from "../render/html/navigation.ts";
import { objectPageToHtml } from "../render/html/object-page.ts";
import { frontPageToHtml } from "../render/html/site-pages.ts";
import { writeSphinxInventory } from "../render/inventory.ts";
import { documentFiles } from "./docs-files.ts";
import type { FileMaker } from "./file-maker.ts";
import { madeFrom } from "./file-maker.ts";
import type { HtmlSite } from "./html.ts";
import { movedClassPages } from "./moved-pages.ts";
import { publishingFiles } from "./publishing/files.ts";
import type { SearchGroup } from "./search-files.ts";
import { searchFiles } from "./search-files.ts";
import { sourceFile, sourceFiles } from "./source-files.ts";
import { topPage } from "./top-page.ts";

type Pages = Map<string, FileMaker>;

/** What a site's shared files take from each module. A build may have them from an earlier one. */
export interface Summaries {
  listingOf(module: Module): ModuleListing;
  digestOf(module: Module): Digest;
}

/** The name of the input for whether the site has a file. */
export const presenceOf = (file: string): string => `presence of ${file}`;

export const digestOnce = memo(digestOf);

/** The largest files that need no digest come first, when a build has the most memory to spare. */
export function siteFiles(site: HtmlSite, summaries: Summaries = ownSummaries(site)): Pages {
  const { linker, frame, settings, documents, materials } = site;
  const modules = (): Module[] => (site.router.layout.isOmitted ? [] : projectModules(linker));
  const listings = recordedOnce(() => new Map(modules().map((module) => [module, summaries.listingOf(module)])));
  const digests = recordedOnce(() => new Map(modules().map((module) => [module, summaries.digestOf(module)])));
  const pages: Pages = listings().size === 0 ? new Map() : referencePages(site, listings(), digests);
  const hasFile = (file: string): boolean => {
    recordRead(presenceOf(file));
    return pages.has(file) || file === INVENTORY_FILE;
  };
  for (const [file, make] of documents ? documentFiles(documents, frame, hasFile) : []) pages.set(file, make);
  if (settings.top !== undefined) pages.set(FRONT_FILE, topPage(site, settings.top, listings(), pages));
  const passages = recordedOnce(() => (documents ? guidePassages(documents) : []));
  function* entries(): Iterable<SearchEntry> {
    yield* searchEntries(listings(), digests());
    for (const { entry } of passages()) yield entry;
  }
  const pictures = [
    ...listedPictures(site, [], materials.docs ? [] : readmeWithPictures(site)),
    ...gathered(listings().values(), (listing) => listing.pictures),
  ];
  return new Map<string, FileMaker>([
    [INVENTORY_FILE, () => writeSphinxInventory(frame.name, frame.version ?? "", inventoryOf(site, listings()))],
    ...pages,
    ...movedClassPages(site, listings(), pages),
    ...pictureFiles(site, pictures),
    ...publishingFiles(site, pages, listings(), digests),
    [NAVIGATION_FILE, () => sidebarScript(site, listings())],
    ...searchFiles(searchGroups(listings(), summaries, passages), entries),
  ]);
}

function ownSummaries(site: HtmlSite): Summaries {
  return { listingOf: (module) => listingOf(site, module), digestOf: (module) => digestOnce(site, module) };
}

function* inventoryOf({ documents }: HtmlSite, listings: Listings): Iterable<InventoryRow> {
  const placed = documents ? namedTargetRows(documents) : [];
  const placedNames = new Set(placed.map(({ domain = "py", name }) => domain === "py" && name));
  yield* placed;
  for (const row of inventoryRows(listings)) if (placed.length === 0 || !placedNames.has(row.name)) yield row;
}

function sidebarScript(site: HtmlSite, listings: Listings): string {
  const tops = listings.size === 0 ? [] : topModules(site);
  const tree = navigationTree(site, tops, (module) => listings.get(module)?.outerNames ?? []);
  return navigationScript(site.materials.docs ? [] : guideLinks(site.documents), tree);
}

function searchGroups(listings: Listings, summaries: Summaries, passages: () => Passage[]): SearchGroup[] {
  const groups = [...listings].map(([module, { names }]) => ({
    name: module.name,
    count: names.length,
    summaries: () => summaries.digestOf(module).searchSummaries,
    texts: () => summaries.digestOf(module).searchTexts,
  }));
  const guides = {
    name: "",
    count: passages().length,
    summaries: () => passages().map(({ summary }) => summary),
    texts: () => passages().map(({ text }) => text),
  };
  return [...groups, guides];
}

function referencePages(site: HtmlSite, listings: Listings, digests: () => Digests): Pages {
  const { frame, documents } = site;
  const plan = planNameIndex(listings);
  const nameIndex = [...nameIndexPages(listings, plan, () => filledNoteIndexes(digests()))].map(
    ([file, compose]): [string, FileMaker] => [
      file,
      madeFrom(plan, () => nameIndexToHtml(frame, addressPart(file), compose())),
    ],
  );
  const pages: Pages = new Map(nameIndex.slice(0, -1));
  pages.set(FRONT_FILE, () => frontPageToHtml(frame, frontPage(site, documents)));
  for (const [module, listing] of listings) {
    for (const file of listing.pages) pages.set(file, () => listedPage(site, module, file));
    for (const [part, file] of listing.sourcePages.entries()) pages.set(file, sourceFile(site, frame, module, part));
  }
  pages.set(MODULE_TREE_FILE, () => treePageToHtml(frame, "Modules", moduleTree(site, digests())));
  pages.set(CLASS_TREE_FILE, () => treePageToHtml(frame, "Classes", classTree(digests())));
  for (const { file, compose } of NOTE_INDEXES) pages.set(file, () => noteIndexToHtml(frame, file, compose(digests())));
  for (const [file, make] of nameIndex.slice(-1)) pages.set(file, make);
  return pages;
}

const placesByFile = memo(
  (site: HtmlSite, module: Module) => new Map(pagesIn(site, module).map((place) => [place.file, place])),
);

function listedPage(site: HtmlSite, module: Module, file: string): string {
  // The page depends on its own container and that one's address, and not on the module's other pages.
  const place = unrecorded(() => placesByFile(site, module)).get(file);
  if (place === undefined) throw new Error(`${module.name} has no page ${file}`);
  return pageAt(site, place);
}

function pageAt(site: HtmlSite, { container, part }: PagePlace): string {
  recordEntry(site.linker, container);
  return objectPageToHtml(site.frame, objectPage(site, container, part));
}

/** The page of a module or class, or a source page, found from its file name alone without listing the site. */
export function pageMakerNamed(site: HtmlSite, file: string): FileMaker | undefined {
  const pages = site.router
    .containersFor(file)
    .flatMap((container): [string, FileMaker][] => [
      ...pagesOfContainer(site, container).map((place): [string, FileMaker] => [place.file, () => pageAt(site, place)]),
      ...(container.kind === "module" ? sourceFiles(site, site.frame, container) : []),
    ]);
  return pages.find(([name]) => name === file)?.[1];
}
