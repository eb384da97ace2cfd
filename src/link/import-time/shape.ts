/** What a rebuild must compare of a module's import-time code. */
import type { ApiObject, Module } from "../../model/objects.ts";
import { objectsIn } from "../classes/hierarchy.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { classOutcomeOf, outcomeOf } from "./definitions.ts";
import { madeNamesOf } from "./module-names.ts";

/**
 * All that the code decides but the words of docstrings, which the pages that show them depend on by themselves.
 * It reads each file that was followed or looked at for clues.
 */
export const computedShapeOf = memo((linker: Linker, module: Module): string => {
  const { imports, definitions, isInDoubt } = madeNamesOf(linker, module) ?? {};
  const ofObject = (object: ApiObject): unknown[] => {
    const outcome = object.kind === "module" ? undefined : outcomeOf(linker, object);
    const { added, areNamesInDoubt } = (object.kind === "class" && classOutcomeOf(linker, object)) || {};
    return outcome
      ? [
          object.name,
          { ...outcome, docstring: outcome.docstring && /\S/.test(outcome.docstring) },
          added,
          areNamesInDoubt,
        ]
      : [];
  };
  return JSON.stringify([imports, definitions, isInDoubt, objectsIn(linker, module).flatMap(ofObject)]);
});
