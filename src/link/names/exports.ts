/** `__all__`, and the names that `from module import *` binds. */
import { firstPart, isWithin, type Module } from "../../model/objects.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo } from "../query/memo.ts";
import { evaluateText } from "../values/evaluate.ts";
import { variableValue } from "../values/variables.ts";
import { lookup, namespaceOf } from "./bindings.ts";
import { certaintyOf, runs } from "./conditions.ts";
import { writesGlobals } from "./imports.ts";
import { findModule, scopeOf } from "./modules.ts";
import { absoluteName, END, stepsOf } from "./scope.ts";

export interface DeclaredExports {
  names: ReadonlySet<string>;
  /** False when part of the list is computed in a way that source cannot follow. */
  isComplete: boolean;
}

export const allOf = cyclicMemo(
  (linker: Linker, module: Module): DeclaredExports | undefined => {
    const scope = scopeOf(linker, module);
    if (stepsOf(scope, "__all__").length === 0 || !lookup(linker, scope, "__all__")) return undefined;
    const value = variableValue(linker, { scope, at: END }, "__all__");
    const items = Array.isArray(value) ? value : [undefined];
    const stub = stepsOf(scope, "__all__").find(
      ({ statement }) => statement.kind === "assign" && statement.origin === "stub",
    );
    // An empty list that only the stub has keeps type checkers from following `import *`, and hides nothing.
    if (items.length === 0 && module.location.source && stepsOf(scope, "__all__").every((step) => step === stub))
      return undefined;
    // An empty one is a placeholder where a call may fill in the module's names.
    const isComplete = items.length === 0 ? !writesGlobals(scope) : items.every((item) => typeof item === "string");
    const declared =
      !isComplete && stub?.statement.kind === "assign"
        ? evaluateText(linker, stub, stub.statement.value ?? "")
        : undefined;
    const names = [...items, ...(Array.isArray(declared) ? declared : [])].filter((item) => typeof item === "string");
    return { names: new Set(names), isComplete: isComplete || Array.isArray(declared) };
  },
  () => undefined,
);

/** Where `__all__` is only partly known, the rest is taken to be the module's public names. */
export const starNames = cyclicMemo(
  (linker: Linker, module: Module): ReadonlySet<string> => {
    const all = allOf(linker, module);
    if (all?.isComplete) return all.names;
    const names = new Set(all?.names);
    for (const [name, { certainty, target, step }] of namespaceOf(linker, scopeOf(linker, module))) {
      if (name.startsWith("_") || certainty === "declared" || certainty === "checker") continue;
      const isForeign =
        target.kind === "external" || target.kind === "module" || firstPart(target.name) !== firstPart(module.name);
      const isImport = step.statement.kind === "import" || step.statement.kind === "from";
      if (certainty === "fallback" && isImport) continue;
      if (all === undefined || !isForeign) names.add(name);
    }
    if (all === undefined)
      for (const name of importedSubmodules(linker, module)) if (!name.startsWith("_")) names.add(name);
    return names;
  },
  () => new Set(),
);

/** A package gains the name of each submodule that it imports from. */
function importedSubmodules(linker: Linker, module: Module): string[] {
  if (!module.location.isPackage) return [];
  const scope = scopeOf(linker, module);
  const steps = [...scope.stars, ...[...scope.names.values()].flatMap((history) => history.steps)];
  return steps
    .sort((a, b) => a.at - b.at)
    .flatMap((step) => {
      if (step.statement.kind !== "import" && step.statement.kind !== "from") return [];
      const imported = absoluteName(module, step.statement.module);
      if (imported === module.name || !isWithin(imported, module.name)) return [];
      const name = firstPart(imported.slice(module.name.length + 1));
      const isDeleted = stepsOf(scope, name).at(-1)?.statement.kind === "delete";
      return !isDeleted && findModule(linker, `${module.name}.${name}`) && runs(certaintyOf(linker, step)) ? name : [];
    });
}
