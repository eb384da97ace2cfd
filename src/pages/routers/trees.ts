/** The addresses that Sphinx and MkDocs give, so that links to a project's old site keep working. */

import { basename, posix } from "node:path";
import type { Docs } from "../../documents/docs.ts";
import type { IndexName, TreeDocument } from "../../documents/model.ts";
import { memo } from "../../link/query/memo.ts";
import { hexDigest } from "../../model/hex-digest.ts";
import type { Module } from "../../model/objects.ts";
import { moduleOf } from "../../model/objects.ts";
import { DocumentRouter, fragment, pathAsAddress, pathBelow } from "./documents.ts";
import { partSuffix, type ReferenceRouter } from "./reference.ts";
export abstract class TreeRouter extends DocumentRouter<Docs> {
  /** The file of the page with this name, which has no extension. */
  fileNamed(name: string): string {
    return this.tree.hasFolderUrls && posix.basename(name) !== "index" ? `${name}/index.html` : `${name}.html`;
  }

  /** With folder URLs, a page's address is its folder's. */
  addressOfFile(file: string): string {
    const address = pathAsAddress(file);
    return this.tree.hasFolderUrls ? address.replace(/(?<=^|\/)index\.html$/, "") || "./" : address;
  }

  override documentAddress(document: TreeDocument, id?: string): string {
    return this.addressOfFile(this.pageOf(document)) + fragment(id);
  }

  override hasSourcePage(module: Module): boolean {
    return this.tree.showsSource && placedModules(this).has(module);
  }

  override sourceFileOf(module: Module, part: number): string {
    return this.fileNamed(`_modules/${module.name.replaceAll(".", "/")}${partSuffix(part)}`);
  }

  indexFile(name: IndexName): string {
    return this.fileNamed(name === "modindex" ? "py-modindex" : name);
  }

  protected override indexAddress(name: IndexName): string {
    return this.addressOfFile(this.indexFile(name));
  }
}

/** The modules that define what the documents place. */
export const placedModules = memo((router: TreeRouter) => new Set([...router.tree.placements.keys()].map(moduleOf)));

export class SphinxRouter extends TreeRouter {
  override pageOf({ name }: TreeDocument): string {
    return this.fileNamed(name);
  }

  protected override nameOfFile(file: string, isPicture: boolean): string {
    if (isPicture) return `_images/${basename(file)}`;
    return `_downloads/${hexDigest("md5", pathBelow(this.tree.folder, file))}/${basename(file)}`;
  }
}

export class MkDocsRouter extends TreeRouter {
  override pageOf({ name }: TreeDocument): string {
    return this.fileNamed(name.replace(/(?<=^|\/)README$/, "index"));
  }

  protected override nameOfFile(file: string): string {
    const path = pathBelow(this.tree.folder, file);
    return path.startsWith("../") ? `assets/${basename(file)}` : path;
  }
}

export function routerFor(docs: Docs, reference: ReferenceRouter): TreeRouter {
  return docs.generator === "sphinx" ? new SphinxRouter(docs, reference) : new MkDocsRouter(docs, reference);
}
