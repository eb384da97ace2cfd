/** Temporary folders for child processes to work in. */

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unnotedFolders } from "./disk-reads.ts";

export function makeScratch(purpose: string): string {
  const folder = mkdtempSync(join(tmpdir(), `pyglass-${purpose}-`));
  unnotedFolders.add(folder);
  return folder;
}

export function removeScratch(folder: string): void {
  unnotedFolders.delete(folder);
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3, retryDelay: 20 });
  } catch {
    // Windows keeps a folder that any process or virus scanner still has open. A leftover folder does no harm.
  }
}
