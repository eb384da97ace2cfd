/** What reading a tree of documents gives. All of it is plain data, and none of it is an address. */

import type { FrontMatter } from "../includes/front-matter.ts";
import type { Source } from "../includes/sources.ts";
import type { DocumentFacts } from "../markup/doctree/state.ts";
import type { Block, Field, Inline } from "../markup/tree.ts";
import { forEachBlock, forEachInline } from "../markup/walk.ts";

export interface TreeDocument extends DocumentFacts {
  /** Below the tree's folder, with `/`. No two documents have the same. */
  path: string;
  /** The path without its extension. */
  name: string;
  file: string;
  /** Where a reader can edit it, if its tree says. */
  editUrl?: string | undefined;
  frontMatter: FrontMatter;
  title: string;
  /** The title with its markup. */
  heading: Inline[];
  /** The id of the heading that gave the title, if one did. */
  titleId: string | undefined;
  /** What stands under the title. */
  body: Block[];
  /** Only epytext has any. */
  fields: Field[];
  /** All that a link can lead to. */
  ids: Set<string>;
  /** The title of each section, by its id and by those of the labels above it. */
  sectionTitles: Map<string, string>;
  /** For `placeOf`, which tells the file and line that a node's `line` stands for. */
  sources: Source[];
}

/** A document, a web address, or with neither a caption over its children. */
export interface NavigationEntry {
  /** A document's `path`, and perhaps a place in it. */
  path?: string;
  id?: string;
  url?: string;
  /** Default: the document's. */
  title?: string;
  children: NavigationEntry[];
}

export interface DocumentTree {
  /** The real path of the documents' folder. */
  folder: string;
  /** By `path`. */
  documents: Map<string, TreeDocument>;
  navigation: NavigationEntry[];
}

/** Where a resolved link leads, or what a picture shows. A router makes an address of it. */
export type LinkTarget =
  | DocumentTarget
  /** One of the pages that Sphinx generates. */
  | { kind: "index"; name: IndexName }
  /** A real path, inside the boundary. */
  | { kind: "file"; file: string }
  /** A picture that a notebook holds within itself. The name is unique to its content. */
  | { kind: "embedded"; name: string; bytes: Uint8Array };

export interface DocumentTarget {
  kind: "document";
  path: string;
  id?: string;
}

export type IndexName = "genindex" | "modindex" | "search";

export type LinkNode = Extract<Inline | Block, { uri: string }>;

/** Resolving leaves `uri` as it was written, and adds `to`. A node without it leads out of the tree, or to its own `#id`. */
export type Resolved<Node extends LinkNode> = Node & { to?: LinkTarget };

export function targetOf(node: Resolved<LinkNode>): LinkTarget | undefined {
  return node.to;
}

/** Works something out once for each resolved document. One that is edited is replaced, so an answer outlasts its site. */
export function perDocument<Value extends object>(
  compute: (document: TreeDocument) => Value,
): (document: TreeDocument) => Value {
  const known = new WeakMap<TreeDocument, Value>();
  return (document) => {
    const value = known.get(document) ?? compute(document);
    known.set(document, value);
    return value;
  };
}

/** Those of its links and pictures that lead to a file: first the blocks, then the inline nodes. */
export const filesNamedIn = perDocument((document) => {
  const named: { to: Extract<LinkTarget, { kind: "file" | "embedded" }>; isPicture: boolean }[] = [];
  const add = (node: Block | Inline): void => {
    if (typeof node === "string" || !("uri" in node)) return;
    const to = targetOf(node);
    if (to?.kind === "file" || to?.kind === "embedded") named.push({ to, isPicture: node.tag !== "reference" });
  };
  forEachBlock(blocksOf(document), add);
  forEachInline(blocksOf(document), add);
  return named;
});

/** All that may hold a link. */
export function blocksOf({
  heading = [],
  body,
  fields,
}: Pick<TreeDocument, "body" | "fields"> & { heading?: Inline[] }): Block[] {
  return [{ tag: "paragraph", children: heading }, ...body, ...fields.flatMap((field) => field.body)];
}
