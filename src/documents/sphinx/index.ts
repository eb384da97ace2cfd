/** A Sphinx project: the documents in the folder of its `conf.py`. */

import { dirname } from "node:path";
import { objectNamed } from "../../link/references/document-names.ts";
import type { ConfigurationHost, DocsSource } from "../docs.ts";
import { folderOfGuides } from "../guides/folder.ts";
import { readTree } from "../tree.ts";

export function openSphinxProject(file: string, { boundary, willRead, options }: ConfigurationHost): DocsSource {
  const folder = dirname(file);
  return {
    codeFolders: [],
    inventories: [],
    read({ project: { linker, report } }) {
      const kind = folderOfGuides({ folder, boundary, willRead }, folder);
      return {
        ...readTree(kind, { report, isObject: (name) => objectNamed(linker, name) !== undefined }),
        generator: "sphinx",
        about: {},
        rootPath: kind.paths.find((path) => /^index\./.test(path)) ?? "",
        hasFolderUrls: options.dirUrls === true,
        showsSource: false,
        files: new Map(),
        redirects: new Map(),
        placements: new Map(),
        namedTargets: [],
        indexEntries: [],
      };
    },
  };
}
