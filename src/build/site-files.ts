/** Every file of a site, by name: a page from the model, through its writer. Each is made on demand, in any order. */

import { projectModules } from "../link/names/members.ts";
import type { InventoryRow } from "../model/inventory.ts";
import { lazily } from "../model/lazily.ts";
import { gathered } from "../model/lists.ts";
import type { ApiObject, Container, Module } from "../model/objects.ts";
import { isContainer } from "../model/objects.ts";
import type { SearchEntry } from "../pages/data/pages.ts";
import {
  addressPart,
  CLASS_TREE_FILE,
  FRONT_FILE,
  INVENTORY_FILE,
  MODULE_TREE_FILE,
  NAVIGATION_FILE,
} from "../pages/data/site-files.ts";
import { digestOf } from "../pages/site/digest.ts";
import { namedTargetRows } from "../pages/site/docs-indexes.ts";
import { frontPage, readmeWithPictures } from "../pages/site/front-page.ts";
import { guideLinks } from "../pages/site/guide-pages.ts";
import type { Digests } from "../pages/site/indexes.ts";
import { classTree, filledNoteIndexes, moduleTree, NOTE_INDEXES } from "../pages/site/indexes.ts";
import { nameIndexPages } from "../pages/site/name-index.ts";
import { navigationTree } from "../pages/site/navigation.ts";
import { objectPage } from "../pages/site/object-page.ts";
import { pictureFiles } from "../pages/site/pictures.ts";
import type { Passage } from "../pages/site/search-entries.ts";
import { guidePassages, inventoryRows, searchEntryOf } from "../pages/site/search-entries.ts";
import { shownObjectsOf } from "../pages/site/site.ts";
import { nameIndexToHtml, noteIndexToHtml, treePageToHtml } from "../render/html/index-pages.ts";
import { navigationScript } from "../render/html/navigation.ts";
import { objectPageToHtml } from "../render/html/object-page.ts";
import { searchNamesFile, searchTextFiles } from "../render/html/search-index.ts";
import { frontPageToHtml } from "../render/html/site-pages.ts";
import { writeSphinxInventory } from "../render/inventory.ts";
import { documentFiles } from "./docs-files.ts";
import type { HtmlSite } from "./html.ts";
import { movedClassPages } from "./moved-pages.ts";
import { publishingFiles } from "./publishing/files.ts";
import type { FileMaker } from "./source-files.ts";
import { sourceFiles } from "./source-files.ts";
import { topPage } from "./top-page.ts";

type Pages = Map<string, FileMaker>;

/** The largest files that need no digest come first, when a build has the most memory to spare. */
export function siteFiles(site: HtmlSite, digestFor = (module: Module) => digestOf(site, module)): Pages {
  const { linker, frame, settings, documents, materials } = site;
  const modules = site.router.layout.isOmitted ? [] : projectModules(linker);
  const objects = gathered(modules, (module) => shownObjectsOf(site, module));
  const digests = lazily(() => new Map(modules.map((module) => [module, digestFor(module)])));
  const pages: Pages = modules.length === 0 ? new Map() : referencePages(site, objects, digests);
  const hasFile = (file: string): boolean => pages.has(file) || file === INVENTORY_FILE;
  for (const [file, make] of documents ? documentFiles(documents, frame, hasFile) : []) pages.set(file, make);
  if (settings.top !== undefined) pages.set(FRONT_FILE, topPage(site, settings.top, objects, pages));
  const passages = lazily(() => (documents ? guidePassages(documents) : []));
  function* searchEntries(): Iterable<SearchEntry> {
    for (const object of objects) yield searchEntryOf(site, object);
    for (const { entry } of passages()) yield entry;
  }
  function* inventory(): Iterable<InventoryRow> {
    const placed = documents ? namedTargetRows(documents) : [];
    const names = new Set(placed.map(({ domain = "py", name }) => domain === "py" && name));
    yield* placed;
    for (const row of inventoryRows(site, objects)) if (!names.has(row.name)) yield row;
  }
  const sidebar = (): string =>
    navigationScript(materials.docs ? [] : guideLinks(documents), modules.length === 0 ? [] : navigationTree(site));
  return new Map<string, FileMaker>([
    [INVENTORY_FILE, () => writeSphinxInventory(frame.name, frame.version ?? "", inventory())],
    ...pages,
    ...movedClassPages(site, objects, pages),
    ...pictureFiles(site, objects, materials.docs ? [] : readmeWithPictures(site)),
    ...publishingFiles(site, pages, objects, digests),
    [NAVIGATION_FILE, sidebar],
    searchNamesFile(searchEntries),
    ...searchFiles(objects.length, digests, passages()),
  ]);
}

function referencePages(site: HtmlSite, objects: readonly ApiObject[], digests: () => Digests): Pages {
  const { frame, documents } = site;
  const names = [...nameIndexPages(site, objects, () => filledNoteIndexes(digests()))].map(
    ([file, compose]): [string, FileMaker] => [file, () => nameIndexToHtml(frame, addressPart(file), compose())],
  );
  return new Map<string, FileMaker>([
    ...names.slice(0, -1),
    [FRONT_FILE, () => frontPageToHtml(frame, frontPage(site, documents))],
    ...gathered(objects, (object) => (isContainer(object) ? pagesOf(site, object) : undefined)),
    ...indexFiles(site, digests),
    ...names.slice(-1),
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
  return container.kind === "module" ? [...pages, ...sourceFiles(site, frame, container)] : pages;
}

/** No digest is asked for before a page is made. */
export function indexFiles(site: HtmlSite, digests: () => Digests): Pages {
  const { frame } = site;
  const pages: Pages = new Map();
  pages.set(MODULE_TREE_FILE, () => treePageToHtml(frame, "Modules", moduleTree(site, digests())));
  pages.set(CLASS_TREE_FILE, () => treePageToHtml(frame, "Classes", classTree(digests())));
  for (const { file, compose } of NOTE_INDEXES) pages.set(file, () => noteIndexToHtml(frame, file, compose(digests())));
  return pages;
}

/** The summaries and the full text. `objectCount` is that of all the digests together. */
export function searchFiles(
  objectCount: number,
  digests: () => Digests,
  passages: readonly Passage[],
): [string, FileMaker][] {
  return searchTextFiles(
    objectCount + passages.length,
    lazily(() =>
      gathered(digests().values(), (each) => each.searchSummaries).concat(passages.map((each) => each.summary)),
    ),
    lazily(() => gathered(digests().values(), (each) => each.searchTexts).concat(passages.map((each) => each.text))),
  );
}
