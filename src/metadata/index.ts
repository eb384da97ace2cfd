/** Project metadata for documentation. Nothing here throws: what is wrong is reported, and the rest is kept. */
import { basename, dirname, join, resolve } from "node:path";
import type { Report } from "../model/diagnostic.ts";
import type { Runtime } from "../model/location.ts";
import type { ProjectMetadata } from "../model/metadata.ts";
import { ANYWHERE, checkoutBoundary } from "../storage/boundary.ts";
import { isFolder } from "../storage/disk.ts";
import { FileTree } from "../storage/file-tree.ts";
import { coreMetadataOf, METADATA_KEYS } from "./core-fields.ts";
import { type CoreMetadata, projectMetadataOf, valuesOf } from "./core-metadata.ts";
import { METADATA_FOLDER, metadataFoldersIn, readCoreMetadata } from "./dist-info.ts";
import { PROJECT_FILES, ProjectFolder } from "./project-folder.ts";
import { readSettings } from "./read-settings.ts";

export interface MetadataOptions {
  /** Called for each invalid or computed value. */
  report?: Report;
  /** What setup.py's tests of `sys.version_info` and `sys.platform` see. */
  runtime?: Runtime;
  /** An interpreter with which to run setup.py. Without it, and always in an archive, nothing is run. */
  runWith?: string;
  /** Files and folders outside the checkout that its links may lead to. */
  allowPath?: readonly string[];
}

/**
 * The metadata of a project folder, a wheel or sdist, a `.dist-info` or `.egg-info`, or a PKG-INFO or METADATA file.
 * Undefined if there is none, or it gives no name.
 */
export function readMetadata(path: string, options: MetadataOptions = {}): ProjectMetadata | undefined {
  const full = resolve(path);
  const project = PROJECT_FILES.includes(basename(full)) ? dirname(full) : full;
  const boundary = METADATA_FOLDER.test(basename(full)) ? ANYWHERE : checkoutBoundary(project, options);
  return metadataAt(full, new FileTree(boundary), options);
}

/** As `readMetadata`, in a tree that is already open. */
export function metadataAt(path: string, tree: FileTree, options: MetadataOptions): ProjectMetadata | undefined {
  const name = basename(path);
  if (METADATA_FOLDER.test(name) || /^(PKG-INFO|METADATA)$/.test(name))
    return projectMetadataOf(readCoreMetadata(path, tree));
  if (PROJECT_FILES.includes(name)) return metadataAt(dirname(path), tree, options);
  const isOnDisk = isFolder(path);
  const [only, ...others] = isOnDisk ? [] : tree.names(path);
  const folder =
    only !== undefined && others.length === 0 && tree.kind(path, only) === "folder" ? join(path, only) : path;
  const built = builtMetadata(folder, tree);
  const hasSettings = PROJECT_FILES.some((file) => tree.kind(folder, file) === "file");
  // An archive's PKG-INFO was built from its project files. On disk, those may have been edited since.
  if (!hasSettings || (!isOnDisk && built.fields.length > 0)) return projectMetadataOf(built);

  const runtime = options.runtime ?? { version: [3, 13, 0], platform: process.platform };
  const runner = isOnDisk && options.runWith ? { executable: options.runWith, env: process.env } : undefined;
  const settings = readSettings(new ProjectFolder(folder, tree), runtime, runner);
  const core = coreMetadataOf(settings);
  const isReleased = tree.kind(folder, "PKG-INFO") === "file";
  if (isReleased) {
    core.fields.push(...built.fields.filter(([field]) => valuesOf(core, field).length === 0));
    core.description ||= built.description;
  }
  for (const { file, line, message, kind, key } of settings.problems) {
    const isShown = key === undefined ? kind === "invalid" || !settings.has("name") : METADATA_KEYS.includes(key);
    if (kind === "invalid" && isShown) options.report?.({ file, line, message, code: "bad-metadata" });
    if (kind !== "computed" || !isShown || isReleased) continue;
    const advice = isOnDisk ? "; --inspect always runs the code" : "";
    options.report?.({ file, line, message: message + advice, code: "computed-metadata" });
  }
  return projectMetadataOf(core);
}

/** From an sdist's PKG-INFO, with the requirements that its `.egg-info` adds; or from a wheel's `.dist-info`. */
function builtMetadata(folder: string, tree: FileTree): CoreMetadata {
  const own = readCoreMetadata(join(folder, "PKG-INFO"), tree);
  const inside = ["", "src", "lib"].flatMap((root) => metadataFoldersIn(join(folder, root), tree));
  const described = inside.slice(0, 2).map((each) => readCoreMetadata(each, tree));
  if (own.fields.length === 0) return (described.length === 1 && described[0]) || own;
  if (valuesOf(own, "Requires-Dist").length > 0) return own;
  return described.find((each) => valuesOf(each, "Name")[0] === valuesOf(own, "Name")[0]) ?? own;
}
