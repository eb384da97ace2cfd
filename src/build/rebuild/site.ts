/** Builds a site and records what each piece of the work has read, so that the next build repeats only what it must. */

import { reportDocstringFaults } from "../../link/docs/docstring-faults.ts";
import { doubtCountIn } from "../../link/live/doubt-count.ts";
import { findModule } from "../../link/names/modules.ts";
import { projectModules } from "../../link/names/project-modules.ts";
import { checksumOf } from "../../link/query/checksums.ts";
import type { Linker } from "../../link/query/linker.ts";
import type { Input, Sources } from "../../link/query/reads.ts";
import { recorded, recordRead, sourcesIn } from "../../link/query/reads.ts";
import type { Module } from "../../model/objects.ts";
import { FRONT_FILE } from "../../pages/data/site-files.ts";
import { digestOf } from "../../pages/site/digest.ts";
import { listingOf } from "../../pages/site/listing.ts";
import { dependenciesOf } from "../../project/dependencies.ts";
import { areUnchanged } from "../../storage/stamp.ts";
import { assetFiles } from "../assets.ts";
import type { BuildOptions } from "../build.ts";
import type { FileMaker } from "../file-maker.ts";
import type { Output } from "../formats.ts";
import { type HtmlSite, openSite } from "../html.ts";
import { moduleByModule } from "../module-by-module.ts";
import type { Checksums } from "../output/manifest.ts";
import type { OutputFiles } from "../output-folder.ts";
import type { Summaries } from "../site-files.ts";
import { presenceOf, siteFiles } from "../site-files.ts";
import { changesSince } from "./changes.ts";
import { moduleInputsOf } from "./module-inputs.ts";
import type { Made, SiteRecord } from "./record.ts";
import { emptyRecord, keepRecord, surroundingsOf, TABLES, takeRecord } from "./record.ts";
import { InputSet, resultOf, traced, withoutStale } from "./results.ts";
import { updateSummaries, withTrackedFields } from "./summaries.ts";
import type { TrackedProject } from "./tracked-project.ts";
import { trackedProject } from "./tracked-project.ts";

/** The whole site. */
export async function recordedSite(opened: TrackedProject, options: BuildOptions): Promise<Output> {
  // A rebuild that was given up has left its hints, and what was linked with them.
  const project = opened.linker.hints === undefined ? opened : trackedProject(opened);
  const assets = assetFiles(options, project.cwd);
  const site = await openSite(project, options);
  const record = emptyRecord(surroundingsOf(site));
  const work = siteWork(site, record);
  const finish = (module: Module): void => {
    work.digestOf(module);
    work.check(module);
    inputsOf(site.linker, record, module);
  };
  return {
    ...moduleByModule(site, finish, false),
    ...outputOf(project, options, site, record, new Map([...assets, ...siteFiles(site, work)]), "whole"),
  };
}

/** Only the files that the edits since the last build bear on. Undefined if the whole site must be built. */
export async function updatedSite(opened: TrackedProject, options: BuildOptions): Promise<Output | undefined> {
  const record = takeRecord(opened, options);
  const changes = record?.pictures && areUnchanged(record.pictures) ? changesSince(opened, record) : undefined;
  if (record === undefined || changes === undefined) return undefined;
  const { project, changed } = changes;
  const assets = assetFiles(options, project.cwd);
  const site = await openSite(project, options);
  if (surroundingsOf(site) !== record.surroundings) return undefined;
  record.inputs = changes.inputs;
  record.checks = withoutStale(record.checks, changed);
  record.descendants = withoutStale(record.descendants, changed);
  const work = siteWork(site, record);
  updateSummaries(site, record, changed);
  const modules = projectModules(site.linker);
  for (const name of record.checks.keys()) if (!record.digests.has(name)) record.checks.delete(name);
  modules.forEach(work.check);

  const files = new Map([...assets, ...siteFiles(site, work)]);
  const kept = keptFiles(record, files, assets, changed);
  const stale = new Map([...files].filter(([name]) => !kept.has(name)));
  return {
    ...outputOf(project, options, site, record, stale, changed.size > 0 ? "part" : "nothing"),
    kept,
    checkedModules: [],
  };
}

/** Removes from the record each file that is gone or must be made again, and gives the checksums of the rest. */
function keptFiles(record: SiteRecord, files: OutputFiles, assets: OutputFiles, changed: InputSet): Checksums {
  for (const name of files.keys()) if (!record.files.has(name)) changed.add(presenceOf(name));
  for (const name of record.files.keys()) if (!files.has(name)) changed.add(presenceOf(name));
  const kept = new Map<string, string>();
  for (const [name, result] of record.files) {
    const make = assets.has(name) ? undefined : files.get(name);
    const isKept = make !== undefined && checksumOf(make.given) === result.value.given && !changed.isReadBy(result);
    if (isKept) kept.set(name, result.value.checksum);
    else record.files.delete(name);
  }
  return kept;
}

