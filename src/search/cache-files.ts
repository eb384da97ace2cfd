/** The names of the search cache's files, and the stamps that tell whether they still hold. */
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { cacheFolder } from "../storage/cache-folder.ts";
import { statOf } from "../storage/disk.ts";

/** Raise it when what is cached changes its shape or meaning. */
const FORMAT = 1;

/** Changes with every edit, even one that restores the size and the time of modification. 0 for what is missing. */
export function stampOf(path: string): number {
  const stats = statOf(path);
  return stats ? stats.ctimeMs + stats.mtimeMs + stats.size : 0;
}

/** Two 32-bit multiplicative hashes, since loading node:crypto costs more than hashing these few texts. */
export function digestOf(value: unknown): string {
  const text = JSON.stringify([manifest.version, FORMAT, value]);
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul((high << 5) ^ (high >>> 27) ^ code, 0x85ebca6b);
  }
  return [low, high].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

export function cacheFile(env: NodeJS.ProcessEnv, kind: "modules" | "objects" | "topics", identity: unknown): string {
  return join(cacheFolder(env), kind, digestOf(identity));
}
