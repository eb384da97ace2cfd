/** The files that a docstring's `include` may read. */
import { dirname, join } from "node:path";
import { includeReader } from "../includes/includes.ts";
import { addSource, type Source } from "../includes/sources.ts";
import type { FileReader } from "../markup/doctree/state.ts";
import type { ModuleLocation } from "../model/location.ts";
import { firstPart } from "../model/objects.ts";
import { type Boundary, checkoutBoundary, isInside, isSiteFolder, projectAround } from "../storage/boundary.ts";
import { realPathOf } from "../storage/disk.ts";
import type { Workspace } from "./workspace.ts";

/** Paths start from the module's file. Installed code reaches only its own package, and other code its checkout. */
export function docstringReader(
  { cwd, options }: Workspace,
  { name, source, root, origin }: ModuleLocation,
  text: string,
  willRead: (file: string) => void,
): FileReader | undefined {
  if (source === undefined) return undefined;
  const isInstalled = origin === "stdlib" || isSiteFolder(root);
  const folder = isInstalled ? join(root, firstPart(name)) : (projectAround(dirname(source)) ?? root);
  const boundary = isInstalled ? within(folder) : checkoutBoundary(folder, { cwd, allowPath: options.allowPath });
  const sources: Source[] = [];
  addSource(sources, { file: source, text, line: 1, options: {} });
  return includeReader(sources, { folder, boundary, willRead });
}

function within(folder: string): Boundary {
  const top = realPathOf(folder);
  return {
    refusalOf: (path) => (isInside(realPathOf(path), top) ? undefined : "it lies outside the installed package"),
  };
}
