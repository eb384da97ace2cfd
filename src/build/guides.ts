/** The guides of `--pages`, with the file names and addresses that they have beside the reference. */
import { basename, relative, resolve, sep } from "node:path";
import { crc32 } from "node:zlib";
import { folderOfGuides } from "../documents/guides/folder.ts";
import {
  blocksOf,
  type LinkNode,
  type LinkTarget,
  type NavigationEntry,
  type TreeDocument,
  targetOf,
} from "../documents/model.ts";
import { readTree } from "../documents/tree.ts";
import { objectNamed } from "../link/references/document-names.ts";
import { forEachBlock, replaceInlines } from "../markup/walk.ts";
import { documentAsBlocks } from "../pages/document-blocks.ts";
import type { Guide, Guides } from "../pages/guide.ts";
import type { Project } from "../project/project.ts";
import { type BoundaryOptions, checkoutBoundary, projectAround } from "../storage/boundary.ts";
import { realPathOf } from "../storage/disk.ts";

const INDEX_PAGES = { genindex: "name-index.html", modindex: "module-tree.html", search: "name-index.html" };

/** The guides in the folder `pages`; none if it is undefined. Their faults go to the project's `report`. */
export function readGuides(
  { cwd, linker, report }: Project,
  { pages, format = "html", allowPath }: { pages?: string; format?: string } & Pick<BoundaryOptions, "allowPath">,
  willRead?: (path: string) => void,
): Guides {
  if (pages === undefined) return { pages: [], pictures: new Map() };
  const folder = resolve(cwd, pages);
  const kind = folderOfGuides({ folder, boundary: checkoutBoundary(folder, { cwd, allowPath }), willRead }, pages);
  const { documents, navigation } = readTree(kind, {
    report,
    isObject: (name) => objectNamed(linker, name) !== undefined,
  });
  const stems = stemsOf(documents.values());
  const pictures = new Map<string, string>();

  const addressOf = (to: LinkTarget): string => {
    if (to.kind === "index") return INDEX_PAGES[to.name];
    if (to.kind === "document") return `${stems.get(to.path)}.html${to.id === undefined ? "" : `#${to.id}`}`;
    // Each format has pictures of its own, since several may share an output folder.
    const name = `picture-${crc32(`${format} ${pathBelow(realPathOf(folder), to.file)}`).toString(16)}-${plainName(basename(to.file))}`;
    pictures.set(name, to.file);
    return name;
  };
  const guidesAt = (entries: readonly NavigationEntry[], depth: number): Guide[] =>
    entries.flatMap(({ path, children }) => {
      const document = documents.get(path);
      if (document === undefined) return [];
      setAddresses(document, addressOf);
      const { title, titleId: id, file } = document;
      const source = pathBelow(projectAround(folder) ?? cwd, file);
      const guide = { stem: stems.get(path) ?? "", path: source, title, id, depth, blocks: documentAsBlocks(document) };
      return [guide, ...guidesAt(children, depth + 1)];
    });
  return { pages: guidesAt(navigation, 0), pictures };
}

function setAddresses(document: TreeDocument, addressOf: (to: LinkTarget) => string): void {
  const setAddress = (node: LinkNode): void => {
    const to = targetOf(node);
    if (to !== undefined) node.uri = addressOf(to);
  };
  forEachBlock(blocksOf(document), (block) => block.tag === "figure" && setAddress(block));
  replaceInlines(blocksOf(document), (node) => {
    // Of the files beside the guides, only pictures are published.
    if (node.tag === "reference" && targetOf(node)?.kind === "file") return node.children;
    if ("uri" in node) setAddress(node);
    return node;
  });
}

const pathBelow = (folder: string, file: string): string => relative(folder, file).replaceAll(sep, "/");

/** A name that needs no escaping in an address, on a disk or in another markup. */
const plainName = (name: string): string => name.replace(/[^\p{L}\p{N}._-]+/gu, "-").slice(-60);

/** By the path of each document. */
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
