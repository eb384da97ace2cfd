import { markupFaults } from "../link/docstring-faults.ts";
import { objectsIn } from "../link/hierarchy.ts";
import { type ApiObject, isContainer } from "../model/objects.ts";
import { findObject } from "../project/find-object.ts";
import { type LoadOptions, openForLookup, type Project } from "../project/project.ts";

export interface Found {
  project: Project;
  /** As it was asked for. */
  name: string;
  object: ApiObject;
}

/** Presents what a dotted name or a path stands for, which for a project's folder is each of its packages. */
export function lookUp<View>(target: string, options: LoadOptions, present: (found: Found) => View): View[] {
  const project = openForLookup([target], options);
  const { linker } = project;
  return project.names.map((name) => {
    const object = findObject(project, name);
    const view = present({ project, name, object });
    if (project.isOwn(object)) {
      for (const shown of isContainer(object) ? objectsIn(linker, object) : [object])
        markupFaults(linker, shown).forEach(linker.host.report);
    }
    return view;
  });
}
