import { objectsIn } from "../link/classes/hierarchy.ts";
import { markupFaults } from "../link/docs/docstring-faults.ts";
import { type ApiObject, firstPart, isContainer } from "../model/objects.ts";
import { findObject, memberHiding } from "../project/find-object.ts";
import { type LoadOptions, openForLookup, type Project } from "../project/project.ts";
import { consultedPaths } from "../project/workspace.ts";

export interface LookUpResult {
  project: Project;
  /** As it was asked for. */
  name: string;
  object: ApiObject;
}

export interface LookUpOptions extends LoadOptions {
  /** Called after a look-up in installed code, with the files and folders that its answer rests on. */
  onInputs?: (paths: string[]) => void;
}

/** Presents all that a name or a path stands for: a project's packages, or a function and the submodule that it hides. */
export function lookUp<View>(target: string, options: LookUpOptions, present: (found: LookUpResult) => View): View[] {
  const project = openForLookup([target], { ...options, cachesOutlines: true });
  const { linker } = project;
  const views = project.names.flatMap((name) => {
    const object = findObject(project, name);
    const hiding = name === target ? memberHiding(linker, object) : undefined;
    const shown = (hiding ? [hiding, object] : [object]).map((each) => present({ project, name, object: each }));
    if (project.host.isOwn(object)) {
      for (const each of isContainer(object) ? objectsIn(linker, object) : [object])
        markupFaults(linker, each).forEach(linker.host.report);
    }
    return shown;
  });
  const origin = project.names[0] === target ? project.finder.find(firstPart(target))?.origin : "local";
  const inputs = options.onInputs && origin !== "local" ? consultedPaths(project) : undefined;
  if (inputs) options.onInputs?.(inputs);
  return views;
}
