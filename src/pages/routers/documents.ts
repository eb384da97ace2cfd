/** Hand-written documents, the files that they name, and the objects that they place. Each layout is a subclass. */

import { relative, sep } from "node:path";
import type { Docs } from "../../documents/docs.ts";
import type { DocumentTree, IndexName, LinkTarget, TreeDocument } from "../../documents/model.ts";
import { filesNamedIn } from "../../documents/model.ts";
import { memo } from "../../link/query/memo.ts";
import type { ApiObject, Module } from "../../model/objects.ts";
import { moduleOf } from "../../model/objects.ts";
import { ReferenceRouter } from "./reference.ts";

export abstract class DocumentRouter<Tree extends DocumentTree = DocumentTree> extends ReferenceRouter {
  readonly tree: Tree;
  /** The generated reference beside the documents. Objects that no document places lead there. */
  readonly reference: ReferenceRouter;
  /** Undefined for a plain folder of guides. */
  readonly docs: Docs | undefined;

  constructor(tree: Tree, reference: ReferenceRouter) {
    super(reference.linker, reference.layout, reference.sources, reference.inventory);
    this.tree = tree;
    this.reference = reference;
    this.docs = isDocs(tree) ? tree : undefined;
  }

  /** The name of its page in the output. */
  abstract pageOf(document: TreeDocument): string;

  /** The name in the output of a file that a document shows or offers. Undefined if it is not published. */
  protected abstract nameOfFile(file: string, isPicture: boolean): string | undefined;

  protected abstract indexAddress(name: IndexName): string | undefined;

  /** No object has a page of its own: each is described in full wherever a document places it. */
  override shows(): boolean {
    return false;
  }

  override addressOf(object: ApiObject): string | undefined {
    const placement = this.docs?.placements.get(object);
    return placement ? this.targetAddress(placement) : this.reference.addressOf(object);
  }

  override sourceAddressOf(object: ApiObject): string | undefined {
    const hasOwn = this.layout.sourceUrl !== undefined || this.sourcePartsOf(moduleOf(object)).length > 0;
    return hasOwn ? super.sourceAddressOf(object) : this.reference.sourceAddressOf(object);
  }

  override hasSourcePage(_module: Module): boolean {
    return false;
  }

  override externalAddressOf(name: string): string | undefined {
    return describedByHand(this).get(name) ?? this.reference.externalAddressOf(name);
  }

  override inventoryAddressOf(name: string): string | undefined {
    return describedByHand(this).get(name) ?? this.reference.inventoryAddressOf(name);
  }

  documentAddress(document: TreeDocument, id?: string): string {
    return pathAsAddress(this.pageOf(document)) + fragment(id);
  }

  targetAddress(to: LinkTarget, isPicture = false): string | undefined {
    if (to.kind === "index") return this.indexAddress(to.name);
    if (to.kind === "embedded") return embeddedName(to.name);
    if (to.kind === "file") {
      const name = publishedFiles(this).names.get(fileKey(to.file, isPicture));
      return name && pathAsAddress(name);
    }
    const document = this.tree.documents.get(to.path);
    return document && this.documentAddress(document, to.id);
  }

  /** The real path of each file to copy, by its name in the output. */
  get files(): ReadonlyMap<string, string> {
    return publishedFiles(this).paths;
  }

  /** The pictures that notebooks hold, by their names in the output. */
  get embeddedFiles(): ReadonlyMap<string, Uint8Array> {
    return publishedFiles(this).embedded;
  }

  /** Gives each file that a document names a name of its own, in the order of the documents. */
  nameFiles(): { names: Map<string, string>; paths: Map<string, string>; embedded: Map<string, Uint8Array> } {
    const embedded = new Map<string, Uint8Array>();
    const [names, paths] = [new Map<string, string>(), new Map(this.docs?.files)];
    for (const { to, isPicture } of [...this.tree.documents.values()].flatMap(filesNamedIn)) {
      if (to.kind === "embedded") embedded.set(embeddedName(to.name), to.bytes);
      if (to.kind !== "file" || names.has(fileKey(to.file, isPicture))) continue;
      const wanted = this.nameOfFile(to.file, isPicture);
      if (wanted === undefined) continue;
      let name = wanted;
      for (let count = 1; (paths.get(name) ?? to.file) !== to.file; count++)
        name = wanted.replace(/(?:\.\w+)?$/, `${count}$&`);
      names.set(fileKey(to.file, isPicture), name);
      paths.set(name, to.file);
    }
    return { names, paths, embedded };
  }
}

function isDocs(tree: DocumentTree): tree is Docs {
  return "generator" in tree;
}

const publishedFiles = memo((router: DocumentRouter) => router.nameFiles());

/** The address of each Python name that the documents describe. */
export const describedByHand = memo((router: DocumentRouter): Map<string, string> => {
  const addresses = new Map<string, string>();
  for (const { name, domain = "py", to } of router.docs?.namedTargets ?? []) {
    const address = domain === "py" ? router.targetAddress(to) : undefined;
    if (address !== undefined) addresses.set(name, address);
  }
  return addresses;
});

function embeddedName(name: string): string {
  return `_images/${name}`;
}

function fileKey(file: string, isPicture: boolean): string {
  return `${isPicture} ${file}`;
}

export function fragment(id: string | undefined): string {
  return id === undefined || id === "" ? "" : `#${id.replace(/[\s%"]/g, encodeURIComponent)}`;
}

/** Letters of other scripts stay readable, as browsers and Sphinx leave them. */
export function pathAsAddress(path: string): string {
  return path.replace(/[\s%"#?:\\]/g, encodeURIComponent);
}

/** With `/`, on every platform. */
export function pathBelow(folder: string, file: string): string {
  return relative(folder, file).replaceAll(sep, "/");
}
