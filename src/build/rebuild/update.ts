/** After edits that leave every module's shape alone, makes only the files that depend on the edited modules. */

import { computedShapeOf } from "../../link/import-time/shape.ts";
import { doubtCountIn } from "../../link/live/doubt-count.ts";
import { projectModules } from "../../link/names/members.ts";
import type { Module } from "../../model/objects.ts";
import type { Digest } from "../../pages/site/digest.ts";
import { frontPage } from "../../pages/site/front-page.ts";
import type { Digests } from "../../pages/site/indexes.ts";
import { filledNoteIndexes } from "../../pages/site/indexes.ts";
import { guidePassages } from "../../pages/site/search-entries.ts";
import { editedFiles } from "../../project/dependencies.ts";
import type { Project } from "../../project/project.ts";
import { frontPageToHtml } from "../../render/html/site-pages.ts";
import { areUnchanged } from "../../storage/stamp.ts";
import { assetFiles } from "../assets.ts";
import type { BuildOptions } from "../build.ts";
import type { Output } from "../formats.ts";
import { type HtmlSite, openSite } from "../html.ts";
import { llmsFile } from "../publishing/files.ts";
import { indexFiles, pageMakerNamed, searchFiles } from "../site-files.ts";
import type { FileMaker } from "../source-files.ts";
import { readRecord, type SiteRecord, surroundingsOf, writeRecord } from "./record.ts";
import { shapeOf } from "./shape.ts";
import { changedSources, type PartChecksums, type Sources, withSources } from "./sources.ts";
import { dependenciesAndFaults, tracedDigest, tracing } from "./whole.ts";

/** Undefined if the whole site must be built. */
export async function updatedSite(project: Project, options: BuildOptions): Promise<Output | undefined> {
  const { linker } = project;
  const record = readRecord(project, options);
  const files = record && editedFiles(project, record.dependencies);
  const edited = record && files && editedModules(project, record, files);
  if (record === undefined || files === undefined || edited === undefined) return undefined;
  if (record.pictures === undefined || !areUnchanged(record.pictures)) return undefined;
  linker.hints = record.hints;
  const assets = assetFiles(options, project.cwd);
  const site = await openSite(project, options);
  // Where a long file is split depends on its line lengths, which its shape does not hold.
  if (edited.some((module) => isSourceSplit(site, record, module))) return undefined;
  site.inputs.descendants = new Map(record.modules.flatMap(({ descendants }) => descendants));
  const parts = new Map(record.partChecksums);
  const changed = changedSources(linker, edited, parts);
  const isStale: Staleness = (sources) => sources.some((source) => changed.has(source));
  if (surroundingsOf(site) !== record.surroundings || isStale(record.shapeSources)) return undefined;
  if (!keepsComputedShapes(project, record, isStale, parts)) return undefined;
  const pages = staleFiles(site, record, isStale, parts);
  if (pages === undefined) return undefined;

  const sources = new Map<string, Sources>();
  const made = tracing(linker, new Map([...assets, ...pages]), sources, parts);
  return {
    files: made,
    kept: new Map(record.files.flatMap(([name, checksum]) => (made.has(name) ? [] : [[name, checksum]]))),
    entry: "index.html",
    doubtCount: () => record.modules.reduce((sum, { doubtCount }) => sum + doubtCount, 0),
    externalNames: site.router.inventory,
    checkedModules: edited,
    onWritten(checksums) {
      for (const fault of record.diagnostics) if (!files.includes(fault.file)) project.report(fault);
      if (files.length === 0 && record.files.every(([name, checksum]) => checksums.get(name) === checksum)) return;
      writeRecord(project, options, {
        ...record,
        files: record.files.map(([name, , earlier]) => [name, checksums.get(name) ?? "", sources.get(name) ?? earlier]),
        partChecksums: [...parts],
        ...dependenciesAndFaults(project, record.dependencies),
      });
    },
  };
}

