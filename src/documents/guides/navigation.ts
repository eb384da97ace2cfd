import { decodedPath, isLocal } from "../../includes/files.ts";
import { inlinesTagged } from "../../markup/walk.ts";
import { type DocumentIndex, documentsMatching, FOLDER_INDEX } from "../document-index.ts";
import type { NavigationEntry, TreeDocument } from "../model.ts";

/** The index and what it lists, then the rest by name, each folder's index first. Each guide stands once. */
export function guideNavigation(index: DocumentIndex): NavigationEntry[] {
  const placed = new Set<TreeDocument>();
  const entriesFor = (document: TreeDocument): NavigationEntry[] => {
    if (placed.has(document)) return [];
    placed.add(document);
    const { path, name } = document;
    const children = listedBy(document).flatMap((entry) =>
      documentsMatching(index, document, entry).flatMap(entriesFor),
    );
    // The top index lists everything, so its children stand beside it.
    return FOLDER_INDEX.test(name) && !name.includes("/")
      ? [{ path, children: [] }, ...children]
      : [{ path, children }];
  };
  const key = ({ name }: TreeDocument): string => name.replace(FOLDER_INDEX, "/");
  const byName = new Intl.Collator("en", { numeric: true });
  return [...index.byPath.values()].sort((a, b) => byName.compare(key(a), key(b))).flatMap(entriesFor);
}

/** The entries of its toctrees. An index that has none lists what it links to. */
function listedBy({ toctrees, name, body }: TreeDocument): string[] {
  const listed = toctrees.flatMap(({ entries }) => entries.map(({ target }) => target));
  if (listed.length > 0 || !FOLDER_INDEX.test(name)) return listed;
  return inlinesTagged(body, "reference").flatMap(({ uri }) => (isLocal(uri) ? decodedPath(uri) : []));
}
