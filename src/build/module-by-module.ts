/** Finishes with each module once its pages are made, so that a build holds the parsed docs of only a few at a time. */

import { objectsIn } from "../link/classes/hierarchy.ts";
import { forgetInheritableMembers } from "../link/classes/inheritance.ts";
import { reportDocstringFaults } from "../link/docs/docstring-faults.ts";
import { forgetDocumentation } from "../link/docs/documentation.ts";
import { projectModules } from "../link/names/project-modules.ts";
import { forgetReferences } from "../link/references/references.ts";
import type { Module } from "../model/objects.ts";
import { MODULE_TREE_FILE } from "../pages/data/site-files.ts";
import type { Site } from "../pages/site/site.ts";
import type { Output } from "./formats.ts";

/** `keep` is to take what later files need of a module's docs. The order of the files decides the speed, and no byte. */
export function moduleByModule(
  site: Site,
  keep: (module: Module) => unknown,
  reportsFaults = true,
): Omit<Output, "files" | "entry"> {
  const { linker, router } = site;
  const modules = projectModules(linker);
  const modulesBefore = new Map(modules.map((module, number) => [router.fileOf(module), number]));
  modulesBefore.set(MODULE_TREE_FILE, modules.length);
  let finished = 0;
  return {
    beforeFile(name) {
      for (const module of modules.slice(finished, modulesBefore.get(name) ?? 0)) {
        keep(module);
        if (reportsFaults) reportDocstringFaults(linker, router.inventory, [module]);
        for (const object of objectsIn(linker, module)) {
          forgetDocumentation(linker, object);
          if (object.kind === "class") forgetInheritableMembers(linker, object);
        }
        forgetReferences(linker, module);
        finished++;
      }
    },
    checkedModules: [],
  };
}
