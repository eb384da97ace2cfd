/** Finds the pyproject.toml whose `[tool.pyglass]` applies, without parsing it. */
import { dirname, join, resolve } from "node:path";
import { checkoutBoundary } from "../storage/boundary.ts";
import { isFile, statOf, upFrom } from "../storage/disk.ts";
import { readText } from "../storage/read-file.ts";

/** The one in the `target` folder; else the nearest one within the checkout. */
export function nearestConfigFile(target?: string): string | undefined {
  for (const folder of [...(target === undefined ? [] : [resolve(target)]), ...upFrom(process.cwd())]) {
    if (isFile(join(folder, "pyproject.toml"))) return join(folder, "pyproject.toml");
    if (statOf(join(folder, ".git"))) break;
  }
  return undefined;
}

/** Fast pre-check: false is certain, true may be a false positive. */
export function mayHaveSettings(text: string): boolean {
  return /^[^#\n]*(?:tool["']?\s*\.\s*["']?pyglass|\bpyglass\s*(?:\.|=\s*\{))/m.test(text.replaceAll("\0", ""));
}

/** Whether there is neither a setting for the current folder nor a file that has to be warned of. */
export function isUnconfigured(): boolean {
  const file = nearestConfigFile();
  try {
    return file === undefined || !mayHaveSettings(readText(file, "config", checkoutBoundary(dirname(file))));
  } catch {
    return false;
  }
}
