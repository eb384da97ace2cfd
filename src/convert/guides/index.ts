/** A folder of hand-written guides, linked to each other and checked against the API. */

import { basename, relative, resolve, sep } from "node:path";
import { crc32 } from "node:zlib";
import { objectNamed } from "../../link/references/document-names.ts";
import { GUIDE_SCHEME, LABEL_SCHEME } from "../../markup/rst/modes/guide.ts";
import type { CrossReference, Inline } from "../../markup/tree.ts";
import { forEachBlock, replaceInlines } from "../../markup/walk.ts";
import { nearestName } from "../../model/nearest.ts";
import type { Guides } from "../../pages/guide.ts";
import type { Project } from "../../project/project.ts";
import { projectAround } from "../../storage/boundary.ts";
import type { WillRead } from "../includes/includes.ts";
import { decodedPath, isLocal, pictureFile } from "../siblings.ts";
import { draftAt, inReadingOrder } from "./order.ts";
import { type Draft, readDrafts } from "./read.ts";

type Reference = Extract<Inline, { tag: "reference" }>;

interface Shelf {
  project: Project;
  folder: string;
  /** Each has pictures of its own, since several may share an output folder. */
  format: string;
  drafts: readonly Draft[];
  stems: ReadonlyMap<Draft, string>;
  pictures: Map<string, string>;
}

/** The guides in the folder `pages`; none if it is undefined. Their faults go to the project's `report`. */
export function readGuides(
  project: Project,
  { pages, format = "html" }: { pages?: string; format?: string },
  willRead: WillRead = () => {},
): Guides {
  if (pages === undefined) return { pages: [], pictures: new Map() };
  const folder = resolve(project.cwd, pages);
  const drafts = readDrafts(folder, pages, project.report, willRead);
  const root = projectAround(folder) ?? project.cwd;
  const order = inReadingOrder(drafts);
  const shelf: Shelf = { project, folder, format, drafts, stems: stemsOf(drafts), pictures: new Map() };
  for (const draft of drafts) link(shelf, draft);
  return {
    pages: [...order].map(([draft, depth]) => {
      const { title, id, blocks } = draft;
      const path = relative(root, draft.file).replaceAll(sep, "/");
      return { stem: shelf.stems.get(draft) ?? "", path, title, id, depth, blocks };
    }),
    pictures: shelf.pictures,
  };
}

/** A name that needs no escaping in an address, on a disk or in another markup. */
const plainName = (name: string): string => name.replace(/[^\p{L}\p{N}._-]+/gu, "-").slice(-60);

function stemsOf(drafts: readonly Draft[]): Map<Draft, string> {
  const taken = new Set<string>();
  return new Map(
    drafts.map((draft) => {
      const name = plainName(draft.path.replaceAll("/", ".")).replace(/^\.+/, "");
      let stem = `${name}-guide`;
      for (let count = 2; taken.has(stem.toLowerCase()); count++) stem = `${name}-${count}-guide`;
      taken.add(stem.toLowerCase());
      return [draft, stem];
    }),
  );
}

function link(shelf: Shelf, draft: Draft): void {
  forEachBlock(draft.blocks, (block) => {
    if (block.tag === "figure") block.uri = pictureName(shelf, draft, block.uri);
  });
  replaceInlines(draft.blocks, (node) => {
    if (node.tag === "reference") return linked(shelf, draft, node);
    if (node.tag === "image") return { ...node, uri: pictureName(shelf, draft, node.uri) };
    return node.tag === "cross_reference" ? named(shelf, draft, node) : node;
  });
}

/** A name that the code lacks may be one that a guide describes. */
function named({ project, drafts, stems }: Shelf, draft: Draft, node: CrossReference): Inline {
  if (objectNamed(project.linker, node) !== undefined) return node;
  const name = node.target.replace(/^\./, "");
  const owner = [draft, ...drafts].find(({ objects }) => objects.has(name));
  if (owner !== undefined)
    return { tag: "reference", uri: `${stems.get(owner)}.html#${owner.objects.get(name)}`, children: node.children };
  const message = `cannot find '${node.target}'`;
  if (!node.isGuess)
    project.report({ ...draft.includes.placeOf(node.line ?? 1), message, code: "unresolved-reference" });
  return node;
}

/** The tree keeps no line for a link, so the text is searched for it. */
function reportBroken({ project }: Shelf, { includes }: Draft, written: string, message: string): void {
  const marked = ["`", "<", "(", " ", ""].map((before) => includes.numberWith(before + written));
  project.report({
    ...includes.placeOf(marked.find((number) => number !== undefined) ?? 0),
    message,
    code: "broken-link",
  });
}

