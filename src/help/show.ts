import { markupFaults } from "../link/docstring-faults.ts";
import { objectsIn } from "../link/hierarchy.ts";
import { isContainer } from "../model/objects.ts";
import { findObject } from "../project/find-object.ts";
import { type LoadOptions, openForLookup } from "../project/project.ts";
import { pageToText } from "../render/text/page.ts";

export interface ShowOptions extends LoadOptions {
  /** The columns to wrap prose to. Default: 80. */
  width?: number;
  /** Adds the escape codes for bold and colour. */
  colour?: boolean;
}

/** The manual page of a dotted name or a path. */
export function show(target: string, options: ShowOptions = {}): string {
  const project = openForLookup([target], options);
  const { linker } = project;
  const pages = project.names.map((name) => {
    const object = findObject(project, name);
    const page = pageToText(linker, object, name, { width: options.width ?? 80, colour: options.colour ?? false });
    if (project.isOwn(object)) {
      for (const shown of isContainer(object) ? objectsIn(linker, object) : [object])
        markupFaults(linker, shown).forEach(linker.host.report);
    }
    return page;
  });
  return pages.join("\n");
}
