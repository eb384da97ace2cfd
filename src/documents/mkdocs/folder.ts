/** The pages and other files in the `docs_dir`, and the addresses that MkDocs gives them. */

import { join, posix, resolve } from "node:path";
import { isInside, OUTSIDE_CHECKOUT } from "../../storage/boundary.ts";
import { isFile, isFolder, namesIn, realPathOf } from "../../storage/disk.ts";
import { pathMatches } from "../../storage/glob.ts";
import { whyUnreadable } from "../../storage/read-file.ts";
import { excludedPaths } from "./plugins/exclude.ts";
import type { MkDocsProject } from "./project.ts";
import { textIn } from "./settings-file.ts";

export const MARKDOWN_FILE = /\.(?:md|markdown|mdown|mkdn|mkd)$/;

/** Fills the project's `pages` and `files`. */
export function findFiles(project: MkDocsProject): void {
  const { access, values, report } = project;
  const isExcluded = ignoreRules(`.*\n/templates/\n${textIn(values.exclude_docs) ?? ""}`);
  const isDraft = ignoreRules(values.draft_docs);
  const isExcludedByPlugin = excludedPaths(project);
  const siteFolder = resolve(project.folder, textIn(values.site_dir) ?? "site");
  const visit = (below: string, outerFolders: string[]): void => {
    const folder = join(access.folder, below);
    const names = namesIn(folder);
    const isOutput = folder === siteFolder || names.some((name) => name.startsWith(".pyglass-files"));
    // A link may lead back to a folder around it.
    if ((below !== "" && isOutput) || outerFolders.some((outer) => isInside(outer, realPathOf(folder)))) return;
    for (const name of names) {
      const [path, file] = [posix.join(below, name), join(folder, name)];
      const isLeftOut = isExcluded(path) || isDraft(path) || isExcludedByPlugin(path);
      const refusal = access.boundary.refusalOf(file);
      if (refusal !== undefined) {
        if (!isLeftOut)
          report({ file, line: 0, message: `it is left out, because ${refusal}`, code: OUTSIDE_CHECKOUT });
      } else if (isFolder(file)) {
        if (name !== ".git" && name !== "__pycache__") visit(path, [...outerFolders, realPathOf(folder)]);
      } else if (!isLeftOut && isFile(file)) add(project, path, names);
    }
  };
  visit("", []);
}

function add({ access, pages, files, report }: MkDocsProject, path: string, siblings: readonly string[]): void {
  const file = join(access.folder, path);
  if (MARKDOWN_FILE.test(path)) {
    if (posix.basename(path) !== "README.md" || !siblings.includes("index.md")) pages.set(path, { editPath: path });
    else report({ file, line: 0, message: "it is left out, because index.md has its address", code: "bad-setting" });
    return;
  }
  const fault = whyUnreadable(file, "binary", access.boundary);
  if (fault === undefined) files.set(path, realPathOf(file));
  else report({ file, line: 0, message: fault.message, code: fault.code });
}

/** Lines in the format of `.gitignore`, as a test of a file's path. The last line that matches decides. */
export function ignoreRules(lines: unknown): (path: string) => boolean {
  const rules = (textIn(lines) ?? "")
    .split("\n")
    .map((line) => line.replace(/(?:^|\s)#.*/, "").trim())
    .filter((line) => line !== "")
    .map((line) => {
      const pattern = line.replace(/^!/, "");
      const bare = pattern.replace(/\/$/, "");
      const anchored = bare.includes("/") ? bare.replace(/^\//, "") : `**/${bare}`;
      return { patterns: [`${anchored}/**/*`, ...(bare === pattern ? [anchored] : [])], excludes: pattern === line };
    });
  return (path) =>
    rules.findLast(({ patterns }) => patterns.some((pattern) => pathMatches(pattern, path)))?.excludes ?? false;
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - posix.extname(path).length);
}

export function isIndexPage(path: string): boolean {
  return /^(?:index|README)$/.test(posix.basename(withoutExtension(path)));
}

/** The file on the site that a page becomes. */
export function outputFileOf(path: string, hasFolderUrls: boolean): string {
  if (isIndexPage(path)) return posix.join(posix.dirname(path), "index.html");
  return withoutExtension(path) + (hasFolderUrls ? "/index.html" : ".html");
}

/** `getting-started` gives `Getting started`. A name with capitals keeps its case. */
export function titleFromName(name: string): string {
  const words = name.replace(/[-_]/g, " ");
  return words === words.toLowerCase() ? words.charAt(0).toUpperCase() + words.slice(1) : words;
}
