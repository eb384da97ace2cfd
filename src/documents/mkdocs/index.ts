/** A MkDocs project: the documents in the folder `docs` beside its configuration. */

import { dirname, join } from "node:path";
import { objectNamed } from "../../link/references/document-names.ts";
import type { ConfigurationHost, DocsSource } from "../docs.ts";
import { folderOfGuides } from "../guides/folder.ts";
import { readTree } from "../tree.ts";

export function openMkDocsProject(file: string, { boundary, willRead }: ConfigurationHost): DocsSource {
  const folder = join(dirname(file), "docs");
  return {
    codeFolders: [],
    inventories: [],
    read({ project: { linker, report } }) {
      const kind = folderOfGuides({ folder, boundary, willRead }, folder);
      return {
        ...readTree(kind, { report, isObject: (name) => objectNamed(linker, name) !== undefined }),
        generator: "mkdocs",
        about: {},
        rootPath: kind.paths.find((path) => /^index\./.test(path)) ?? "",
        hasFolderUrls: true,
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
