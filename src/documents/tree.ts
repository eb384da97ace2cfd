/** Reads a set of documents that link to each other. */
import { realPathOf } from "../storage/disk.ts";
import { type CollectSettings, collectDocument } from "./collect.ts";
import { type DocumentIndex, indexDocuments } from "./document-index.ts";
import type { DocumentTree, NavigationEntry } from "./model.ts";
import { type ResolveSettings, resolveDocument } from "./resolve.ts";

/** What the caller of any kind of tree gives. */
export type TreeHost = Pick<ResolveSettings, "report" | "isObject">;

/** What tells a folder of guides, a Sphinx project and a MkDocs project apart. */
export interface TreeKind extends Omit<CollectSettings & ResolveSettings, keyof TreeHost> {
  /** Of the documents, below `access.folder`. */
  paths: readonly string[];
  /** Called when all documents are collected, and none is resolved. */
  navigation(index: DocumentIndex): NavigationEntry[];
}

export function readTree(kind: TreeKind, host: TreeHost): DocumentTree {
  const settings = { ...kind, ...host };
  const documents = kind.paths.flatMap((path) => collectDocument(path, settings) ?? []);
  const index = indexDocuments(documents);
  const navigation = kind.navigation(index);
  for (const document of documents) resolveDocument(document, index, settings);
  return { folder: realPathOf(kind.access.folder), documents: index.byPath, navigation };
}
