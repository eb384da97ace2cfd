import { join } from "node:path";
import { crc32 } from "node:zlib";
import { projectModules } from "../../link/names/members.ts";
import type { IndexHints } from "../../link/query/project-index.ts";
import { hasAddedMarkups } from "../../markup/registry.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Descendants } from "../../pages/entries/relations.ts";
import type { Digest } from "../../pages/site/digest.ts";
import type { Dependencies } from "../../project/dependencies.ts";
import { runsLocalCode } from "../../project/inspector.ts";
import type { Project } from "../../project/project.ts";
import { type CacheEntry, hashOf, readCachedBytes, writeCachedBytes } from "../../storage/cache-entry.ts";
import { cacheFolder } from "../../storage/cache-folder.ts";
import { packageFolder } from "../../storage/own-files.ts";
import type { StampedPath } from "../../storage/stamp.ts";
import { stampOf } from "../../storage/stamp.ts";
import type { BuildOptions } from "../build.ts";
import type { HtmlSite } from "../html.ts";
import type { Sources } from "./sources.ts";

export interface SiteRecord {
  /** What every page may show besides the project's code. */
  surroundings: number;
  dependencies: Dependencies;
  hints: IndexHints;
  /** Where the pictures of the README and of docstrings were looked for. Undefined if the next build must look again. */
  pictures: StampedPath[] | undefined;
  /** In the order of `projectModules`. */
  modules: ModuleRecord[];
  files: [name: string, checksum: string, sources: Sources][];
  /** The docstrings on which shapes depend. */
  shapeSources: Sources;
  partChecksums: [source: string, checksum: number][];
  /** Those in source files. */
  diagnostics: Diagnostic[];
}

export interface ModuleRecord {
  shape: number;
  doubtCount: number;
  /** The files whose code was followed to find its shape. */
  followed: Sources;
  digest: Digest;
  /** Of the digest. */
  sources: Sources;
  descendants: [page: string, descendants: Descendants][];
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
  return crc32(JSON.stringify([program, chosen, executable, version, platform, linker.host.roots, cwd]));
}

export function surroundingsOf({ name, materials, settings, linker, documents, inputs }: HtmlSite): number {
  const { metadata, inventory = [], tree, draw, sources } = materials;
  const paths = settings.sourceUrl === undefined ? [] : projectModules(linker).map(sources.repositoryPathOf);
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
  return crc32(JSON.stringify([name, metadata, [...inventory], guides, pictures, draw !== undefined, paths]));
}

/** One for each project, whatever the options, so that the cache does not grow with every output folder. */
function entryFor(project: Project, options: BuildOptions): CacheEntry {
  const name = hashOf([project.cwd, ...project.linker.host.roots].join("\0"));
  return { file: join(cacheFolder(options.env ?? process.env), "sites", name), key: settingOf(project, options) };
}

/** The entry has a line of JSON for all but the modules, and one for each of those, so that no string holds it all. */
export function readRecord(project: Project, options: BuildOptions): SiteRecord | undefined {
  const lines = readCachedBytes(entryFor(project, options));
  if (lines === undefined) return undefined;
  const parts: unknown[] = [];
  for (let from = 0, to = lines.indexOf("\n"); to >= 0; from = to + 1, to = lines.indexOf("\n", from))
    parts.push(JSON.parse(lines.toString("utf8", from, to)));
  return { ...(parts[0] as SiteRecord), modules: parts.slice(1) as ModuleRecord[] };
}

export function writeRecord(project: Project, options: BuildOptions, { modules, ...rest }: SiteRecord): void {
  writeCachedBytes(entryFor(project, options), function* () {
    for (const part of [rest, ...modules]) yield Buffer.from(`${JSON.stringify(part)}\n`);
  });
}
