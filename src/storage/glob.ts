/** Shell patterns as Python's `fnmatch` and `glob` read them. Paths are written with `/`. */
import { join } from "node:path";
import type { FileTree } from "./file-tree.ts";

/** Matches items against pattern pieces, where `star` matches any run. It backtracks only to the last star. */
function matchesSequence<Piece>(
  pieces: readonly Piece[],
  items: readonly string[],
  star: Piece,
  accepts: (piece: Piece, item: string) => boolean,
): boolean {
  let next = 0;
  let retry: { piece: number; item: number } | undefined;
  for (let index = 0; index < items.length; ) {
    const piece = pieces[next];
    if (piece === star) {
      retry = { piece: ++next, item: index };
    } else if (piece !== undefined && accepts(piece, items[index] ?? "")) {
      next++;
      index++;
    } else if (retry === undefined) {
      return false;
    } else {
      next = retry.piece;
      index = ++retry.item;
    }
  }
  return pieces.slice(next).every((piece) => piece === star);
}

function acceptsCharacter(piece: string, character: string): boolean {
  if (piece.length < 3) return piece === "?" || piece === character;
  const isNegated = piece[1] === "!";
  const ranges = [...piece.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu)];
  return ranges.some(([, low = "", high = low]) => low <= character && character <= high) !== isNegated;
}

/** `*` matches any text, slashes and dots too. */
export function nameMatches(pattern: string, name: string): boolean {
  return matchesSequence(
    pattern.match(/\[!?\]?[^\]]{0,200}\](?<!\[!?\])|./gsu) ?? [],
    [...name],
    "*",
    acceptsCharacter,
  );
}

/** `*` stays within one folder, and `**` matches any number of folders. */
export function pathMatches(pattern: string, path: string): boolean {
  return matchesSequence(partsOf(pattern), partsOf(path), "**", nameMatches);
}

function partsOf(path: string): string[] {
  return path.split("/").filter((part) => part !== "" && part !== ".");
}

export interface GlobOptions {
  /** Whether a wildcard matches a name that begins with a dot. */
  hidden?: boolean;
  kind?: "file" | "folder";
}

/** The files under `top` that match, sorted and relative to it. */
export function glob(tree: FileTree, top: string, pattern: string, options: GlobOptions = {}): string[] {
  const { hidden = false, kind = "file" } = options;
  const below = (path: string, name: string): string => (path === "" ? name : `${path}/${name}`);
  const children = (path: string, part: string, wanted: "file" | "folder" | undefined): string[] => {
    const folder = join(top, path);
    if (part === "..") return [below(path, part)];
    const names = /[*?[]/.test(part)
      ? [...tree.names(folder)].filter(
          (name) => (hidden || name[0] !== "." || part[0] === ".") && nameMatches(part, name),
        )
      : [part];
    return names
      .filter((name) => tree.kind(folder, name) === wanted && !tree.loopsBack(folder, name))
      .map((name) => below(path, name));
  };
  const descendants = (path: string): string[] => [path, ...children(path, "*", "folder").flatMap(descendants)];

  const parts = partsOf(pattern);
  if (parts.at(-1) === "**" && kind === "file") parts.push("*");
  let found = parts.length > 0 || kind === "folder" ? [""] : [];
  for (const [index, part] of parts.entries()) {
    const wanted = index === parts.length - 1 ? kind : "folder";
    found = [...new Set(found.flatMap((path) => (part === "**" ? descendants(path) : children(path, part, wanted))))];
  }
  return found.sort();
}
