/** A module's `__all__`. */

import type { Module } from "../../model/objects.ts";
import { isSequence } from "../../python/evaluate/values.ts";
import { moduleFact } from "../query/facts.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo } from "../query/memo.ts";
import { evaluateText, listedIn, UNKNOWN } from "../values/evaluate.ts";
import { variableValue } from "../values/variables.ts";
import { lookup } from "./bindings.ts";
import { writesGlobals } from "./imports.ts";
import { scopeOf } from "./modules.ts";
import type { Scope, Step } from "./scope.ts";
import { END, stepsOf } from "./scope.ts";

export interface DeclaredExports {
  names: ReadonlySet<string>;
  /** False when part of the list is computed in a way that source cannot follow. */
  isComplete: boolean;
}

const declaredExportsOf = cyclicMemo(
  (linker: Linker, module: Module): DeclaredExports | undefined => {
    const scope = scopeOf(linker, module);
    if (stepsOf(scope, "__all__").length === 0 || !lookup(linker, scope, "__all__")) return undefined;
    const value = variableValue(linker, { scope, at: END }, "__all__");
    const items = listedIn(isSequence(value) ? value : UNKNOWN);
    const stub = stepsOf(scope, "__all__").find(
      ({ statement }) => statement.kind === "assign" && statement.origin === "stub",
    );
    // An empty list that only the stub has keeps type checkers from following `import *`, and hides nothing.
    if (items.length === 0 && module.location.source && stepsOf(scope, "__all__").every((step) => step === stub))
      return undefined;
    // An empty one is a placeholder where a call may fill in the module's names.
    const isComplete = items.length === 0 ? !writesGlobals(scope) : items.every((item) => typeof item === "string");
    const declared =
      (!isComplete || isComputed(scope)) && stub?.statement.kind === "assign"
        ? evaluateText(linker, stub, stub.statement.value ?? "")
        : undefined;
    const names = [...items, ...(isSequence(declared) ? declared.items : [])].filter(
      (item) => typeof item === "string",
    );
    return { names: new Set(names), isComplete: isComplete || isSequence(declared) };
  },
  () => undefined,
);

export const allOf = moduleFact("exports", declaredExportsOf);

/** Code builds the list, and may add more than source shows. The interpreter's list, if there is one, is the last word. */
function isComputed(scope: Scope): boolean {
  const last = stepsOf(scope, "__all__").at(-1)?.statement;
  if (last?.kind !== "assign" || last.origin !== undefined) return false;
  const addsToAll = ({ statement }: Step): boolean => statement.kind === "def" && statement.addsToAll === true;
  return !/^[[(]/.test(last.value ?? "") || [...scope.names.values()].some(({ steps }) => steps.some(addsToAll));
}
