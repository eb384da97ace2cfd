/** The public objects that no page of a documentation tree places. */

import type { Docs } from "../documents/docs.ts";
import { isPublicApi } from "../link/names/documented.ts";
import { inheritedMember } from "../link/names/members.ts";
import { publicNameOf } from "../link/names/public-names.ts";
import type { Linker } from "../link/query/linker.ts";
import type { ApiObject } from "../model/objects.ts";
import type { Fault } from "./finding.ts";
import { faultOf } from "./finding.ts";

/** Only the outermost is named: a class that no page places stands for its members. */
export function unplacedObjects(linker: Linker, docs: Docs, objects: readonly ApiObject[]): [ApiObject, Fault][] {
  const described = new Set(docs.namedTargets.flatMap(({ domain = "py", name }) => (domain === "py" ? name : [])));
  // A tree that places nothing gets the whole reference.
  if (described.size === 0) return [];
  const isPlaced = (object: ApiObject): boolean =>
    docs.placements.has(object) || described.has(publicNameOf(linker, object)) || described.has(object.name);
  return objects.flatMap((object): [ApiObject, Fault][] => {
    if (
      object.kind === "module" ||
      isPlaced(object) ||
      !isPublicApi(linker, object) ||
      object.simpleName.startsWith("__")
    )
      return [];
    // An override is documented by its base, and a variable without docs is seldom meant as API.
    if (
      object.parent.kind === "class" &&
      (!isPlaced(object.parent) || inheritedMember(linker, object.parent, object.simpleName))
    )
      return [];
    if (object.kind === "variable" && (object.docstring?.source ?? "comment") === "comment") return [];
    return [[object, faultOf(object, "unplaced-object", `${publicNameOf(linker, object)} is not on any page`)]];
  });
}
