/** Finished pages of installed code, so that asking for one again loads neither the bundle nor a line of Python. */
import { join } from "node:path";
import { findEnvironment } from "../discover/environment/environment.ts";
import { hashOf, stampOf } from "../discover/environment/interpreter-cache.ts";
import { projectAround } from "../storage/boundary.ts";
import { cacheFolder, readCached, writeCached } from "../storage/cache-folder.ts";
import { statOf, upFrom } from "../storage/disk.ts";
import { textOptions } from "./terminal.ts";

export interface CachedPage {
  text: string;
  title: string;
  /** The value of `--python`. */
  python: string | undefined;
}

interface Entry extends CachedPage {
  request: string;
  situation: string;
  stamps: [path: string, stamp: string][];
}

/** A new page takes the place of an old one, which bounds the cache without any sweeping. */
const SLOTS = 509;
/** A file that changed this shortly before it was read may change again within the same tick of a coarse clock. */
const SETTLING_MS = 2000;

/** The page that this very command line gave before, if nothing that it was made from has changed. */
export function cachedPage(args: readonly string[]): CachedPage | undefined {
  try {
    const request = requestOf(args);
    const entry = readCached(fileOf(request)) as Entry | undefined;
    const holds =
      entry?.request === request &&
      typeof entry.text === "string" &&
      entry.stamps.every(([path, stamp]) => stampOf(path) === stamp) &&
      entry.situation === situationOf(entry.python);
    return holds ? entry : undefined;
  } catch {
    // The entry is damaged or the interpreter has gone. The full command says what is wrong.
    return undefined;
  }
}

/** `inputs` are the files and folders that it was made from, those that were missing too. */
export function cachePage(args: readonly string[], page: CachedPage, inputs: readonly string[]): void {
  const project = projectAround(process.cwd());
  const settings = upFrom(process.cwd()).map((folder) => join(folder, "pyproject.toml"));
  const paths = [...new Set([...inputs, ...settings, ...(project ? [join(project, "src")] : [])])];
  const stamps = paths.map((path): Entry["stamps"][number] => [path, stampOf(path)]);
  const settled = Date.now() - process.uptime() * 1000 - SETTLING_MS;
  if (paths.some((path) => (statOf(path)?.ctimeMs ?? 0) > settled)) return;
  const request = requestOf(args);
  writeCached(fileOf(request), { request, situation: situationOf(page.python), stamps, ...page } satisfies Entry);
}

function requestOf(args: readonly string[]): string {
  return JSON.stringify([process.argv[1], args, process.cwd(), textOptions(), process.env.PYTHONDOCS]);
}

function situationOf(python: string | undefined): string {
  const cwd = process.cwd();
  const environment = findEnvironment({ cwd, env: process.env, python, useCache: true });
  return JSON.stringify([environment, projectAround(cwd)], (_key, value: unknown) =>
    value instanceof Map || value instanceof Set ? [...value] : value,
  );
}

function fileOf(request: string): string {
  return join(cacheFolder(process.env), "pages", `${Number.parseInt(hashOf(request), 16) % SLOTS}.json`);
}
