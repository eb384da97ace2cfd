/** A site and a Markdown manual may share a folder, and each has an `llms.txt`. The site's gives way, also to the user's own. */

import { lstatSync, rmSync } from "node:fs";
import { join } from "node:path";
import { LLMS_FILE } from "../../pages/data/publishing.ts";
import type { OutputFiles } from "../output-folder.ts";
import { isUnedited } from "./manifest.ts";

export function withRoomForLlmsFile(folder: string, format: string, files: OutputFiles): OutputFiles {
  const path = join(folder, LLMS_FILE);
  if (!files.has(LLMS_FILE) || lstatSync(path, { throwIfNoEntry: false }) === undefined) return files;
  const isOfSite = isUnedited(folder, "html", LLMS_FILE);
  if (format === "html") return isOfSite ? files : new Map([...files].filter(([name]) => name !== LLMS_FILE));
  if (format === "markdown" && isOfSite) rmSync(path);
  return files;
}
