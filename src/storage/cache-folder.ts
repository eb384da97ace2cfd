import { closeSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { devNull, homedir } from "node:os";
import { dirname, isAbsolute, join, resolve } from "node:path";

/** Where pyglass keeps what it can work out again. The folder may not exist yet. */
export function cacheFolder(env: NodeJS.ProcessEnv): string {
  if (env.PYGLASS_CACHE_DIR) return resolve(env.PYGLASS_CACHE_DIR);
  return join(userCacheFolder(env), "pyglass");
}

function userCacheFolder(env: NodeJS.ProcessEnv): string {
  if (process.platform === "win32") return env.LOCALAPPDATA || join(homeFolder(env), "AppData", "Local");
  if (env.XDG_CACHE_HOME && isAbsolute(env.XDG_CACHE_HOME)) return env.XDG_CACHE_HOME;
  return join(homeFolder(env), process.platform === "darwin" ? "Library/Caches" : ".cache");
}

export function homeFolder(env: NodeJS.ProcessEnv): string {
  try {
    return (process.platform === "win32" ? env.USERPROFILE : env.HOME) || homedir();
  } catch {
    // A container's user may have no account. Nothing can be made under the null device, so every look-up misses.
    return devNull;
  }
}

/** The JSON value in a file, or undefined if it is missing or damaged. */
export function readCached(file: string): unknown {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch {
    return undefined;
  }
}

export function writeCached(file: string, value: unknown): void {
  writeCacheFile(file, () => JSON.stringify(value));
}

/**
 * Readers see the old content or the new, never a part. A failure only costs a later miss.
 * The content is made only once there is a file to take it.
 */
export function writeCacheFile(file: string, content: () => string | Uint8Array | Generator<Uint8Array>): void {
  const draft = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    try {
      const descriptor = openSync(draft, "wx", 0o600);
      try {
        const made = content();
        for (const part of typeof made === "string" || made instanceof Uint8Array ? [made] : made)
          writeFileSync(descriptor, part);
      } finally {
        closeSync(descriptor);
      }
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // Read-only or full.
  }
}
