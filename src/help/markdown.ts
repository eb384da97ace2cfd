import { editorEntry } from "../pages/alone.ts";
import type { LoadOptions } from "../project/project.ts";
import { entryToMarkdown } from "../render/markdown/files.ts";
import { lookUp } from "./look-up.ts";

/** The page of a dotted name or a path, for an editor to display. */
export function showAsMarkdown(target: string, options: LoadOptions = {}): string {
  const pages = lookUp(target, options, ({ project, name, object }) =>
    entryToMarkdown(editorEntry(project.linker, object, name)),
  );
  return pages.join("\n");
}
