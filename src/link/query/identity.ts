/** For tables that are inputs and that hold objects: which object an entry is, and what its reader depends on. */

import type { Definition, Target } from "../../model/objects.ts";
import type { Member } from "../names/members.ts";
import { scopeOf } from "../names/modules.ts";
import { stepsOf } from "../names/scope.ts";
import { definingStepOf } from "../objects/definitions.ts";
import { checksumOf, mixed } from "./checksums.ts";
import type { Linker } from "./linker.ts";
import { memo } from "./memo.ts";
import { inputNamed, recordRead } from "./reads.ts";

export type TableEntry = Member | Target;

/** Whoever holds a definition may read all its fields, and so depends on what they were made from. */
export function recordEntry(linker: Linker, entry: TableEntry): void {
  if ("container" in entry) {
    recordEntry(linker, entry.object);
    if (entry.target !== entry.object) recordEntry(linker, entry.target);
  } else if (entry.kind !== "module" && entry.kind !== "external" && linker.trackedModules !== undefined) {
    recordDefinition(linker, entry);
  }
}

/** A memo, so that all readers share one tree. */
const recordDefinition = memo((linker: Linker, definition: Definition): void => {
  const { input } = scopeOf(linker, definition.parent);
  if (input !== undefined) recordRead(inputNamed(definition.simpleName, input));
  recordRead(definingStepOf(linker, definition).reads);
});

/** It is the same in every linking of the same code. */
export function identityOf(linker: Linker, entry: TableEntry): number {
  if ("container" in entry) {
    const { name, container, object, target, isPublic, group } = entry;
    const own = mixed(inputNamed(name, inputNamed(container.name, Number(isPublic))), identityOf(linker, object));
    return mixed(
      group === undefined ? own : inputNamed(group, own),
      target === object ? 0 : identityOf(linker, target),
    );
  }
  if (entry.kind === "module" || entry.kind === "external") return inputNamed(entry.name, inputNamed(entry.kind));
  const step = definingStepOf(linker, entry);
  const scope = scopeOf(linker, entry.parent);
  const position = stepsOf(scope, entry.simpleName).indexOf(step);
  // No statement of the scope makes an instance attribute or a generated constructor, so no input holds what it says.
  const made = position < 0 ? checksumOf([step.statement, entry.kind === "variable" && entry.isOnInstance]) : position;
  return mixed(scope.input === undefined ? inputNamed(entry.name) : inputNamed(entry.simpleName, scope.input), made);
}
