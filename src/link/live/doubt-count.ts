/** How many documented names stay in doubt, for the closing line of a build. */
import type { ApiObject, Module } from "../../model/objects.ts";
import { documentedIn, isHiddenAsPrivate } from "../names/documented.ts";
import type { Linker } from "../query/linker.ts";
import { doubtsAbout } from "./doubts.ts";

export function doubtCountAmong(linker: Linker, objects: readonly ApiObject[]): number {
  return objects.filter((object) => doubtsAbout(linker, object).length > 0).length;
}

/** Of the public ones that are documented in these modules. */
export function doubtCountIn(linker: Linker, modules: readonly Module[]): number {
  const publicIn = (module: Module): ApiObject[] =>
    documentedIn(linker, module).filter((object) => !isHiddenAsPrivate(linker, object));
  return doubtCountAmong(linker, modules.flatMap(publicIn));
}
