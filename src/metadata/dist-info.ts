/** Reads `.dist-info` and `.egg-info` folders. */
import { join } from "node:path";
import { decodeText } from "../python/decode.ts";
import type { FileTree } from "../storage/file-tree.ts";
import { type CoreMetadata, parseCoreMetadata, valuesOf } from "./core-metadata.ts";
import { entryPointGroups } from "./pyproject.ts";
import { formatRequirement, parseRequirement } from "./requirements.ts";

export const METADATA_FOLDER = /\.(dist|egg)-info$|^EGG-INFO$/;

export function metadataFoldersIn(folder: string, tree: FileTree): string[] {
  return [...tree.names(folder)]
    .filter((name) => METADATA_FOLDER.test(name))
    .sort()
    .map((name) => join(folder, name));
}

/** `path` is a metadata file, or a folder that holds one. Empty if there is none. */
export function readCoreMetadata(path: string, tree: FileTree): CoreMetadata {
  const file = [join(path, "METADATA"), join(path, "PKG-INFO"), path].find((each) => tree.kindAt(each) === "file");
  let core: CoreMetadata;
  try {
    core = parseCoreMetadata(decodeText(tree.read(file ?? path)).text);
  } catch {
    return { fields: [], description: "" };
  }
  if (valuesOf(core, "Requires-Dist").length === 0) addEggRequirements(core, tree.text(join(path, "requires.txt")));
  return core;
}

/** Until 2023 setuptools kept them out of PKG-INFO, in sections named `[extra:marker]`. */
function addEggRequirements(core: CoreMetadata, text: string): void {
  for (const [section, lines] of entryPointGroups(`[]\n${text}`)) {
    const [extra = "", marker = ""] = section.split(":");
    for (const requirement of lines.split("\n").map(parseRequirement)) {
      if (requirement)
        core.fields.push(["Requires-Dist", formatRequirement(requirement, marker, extra && `extra == "${extra}"`)]);
    }
  }
}