/** Undefined if a file is not the project's own, or its module's shape has changed. */
function editedModules(project: Project, record: SiteRecord, files: readonly string[]): Module[] | undefined {
  const modules = projectModules(project.linker);
  // An edit may hide a module, or show one that was hidden.
  if (modules.length !== record.modules.length) return undefined;
  const edited = new Set<Module>();
  for (const file of files) {
    const number = modules.findIndex(({ location }) => location.source === file || location.stub === file);
    const module = modules[number];
    if (module === undefined || shapeOf(project, module) !== record.modules[number]?.shape) return undefined;
    edited.add(module);
  }
  return [...edited];
}

/** An edit of a function's body can change the shape of each module whose import-time code calls it. */
function keepsComputedShapes(project: Project, record: SiteRecord, isStale: Staleness, parts: PartChecksums): boolean {
  const { linker } = project;
  return projectModules(linker).every((module, number) => {
    const known = record.modules[number];
    if (known === undefined || !isStale([module.name, ...known.followed])) return true;
    [, known.followed] = withSources(linker, parts, () => computedShapeOf(linker, module));
    return shapeOf(project, module) === known.shape;
  });
}

function isSourceSplit({ router }: HtmlSite, record: SiteRecord, module: Module): boolean {
  const secondPart = router.sourceFileOf(module, 1);
  return router.sourcePartsOf(module).length > 1 || record.files.some(([name]) => name === secondPart);
}

type Staleness = (sources: Sources) => boolean;

/** Undefined if one of them can be made only with the whole site. */
function staleFiles(
  site: HtmlSite,
  record: SiteRecord,
  isStale: Staleness,
  parts: PartChecksums,
): Map<string, FileMaker> | undefined {
  const files = staleIndexes(site, record, isStale, parts);
  for (const [name, , sources] of record.files) {
    if (files === undefined || files.has(name) || !isStale(sources)) continue;
    const isFront = name === "index.html" && site.settings.top === undefined;
    const make = isFront
      ? () => frontPageToHtml(site.frame, frontPage(site, site.documents))
      : pageMakerNamed(site, name);
    if (make === undefined) return undefined;
    files.set(name, make);
  }
  return files;
}

/** Brings the record's digests up to date. Undefined if an index gains its first entry or loses its last, which other pages show. */
function staleIndexes(
  site: HtmlSite,
  record: SiteRecord,
  isStale: Staleness,
  parts: PartChecksums,
): Map<string, FileMaker> | undefined {
  const modules = projectModules(site.linker);
  const digests = (): Digests =>
    new Map(
      modules.flatMap((module, number) => {
        const digest = record.modules[number]?.digest;
        return digest === undefined ? [] : [[module, digest]];
      }),
    );
  const earlier = digests();
  for (const [number, module] of modules.entries()) {
    const known = record.modules[number];
    if (known !== undefined && isStale(known.sources))
      Object.assign(known, tracedDigest(site, module, parts), { doubtCount: doubtCountIn(site.linker, [module]) });
  }
  const current = digests();
  const differs = (...keys: (keyof Digest)[]): boolean =>
    modules.some((module) => {
      const [before, now] = [earlier.get(module), current.get(module)];
      return before !== now && keys.some((key) => JSON.stringify(before?.[key]) !== JSON.stringify(now?.[key]));
    });
  if (JSON.stringify(filledNoteIndexes(current)) !== JSON.stringify(filledNoteIndexes(earlier))) return undefined;
  const haveIndexesChanged = differs("row", "classes", "notes", "terms");
  // The page that `--top` names stands on the site twice.
  if (haveIndexesChanged && site.settings.top !== undefined) return undefined;
  const objectCount = record.modules.reduce((count, { digest }) => count + digest.searchTexts.length, 0);
  return new Map([
    ...(haveIndexesChanged ? [...indexFiles(site, () => current), llmsFile(site, () => current)] : []),
    ...(differs("searchSummaries", "searchTexts")
      ? searchFiles(objectCount, () => current, site.documents ? guidePassages(site.documents) : [])
      : []),
  ]);
}
