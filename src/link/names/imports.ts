/** Follows import statements to what they bind. */

import { firstPart, lastPart, type Module, parentName, type Target } from "../../model/objects.ts";
import type { FromStatement, ImportStatement } from "../../model/outline.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo } from "../query/memo.ts";
import { lookup } from "./bindings.ts";
import { certaintyOf, runs } from "./conditions.ts";
import { externalNamed, findModule, headOf, scopeOf } from "./modules.ts";
import { attributeOf, resolveDotted, unaliased } from "./resolve.ts";
import { absoluteName, type Scope, type Step, stepsOf } from "./scope.ts";
import { starClosureOf } from "./stars.ts";

/** The module that `importer` gets for a name, which may be relative. */
export function importedModule(linker: Linker, importer: Module, name: string): Module | undefined {
  const found = moduleNamed(linker, absoluteName(importer, name));
  // Python 2 looks beside the importer without being told to.
  const isImplicit = found === undefined && !name.startsWith(".") && linker.host.locate(firstPart(name)) === undefined;
  const sibling = isImplicit ? findModule(linker, absoluteName(importer, `.${name}`)) : undefined;
  return found ?? (sibling === importer ? undefined : sibling);
}

/** Also finds the modules that their parent makes up, such as `os.path`. */
export const moduleNamed = cyclicMemo(
  (linker: Linker, name: string): Module | undefined => {
    const found = findModule(linker, name);
    const parent = found === undefined && name.includes(".") ? moduleNamed(linker, parentName(name)) : undefined;
    if (parent === undefined) return found;
    const scope = scopeOf(linker, parent);
    const entry = scope.effects.findLast(
      ({ statement }) =>
        statement.kind === "assign" && /\.modules\[["'](.*)["']\]$/.exec(statement.target)?.[1] === name,
    );
    const target =
      entry?.statement.kind === "assign"
        ? resolveDotted(linker, entry, entry.statement.value ?? "")
        : lookup(linker, scope, lastPart(name))?.target;
    const module = target && unaliased(linker, target);
    return module?.kind === "module" ? module : undefined;
  },
  () => undefined,
);

export function importTarget(linker: Linker, step: Step, statement: ImportStatement | FromStatement): Target {
  const importer = step.scope.module;
  if (statement.kind === "import") {
    const name = statement.alias === undefined ? firstPart(statement.module) : statement.module;
    return importedModule(linker, importer, name) ?? externalNamed(linker, name);
  }
  const module = importedModule(linker, importer, statement.module);
  const name = `${module?.name ?? absoluteName(importer, statement.module)}.${statement.name}`;
  // A package that imports from itself sees only what it has bound so far.
  const found =
    module === step.scope.owner
      ? (lookup(linker, step.scope, statement.name, step.at)?.target ?? findModule(linker, name))
      : module && attributeOf(linker, module, statement.name);
  return found ?? externalNamed(linker, name);
}

/** The module whose names a star import brings in. Putting another module in one's place does the same. */
export function starSource(linker: Linker, step: Step): Module | undefined {
  const { statement, scope } = step;
  if (statement.kind === "from") return importedModule(linker, scope.module, statement.module);
  const target = statement.kind === "assign" ? resolveDotted(linker, step, statement.value ?? "") : undefined;
  return target?.kind === "module" ? target : undefined;
}

/** Whether a module may have names that its source does not show. */
export const isOpenEnded = cyclicMemo(
  (linker: Linker, module: Module): boolean =>
    isOpenEndedItself(linker, module) ||
    [...starClosureOf(linker, module)].some((other) => isOpenEndedItself(linker, other)),
  () => false,
);

const isOpenEndedItself = cyclicMemo(
  (linker: Linker, module: Module): boolean => {
    if (headOf(linker, module) === undefined) return true;
    const scope = scopeOf(linker, module);
    if (stepsOf(scope, "__getattr__").length > 0 || writesGlobals(scope)) return true;
    return scope.stars.some((star) => runs(certaintyOf(linker, star)) && starSource(linker, star) === undefined);
  },
  () => false,
);

export function writesGlobals({ effects }: Scope): boolean {
  return effects.some(({ statement }) =>
    /\bglobals\(\)|^setattr\(|\._convert_\(/.test(
      statement.kind === "assign" ? statement.target : statement.kind === "expression" ? statement.text : "",
    ),
  );
}
