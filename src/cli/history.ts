/** What was typed at the prompt in earlier sessions. Without a place to keep it, the prompt works all the same. */
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ANYWHERE } from "../storage/boundary.ts";
import { cacheFolder } from "../storage/cache-folder.ts";
import { readTextOrEmpty } from "../storage/read-file.ts";

export const HISTORY_SIZE = 500;

function historyFile(env: NodeJS.ProcessEnv): string {
  return join(cacheFolder(env), "history");
}

/** The newest first. */
export function readHistory(env: NodeJS.ProcessEnv): string[] {
  const lines = readTextOrEmpty(historyFile(env), "data", ANYWHERE).split("\n");
  return [...new Set(lines.filter((line) => /^\P{Cc}+$/u.test(line)).reverse())].slice(0, HISTORY_SIZE);
}

/** Appends, so that sessions in two windows keep each other's lines. */
export function saveToHistory(env: NodeJS.ProcessEnv, line: string): void {
  const file = historyFile(env);
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    appendFileSync(file, `${line}\n`, { mode: 0o600 });
    if (readTextOrEmpty(file, "data", ANYWHERE).split("\n").length > 2 * HISTORY_SIZE)
      writeFileSync(file, `${readHistory(env).reverse().join("\n")}\n`);
  } catch {
    // Read-only or full.
  }
}
