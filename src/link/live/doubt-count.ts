/** How many documented names stay in doubt, for the closing line of a build. */
import type { Module } from "../../model/objects.ts";
import { documentedIn, isHiddenAsPrivate } from "../names/documented.ts";
import type { Linker } from "../query/linker.ts";
import { unrecorded } from "../query/reads.ts";
import { doubtsAbout } from "./doubts.ts";

/** Of the public ones that are documented in these modules. */
export function doubtCountIn(linker: Linker, modules: readonly Module[]): number {
  let count = 0;
  unrecorded(() => {
    for (const module of modules)
      for (const object of documentedIn(linker, module))
        if (!isHiddenAsPrivate(linker, object) && doubtsAbout(linker, object).length > 0) count++;
  });
  return count;
}