interface SiteWork extends Summaries {
  /** Reports the faults in a module's docstrings, and counts its names in doubt. */
  check(module: Module): void;
}

/** Each piece is taken from the record if it is there, and else added to it. */
function siteWork(site: HtmlSite, { listings, digests, checks, descendants }: SiteRecord): SiteWork {
  const { linker, router } = site;
  site.inputs.descendants = (address, find) => {
    const known = descendants.get(address);
    const { value, reads } = known ? { value: known.value, reads: known.sources } : recorded(find);
    // Most classes have none, and that is quickly found again.
    if (known === undefined && value !== undefined) descendants.set(address, { value, sources: sourcesIn(reads) });
    recordRead(reads);
    return value;
  };
  return {
    listingOf: (module) =>
      withTrackedFields(module, resultOf(listings, module.name, () => listingOf(site, module)).value),
    digestOf: (module) => withTrackedFields(module, resultOf(digests, module.name, () => digestOf(site, module)).value),
    check(module) {
      resultOf(checks, module.name, () => {
        reportDocstringFaults(linker, router.inventory, [module]);
        return doubtCountIn(linker, [module]);
      });
    },
  };
}

function inputsOf(linker: Linker, { inputs }: SiteRecord, module: Module): void {
  resultOf(inputs, module.name, () => moduleInputsOf(linker, module));
}

/** Makes these files, and then stores the record. */
function outputOf(
  project: TrackedProject,
  options: BuildOptions,
  site: HtmlSite,
  record: SiteRecord,
  files: OutputFiles,
  made: Made,
): Output {
  const { linker } = project;
  const sources = new Map<string, Sources>();
  return {
    files: tracing(files, sources),
    entry: FRONT_FILE,
    doubtCount: () => [...record.checks.values()].reduce((sum, { value }) => sum + value, 0),
    onWritten(checksums) {
      for (const [name, read] of sources) {
        const value = { checksum: checksums.get(name) ?? "", given: checksumOf(files.get(name)?.given) };
        record.files.set(name, { value, sources: read });
      }
      // The set grows as its modules are linked.
      for (const module of linker.trackedModules ?? []) inputsOf(linker, record, module);
      record.faults = faultsStillRead(record, new Map([...record.faults, ...project.faults]));
      for (const fault of record.faults.values()) project.host.report(fault);
      keepRecord(project, options, completed(project, site, record), made);
    },
  };
}

/** As each file is made, its `sources` are noted. */
function tracing(files: OutputFiles, sources: Map<string, Sources>): OutputFiles {
  const noting =
    <Content>(name: string, make: () => Content) =>
    (): Content => {
      const result = traced(make);
      sources.set(name, result.sources);
      return result.value;
    };
  return new Map(
    [...files].map(([name, make]): [string, FileMaker] => [
      name,
      Object.assign(noting(name, make), { halfMade: make.halfMade && noting(name, make.halfMade) }),
    ]),
  );
}

function faultsStillRead(record: SiteRecord, faults: SiteRecord["faults"]): SiteRecord["faults"] {
  const wanted = new InputSet();
  for (const input of faults.keys()) wanted.add(input);
  const read = new Set<Input | undefined>();
  for (const table of TABLES) {
    for (const { sources } of faults.size === 0 ? [] : record[table].values())
      for (let at = wanted.findIn(sources); at >= 0; at = wanted.findIn(sources, at + 1)) read.add(sources[at]);
  }
  return new Map([...faults].filter(([input]) => read.has(input)));
}

/** With what the project has asked of the world outside. */
function completed(project: TrackedProject, site: HtmlSite, record: SiteRecord): SiteRecord {
  const { linker } = project;
  const consulted = site.materials.pictures?.consulted;
  const sourceFiles = [...record.inputs.keys()].flatMap((name) => {
    const { source, stub } = findModule(linker, name)?.location ?? {};
    return [source, stub].flatMap((file): [string, string][] => (file === undefined ? [] : [[file, name]]));
  });
  // The file of a removed module is forgotten, so that it counts as a new one if it comes back.
  const removed = new Set(record.sourceFiles.filter(([, name]) => !record.inputs.has(name)).map(([file]) => file));
  const read = record.dependencies.read.filter(([file]) => !removed.has(file));
  return {
    ...record,
    modules: projectModules(linker).map(({ name }) => name),
    sourceFiles,
    pictures: consulted && [...new Map([...(record.pictures ?? []), ...consulted])],
    dependencies: dependenciesOf(project, { ...record.dependencies, read }),
  };
}
