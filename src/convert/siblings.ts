/** The files beside a document: other pages of its wiki, and those that are converted with it. */

import { readdirSync } from "node:fs";
import { dirname, extname, parse, resolve } from "node:path";
import { decodedPath, isLocal } from "../includes/files.ts";
import type { PageFinder } from "../markup/rst/modes/wiki.ts";
import type { Block } from "../markup/tree.ts";
import { replaceInlines } from "../markup/walk.ts";

/** `FrontPage`, `front_page` and `Front page` name the same page. */
const folded = (name: string): string =>
  name
    .normalize("NFC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");

/** A sibling is a file of the same folder with the same extension. */
export function siblingPages(file: string | undefined, extension: string): PageFinder {
  let pages: string[] | undefined;
  return (name) => {
    if (file === undefined) return undefined;
    pages ??= pagesBeside(file);
    const page =
      pages.find((stem) => stem.toLowerCase() === name) ?? pages.find((stem) => folded(stem) === folded(name));
    return page && encodeURIComponent(page + extension);
  };
}

function pagesBeside(file: string): string[] {
  try {
    const entries = readdirSync(dirname(file), { withFileTypes: true });
    const pages = entries.filter((entry) => !entry.isDirectory() && extname(entry.name) === extname(file));
    return pages.map((entry) => parse(entry.name).name).sort();
  } catch {
    return [];
  }
}

/** Makes each link to one of the files `along` lead to its output, which has this extension. */
export function linkToOutputs(blocks: Block[], file: string, along: readonly string[], extension: string): void {
  const paths = new Set(along.map((each) => resolve(each)));
  replaceInlines(blocks, (node) => {
    if (node.tag !== "reference" || !isLocal(node.uri)) return node;
    const path = resolve(dirname(file), decodedPath(node.uri));
    const anchor = /#.*/s.exec(node.uri)?.[0] ?? "";
    return paths.has(path) ? { ...node, uri: encodeURIComponent(parse(path).name + extension) + anchor } : node;
  });
}
