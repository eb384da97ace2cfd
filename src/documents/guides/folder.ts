/** The kind of tree that `--pages` takes: a folder of guides, with no configuration. */

import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { type FileAccess, MARKUP_OF_EXTENSION, markupOfFile } from "../../includes/files.ts";
import { ANY_MARKDOWN } from "../../markup/markdown/index.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import { isFolder } from "../../storage/disk.ts";
import { noteDiskRead } from "../../storage/disk-reads.ts";
import { TREE_DIALECT } from "../dialect.ts";
import type { TreeKind } from "../tree.ts";
import { guideNavigation } from "./navigation.ts";

/** `shownAs` is the folder as the user named it. */
export function folderOfGuides(access: FileAccess, shownAs: string): TreeKind {
  if (!isFolder(access.folder))
    throw new PyglassError("not-found", `cannot read the guides in ${shownAs}: there is no such folder.`);
  const paths = guidePaths(access, "");
  if (paths.length === 0) {
    const kinds = [...MARKUP_OF_EXTENSION.keys()].join(", ");
    throw new PyglassError("not-found", `there are no guides in ${shownAs}. Their names must end in one of ${kinds}.`);
  }
  return { access, paths, rst: TREE_DIALECT, markdown: ANY_MARKDOWN, navigation: guideNavigation };
}

/** Hidden files, Sphinx's `_build` and the like, and what pyglass itself wrote are no guides. */
function guidePaths(access: FileAccess, below: string): string[] {
  noteDiskRead("entries", join(access.folder, below));
  const entries = readdirSync(join(access.folder, below), { withFileTypes: true });
  if (below !== "" && entries.some(({ name }) => name.startsWith(".pyglass-files"))) return [];
  return entries
    .filter(({ name }) => !/^[._]|^node_modules$/.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = posix.join(below, entry.name);
      if (entry.isDirectory()) return guidePaths(access, path);
      return markupOfFile(path) === undefined ? [] : [path];
    });
}
