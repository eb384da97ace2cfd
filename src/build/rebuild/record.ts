import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import { projectModules } from "../../link/names/project-modules.ts";
import type { Input } from "../../link/query/reads.ts";
import { hasAddedMarkups } from "../../markup/registry.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Descendants } from "../../pages/entries/relations.ts";
import type { Digest } from "../../pages/site/digest.ts";
import type { ModuleListing } from "../../pages/site/listing.ts";
import type { Dependencies } from "../../project/dependencies.ts";
import { runsLocalCode } from "../../project/inspector.ts";
import type { Project } from "../../project/project.ts";
import { type CacheEntry, hashOf, readCachedBytes, writeCachedBytes } from "../../storage/cache-entry.ts";
import { cacheFolder } from "../../storage/cache-folder.ts";
import { packageFolder } from "../../storage/own-files.ts";
import { sessionTable } from "../../storage/session.ts";
import type { StampedPath } from "../../storage/stamp.ts";
import { stampOf } from "../../storage/stamp.ts";
import type { BuildOptions } from "../build.ts";
import type { HtmlSite } from "../html.ts";
import type { ModuleInputs } from "./module-inputs.ts";
import type { Result, Results } from "./results.ts";

export interface SiteRecord {
  /** What every page may show besides the project's code. */
  surroundings: number;
  dependencies: Dependencies;
  /** Where the pictures of the README and of docstrings were looked for. Undefined if the next build must look again. */
  pictures: StampedPath[] | undefined;
  /** The names of `projectModules`. */
  modules: string[];
  /** The files of the modules that have `inputs`. */
  sourceFiles: [file: string, module: string][];
  faults: Map<Input, Diagnostic>;
  inputs: Results<ModuleInputs>;
  listings: Results<ModuleListing>;
  digests: Results<Digest>;
  /** The value counts the module's names in doubt. */
  checks: Results<number>;
  /** By the address of a class. */
  descendants: Results<Descendants>;
  /** With the checksums of a file's bytes, and of what its maker was given. */
  files: Results<{ checksum: string; given: number }>;
}

export const TABLES = ["inputs", "listings", "digests", "checks", "descendants", "files"] as const;

export function emptyRecord(surroundings: number): SiteRecord {
  return {
    surroundings,
    dependencies: { located: [], listed: [], inspected: [], read: [] },
    pictures: [],
    modules: [],
    sourceFiles: [],
    faults: new Map(),
    inputs: new Map(),
    listings: new Map(),
    digests: new Map(),
    checks: new Map(),
    descendants: new Map(),
    files: new Map(),
  };
}

/** What imported code, a profile or a plugin says may change while every file that pyglass reads stays the same. */
export function isRecorded(
  { subjects }: Project,
  { cache, docs, inspect = "auto", pstat = [] }: BuildOptions,
): boolean {
  return (
    cache !== false &&
    docs === undefined &&
    !runsLocalCode(inspect) &&
    pstat.length === 0 &&
    !hasAddedMarkups() &&
    subjects.every(({ kind }) => kind === "module")
  );
}

/** The version of pyglass, the options and the interpreter. */
function settingOf({ environment, linker, cwd }: Project, options: BuildOptions): number {
  const { env: _, ...chosen } = options;
  const { executable, version, platform } = environment;
  const program = stampOf(join(packageFolder(), "dist", "cli.cjs"));
  return crc32(
    JSON.stringify([program, process.version, chosen, executable, version, platform, linker.host.roots, cwd]),
  );
}

export function surroundingsOf({ name, materials, settings, linker, documents, inputs }: HtmlSite): number {
  const { metadata, inventory = [], tree, draw, sources } = materials;
  // Where each entry of the search path lies in its repository.
  const paths = (settings.sourceUrl === undefined ? [] : projectModules(linker)).flatMap((module) => {
    const path = sources.repositoryPathOf(module);
    return (
      path
        ?.split("/")
        .slice(0, -module.name.split(".").length - Number(module.location.isPackage))
        .join("/") ?? []
    );
  });
  const guides = [
    tree?.navigation,
    [...(tree?.documents.values() ?? [])].map(({ path, heading, titleId, body, fields, frontMatter }) => [
      path,
      frontMatter,
      inputs.editUrls?.get(path),
      heading,
      titleId,
      body,
      fields,
    ]),
  ];
  const pictures = [...(documents?.router.files ?? [])].map(([uri, path]) => [uri, stampOf(path)]);
  return crc32(
    JSON.stringify([name, metadata, [...inventory], guides, pictures, draw !== undefined, [...new Set(paths)]]),
  );
}

/** One for each project, whatever the options, so that the cache does not grow with every output folder. */
function entryFor(project: Project, options: BuildOptions): CacheEntry {
  const name = hashOf([project.cwd, ...project.linker.host.roots].join("\0"));
  return { file: join(cacheFolder(options.env ?? process.env), "sites", name), key: settingOf(project, options) };
}

/** So many results are serialised at a time, so that no buffer holds them all. */
const RESULTS_PER_CHUNK = 200;

type Chunk = [table: (typeof TABLES)[number], results: [string, Result<never>][]];

const keptRecords = sessionTable<SiteRecord>();

/** The caller may change it. A build that then fails leaves none in memory, and the stored one still holds. */
export function takeRecord(project: Project, options: BuildOptions): SiteRecord | undefined {
  const entry = entryFor(project, options);
  const kept = keptRecords()?.get(JSON.stringify(entry));
  keptRecords()?.clear();
  return kept ?? readRecord(entry);
}

/** A session stores only its whole builds. An older record merely has a later build find more that has changed. */
export function keepRecord(project: Project, options: BuildOptions, record: SiteRecord, made: Made): void {
  const entry = entryFor(project, options);
  const kept = keptRecords()?.set(JSON.stringify(entry), record);
  if (made === "whole" || (made === "part" && kept === undefined)) writeRecord(entry, record);
}

/** How much of the site a build had to make. */
export type Made = "whole" | "part" | "nothing";

/** The entry has chunks, each after its length: first the record with empty tables, and then their results. */
function readRecord(entry: CacheEntry): SiteRecord | undefined {
  const bytes = readCachedBytes(entry);
  if (bytes === undefined) return undefined;
  let record: SiteRecord | undefined;
  for (let from = 0, to = 0; from < bytes.length; from = to) {
    to = from + 4 + bytes.readUInt32BE(from);
    const chunk: unknown = deserialize(bytes.subarray(from + 4, to));
    if (record === undefined) record = chunk as SiteRecord;
    else for (const [name, result] of (chunk as Chunk)[1]) record[(chunk as Chunk)[0]].set(name, result);
  }
  return record;
}

function writeRecord(entry: CacheEntry, record: SiteRecord): void {
  function* chunks(): Iterable<unknown> {
    yield { ...record, ...Object.fromEntries(TABLES.map((table) => [table, new Map()])) };
    for (const table of TABLES) {
      const results = [...record[table]];
      for (let from = 0; from < results.length; from += RESULTS_PER_CHUNK)
        yield [table, results.slice(from, from + RESULTS_PER_CHUNK)];
    }
  }
  writeCachedBytes(entry, function* () {
    for (const chunk of chunks()) {
      const [length, bytes] = [Buffer.alloc(4), serialize(chunk)];
      length.writeUInt32BE(bytes.length);
      yield* [length, bytes];
    }
  });
}
