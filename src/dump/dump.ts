import { objectsIn, projectObjects } from "../link/classes/hierarchy.ts";
import { markupFaults } from "../link/docs/docstring-faults.ts";
import { documentedObjects } from "../link/names/documented.ts";
import type { Dump } from "../model/dump.ts";
import { checkMemory } from "../model/memory.ts";
import { type ApiObject, isContainer, isWithin, moduleOf } from "../model/objects.ts";
import { type LoadOptions, openProject, type Project } from "../project/project.ts";
import { dumpObject } from "./records.ts";

/** The model of the targets, private objects included. */
export function dump(targets: readonly string[], options: LoadOptions = {}): Dump {
  const project = openProject(targets, options);
  const { linker } = project;
  const objects = subjectObjects(project);
  for (const object of objects) for (const fault of markupFaults(linker, object)) linker.host.report(fault);
  const all = new Set([...objects, ...compiledReexports(project)]);
  const dumped = [...all].map((object) => {
    checkMemory();
    return dumpObject(linker, object);
  });
  return { schema: 1, objects: dumped };
}

/** What a module offers from a private compiled one, as `collections` does `deque`, is the module's own to its users. */
function compiledReexports({ linker, subjects }: Project): ApiObject[] {
  if (subjects.some(({ kind }) => kind !== "module")) return [];
  return documentedObjects(linker).filter((object) => object.kind !== "module" && object.origin === "interpreter");
}

/** Everything in the targets. One that names a class or function stands for just that. */
export function subjectObjects({ linker, subjects }: Project): readonly ApiObject[] {
  const parts = subjects.filter((subject) => subject.kind !== "module");
  const partial = new Set(parts.map(moduleOf).filter((module) => !subjects.includes(module)));
  const wholes = subjects.filter((subject) => subject.kind === "module");
  const isWanted = (object: ApiObject): boolean =>
    partial.size === 0 || wholes.some(({ name }) => isWithin(moduleOf(object).name, name));
  const inParts = parts.flatMap((part) => (isContainer(part) ? objectsIn(linker, part) : [part]));
  return [...new Set([...projectObjects(linker).filter(isWanted), ...inParts])];
}
