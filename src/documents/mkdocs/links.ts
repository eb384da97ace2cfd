/** What MkDocs adds to the usual rules for links: other files, and addresses that the browser would resolve. */
import { dirname, posix, relative, sep } from "node:path";
import { decodedPath, isLocal } from "../../includes/files.ts";
import { sourceAt } from "../../includes/sources.ts";
import { forEachBlock, forEachInline } from "../../markup/walk.ts";
import { blocksOf, type LinkNode, type Resolved, type TreeDocument } from "../model.ts";
import { outputFileOf } from "./folder.ts";
import type { MkDocsProject } from "./project.ts";
import { textIn } from "./settings-file.ts";

/** Gives a function that prepares a document's links and pictures for `resolveDocument`. */
export function linkPreparer(project: MkDocsProject): (document: TreeDocument) => void {
  const { pages, files, hasFolderUrls, access } = project;
  const pageByOutputFile = new Map([...pages.keys()].map((path) => [outputFileOf(path, hasFolderUrls), path]));
  const siteUrl = textIn(project.values.site_url) ?? "";

  const prepare = (node: Resolved<LinkNode>, document: TreeDocument): void => {
    const written = decodedPath(node.uri);
    if (!isLocal(node.uri) || written === "") return;
    const source = sourceAt(document.sources, node.line ?? 0);
    const from = source !== undefined && "relative-docs" in source.options ? source.file : document.file;
    const folder = relative(access.folder, dirname(from)).replaceAll(sep, "/");
    // MkDocs leaves raw HTML and unknown links as they are, so they are taken from the page's address.
    const bases = written.startsWith("/") ? ["."] : [folder, posix.dirname(outputFileOf(document.path, hasFolderUrls))];
    for (const path of bases.map((base) => posix.join(base, written))) {
      const file = files.get(path);
      const page = pages.has(path)
        ? path
        : (pageByOutputFile.get(path) ?? pageByOutputFile.get(posix.join(path, "index.html")));
      if (file !== undefined && node.tag === "reference") node.to = { kind: "file", file };
      else if (file !== undefined || page !== undefined)
        node.uri = `/${(page ?? path).replace(/[%?#]/g, encodeURIComponent)}${/#.*/s.exec(node.uri)?.[0] ?? ""}`;
      else continue;
      return;
    }
    // The site may be one part of what its host serves.
    if (written.startsWith("/") && !written.endsWith(".md") && URL.canParse(node.uri, siteUrl))
      node.uri = new URL(node.uri, siteUrl).href;
  };

  return (document) => {
    const blocks = blocksOf(document);
    forEachBlock(blocks, (block) => {
      if (block.tag === "figure") prepare(block, document);
    });
    forEachInline(blocks, (node) => {
      if (typeof node !== "string" && "uri" in node) prepare(node, document);
    });
  };
}
