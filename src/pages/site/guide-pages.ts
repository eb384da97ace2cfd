/** Hand-written documents: their pages, and their order. */

import { posix } from "node:path";
import type { LinkTarget, NavigationEntry, TreeDocument } from "../../documents/model.ts";
import { decodedPath } from "../../includes/files.ts";
import { findModule } from "../../link/names/modules.ts";
import { memo } from "../../link/query/memo.ts";
import { objectNamed } from "../../link/references/document-names.ts";
import { summaryOf } from "../../markup/summary.ts";
import { textOf } from "../../markup/tree.ts";
import { lastPart } from "../../model/objects.ts";
import type { GuideLink, GuidePage, MenuItem } from "../data/pages.ts";
import { documentAsBlocks } from "../document-blocks.ts";
import { placedBlock } from "../entries/placed.ts";
import { authoredDiagram } from "../graphs/authored.ts";
import { diagramAt } from "../graphs/diagrams.ts";
import type { DocumentRouter } from "../routers/documents.ts";
import type { TextLinks } from "../text.ts";
import { TextResolver } from "../text.ts";
import { picturesIn } from "./pictures.ts";
import { Site } from "./site.ts";

/** Composes the pages of documents, as a `Site` does those of the reference. */
export class DocumentSite extends Site {
  declare readonly router: DocumentRouter;
}

/** In reading order. The front page comes first, and a document that the navigation lacks is not among them. */
export const listedDocuments = memo(({ router }: DocumentSite): { document: TreeDocument; link: GuideLink }[] => {
  const listed = new Map<TreeDocument, GuideLink>();
  const add = ({ path, title, children }: NavigationEntry, depth: number): void => {
    const document = path === undefined ? undefined : router.tree.documents.get(path);
    if (document !== undefined && !listed.has(document))
      listed.set(document, { title: title ?? document.title, address: router.documentAddress(document), depth });
    for (const child of children) add(child, document === undefined ? depth : depth + 1);
  };
  if (router.docs !== undefined) add({ path: router.docs.rootPath, children: [] }, 0);
  for (const entry of router.tree.navigation) add(entry, 0);
  return Array.from(listed, ([document, link]) => ({ document, link }));
});

const positions = memo(
  (site: DocumentSite) => new Map(listedDocuments(site).map(({ document }, at) => [document, at])),
);

/** Those that the navigation lacks come last, since others may link to them. */
export function inReadingOrder(site: DocumentSite): TreeDocument[] {
  return [
    ...new Set([...listedDocuments(site).map(({ document }) => document), ...site.router.tree.documents.values()]),
  ];
}

export function guideLinks(site: DocumentSite | undefined): GuideLink[] {
  return site === undefined ? [] : listedDocuments(site).map(({ link }) => link);
}

export function menuOf({ router }: DocumentSite): MenuItem[] {
  const item = ({ path, id, url, title, children }: NavigationEntry): MenuItem => {
    const document = path === undefined ? undefined : router.tree.documents.get(path);
    const address = document ? router.documentAddress(document, id) : url;
    return { title: title ?? document?.title ?? url ?? "", address, children: children.map(item) };
  };
  return router.tree.navigation.map(item);
}

/** `hasFile` tells whether the output has a file of that name, since a guide may link to any. */
export function guidePage(
  site: DocumentSite,
  document: TreeDocument,
  hasFile: (file: string) => boolean = () => false,
): GuidePage {
  const { title, titleId, heading } = document;
  const blocks = documentAsBlocks(document);
  const text = new TextResolver(linksIn(site, document, hasFile), "", () => blocks);
  const listed = listedDocuments(site);
  const position = positions(site).get(document);
  return {
    title,
    heading: text.inlines(heading),
    address: site.router.documentAddress(document),
    titleId,
    depth: listed[position ?? -1]?.link.depth ?? 0,
    blocks: text.blocks(blocks),
    description: descriptionOfDocument(site, document),
    editUrl: site.inputs.editUrls?.get(document.path),
    previous: position === undefined ? undefined : listed[position - 1]?.link,
    next: position === undefined ? undefined : listed[position + 1]?.link,
  };
}

/** That of its front matter, else the site's for the front page, else its first sentence. */
export function descriptionOfDocument(
  { router: { docs } }: DocumentSite,
  { path, frontMatter: { description }, body }: TreeDocument,
): string | undefined {
  if (typeof description === "string") return description.trim();
  if (path === docs?.rootPath && docs.about.description) return docs.about.description;
  const prose = body.find(
    (block) => block.tag === "paragraph" && textOf(block.children).trim() !== "" && picturesIn([block]).length === 0,
  );
  return (
    prose &&
    textOf(summaryOf([prose]).summary)
      .replace(/\s+/g, " ")
      .trim()
  );
}

function linksIn(site: DocumentSite, document: TreeDocument, hasFile: (file: string) => boolean): TextLinks {
  const { linker, router } = site;
  // A graph's names are read as if in the docstring of the first package.
  const subject = findModule(linker, linker.host.roots[0] ?? "");
  const links: TextLinks = {
    object: (block, text) =>
      placedBlock(site, block, { text, links, described: (name) => describedAddress(site, name) }),
    crossReference(reference) {
      const target = objectNamed(linker, reference);
      return target ? router.linkTo(target) : router.inventoryAddressOf(reference.target);
    },
    target: (to, isPicture) => router.targetAddress(to, isPicture),
    relative(uri) {
      if (uri.startsWith("#")) return uri === `#${document.titleId}` ? uri : undefined;
      // An address that starts at the host's top is the author's word: the site may be one part of what is there.
      if (router.docs !== undefined && uri.startsWith("/")) return uri;
      const [, path = "", rest = ""] = /^([^?#]*)(.*)$/s.exec(uri) ?? [];
      const address = posix.join(posix.dirname(router.pageOf(document)), path);
      const file = decodedPath(address);
      return hasFile(file) || hasFile(posix.join(file, "index.html")) ? address + rest : undefined;
    },
    // The author of a tree chose its remote pictures. Beside a reference, a site makes no outside request.
    picture: (uri) => (router.docs !== undefined && /^(?:https?:)?\/\//i.test(uri) ? uri : undefined),
    diagram: (graph) =>
      graph.kind === "digraph"
        ? authoredDiagram(graph, { name: document.path, file: document.file, line: Number(graph.options.line ?? 1) })
        : subject && diagramAt(site, subject, graph),
  };
  return links;
}

/** By full name, and by a dot and the last part for classes. Of two classes with one last part, neither is meant. */
const describedNames = memo(({ router }: DocumentSite) => {
  const targets = new Map<string, LinkTarget | undefined>();
  for (const { name, domain = "py", type, priority, to } of router.docs?.namedTargets ?? []) {
    if (domain !== "py") continue;
    targets.set(name, to);
    const ending = `.${lastPart(name)}`;
    if ((type === "class" || type === "exception") && priority !== -1)
      targets.set(ending, targets.has(ending) ? undefined : to);
  }
  return targets;
});

function describedAddress(site: DocumentSite, name: string): string | undefined {
  const to = describedNames(site).get(name);
  return to && site.router.targetAddress(to, false);
}
