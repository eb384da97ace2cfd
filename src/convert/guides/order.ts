/** The reading order of guides, and the way from one to another. */
import { posix } from "node:path";
import { forEachInline } from "../../markup/walk.ts";
import { MARKUP_OF_EXTENSION } from "../formats.ts";
import { decodedPath, isLocal } from "../siblings.ts";
import type { Draft } from "./read.ts";

const FRONT = /(?:^|\/)(?:index|readme)$/i;

function pathFrom(from: Draft, path: string): string {
  return posix.join(path.startsWith("/") ? "." : posix.dirname(from.path), path).replace(/\/$/, "");
}

/** A guide may be named with its own extension, with `.html`, with none, or by its folder if it is the index. */
export function draftAt(drafts: readonly Draft[], from: Draft, written: string): Draft | undefined {
  const path = pathFrom(from, written);
  const extension = posix.extname(path);
  const bare = extension === ".html" || MARKUP_OF_EXTENSION.has(extension) ? path.slice(0, -extension.length) : path;
  const named = drafts.filter((draft) => draft.path === bare);
  const index = (draft: Draft): boolean => FRONT.test(draft.path) && posix.dirname(draft.path) === bare;
  return named.find(({ file }) => file.endsWith(extension)) ?? named[0] ?? drafts.find(index);
}

/** Those that its `toctree` lists; for an index with none, those that it links to. */
function childrenOf(drafts: readonly Draft[], parent: Draft): Draft[] {
  const listed = [...parent.children];
  if (listed.length === 0 && FRONT.test(parent.path)) {
    forEachInline(parent.blocks, (node) => {
      if (typeof node !== "string" && node.tag === "reference" && isLocal(node.uri)) listed.push(decodedPath(node.uri));
    });
  }
  return listed.flatMap((entry) => {
    if (!entry.includes("*")) return draftAt(drafts, parent, entry) ?? [];
    const parts = pathFrom(parent, entry).split(/\*+/);
    const pattern = new RegExp(`^${parts.map((part) => part.replace(/\W/g, "\\$&")).join("[^/]*")}$`);
    return drafts.filter(({ path }) => pattern.test(path));
  });
}

/** Each with its depth: the index and what it lists, then the rest by name, each folder's index first. */
export function inReadingOrder(drafts: readonly Draft[]): Map<Draft, number> {
  const depths = new Map<Draft, number>();
  const visit = (draft: Draft, depth: number): void => {
    if (depths.has(draft)) return;
    depths.set(draft, depth);
    // The top index lists everything, so its children stand beside it.
    const below = FRONT.test(draft.path) && !draft.path.includes("/") ? depth : depth + 1;
    for (const child of childrenOf(drafts, draft)) visit(child, below);
  };
  const key = ({ path }: Draft): string => path.replace(FRONT, "/");
  const byName = new Intl.Collator("en", { numeric: true });
  for (const draft of drafts.toSorted((a, b) => byName.compare(key(a), key(b)))) visit(draft, 0);
  return depths;
}