function pictureName(shelf: Shelf, draft: Draft, uri: string): string {
  if (!isLocal(uri)) return uri;
  const file = pictureFile(uri, draft.file, shelf.folder);
  if (file === undefined) {
    reportBroken(shelf, draft, uri, `there is no picture '${uri}' in the folder of the guides`);
    return uri;
  }
  const place = relative(shelf.folder, resolve(draft.file, "..", `./${decodedPath(uri)}`)).replaceAll(sep, "/");
  const known = [...shelf.pictures].find(([, path]) => path === file)?.[0];
  const name = known ?? `picture-${crc32(`${shelf.format} ${place}`).toString(16)}-${plainName(basename(file))}`;
  shelf.pictures.set(name, file);
  return name;
}

/** What Sphinx calls its own pages. */
const INDEXES = new Map([
  ["genindex", { uri: "name-index.html", title: "Index" }],
  ["modindex", { uri: "module-tree.html", title: "Modules" }],
  ["search", { uri: "name-index.html", title: "Search" }],
]);

/** A plain link may name a guide, a label or an object, as in MyST. One that leads nowhere leaves its words. */
function linked(shelf: Shelf, draft: Draft, node: Reference): Inline | Inline[] {
  const scheme = [GUIDE_SCHEME, LABEL_SCHEME].find((prefix) => node.uri.startsWith(prefix));
  if (node.uri.startsWith("#")) return withinGuide(shelf, draft, node);
  if (scheme === undefined && !isLocal(node.uri)) return node;
  const name = decodedPath(node.uri.slice(scheme?.length));
  const found =
    (scheme === LABEL_SCHEME ? undefined : guideNamed(shelf, draft, name, /#(.+)/.exec(node.uri)?.[1])) ??
    (scheme === GUIDE_SCHEME ? undefined : labelNamed(shelf, draft, name.toLowerCase())) ??
    INDEXES.get(name);
  const children = node.children.length > 0 ? node.children : [found?.title ?? name];
  if (found !== undefined) return { tag: "reference", uri: found.uri, children };
  // It may be a page of the reference, which only the site can tell.
  if (scheme === undefined && /^[^/]+\.html$/.test(name)) return node;
  const reference: CrossReference = { tag: "cross_reference", target: name, children };
  if (scheme === undefined && objectNamed(shelf.project.linker, reference)) return reference;
  // `project:name` is in the manual of another project.
  if (!/^[\w-]+:/.test(name)) {
    const isLabel = scheme === LABEL_SCHEME;
    const nearest = nearestName(
      name,
      shelf.drafts.flatMap(({ labels, path }) => (isLabel ? [...labels.keys()] : path)),
    );
    const hint = nearest === undefined ? "" : `. Did you mean '${nearest}'?`;
    reportBroken(shelf, draft, name, `there is no ${isLabel ? "label" : "guide"} '${name}'${hint}`);
  }
  return children;
}

/** In MyST, `#name` may also be a label in another guide. */
function withinGuide(shelf: Shelf, draft: Draft, node: Reference): Inline | Inline[] {
  const id = decodedPath(node.uri.slice(1));
  if (id === "" || draft.ids.has(id)) return node;
  const found = labelNamed(shelf, draft, id.toLowerCase());
  if (found !== undefined) return { ...node, uri: found.uri };
  const nearest = nearestName(id, [...draft.ids]);
  reportBroken(
    shelf,
    draft,
    node.uri,
    `there is no '#${id}' in this guide${nearest ? `. Did you mean '#${nearest}'?` : ""}`,
  );
  return node.children;
}

interface Place {
  uri: string;
  title: string | undefined;
}

function placeIn({ stems }: Shelf, target: Draft, id: string | undefined): Place {
  const uri = `${stems.get(target)}.html`;
  return id === undefined ? { uri, title: target.title } : { uri: `${uri}#${id}`, title: target.titles.get(id) };
}

function guideNamed(shelf: Shelf, from: Draft, path: string, id: string | undefined): Place | undefined {
  const target = draftAt(shelf.drafts, from, path);
  return target && placeIn(shelf, target, id);
}

function labelNamed(shelf: Shelf, from: Draft, label: string): Place | undefined {
  const target = [from, ...shelf.drafts].find(({ labels }) => labels.has(label));
  return target && placeIn(shelf, target, target.labels.get(label));
}
