import { unaliased } from "../link/names/resolve.ts";
import type { LoadOptions } from "../project/project.ts";
import { objectToMarkdown } from "../render/markdown/files.ts";
import { lookUp } from "./look-up.ts";

/** The page of a dotted name or a path, for an editor to display. */
export function showAsMarkdown(target: string, options: LoadOptions = {}): string {
  const pages = lookUp(target, options, ({ project: { linker }, name, object }) => {
    const actual = unaliased(linker, object);
    return objectToMarkdown(linker, actual.kind === "external" ? object : actual, name);
  });
  return pages.join("\n");
}
