import { devNull, homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";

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
