/** What the text of a document is about at some point: a module, a class, and the object whose docstring it is. */

import { memo } from "../../../link/query/memo.ts";
import type { Attributes } from "../../../markup/doctree/node.ts";
import type { ApiObject } from "../../../model/objects.ts";
import type { CurrentDocument, SphinxProject } from "../project.ts";

export const MODULE = "py:module";
export const CLASS = "py:class";
const WRITTEN_AT = "py:written-at";

/** The keys of `changes` have those values while `read` runs. */
export function inContext<Result>(
  { current: { context } }: SphinxProject,
  changes: CurrentDocument["context"],
  read: () => Result,
): Result {
  const before = Object.fromEntries(Object.keys(changes).map((key) => [key, context[key]]));
  Object.assign(context, changes);
  const result = read();
  Object.assign(context, before);
  return result;
}

/** A context and a reference hold only plain values, so they refer to an object by its id. */
const docstringOwners = memo((_project: SphinxProject) => new Map<string, ApiObject>());

/** The change of context for a docstring of `owner`. */
export function writtenAt(project: SphinxProject, owner: ApiObject): CurrentDocument["context"] {
  const key = `${owner.kind} ${owner.id}`;
  docstringOwners(project).set(key, owner);
  return { [WRITTEN_AT]: key };
}

/** The object in whose docstring a reference stood. */
export function ownerOf(project: SphinxProject, details: Attributes): ApiObject | undefined {
  return docstringOwners(project).get(String(details[WRITTEN_AT]));
}
