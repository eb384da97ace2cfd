/** The Python objects that a project's documents describe, by their full names. */

import { memo } from "../../../link/query/memo.ts";
import { addTo } from "../../../model/lists.ts";
import { lastPart } from "../../../model/objects.ts";
import type { DocumentTarget } from "../../model.ts";
import type { SphinxProject } from "../project.ts";

export type ObjectType =
  "module" | "class" | "exception" | "function" | "data" | "method" | "property" | "attribute" | "type";

export interface DescribedObject {
  name: string;
  type: ObjectType;
  to: DocumentTarget;
  /** It is the name under which the object is defined, and the object is described under another. */
  isCanonical?: boolean;
  summary?: string | undefined;
}

export const describedObjects = memo((_project: SphinxProject) => new Map<string, DescribedObject>());

/** A description replaces an earlier one of its name, with a warning. A canonical name replaces no description. */
export function noteObject(project: SphinxProject, object: DescribedObject, line: number): void {
  const objects = describedObjects(project);
  const earlier = objects.get(object.name);
  if (earlier !== undefined && object.isCanonical) return;
  if (earlier !== undefined && !earlier.isCanonical) {
    const message = `'${object.name}' is also described in ${earlier.to.path}. Give one of the two the option :no-index:`;
    project.warn({ line, message, code: "bad-markup", type: "object.duplicate" });
  }
  objects.set(object.name, object);
}

/** Only to be asked when all documents are read. */
export function objectsEndingIn(project: SphinxProject, name: string): DescribedObject[] {
  const candidates = byLastName(project).get(lastPart(name)) ?? [];
  return candidates.filter((object) => object.name.endsWith(`.${name}`));
}

const byLastName = memo((project: SphinxProject) => {
  const lists = new Map<string, DescribedObject[]>();
  for (const object of describedObjects(project).values()) addTo(lists, lastPart(object.name), object);
  return lists;
});

export function addInventoryRows(project: SphinxProject): void {
  for (const { name, type, to, isCanonical, summary } of describedObjects(project).values()) {
    const priority = isCanonical ? -1 : type === "module" ? 0 : 1;
    project.namedTargets.push({ name, domain: "py", type, to, priority, ...(summary && { summary }) });
  }
}

export function dotted(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(".");
}
