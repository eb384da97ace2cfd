/** Finds the documents, labels and described objects of a tree by name. */
import { posix } from "node:path";
import { MARKUP_OF_EXTENSION } from "../includes/files.ts";
import type { TreeDocument } from "./model.ts";

/** Where two documents claim one name, the first has it. */
export interface DocumentIndex {
  byPath: Map<string, TreeDocument>;
  byName: Map<string, TreeDocument>;
  /** The index or README of each folder. */
  byFolder: Map<string, TreeDocument>;
  byLabel: Map<string, TreeDocument>;
  byObject: Map<string, TreeDocument>;
}

export const FOLDER_INDEX = /(?:^|\/)(?:index|readme)$/i;

export function indexDocuments(documents: readonly TreeDocument[]): DocumentIndex {
  const by = (keysOf: (document: TreeDocument) => Iterable<string>): Map<string, TreeDocument> => {
    const map = new Map<string, TreeDocument>();
    for (const document of documents) for (const key of keysOf(document)) if (!map.has(key)) map.set(key, document);
    return map;
  };
  return {
    byPath: by(({ path }) => [path]),
    byName: by(({ name }) => [name]),
    byFolder: by(({ name }) => (FOLDER_INDEX.test(name) ? [posix.dirname(name)] : [])),
    byLabel: by(({ labels }) => labels.keys()),
    byObject: by(({ objects }) => objects.keys()),
  };
}

function pathFrom(from: TreeDocument, written: string): string {
  return posix.join(written.startsWith("/") ? "." : posix.dirname(from.path), written).replace(/\/$/, "");
}

/** A document may be named with its own extension, with `.html`, with none, or by its folder if it is the index. */
export function documentNamed(index: DocumentIndex, from: TreeDocument, written: string): TreeDocument | undefined {
  const path = pathFrom(from, written);
  const extension = posix.extname(path);
  const name = extension === ".html" || MARKUP_OF_EXTENSION.has(extension) ? path.slice(0, -extension.length) : path;
  return index.byPath.get(path) ?? index.byName.get(name) ?? index.byFolder.get(name);
}

/** Those that an entry of a toctree names, in which `*` stands for any part of a file's name. */
export function documentsMatching(index: DocumentIndex, from: TreeDocument, entry: string): TreeDocument[] {
  if (!entry.includes("*")) return [documentNamed(index, from, entry) ?? []].flat();
  const parts = pathFrom(from, entry).split(/\*+/);
  const pattern = new RegExp(`^${parts.map((part) => part.replace(/\W/g, "\\$&")).join("[^/]*")}$`);
  return [...index.byPath.values()].filter(({ name }) => pattern.test(name));
}
