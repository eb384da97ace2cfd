/** Finished pages of installed code, so that asking for one again loads neither the bundle nor a line of Python. */
import { join } from "node:path";
import { findEnvironment } from "../discover/environment/environment.ts";
import { projectAround } from "../storage/boundary.ts";
import { type CacheEntry, hashOf, readCached, writeCached } from "../storage/cache-entry.ts";
import { cacheFolder } from "../storage/cache-folder.ts";
import { upFrom } from "../storage/disk.ts";
import { areUnchanged, isUnchangedSince, type StampedPath, stampOf } from "../storage/stamp.ts";
import { isTerminal, STDOUT, textOptions } from "./terminal.ts";

export interface CachedPage {
  text: string;
  title: string;
  /** The value of `--python`. */
  python: string | undefined;
}

interface StoredPage extends CachedPage {
  environment: string;
  stamps: StampedPath[];
}

/** Pages are hashed into this many files, which bounds the cache without a clean-up pass. */
const SLOTS = 509;

/** The page that this very command line gave before, if nothing that it was made from has changed. */
export function cachedPage(args: readonly string[]): CachedPage | undefined {
  try {
    const stored = readCached(entryFor(args)) as StoredPage | undefined;
    const isCurrent = stored && areUnchanged(stored.stamps) && stored.environment === environmentKeyOf(stored.python);
    return isCurrent ? stored : undefined;
  } catch {
    // The interpreter has gone. The full command says what is wrong.
    return undefined;
  }
}

/** `inputs` are the files and folders that it was made from, those that were missing too. */
export function cachePage(args: readonly string[], page: CachedPage, inputs: readonly string[]): void {
  const project = projectAround(process.cwd());
  const settings = upFrom(process.cwd()).map((folder) => join(folder, "pyproject.toml"));
  const paths = [...new Set([...inputs, ...settings, ...(project ? [join(project, "src")] : [])])];
  const stamps = paths.map((path): StampedPath => [path, stampOf(path)]);
  const startTime = Date.now() - process.uptime() * 1000;
  if (!paths.every((path) => isUnchangedSince(path, startTime))) return;
  writeCached(entryFor(args), { environment: environmentKeyOf(page.python), stamps, ...page } satisfies StoredPage);
}

function entryFor(args: readonly string[]): CacheEntry {
  const key = [process.argv[1], args, process.cwd(), textOptions(), isTerminal(STDOUT), process.env.PYTHONDOCS];
  const slot = Number.parseInt(hashOf(JSON.stringify(key)), 16) % SLOTS;
  return { file: join(cacheFolder(process.env), "pages", String(slot)), key };
}

function environmentKeyOf(python: string | undefined): string {
  const cwd = process.cwd();
  const environment = findEnvironment({ cwd, env: process.env, python, useCache: true });
  return JSON.stringify([environment, projectAround(cwd)], (_key, value: unknown) =>
    value instanceof Map || value instanceof Set ? [...value] : value,
  );
}
