/** Documents in the reference's own folder: the guides of `--pages`, and any tree in a manual. */

import { basename } from "node:path";
import { crc32 } from "node:zlib";
import type { DocumentTree, IndexName, TreeDocument } from "../../documents/model.ts";
import { MODULE_TREE_FILE, NAME_INDEX_FILE } from "../data/site-files.ts";
import { DocumentRouter, pathBelow } from "./documents.ts";
import type { ReferenceRouter } from "./reference.ts";

const INDEX_FILES: Record<IndexName, string> = {
  genindex: NAME_INDEX_FILE,
  modindex: MODULE_TREE_FILE,
  search: NAME_INDEX_FILE,
};

export class GuideRouter extends DocumentRouter {
  private readonly stems: Map<string, string>;
  private readonly format: string;

  /** Each `format` has pictures of its own, since several may share an output folder. */
  constructor(tree: DocumentTree, reference: ReferenceRouter, format: string) {
    super(tree, reference);
    this.stems = stemsOf(tree.documents.values());
    this.format = format;
  }

  override pageOf({ path }: TreeDocument): string {
    return `${this.stems.get(path)}${this.format === "html" ? ".html" : ""}`;
  }

  /** A manual's writers encode an id in their own way. */
  override documentAddress(document: TreeDocument, id?: string): string {
    return this.format === "html" || id === undefined
      ? super.documentAddress(document, id)
      : `${this.pageOf(document)}#${id}`;
  }

  /** Of the files beside the guides, only pictures are published. */
  protected override nameOfFile(file: string, isPicture: boolean): string | undefined {
    return isPicture ? pictureFileName(file, this.format, pathBelow(this.tree.folder, file)) : undefined;
  }

  protected override indexAddress(name: IndexName): string | undefined {
    return this.format === "html" ? INDEX_FILES[name] : undefined;
  }
}

/** `identity` tells pictures of the same name apart. */
export function pictureFileName(file: string, format: string, identity: string | Uint8Array): string {
  return `picture-${crc32(identity, crc32(`${format} `)).toString(16)}-${plainName(basename(file))}`;
}

/** A name that needs no escaping in an address, on a disk or in another markup. */
function plainName(name: string): string {
  return name.replace(/[^\p{L}\p{N}._-]+/gu, "-").slice(-60);
}

/** By the path of each document. A stem ends in `-guide`, which no module's or class's does. */
function stemsOf(documents: Iterable<TreeDocument>): Map<string, string> {
  const taken = new Set<string>();
  const stems = new Map<string, string>();
  for (const document of documents) {
    const name = plainName(document.name.replaceAll("/", ".")).replace(/^\.+/, "");
    let stem = `${name}-guide`;
    for (let count = 2; taken.has(stem.toLowerCase()); count++) stem = `${name}-${count}-guide`;
    taken.add(stem.toLowerCase());
    stems.set(document.path, stem);
  }
  return stems;
}
