/** The cache entries of search and of help on the language. */
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { type CacheEntry, hashOf } from "../storage/cache-entry.ts";
import { cacheFolder } from "../storage/cache-folder.ts";

/** Raise it when what is cached changes its shape or meaning. */
const FORMAT = 6;

/** There is one file for each `identity`. Its content holds for as long as `state` stays the same. */
export function searchCacheEntry(
  env: NodeJS.ProcessEnv,
  kind: "modules" | "objects" | "topics",
  identity: unknown,
  state?: unknown,
): CacheEntry {
  const name = hashOf(JSON.stringify([manifest.version, identity]));
  return { file: join(cacheFolder(env), kind, name), key: [FORMAT, identity, state] };
}
