/** The modules of the documented packages. */

import type { Module } from "../../model/objects.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { inputNamed, recordRead, unrecorded } from "../query/reads.ts";
import { isHiddenModule } from "./hidden.ts";
import { hiddenPatterns, matchesAny } from "./members.ts";
import { findModule, submodulesOf } from "./modules.ts";

export function documentedSubmodules(linker: Linker, module: Module): Module[] {
  return submodulesOf(linker, module).filter(
    (each) => !matchesAny(hiddenPatterns(linker, module), each.simpleName) && !isHiddenModule(linker, each),
  );
}

/** Every module of the documented packages, each package before its contents. */
export function projectModules(linker: Linker): Module[] {
  if (linker.trackedModules !== undefined) recordRead(PROJECT_MODULES);
  return unrecorded(() => moduleList(linker));
}

/** The names of the inputs for the list, and for whether one module is in it. */
export const PROJECT_MODULES = "project modules";
export const membershipOf = (module: string): string => `${module} in the project`;

const moduleList = memo((linker: Linker): Module[] => {
  const found = new Set<Module>();
  const add = (module: Module | undefined): void => {
    if (module === undefined || found.has(module) || linker.host.isExcluded(module.name)) return;
    found.add(module);
    for (const submodule of documentedSubmodules(linker, module)) add(submodule);
  };
  for (const root of linker.host.roots.toSorted()) add(findModule(linker, root));
  return [...found];
});

const projectModuleSet = memo((linker: Linker): ReadonlySet<Module> => unrecorded(() => new Set(moduleList(linker))));

export function isProjectModule(linker: Linker, module: Module): boolean {
  if (linker.trackedModules !== undefined) recordRead(inputNamed(membershipOf(module.name)));
  return projectModuleSet(linker).has(module);
}
