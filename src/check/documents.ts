/** What is wrong with a documentation tree as a whole: documents that nothing lists, and objects that nothing places. */

import type { Docs } from "../documents/docs.ts";
import type { NavigationEntry } from "../documents/model.ts";
import { inheritedMember } from "../link/names/members.ts";
import { isPublic, publicNameOf } from "../link/names/public-names.ts";
import type { Linker } from "../link/query/linker.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { ApiObject } from "../model/objects.ts";
import type { Fault } from "./finding.ts";
import { faultOf } from "./finding.ts";

export function unlistedDocuments({
  documents,
  navigation,
  rootPath,
  generator,
  unlistedOnPurpose,
}: Docs): Diagnostic[] {
  const listed = new Set([rootPath]);
  const add = ({ path, children }: NavigationEntry): void => {
    if (path !== undefined) listed.add(path);
    children.forEach(add);
  };
  navigation.forEach(add);
  const message =
    generator === "sphinx"
      ? "it is in no toctree. List it, or mark it with :orphan:"
      : "it is not in 'nav'. List it, or name it in 'not_in_nav'";
  return [...documents.values()]
    .filter(({ path }) => !listed.has(path) && !unlistedOnPurpose?.has(path))
    .map(({ file }) => ({ file, line: 1, message, code: "unlisted-document" }));
}

/** Only the outermost is named: a class that no page places stands for its members. */
export function unplacedObjects(linker: Linker, docs: Docs, objects: readonly ApiObject[]): [ApiObject, Fault][] {
  const described = new Set(docs.namedTargets.flatMap(({ domain = "py", name }) => (domain === "py" ? name : [])));
  // A tree that places nothing gets the whole reference.
  if (described.size === 0) return [];
  const isPlaced = (object: ApiObject): boolean =>
    docs.placements.has(object) || described.has(publicNameOf(linker, object)) || described.has(object.name);
  return objects.flatMap((object): [ApiObject, Fault][] => {
    if (object.kind === "module" || isPlaced(object) || !isPublic(linker, object) || object.simpleName.startsWith("__"))
      return [];
    // An override is documented by its base, and a variable without docs is seldom meant as API.
    if (
      object.parent.kind === "class" &&
      (!isPlaced(object.parent) || inheritedMember(linker, object.parent, object.simpleName))
    )
      return [];
    if (object.kind === "variable" && (object.docstring?.source ?? "comment") === "comment") return [];
    return [[object, faultOf(object, "unplaced-object", `no page places ${publicNameOf(linker, object)}`)]];
  });
}
